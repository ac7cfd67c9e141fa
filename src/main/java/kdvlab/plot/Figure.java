package kdvlab.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.nio.file.CopyOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import kdvlab.model.Field;
import kdvlab.numerics.Require;
import kdvlab.numerics.Text;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A figure. Its methods change it and return it, so that calls chain. */
public final class Figure {
  private final XYChart chart = Style.newChart();
  private final Axis horizontal = new Axis();
  private final Axis vertical = new Axis();
  private final List<Line> lines = new ArrayList<>();
  private final List<Color> colours = new ArrayList<>();
  private @Nullable SpaceTimeMap map;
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

  public Figure labels(String x, String y) {
    horizontal.label = x;
    vertical.label = y;
    return refreshed();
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
    Require.that(
        Math.min(newWidth, newHeight) >= 150 && Math.max(newWidth, newHeight) <= 4000,
        "A figure's sides must be from 150 to 4000 points, not %s by %s.",
        newWidth,
        newHeight);
    width = newWidth;
    height = newHeight;
    chart.getStyler().setXAxisTickMarkSpacingHint(Math.min(90, Math.min(width, 2 * height) / 7));
    chart.getStyler().setYAxisTickMarkSpacingHint(Math.min(55, height / 7));
    return refreshed();
  }

  public Figure line(String name, double[] x, double[] y) {
    add(name, x, y);
    return refreshed();
  }

  public Figure line(String name, Field field) {
    return line(name, field.grid().positions(), field.values());
  }

  /** Markers without a line. */
  public Figure points(String name, double[] x, double[] y) {
    mark(add(name, x, y)).setLineStyle(SeriesLines.NONE);
    return refreshed();
  }

  /** A dashed line of this slope on log-log axes, just below the end of the first series. */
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
    double[] x = {horizontal.low, horizontal.high};
    double[] y = Arrays.stream(x).map(at -> level / 3 * Math.pow(at, power)).toArray();
    add("slope " + Style.tick(power), x, y, Style.GUIDE).setLineStyle(Style.dashed(1.2f));
    return refreshed();
  }

  /** Saves as .png, .svg or .pdf. An existing file is replaced only on REPLACE_EXISTING. */
  public void save(Path path, CopyOption... options) {
    FigureFiles.save(this, path, options);
  }

  /** A compact PNG with two pixels a point, as notebooks show it. */
  public byte[] png() {
    return Pixels.png(Pixels.withPalette(Pixels.of(this, 2)));
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  XYSeries add(String name, double[] x, double[] y) {
    Color colour = Style.colour(name, colours);
    XYSeries series = add(name, x, y, colour);
    colours.add(colour);
    return series;
  }

  XYSeries add(String name, double[] x, double[] y, Color colour) {
    Require.that(
        !name.isBlank() && chart.getSeries(name) == null,
        "A series needs a name of its own, not '%s'.",
        name);
    lines.add(new Line(name, x, y));
    XYSeries series = chart.addSeries(name, new double[] {1}, new double[] {1});
    series
        .setMarker(SeriesMarkers.NONE)
        .setMarkerColor(colour)
        .setLineColor(colour)
        .setLineStyle(Style.SOLID);
    return series;
  }

  XYSeries mark(XYSeries latest) {
    latest.setMarker(Style.marker(colours.size() - 1));
    return latest;
  }

  /** Shades a closed outline in the colour of the series added last. */
  void shade(String name, double[] x, double[] y) {
    Color colour = colours.get(colours.size() - 1);
    XYSeries band = add(name, x, y, colour).setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea);
    lines.get(lines.size() - 1).closed = true;
    band.setLineStyle(SeriesLines.NONE).setShowInLegend(false);
    band.setFillColor(new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 55));
  }

  void cover(SpaceTimeMap chosen) {
    map = chosen;
  }

  Figure refreshed() {
    var xs = new DoubleSummaryStatistics();
    lines.forEach(line -> Arrays.stream(line.x).filter(horizontal::shows).forEach(xs));
    horizontal.fit(xs);
    var ys = new DoubleSummaryStatistics();
    for (Line line : lines) {
      IntStream.range(0, line.x.length)
          .filter(i -> map != null || horizontal.shows(line.x[i]))
          .mapToDouble(i -> line.y[i])
          .filter(vertical::shows)
          .forEach(ys);
    }
    vertical.fit(ys);
    lines.forEach(this::updateSeries);
    styleAxes();
    return this;
  }

  private void updateSeries(Line line) {
    int[] shown = line.visible(horizontal);
    double[] x = Arrays.stream(shown).mapToDouble(i -> horizontal.drawn(line.x[i])).toArray();
    double[] y =
        Arrays.stream(shown)
            .mapToDouble(
                i -> vertical.drawn(line.closed ? Math.max(line.y[i], vertical.low) : line.y[i]))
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
    chart.setCustomXAxisTickLabelsFormatter(horizontal::tick);
    chart.setCustomYAxisTickLabelsFormatter(vertical::tick);
    List<String> names =
        chart.getSeriesCollection().stream()
            .filter(XYSeries::isShowInLegend)
            .map(XYSeries::getName)
            .toList();
    boolean fitsOneRow = names.stream().mapToInt(name -> 45 + 7 * name.length()).sum() < width - 60;
    styler.setLegendPosition(
        fitsOneRow ? Styler.LegendPosition.OutsideS : Styler.LegendPosition.OutsideE);
    styler.setLegendVisible(names.size() > 1);
    styler.setLegendLayout(
        fitsOneRow ? Styler.LegendLayout.Horizontal : Styler.LegendLayout.Vertical);
  }

  void paint(Graphics2D g) {
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, width, height);
    // The margin keeps the last tick's label whole.
    chart.paint(g, width - (map == null ? 10 : SpaceTimeMap.BAR_WIDTH), height);
    if (map != null) {
      map.paint(g, chart, horizontal, vertical);
    }
  }

  @Override
  public String toString() {
    return Text.format(
        "Figure of %s against %s%s",
        vertical.label,
        horizontal.label,
        chart.getTitle().isEmpty() ? "" : ": " + chart.getTitle());
  }
}
