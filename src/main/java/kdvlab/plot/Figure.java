package kdvlab.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.nio.file.CopyOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import kdvlab.model.Field;
import kdvlab.plot.internal.Lettering;
import kdvlab.plot.internal.Pen;
import kdvlab.plot.internal.Picture;
import kdvlab.plot.internal.Style;
import kdvlab.support.Require;
import kdvlab.support.Text;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A figure. Its methods change it and return it, so that calls chain. */
public final class Figure {
  private final XYChart chart = Style.newChart();
  final Axis horizontal = new Axis();
  final Axis vertical = new Axis();
  final List<Line> lines = new ArrayList<>();
  Backdrop backdrop = (g, screen) -> {};

  /** What a figure without axis labels shows. */
  String subject = "";

  /** Whether no line has anything to show in the range of x. */
  boolean blank;

  private final List<Pen> pens = new ArrayList<>();
  private final List<XYSeries> listed = new ArrayList<>();
  private int xSpacing = chart.getStyler().getXAxisTickMarkSpacingHint();
  private int ySpacing = chart.getStyler().getYAxisTickMarkSpacingHint();
  private int width = chart.getWidth();
  private int height = chart.getHeight();

  Figure(String xLabel, String yLabel) {
    labels(xLabel, yLabel).size(width, height);
  }

  /** The XChart chart underneath, for styling. Style it last: adding data sets its axes again. */
  public XYChart chart() {
    return chart;
  }

  public Figure title(String text) {
    chart.setTitle(text);
    return this;
  }

  /** Here, in titles and in legends, I2, L2, H_s, m^2 and eta are set as I₂, L₂, Hₛ, m² and η. */
  public Figure labels(String x, String y) {
    horizontal.label = x;
    vertical.label = y;
    return refreshed();
  }

  /** The labels of a space-time map, with that of its colour bar. */
  public Figure labels(String x, String t, String colour) {
    if (!(backdrop instanceof SpaceTimeMap map)) {
      throw new IllegalArgumentException("Only a space-time map has a colour bar to label.");
    }
    map.label = colour;
    return labels(x, t);
  }

  /** Zooms in; unless it is set, the other range follows the data in view. */
  public Figure xRange(double from, double to) {
    horizontal.fix(from, to);
    return refreshed();
  }

  public Figure yRange(double from, double to) {
    vertical.fix(from, to);
    return refreshed();
  }

  /** A logarithmic axis leaves out values that are not positive. */
  public Figure logX() {
    horizontal.logarithmic = true;
    return refreshed();
  }

  /** See {@link #logX}. */
  public Figure logY() {
    vertical.logarithmic = true;
    return refreshed();
  }

  /**
   * The size in points, 72 to the inch; the default is 720 by 380. A PNG has two pixels a point.
   */
  public Figure size(int newWidth, int newHeight) {
    Picture.requireSize(newWidth, newHeight);
    width = newWidth;
    height = newHeight;
    return refreshed();
  }

  public Figure line(String name, double[] x, double[] y) {
    add(name, x, y);
    return refreshed();
  }

  /** Between its points, a periodic field that its grid resolves follows {@link Field#at}. */
  public Figure line(String name, Field field) {
    add(new Line(name, field, u -> u));
    return refreshed();
  }

  /** Markers without a line. */
  public Figure points(String name, double[] x, double[] y) {
    mark(add(name, x, y)).setLineStyle(SeriesLines.NONE);
    return refreshed();
  }

