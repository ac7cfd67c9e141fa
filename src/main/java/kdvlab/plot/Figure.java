package kdvlab.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.nio.file.CopyOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import kdvlab.model.Curve;
import kdvlab.model.Field;
import kdvlab.plot.internal.Notation;
import kdvlab.plot.internal.Pen;
import kdvlab.plot.internal.PenWords;
import kdvlab.plot.internal.Picture;
import kdvlab.plot.internal.Style;
import kdvlab.support.Require;
import kdvlab.support.SafeFiles;
import kdvlab.support.Text;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * A figure with axes, which you can zoom, label, add curves to and save.
 *
 * <p>{@link Plots} makes one. Its methods change the figure and return it, so calls can be chained.
 */
public final class Figure {
  private static final double[] DUMMY = {1};

  private final XYChart chart = Style.newChart();
  final Axis horizontal = new Axis();
  final Axis vertical = new Axis();
  final List<Line> lines = new ArrayList<>();
  Backdrop backdrop = (g, view) -> {};

  /** What a figure without axis labels shows. */
  String subject = "";

  /** Whether no line has anything to show in the range of x. */
  boolean blank;

  private final List<Pen> pens = new ArrayList<>();
  private final List<XYSeries> listed = new ArrayList<>();

  /** The names of the series whose colour or dashes were chosen, and which panels must keep. */
  private final Set<String> styled = new HashSet<>();

  /** The first label of the vertical axis. A line of this name tells a legend nothing. */
  private final String quantity;

  private int width = chart.getWidth();
  private int height = chart.getHeight();

  Figure(String xLabel, String yLabel) {
    quantity = yLabel;
    labels(xLabel, yLabel).size(width, height);
  }

  /**
   * Returns the XChart chart that draws this figure, for styling that kdvlab does not offer.
   *
   * <p>Style the chart last, because adding data sets its axes again.
   */
  public XYChart chart() {
    return chart;
  }

  /** Sets the title above the figure. */
  public Figure title(String text) {
    chart.setTitle(text);
    return this;
  }

  /**
   * Sets the labels of the horizontal and the vertical axis.
   *
   * <p>In labels, titles and legends, alpha, omega_0 and m^2 are printed as α, ω₀ and m². Simple
   * TeX works too. Long text is wrapped, and \n starts a new line.
   */
  public Figure labels(String x, String y) {
    horizontal.label = x;
    vertical.label = y;
    return refreshed();
  }

  /** Sets the labels of a space-time map: its two axes and its colour bar. */
  public Figure labels(String x, String t, String colour) {
    if (!(backdrop instanceof SpaceTimeMap map)) {
      throw Require.error(
          "This figure has no colour bar, since it is not a space-time map. Give two labels.");
    }
    map.label = colour;
    return labels(x, t);
  }

  /**
   * Sets the range of the horizontal axis.
   *
   * <p>The vertical axis then fits the data in view, unless you set its range too.
   */
  public Figure xRange(double from, double to) {
    horizontal.fix(from, to);
    return refreshed();
  }

  /** Sets the range of the vertical axis, which is the time in a space-time map. */
  public Figure yRange(double from, double to) {
    vertical.fix(from, to);
    return refreshed();
  }

  /** Makes the horizontal axis logarithmic, and leaves out points whose x is not positive. */
  public Figure logX() {
    horizontal.logarithmic = true;
    return refreshed();
  }

  /** Makes the vertical axis logarithmic, and leaves out points whose y is not positive. */
  public Figure logY() {
    vertical.logarithmic = true;
    return refreshed();
  }

  /**
   * Sets the width and the height in points, of which an inch has 72.
   *
   * <p>Each side must be from 150 to 4000. Most figures start at 720 by 380. A PNG has two pixels
   * for each point. Below a width of 360 the letters shrink too, to suit a column of a journal.
   */
  public Figure size(int newWidth, int newHeight) {
    Picture.requireSize(newWidth, newHeight);
    width = newWidth;
    height = newHeight;
    return refreshed();
  }

  /**
   * Adds a curve through the points (x[i], y[i]), with a name for the legend.
   *
   * <p>A value of NaN in y leaves a gap.
   */
  public Figure line(String name, double[] x, double[] y) {
    add(new Line(name, x, y));
    return refreshed();
  }

  /**
   * Adds a field as a curve, with a name for the legend.
   *
   * <p>If the grid is periodic and resolves the field, the curve follows {@link Field#at} between
   * the grid points.
   */
  public Figure line(String name, Field field) {
    add(new Line(name, field, u -> u));
    return refreshed();
  }

