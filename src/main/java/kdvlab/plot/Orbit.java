package kdvlab.plot;

import java.util.Arrays;
import java.util.List;
import kdvlab.numerics.Require;
import kdvlab.numerics.Text;
import org.knowm.xchart.AnnotationText;
import org.knowm.xchart.style.markers.SeriesMarkers;
import tech.tablesaw.api.Table;

/** A path through three columns, projected inside the box that bounds it. */
final class Orbit {
  private Orbit() {}

  static Figure of(Table table) {
    List<String> all = TableFigures.numericNames(table);
    Require.that(
        all.size() >= 3 && table.rowCount() > 1,
        "An orbit needs three columns of numbers and two rows, but has %s.",
        all);
    var figure = new Figure("", "").size(640, 480).xRange(-1.15, 1.35).yRange(-0.78, 1.05);
    double[][] unit = new double[3][];
    double[][] labelPlaces = {{0.95, -0.58}, {-0.68, -0.66}, {-0.72, 0.95}};
    for (int axis = 0; axis < 3; axis++) {
      String name = all.get(all.size() - 3 + axis);
      double[] values = TableFigures.column(table, name);
      var range = Arrays.stream(values).summaryStatistics();
      double span = range.getMax() - range.getMin();
      unit[axis] =
          Arrays.stream(values).map(v -> span == 0 ? 0.5 : (v - range.getMin()) / span).toArray();
      String label =
          name + ": " + Text.number(range.getMin(), 2) + " to " + Text.number(range.getMax(), 2);
      figure
          .chart()
          .addAnnotation(
              new AnnotationText(label, labelPlaces[axis][0], labelPlaces[axis][1], false));
    }
    addBox(figure);
    double[][] path = project(unit);
    int last = path[0].length - 1;
    figure.add("orbit", path[0], path[1]).setLineStyle(Style.THIN);
    figure.points("start", new double[] {path[0][0]}, new double[] {path[1][0]});
    figure.points("end", new double[] {path[0][last]}, new double[] {path[1][last]});
    figure.chart().getSeries("start").setMarker(SeriesMarkers.CIRCLE);
    figure.chart().getSeries("end").setMarker(SeriesMarkers.CROSS).setMarkerColor(Style.INK);
    figure
        .chart()
        .getStyler()
        .setAxisTicksVisible(false)
        .setPlotGridLinesVisible(false)
        .setPlotBorderVisible(false)
        .setMarkerSize(12);
    return figure;
  }

  /** The floor and the two far walls. Each quantity rises away from the near corner, or upward. */
  private static void addBox(Figure figure) {
    double[][] edges =
        project(
            new double[][] {
              {0, 1, 1, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1},
              {0, 0, 1, 1, 0, 1, 1, 1, 1, 1, 0, 0, 0},
              {0, 0, 0, 0, 0, 0, 1, 1, 0, 1, 1, 0, 0}
            });
    figure
        .add("edges", edges[0], edges[1], Style.GUIDE)
        .setLineStyle(Style.THIN)
        .setShowInLegend(false);
  }

  private static double[][] project(double[][] point) {
    double[][] flat = new double[2][point[0].length];
    Arrays.setAll(flat[0], i -> 0.2 + 0.85 * point[0][i] - 1.1 * point[1][i]);
    Arrays.setAll(flat[1], i -> -0.7 + 0.42 * point[0][i] + 0.3 * point[1][i] + 1.0 * point[2][i]);
    return flat;
  }
}