  /** A labelled line of this slope on log-log axes, just below the end of the first series. */
  public Figure slope(double power) {
    Require.that(
        horizontal.logarithmic && vertical.logarithmic, "A reference slope needs log-log axes.");
    Line data = lines.get(0);
    int anchor =
        IntStream.range(0, data.x.length)
            .filter(i -> horizontal.shows(data.x[i]) && vertical.shows(data.y[i]))
            .max()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "There is no point in view to put a slope beside."));
    double level = data.y[anchor] / Math.pow(data.x[anchor], power);
    double ratio = vertical.high / vertical.low;
    double below = Math.max(Math.min(3, Math.pow(ratio, 0.25)), Math.pow(ratio, 0.07));
    double[] x = {horizontal.low, horizontal.high};
    double[] y = Arrays.stream(x).map(at -> level / below * Math.pow(at, power)).toArray();
    addUnlisted(new Line("slope " + Lettering.number(power), x, y).as(Line.Kind.SLOPE));
    return refreshed();
  }

  /** Saves as .png, .svg or .pdf. An existing file is replaced only on REPLACE_EXISTING. */
  public void save(Path path, CopyOption... options) {
    picture().save(path, options);
  }

  /** A compact PNG with two pixels a point, as notebooks show it. */
  public byte[] png() {
    return picture().compactPng();
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  Picture picture() {
    return new Panels(List.of(this)).size(width, height).picture();
  }

  XYSeries add(String name, double[] x, double[] y) {
    return add(new Line(name, x, y));
  }

  /** A line is solid while it is alone. */
  private XYSeries add(Line line) {
    Pen pen = Pen.choose(line.name, pens.stream().map(Pen::colour).toList());
    int[] curves =
        IntStream.range(0, listed.size()).filter(i -> Pen.of(listed.get(i)).hasLine()).toArray();
    XYSeries series = register(line, pen.colour(), curves.length == 0 ? Style.SOLID : pen.line());
    if (curves.length == 1 && listed.get(curves[0]).getLineStyle().equals(Style.SOLID)) {
      listed.get(curves[0]).setLineStyle(pens.get(curves[0]).line());
    }
    listed.add(series);
    pens.add(pen);
    return series;
  }

  /** A thin line that is not in the legend. */
  XYSeries addUnlisted(Line line) {
    XYSeries series = register(line, Pen.GUIDE.colour(), Pen.GUIDE.line());
    series.setShowInLegend(false);
    return series;
  }

  private XYSeries register(Line line, Color colour, BasicStroke stroke) {
    Require.that(
        !line.name.isBlank() && chart.getSeries(line.name) == null,
        "A series needs a name of its own, not '%s'.",
        line.name);
    lines.add(line);
    XYSeries series = chart.addSeries(line.name, new double[] {1}, new double[] {1});
    series.setMarker(SeriesMarkers.NONE).setMarkerColor(colour);
    series.setLineColor(colour).setLineStyle(stroke);
    return series;
  }

  XYSeries mark(XYSeries latest) {
    latest.setMarker(pens.get(pens.size() - 1).marker());
    return latest;
  }

  /** The lines without markers that hide one another, each with a pen that has a marker. */
  Map<XYSeries, Pen> coinciding() {
    List<XYSeries> bare =
        listed.stream()
            .filter(one -> one.isEnabled() && one.isShowInLegend())
            .filter(one -> Pen.of(one).hasLine() && !Pen.of(one).hasMarker())
            .toList();
    var marked = new LinkedHashMap<XYSeries, Pen>();
    if (bare.size() > 1) {
      for (XYSeries one : Overlap.among(bare, horizontal, vertical)) {
        marked.put(one, Pen.of(one).markedLike(pens.get(listed.indexOf(one))));
      }
    }
    return marked;
  }

  /** Shades a closed outline in the colour of a series. */
  void shade(XYSeries owner, double[] x, double[] y) {
    var outline = new Line(owner.getName() + " band", x, y).as(Line.Kind.BAND);
    outline.owner = owner.getName();
    XYSeries band = addUnlisted(outline).setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea);
    band.setLineStyle(SeriesLines.NONE).setFillColor(Line.shadeOf(owner.getLineColor()));
  }

  /** Widens the ranges that are not set, to take in these values too. */
  Figure spanning(DoubleSummaryStatistics xs, DoubleSummaryStatistics ys) {
    horizontal.others = xs;
    vertical.others = ys;
    return refreshed();
  }

  /** Fits the ticks to the room that the figure gets, unless the user has spaced them. */
  void spaceTicks(int across, int up) {
    var styler = chart.getStyler();
    if (styler.getXAxisTickMarkSpacingHint() == xSpacing) {
      xSpacing = Math.min(90, Math.min(across, 4 * up) / 7);
      styler.setXAxisTickMarkSpacingHint(xSpacing);
    }
    if (styler.getYAxisTickMarkSpacingHint() == ySpacing) {
      ySpacing = Math.min(55, up / 7);
      styler.setYAxisTickMarkSpacingHint(ySpacing);
    }
  }

  Figure refreshed() {
    var xs = new DoubleSummaryStatistics();
    lines.forEach(line -> Arrays.stream(line.x).filter(horizontal::shows).forEach(xs));
    lines.stream().mapToDouble(Line::end).filter(horizontal::shows).forEach(xs);
    horizontal.fit(xs);
    List<Line> inView = lines.stream().map(line -> line.in(horizontal)).toList();
    var ys = new DoubleSummaryStatistics();
    for (Line line : inView) {
      IntStream.range(0, line.x.length)
          .filter(i -> backdrop instanceof SpaceTimeMap || horizontal.shows(line.x[i]))
          .mapToDouble(i -> line.y[i])
          .filter(vertical::canShow)
          .forEach(ys);
    }
    if (ys.getCount() == 0) {
      inView.stream()
          .flatMapToDouble(line -> line.around(horizontal))
          .filter(vertical::canShow)
          .forEach(ys);
    }
    blank = ys.getCount() == 0;
    vertical.reachesZero = !(backdrop instanceof SpaceTimeMap);
    vertical.fit(ys);
    inView.forEach(this::updateSeries);
    styleAxes();
    return this;
  }

  private void updateSeries(Line line) {
    int[] shown = line.visible(horizontal);
    double[] x = Arrays.stream(shown).mapToDouble(i -> horizontal.drawn(line.x[i])).toArray();
    double[] y =
        Arrays.stream(shown)
            .mapToDouble(
                i ->
                    vertical.drawn(
                        line.kind == Line.Kind.BAND
                            ? Math.max(line.y[i], vertical.low)
                            : line.y[i]))
            .toArray();
    boolean empty = Arrays.stream(y).allMatch(Double::isNaN);
    chart
        .updateXYSeries(line.name, empty ? new double[] {1} : x, empty ? new double[] {1} : y, null)
        .setEnabled(!empty);
  }

  private void styleAxes() {
    chart.setXAxisTitle(horizontal.title());
    chart.setYAxisTitle(vertical.title());
    var styler = chart.getStyler();
    styler
        .setXAxisMin(horizontal.drawn(horizontal.low))
        .setXAxisMax(horizontal.drawn(horizontal.high));
    styler.setYAxisMin(vertical.drawn(vertical.low)).setYAxisMax(vertical.drawn(vertical.high));
    styler.setXAxisLogarithmic(horizontal.logarithmic).setYAxisLogarithmic(vertical.logarithmic);
    styler.setXAxisLogarithmicDecadeOnly(!horizontal.isShort());
    styler.setYAxisLogarithmicDecadeOnly(!vertical.isShort());
    chart.setCustomXAxisTickLabelsFormatter(horizontal::tick);
    chart.setCustomYAxisTickLabelsFormatter(vertical::tick);
    styler.setLegendVisible(pens.size() > 1);
  }

  @Override
  public String toString() {
    return Text.format(
        "Figure of %s%s",
        subject.isEmpty() ? vertical.label + " against " + horizontal.label : subject,
        chart.getTitle().isEmpty() ? "" : ": " + chart.getTitle());
  }
}