  /**
   * Adds the graph of a function such as {@code x -> sin(x)}, with a name for the legend.
   *
   * <p>The curve has 2001 points across the range of x. A value of NaN leaves a gap.
   */
  public Figure line(String name, Curve function) {
    var line = new Line(name, function, horizontal);
    Require.that(
        Arrays.stream(line.y).anyMatch(Double::isFinite),
        "The function '%s' has no finite value from x = %s to %s. Check its formula, or call xRange"
            + " before you add it.",
        name,
        horizontal.low,
        horizontal.high);
    add(line);
    return refreshed();
  }

  /** Adds a marker at each point (x[i], y[i]), with a name for the legend. */
  public Figure points(String name, double[] x, double[] y) {
    mark(add(new Line(name, x, y))).setLineStyle(SeriesLines.NONE);
    return refreshed();
  }

  /**
   * Sets the colour, dashes or marker of the curve that was added last, as in {@code style("red
   * dashed")}.
   *
   * <p>The colours are black, blue, cyan, green, grey, magenta, orange, pink, purple, red, white
   * and yellow, or a code such as "#1f77b4". The dashes are solid, dashed, dotted and dashdot.
   * Arrays and tables can have the markers o, s, d, ^ and v. As in matplotlib, "k--" is a black
   * dashed line, "ro" gives red circles, and "ro-" joins them.
   */
  public Figure style(String words) {
    Require.that(!listed.isEmpty(), "This figure has no curve to style. Add one with line first.");
    return style(listed.get(listed.size() - 1).getName(), words);
  }

  /**
   * Sets the colour, dashes or marker of the curve with this name, as in {@code style("box",
   * "red")}.
   */
  public Figure style(String name, String words) {
    List<String> names = listed.stream().map(XYSeries::getName).toList();
    int index = names.indexOf(name);
    Require.that(
        index >= 0, "This figure has no curve called '%s'. Choose one of %s.", name, names);
    XYSeries series = listed.get(index);
    Pen pen = PenWords.applied(words, Pen.of(series));
    Require.that(
        pen.marker().equals(series.getMarker())
            || lines.stream().filter(line -> line.name.equals(name)).allMatch(Line::isData),
        "The curve '%s' cannot have markers, because it shows a field or a function. Add the points"
            + " that you want to mark with points(name, xs, ys).",
        name);
    series.setMarker(pen.marker());
    series.setMarkerColor(pen.colour()).setLineColor(pen.colour()).setLineStyle(pen.line());
    pens.set(index, pen);
    styled.add(name);
    return this;
  }

  /**
   * Adds a reference line proportional to x to this power, on log-log axes.
   *
   * <p>The line passes just below the last point of the first series. Use it to read off an order
   * of convergence.
   */
  public Figure slope(double power) {
    Require.that(
        horizontal.logarithmic && vertical.logarithmic,
        "A reference slope needs log-log axes. Use Plots.logLog, or call logX() and logY() first.");
    Line data = lines.get(0);
    int anchor =
        IntStream.range(0, data.x.length)
            .filter(i -> horizontal.shows(data.x[i]) && vertical.shows(data.y[i]))
            .max()
            .orElse(-1);
    Require.that(
        anchor >= 0,
        "A reference slope is drawn beside the first series, but that has no point in view. Widen"
            + " the ranges, or plot positive values.");
    double level = data.y[anchor] / Math.pow(data.x[anchor], power);
    // The line lies a factor of 3 below the data, but within 7% to 25% of the height of the axis.
    double ratio = vertical.high / vertical.low;
    double below = Math.max(Math.min(3, Math.pow(ratio, 0.25)), Math.pow(ratio, 0.07));
    double[] x = {horizontal.low, horizontal.high};
    double[] y = Arrays.stream(x).map(at -> level / below * Math.pow(at, power)).toArray();
    addUnlisted(new Line("slope " + Notation.number(power), x, y).as(Line.Kind.SLOPE))
        .setLineColor(Color.GRAY);
    return refreshed();
  }

  /**
   * Saves the figure as a .png, .svg or .pdf file, according to the ending of the name.
   *
   * <p>An existing file is replaced only if you add the argument {@code REPLACE_EXISTING}.
   */
  public void save(Path path, CopyOption... options) {
    picture().save(path, options);
  }

  /** Does the same as the call with a Path, for a file name such as "wave.pdf". */
  public void save(String fileName, CopyOption... options) {
    save(SafeFiles.named(fileName), options);
  }

  /**
   * Returns the figure as the bytes of a PNG image, as a notebook shows it.
   *
   * <p>The image has two pixels for each point, and a reduced palette that keeps it small.
   */
  public byte[] png() {
    return picture().compactPng();
  }

  /** Returns the width in points, of which an inch has 72. */
  public int width() {
    return width;
  }

  /** Returns the height in points, of which an inch has 72. */
  public int height() {
    return height;
  }

