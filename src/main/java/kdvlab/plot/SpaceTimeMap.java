package kdvlab.plot;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import kdvlab.analysis.Samples;
import kdvlab.model.Grid;
import kdvlab.model.OpenEnds;
import kdvlab.plot.internal.ColourMap;
import kdvlab.plot.internal.Lettering;
import kdvlab.plot.internal.Notation;
import kdvlab.plot.internal.Pen;
import kdvlab.plot.internal.Ticks;
import kdvlab.plot.internal.Viewport;
import kdvlab.run.Run;
import kdvlab.support.Require;
import kdvlab.support.Text;
import org.knowm.xchart.style.lines.SeriesLines;

/**
 * u(x, t) as a raster over a chart's plot area, with a colour bar. XChart's own heat map draws a
 * false moiré at these sizes.
 */
final class SpaceTimeMap implements Backdrop {
  /** In points, for the colour bar and its numbers. A narrower label fits on top of them. */
  private static final double BAR_MARGIN = 52;

  /** In points. Wider numbers beside the colour bar get smaller letters. */
  private static final double NUMBERS_WIDTH = 38;

  /** A map of records leaves out the times at which all are below this share of their peak. */
  private static final double CALM = 0.02;

  /** Finer than the screen, and still small enough to embed in an SVG or a PDF. */
  private static final double PIXELS_PER_POINT = 1.5;

  String label;

  /** The range of colours that all frames of an animation share; empty in a single figure. */
  DoubleSummaryStatistics common = new DoubleSummaryStatistics();

  private final Raster raster;
  private final Figure figure;

  private SpaceTimeMap(Figure figure, String label, Raster raster) {
    this.figure = figure;
    this.label = label;
    this.raster = raster;
  }

  static Figure of(Run run) {
    Require.atLeast("The number of snapshots in a space-time map", run.size(), 2);
    Figure figure = Plots.overX(run);
    String u = figure.vertical.label;
    figure.vertical.label = Text.withUnit("t", run.equation().timeUnit());
    Grid shown = OpenEnds.measured(run.first(), run.equation()).grid();
    return new SpaceTimeMap(figure, u, Raster.of(run))
        .spanning(shown.left(), shown.right(), run.time(0), run.time(run.size() - 1));
  }

  static Figure of(double[] places, List<Samples> records) {
    int count = Require.atLeast("The number of places in a space-time map", places.length, 2);
    Require.that(
        records.size() == count,
        "There are %s places but %s records. Give one record for each place.",
        count,
        records.size());
    var times = new DoubleSummaryStatistics();
    for (int i = 0; i < count; i++) {
      Require.that(
          i == 0 || places[i] > places[i - 1],
          "The places must rise, but %s does not. Sort the places, and their records with them.",
          places[i]);
      double[] t = records.get(i).positions();
      double[] u = records.get(i).values();
      double calm = CALM * Arrays.stream(u).map(Math::abs).max().orElseThrow();
      IntStream.range(0, t.length)
          .filter(j -> Math.abs(u[j]) >= calm)
          .forEach(j -> times.accept(t[j]));
    }
    return new SpaceTimeMap(new Figure("x (m)", "t (s)"), "eta (m)", Raster.of(places, records))
        .spanning(places[0], places[count - 1], times.getMin(), times.getMax());
  }

  /** An invisible line between two corners gives the axes their ranges. */
  private Figure spanning(double left, double right, double start, double end) {
    var corners = new Line("corners", new double[] {left, right}, new double[] {start, end});
    figure.addUnlisted(corners).setLineStyle(SeriesLines.NONE);
    figure.backdrop = this;
    // Just below 1, so that the ticks at the ends lie inside the frame.
    figure.chart().getStyler().setPlotGridLinesVisible(false).setPlotContentSize(0.9999);
    return figure.size(720, 440);
  }

  @Override
  public double rightMargin(double height) {
    Font font = figure.chart().getStyler().getAxisTitleFont();
    // The label may gain a power of ten, and so a line, once the range of the colours is known.
    String longest = Lettering.wrap(Notation.typeset(label) + " / 10⁻¹⁰", font, height);
    return BAR_MARGIN
        + (isShort(Notation.typeset(label)) ? 0 : Lettering.height(longest, font) + 4);
  }

