package kdvlab.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.List;
import kdvlab.plot.internal.Lettering;
import kdvlab.plot.internal.Style;
import kdvlab.plot.internal.Ticks.Tick;
import kdvlab.plot.internal.Viewport;
import kdvlab.support.Require;
import org.knowm.xchart.style.markers.SeriesMarkers;
import tech.tablesaw.api.Table;

/** A path in three dimensions, in parallel projection, above a floor and two walls with grids. */
final class Orbit implements Backdrop {
  /** For each axis: the corner where its labelled edge starts, and which way its ticks point. */
  private static final double[][] EDGES = {{0, 0, 0}, {0, 0, 0}, {0, 1, 0}};

  private static final double[][] OUTWARD = {{0.6, 0.8}, {-0.6, 0.8}, {-1, 0}};

  /** No more fit along a foreshortened edge. */
  private static final int MOST_INTERVALS = 5;

  private static final Font FONT = Style.FONT.deriveFont(11f);

  private static final Color GRID_COLOUR = new Color(0xE2E2E2);

  private final Axis[] axes = {new Axis(), new Axis(), new Axis()};

  private Orbit() {}

  static Figure of(Table table) {
    List<String> all = TableFigures.numericNames(table);
    Require.that(
        all.size() >= 3 && table.rowCount() > 1,
        "An orbit needs three columns of numbers and at least two rows, but the table has the"
            + " columns %s.",
        all);
    var orbit = new Orbit();
    List<String> names = all.subList(all.size() - 3, all.size());
    double[][] unitCube = new double[table.rowCount()][3];
    for (int a = 0; a < 3; a++) {
      Axis axis = orbit.axes[a];
      axis.label = names.get(a);
      double[] values = TableFigures.column(table, axis.label);
      axis.fit(Arrays.stream(values).filter(Double::isFinite).summaryStatistics());
      for (int i = 0; i < values.length; i++) {
        unitCube[i][a] = axis.fraction(axis.plotted(values[i]));
      }
    }
    double[] x = Arrays.stream(unitCube).mapToDouble(point -> project(point).x).toArray();
    double[] y = Arrays.stream(unitCube).mapToDouble(point -> project(point).y).toArray();
    var figure = new Figure("", "").size(540, 460).xRange(-1.45, 1.12).yRange(-0.24, 1.72);
    figure.backdrop = orbit;
    figure.subject = "the orbit of " + String.join(", ", names);
    figure.add(new Line("orbit", x, y));
    int last = x.length - 1;
    figure.points("start", new double[] {x[0]}, new double[] {y[0]});
    figure.points("end", new double[] {x[last]}, new double[] {y[last]});
    var chart = figure.chart();
    chart.getSeries("orbit").setLineStyle(Style.THIN);
    chart.getSeries("start").setMarker(SeriesMarkers.CIRCLE);
    chart.getSeries("end").setMarker(SeriesMarkers.SQUARE);
    chart.getStyler().setAxisTicksVisible(false).setPlotGridLinesVisible(false);
    chart.getStyler().setPlotBorderVisible(false).setMarkerSize(9);
    return figure;
  }

  /**
   * Projects a point of the unit cube. Each quantity rises away from the near corner, or upward.
   */
  private static Point2D.Double project(double[] unit) {
    return new Point2D.Double(
        0.9 * unit[0] - unit[1], 0.4 * unit[0] + 0.34 * unit[1] + 0.98 * unit[2]);
  }

  private static Point2D.Double place(Viewport view, double[] corner, int axis, double fraction) {
    double[] unit = corner.clone();
    unit[axis] = fraction;
    Point2D.Double flat = project(unit);
    return new Point2D.Double(view.x(flat.x), view.y(flat.y));
  }

  @Override
  public void paint(Graphics2D g, Viewport view) {
    g.setStroke(Style.THIN);
    g.setColor(GRID_COLOUR);
    for (int a = 0; a < 3; a++) {
      paintGridLines(g, view, a, 0);
      paintGridLines(g, view, a, 1);
      for (Tick tick : ticks(view, a)) {
        paintGridLines(g, view, a, axes[a].fraction(tick.value()));
      }
    }
    for (int a = 0; a < 3; a++) {
      label(g, view, a);
    }
  }

  private List<Tick> ticks(Viewport view, int a) {
    double length = place(view, EDGES[a], a, 0).distance(place(view, EDGES[a], a, 1));
    return axes[a].ticks(MOST_INTERVALS, length, a < 2, FONT);
  }

  /** The grid lines on the floor and the far walls along which one axis has a given value. */
  private static void paintGridLines(Graphics2D g, Viewport view, int axis, double fraction) {
    double[] farCorner = {1, 1, 0};
    farCorner[axis] = fraction;
    for (int along : new int[] {(axis + 1) % 3, (axis + 2) % 3}) {
      g.draw(new Line2D.Double(place(view, farCorner, along, 0), place(view, farCorner, along, 1)));
    }
  }

  private void label(Graphics2D g, Viewport view, int a) {
    Point2D.Double from = place(view, EDGES[a], a, 0);
    Point2D.Double to = place(view, EDGES[a], a, 1);
    double outX = OUTWARD[a][0];
    double outY = OUTWARD[a][1];
    g.setColor(Style.FRAME);
    g.draw(new Line2D.Double(from, to));
    g.setColor(Style.INK);
    double widest = 0;
    for (Tick tick : ticks(view, a)) {
      Point2D.Double at = place(view, EDGES[a], a, axes[a].fraction(tick.value()));
      String text = tick.label();
      widest = Math.max(widest, Lettering.width(text, FONT));
      g.draw(new Line2D.Double(at.x, at.y, at.x + 4 * outX, at.y + 4 * outY));
      Lettering.write(g, text, FONT, at.x + 7 * outX, at.y + 13 * outY, a == 0 ? 0 : 1);
    }
    double angle = a == 2 ? -Math.PI / 2 : Math.atan((to.y - from.y) / (to.x - from.x));
    double away = a == 2 ? -(widest + 18) : 28 + widest * Math.abs(Math.sin(angle));
    double x = (from.x + to.x) / 2 - away * Math.sin(angle);
    double y = (from.y + to.y) / 2 + away * Math.cos(angle);
    Lettering.write(g, axes[a].title(), Style.NUMBERS, x, y, 0.5, angle);
  }
}
