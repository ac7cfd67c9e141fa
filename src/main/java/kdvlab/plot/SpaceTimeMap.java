package kdvlab.plot;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.plot.internal.ColourMap;
import kdvlab.plot.internal.Lettering;
import kdvlab.plot.internal.Pen;
import kdvlab.plot.internal.Screen;
import kdvlab.plot.internal.Smooth;
import kdvlab.run.Run;
import kdvlab.run.identity.Labels;
import kdvlab.support.Require;
import org.knowm.xchart.style.lines.SeriesLines;

/**
 * u(x, t) as a raster over a chart's plot area, with a colour bar. XChart's own heat map draws a
 * false moiré at these sizes. Snapshots are read one at a time, so the run may be on disk.
 */
final class SpaceTimeMap implements Backdrop {
  /** A label of so many letters stands upright on top of the colour bar. */
  private static final int SHORT_LABEL = 6;

  String label;

  /** The range of colours that all frames of a player share; empty outside one. */
  DoubleSummaryStatistics common = new DoubleSummaryStatistics();

  private final Run run;
  private final Figure figure;

  private SpaceTimeMap(Run run, Figure figure) {
    this.run = run;
    this.figure = figure;
    label = Labels.withUnit("u", run.equation().lengthUnit());
  }

  static Figure of(Run run) {
    Require.atLeast("The number of snapshots in a space-time map", run.size(), 2);
    var figure =
        new Figure(
            Labels.withUnit("x", run.equation().lengthUnit()),
            Labels.withUnit("t", run.equation().timeUnit()));
    double[] x = {run.grid().left(), run.grid().right()};
    double[] t = {run.time(0), run.time(run.size() - 1)};
    figure.addUnlisted(new Line("corners", x, t)).setLineStyle(SeriesLines.NONE);
    figure.backdrop = new SpaceTimeMap(run, figure);
    // At exactly 1, XChart drops the ticks at the ends.
    figure.chart().getStyler().setPlotGridLinesVisible(false).setPlotContentSize(0.9999);
    return figure.size(720, 440);
  }

  @Override
  public int room() {
    return label.length() <= SHORT_LABEL ? 52 : 72;
  }

  @Override
  public void paint(Graphics2D g, Screen screen) {
    Axis x = figure.horizontal;
    Axis t = figure.vertical;
    Require.that(!x.logarithmic && !t.logarithmic, "A space-time map has no logarithmic axes.");
    Rectangle2D.Double area = screen.area();
    double[][] values = sample(x, t, (int) (1.5 * area.width), (int) (1.5 * area.height));
    var range = rangeOf(values);
    Require.that(range.getCount() > 0, "The ranges lie outside the run: %s.", run);
    var scale = new Axis();
    scale.label = label;
    scale.reachesZero = true;
    scale.fit(common.getCount() > 0 ? common : range);
    for (double[] row : values) {
      Arrays.setAll(row, c -> Math.max(scale.low, Math.min(scale.high, row[c])));
    }
    draw(g, new ColourMap(scale.low, scale.high).image(values), area);
    paintBar(g, new Rectangle2D.Double(area.getMaxX() + 10, area.y, 12, area.height), scale);
  }

  /** The range of the values in view. */
  DoubleSummaryStatistics range() {
    return rangeOf(sample(figure.horizontal, figure.vertical, figure.width(), figure.height()));
  }