  Picture picture() {
    return new Panels(List.of(this)).size(width, height).picture();
  }

  /** Adds a series to the legend. A curve is solid until a second curve joins it. */
  XYSeries add(Line line) {
    return add(line, Pen.choose(line.name, pens.stream().map(Pen::colour).toList()));
  }

  XYSeries add(Line line, Pen pen) {
    int[] curves =
        IntStream.range(0, listed.size()).filter(i -> Pen.of(listed.get(i)).hasLine()).toArray();
    XYSeries series =
        register(
            line,
            pen.colour(),
            curves.length == 0 && pen.line().getDashArray() != null ? Style.SOLID : pen.line());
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
        "The name '%s' is empty or already used in this figure. Give each series a name of its"
            + " own.",
        line.name);
    lines.add(line);
    XYSeries series = chart.addSeries(line.name, DUMMY, DUMMY);
    series.setMarker(SeriesMarkers.NONE).setMarkerColor(colour);
    series.setLineColor(colour).setLineStyle(stroke);
    return series;
  }

  /** Gives the series that was added last the marker of its pen. */
  XYSeries mark(XYSeries latest) {
    latest.setMarker(pens.get(pens.size() - 1).marker());
    return latest;
  }

  /** A legend that the user has moved is XChart's to draw. */
  boolean wantsLegendBelow() {
    var styler = chart.getStyler();
    return styler.isLegendVisible() && styler.getLegendPosition() == LegendPosition.OutsideS;
  }

  /** The series that a legend would list, with those that were added to the chart itself. */
  List<XYSeries> shown() {
    return chart.getSeriesCollection().stream()
        .filter(series -> series.isShowInLegend() && series.isEnabled())
        .toList();
  }

  boolean hasOneNamelessLine() {
    return shown().size() == 1 && shown().get(0).getLabel().equals(quantity);
  }

  boolean isStyled(XYSeries series) {
    return styled.contains(series.getName());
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
    horizontal.otherFrames = xs;
    vertical.otherFrames = ys;
    return refreshed();
  }

  /** Fits the axes to the data, and gives the chart the part of each line that is in view. */
  Figure refreshed() {
    var xs = new DoubleSummaryStatistics();
    for (Line line : lines) {
      if (line.function == null) {
        DoubleStream.concat(Arrays.stream(line.x), DoubleStream.of(line.end()))
            .filter(horizontal::shows)
            .forEach(xs);
      }
    }
    horizontal.fit(xs);
    lines.replaceAll(line -> line.across(horizontal));
    List<Line> inView = lines.stream().map(line -> line.in(horizontal)).toList();
    var ys = new DoubleSummaryStatistics();
    for (Line line : inView) {
      IntStream.range(0, line.x.length)
          .filter(
              i ->
                  backdrop instanceof SpaceTimeMap
                      ? line.function == null
                      : horizontal.shows(line.x[i]))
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
    double[] x = Arrays.stream(shown).mapToDouble(i -> horizontal.plotted(line.x[i])).toArray();
    // A band must stay closed, even where it reaches below a logarithmic axis. It is cut off below
    // the frame, where that edge cannot pass for data.
    double floor =
        line.kind == Line.Kind.BAND && vertical.logarithmic
            ? vertical.low * Math.pow(vertical.low / vertical.high, 0.1)
            : Double.NEGATIVE_INFINITY;
    double[] y =
        Arrays.stream(shown)
            .mapToDouble(i -> vertical.plotted(Math.max(line.y[i], floor)))
            .toArray();
    // XChart rejects a series without points, so an empty one gets a dummy point and is hidden.
    boolean empty = Arrays.stream(y).allMatch(Double::isNaN);
    chart.updateXYSeries(line.name, empty ? DUMMY : x, empty ? DUMMY : y, null).setEnabled(!empty);
  }

  private void styleAxes() {
    chart.setXAxisTitle(horizontal.title());
    chart.setYAxisTitle(vertical.title());
    var styler = chart.getStyler();
    styler
        .setXAxisMin(horizontal.plotted(horizontal.low))
        .setXAxisMax(horizontal.plotted(horizontal.high));
    styler.setYAxisMin(vertical.plotted(vertical.low)).setYAxisMax(vertical.plotted(vertical.high));
    styler.setXAxisLogarithmic(horizontal.logarithmic).setYAxisLogarithmic(vertical.logarithmic);
    styler.setLegendVisible(pens.size() > 1);
  }

  /** Says in one line what the figure shows. */
  @Override
  public String toString() {
    return Text.format(
        "Figure of %s%s",
        subject.isEmpty() ? vertical.label + " against " + horizontal.label : subject,
        chart.getTitle().isEmpty() ? "" : ": " + chart.getTitle());
  }
}
