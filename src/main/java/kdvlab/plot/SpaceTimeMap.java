package kdvlab.plot;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import kdvlab.plot.internal.ColourMap;
import kdvlab.plot.internal.Lettering;
import kdvlab.plot.internal.Pen;
import kdvlab.plot.internal.Screen;
import kdvlab.support.Require;
import org.knowm.xchart.style.lines.SeriesLines;

/**
 * u(x, t) as a raster over a chart's plot area, with a colour bar. XChart's own heat map draws a
 * false moiré at these sizes.
 */
final class SpaceTimeMap implements Backdrop {
  /** A label of so many letters stands upright on top of the colour bar. */
  private static final int SHORT_LABEL = 6;

  String label;

  /** The range of colours that all frames of a player share; empty outside one. */
  DoubleSummaryStatistics common = new DoubleSummaryStatistics();

  private final Raster raster;
  private final Figure figure;

  /**
   * Values at the centres of pixels, in rows from the latest time down; NaN where there are none.
   */
  interface Raster {
    double[][] sample(Axis x, Axis t, int columns, int rows);
  }

  private SpaceTimeMap(Raster raster, Figure figure, String label) {
    this.raster = raster;
    this.figure = figure;
    this.label = label;
  }

  static Figure on(Figure figure, Line corners, Raster raster, String label) {
    figure.addUnlisted(corners).setLineStyle(SeriesLines.NONE);
    figure.backdrop = new SpaceTimeMap(raster, figure, label);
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
    double[][] values = raster.sample(x, t, (int) (1.5 * area.width), (int) (1.5 * area.height));
    var range = rangeOf(values);
    Require.that(range.getCount() > 0, "The ranges lie outside %s.", raster);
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
    return rangeOf(
        raster.sample(figure.horizontal, figure.vertical, figure.width(), figure.height()));
  }

  private static DoubleSummaryStatistics rangeOf(double[][] values) {
    return Arrays.stream(values)
        .flatMapToDouble(Arrays::stream)
        .filter(Double::isFinite)
        .summaryStatistics();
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