  private static DoubleSummaryStatistics rangeOf(double[][] values) {
    return Arrays.stream(values)
        .flatMapToDouble(Arrays::stream)
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  /** Rows from the latest time down; NaN outside the run. */
  private double[][] sample(Axis x, Axis t, int columns, int rows) {
    double[] times = run.times();
    double direction = Math.signum(times[times.length - 1] - times[0]);
    double[] rising = Arrays.stream(times).map(time -> direction * time).toArray();
    double[][] strips = new double[times.length][];
    double[][] values = new double[rows][columns];
    for (int row = 0; row < rows; row++) {
      Require.notInterrupted();
      double time = direction * (t.high - (row + 0.5) / rows * (t.high - t.low));
      int found = Arrays.binarySearch(rising, time);
      int later = found >= 0 ? Math.max(1, found) : -found - 1;
      if (later == 0 || later == times.length) {
        Arrays.fill(values[row], Double.NaN);
        continue;
      }
      for (int i = later - 1; i <= later; i++) {
        strips[i] = strips[i] == null ? strip(run.field(i), x, columns) : strips[i];
      }
      double share = (time - rising[later - 1]) / (rising[later] - rising[later - 1]);
      Arrays.setAll(
          values[row], c -> (1 - share) * strips[later - 1][c] + share * strips[later][c]);
    }
    return values;
  }

  /**
   * A pixel that covers several points takes the largest in size, so narrow crests stay visible.
   */
  private static double[] strip(Field field, Axis x, int columns) {
    Grid grid = field.grid();
    int n = grid.points();
    double perPixel = (x.high - x.low) / columns / grid.spacing();
    Optional<DoubleUnaryOperator> smooth = perPixel < 0.5 ? Smooth.of(field) : Optional.empty();
    double[] strip = new double[columns];
    for (int c = 0; c < columns; c++) {
      double centre = (x.low - grid.left()) / grid.spacing() + (c + 0.5) * perPixel;
      if (centre < 0 || centre > (grid.isPeriodic() ? n : n - 1)) {
        strip[c] = Double.NaN;
        continue;
      }
      if (smooth.isPresent()) {
        double at = Math.min(grid.right(), grid.left() + centre * grid.spacing());
        strip[c] = smooth.get().applyAsDouble(at);
        continue;
      }
      int i = (int) centre;
      strip[c] = (1 - (centre - i)) * field.value(i % n) + (centre - i) * field.value((i + 1) % n);
      int end = (int) Math.min(n - 1, centre + perPixel / 2);
      for (int j = (int) Math.max(0, Math.ceil(centre - perPixel / 2));
          perPixel > 2 && j <= end;
          j++) {
        strip[c] = Math.abs(field.value(j)) > Math.abs(strip[c]) ? field.value(j) : strip[c];
      }
    }
    return strip;
  }

  private static void draw(Graphics2D g, BufferedImage image, Rectangle2D.Double area) {
    var transform = AffineTransform.getTranslateInstance(area.x, area.y);
    transform.scale(area.width / image.getWidth(), area.height / image.getHeight());
    g.drawImage(image, transform, null);
  }

  private void paintBar(Graphics2D g, Rectangle2D.Double bar, Axis scale) {
    var styler = figure.chart().getStyler();
    var titleFont = styler.getAxisTitleFont();
    boolean onTop = Lettering.width(scale.title(), titleFont) < room();
    if (onTop) {
      double line = 1.6 * titleFont.getSize2D();
      g.setColor(styler.getChartFontColor());
      Lettering.write(g, scale.title(), titleFont, bar.x + 1, bar.y + 0.3 * line, 0);
      bar.setRect(bar.x, bar.y + line, bar.width, bar.height - line);
    }
    double[][] ramp = new double[256][];
    Arrays.setAll(
        ramp, i -> new double[] {scale.high - (i + 0.5) / ramp.length * (scale.high - scale.low)});
    draw(g, new ColourMap(scale.low, scale.high).image(ramp), bar);
    Pen.GUIDE.draw(g, bar);
    var font = styler.getAxisTickLabelsFont();
    double edge = bar.getMaxX();
    double widest = 0;
    for (double tick : scale.ticks(5)) {
      double y = bar.getMaxY() - scale.share(tick) * bar.height;
      Pen.GUIDE.draw(g, new Line2D.Double(edge, y, edge + 3, y));
      g.setColor(styler.getChartFontColor());
      Lettering.write(g, Lettering.number(tick), font, edge + 5, y, 0);
      widest = Math.max(widest, Lettering.width(Lettering.number(tick), font));
    }
    if (!onTop) {
      double x = edge + Math.min(widest + 15, room() - 14);
      Lettering.write(g, scale.title(), titleFont, x, bar.getCenterY(), 0.5, -Math.PI / 2);
    }
  }
}