  private boolean isShort(String title) {
    return Lettering.width(title, figure.chart().getStyler().getAxisTitleFont()) < BAR_MARGIN;
  }

  @Override
  public void paint(Graphics2D g, Viewport view) {
    Axis x = figure.horizontal;
    Axis t = figure.vertical;
    Require.that(
        !x.logarithmic && !t.logarithmic,
        "A space-time map cannot have logarithmic axes. Leave out logX and logY.");
    Rectangle2D.Double area = view.area();
    double[][] values =
        raster.sample(
            x, t, (int) (PIXELS_PER_POINT * area.width), (int) (PIXELS_PER_POINT * area.height));
    var range = rangeOf(values);
    Require.that(
        range.getCount() > 0,
        "The map is empty, because xRange and yRange lie outside %s. Choose ranges that overlap the"
            + " data.",
        raster.subject());
    var scale = new Axis();
    scale.label = label;
    scale.reachesZero = true;
    scale.fit(common.getCount() > 0 ? common : range);
    for (double[] row : values) {
      Arrays.setAll(row, c -> Math.max(scale.low, Math.min(scale.high, row[c])));
    }
    draw(g, values, scale, area);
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

  private static void draw(Graphics2D g, double[][] values, Axis scale, Rectangle2D.Double area) {
    BufferedImage image = new ColourMap(scale.low, scale.high).image(values);
    var transform = AffineTransform.getTranslateInstance(area.x, area.y);
    transform.scale(area.width / image.getWidth(), area.height / image.getHeight());
    g.drawImage(image, transform, null);
  }

  /** The colour bar. A label that is too wide to stand on top of it runs along its side. */
  private void paintBar(Graphics2D g, Rectangle2D.Double bar, Axis scale) {
    var styler = figure.chart().getStyler();
    var titleFont = styler.getAxisTitleFont();
    String stacked = scale.title("\n");
    boolean onTop = isShort(Notation.typeset(label)) && isShort(stacked);
    if (onTop) {
      double line = Lettering.height(stacked, titleFont) + 4;
      g.setColor(styler.getChartFontColor());
      Lettering.write(g, stacked, titleFont, bar.x + 1, bar.y + line / 2 - 4, 0);
      bar.setRect(bar.x, bar.y + line, bar.width, bar.height - line);
    }
    double[] ramp = Raster.centres(scale.high, scale.low, 256);
    double[][] rows = Arrays.stream(ramp).mapToObj(u -> new double[] {u}).toArray(double[][]::new);
    draw(g, rows, scale, bar);
    Pen.GUIDE.draw(g, bar);
    Font font = styler.getAxisTickLabelsFont();
    List<Ticks.Tick> ticks = scale.ticks(Ticks.MOST_INTERVALS, bar.height, false, font);
    // A short label that has gained an offset takes its room from the numbers.
    double room = !onTop && isShort(Notation.typeset(label)) ? NUMBERS_WIDTH / 2 : NUMBERS_WIDTH;
    font =
        font.deriveFont((float) Math.min(1, room / Ticks.widest(ticks, font)) * font.getSize2D());
    double edge = bar.getMaxX();
    for (Ticks.Tick tick : ticks) {
      double y = bar.getMaxY() - scale.fraction(tick.value()) * bar.height;
      Pen.GUIDE.draw(g, new Line2D.Double(edge, y, edge + 3, y));
      g.setColor(styler.getChartFontColor());
      Lettering.write(g, tick.label(), font, edge + 5, y, 0);
    }
    if (!onTop) {
      String title = Lettering.wrap(scale.title(), titleFont, bar.height);
      double x = edge + 8 + Ticks.widest(ticks, font) + Lettering.height(title, titleFont) / 2;
      Lettering.write(g, title, titleFont, x, bar.getCenterY(), 0.5, -Math.PI / 2);
    }
  }
}
