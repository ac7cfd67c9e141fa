package kdvlab.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import kdvlab.plot.internal.Lettering;
import kdvlab.plot.internal.Pen;
import kdvlab.plot.internal.Style;
import kdvlab.plot.internal.Viewport;
import kdvlab.support.Require;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.Styler.YAxisPosition;
import org.knowm.xchart.style.XYStyler;

/**
 * Paints one figure's axes and data, in the style of its chart. XChart restarts a dash pattern at
 * every point, so curves are painted here. XChart paints what the user has added to the chart
 * itself.
 */
final class Painter {
  private static final Color CLEAR = new Color(255, 255, 255, 0);

  private final Figure figure;
  private final XYChart chart;
  private final XYStyler styler;
  private final List<Line> curves;
  private final Ruler across;
  private final Ruler up;

  /** False if the user has asked for axes that only XChart can draw, such as a second y axis. */
  private final boolean paintsAxes;

  /** Puts back the settings of the chart that are changed while XChart paints. */
  private final Deque<Runnable> undo = new ArrayDeque<>();

  Painter(Figure figure) {
    this.figure = figure;
    chart = figure.chart();
    styler = chart.getStyler();
    curves = figure.lines.stream().filter(this::isPaintedHere).toList();
    across = new Ruler(chart, figure.horizontal, true);
    up = new Ruler(chart, figure.vertical, false);
    paintsAxes =
        hasLimits()
            && styler.getXAxisLabelRotation() == 0
            && styler.getYAxisGroupPosistion(0) != YAxisPosition.Right
            && chart.getSeriesCollection().stream().allMatch(one -> one.getYAxisGroup() == 0);
  }

  /** Series that the user has added to the chart itself count as data. */
  private boolean isBlank() {
    return figure.blank
        && chart.getSeriesCollection().stream()
            .filter(XYSeries::isEnabled)
            .allMatch(
                one -> figure.lines.stream().anyMatch(line -> line.name.equals(one.getName())));
  }

  private boolean hasNoScale(Axis axis) {
    return axis.hasNoRange() && isBlank();
  }

  /** A series that the user has given another render style or axis is left to XChart. */
  private boolean isPaintedHere(Line line) {
    XYSeries series = chart.getSeries(line.name);
    var style =
        line.kind == Line.Kind.BAND ? XYSeriesRenderStyle.PolygonArea : XYSeriesRenderStyle.Line;
    return series != null
        && series.isEnabled()
        && series.getXYSeriesRenderStyle().orElse(style) == style
        && series.getYAxisGroup() == 0
        && series.getExtraValues() == null
        && !series.isSmooth()
        && hasLimits();
  }

  private boolean hasLimits() {
    return Stream.of(
            styler.getXAxisMin(), styler.getXAxisMax(), styler.getYAxisMin(), styler.getYAxisMax())
        .allMatch(Objects::nonNull);
  }

  /** Wraps the titles of the axes for a panel of this size. */
  void wrapTitles(double width, double height) {
    across.wrapTitle(width - 2 * Style.PADDING);
    up.wrapTitle(height - below() - Style.PADDING);
  }

  void chooseVerticalTicks(double length) {
    if (paintsAxes && !hasNoScale(figure.vertical)) {
      up.chooseTicks(length);
    }
  }

  void chooseHorizontalTicks(double length) {
    if (paintsAxes && !hasNoScale(figure.horizontal)) {
      across.chooseTicks(length);
    }
  }

  /** The room that is needed on the left of the chart. The chart's padding holds the rest. */
  double left() {
    return paintsAxes ? Math.max(0, up.depth() - Style.EDGE / 2) : 0;
  }

  double below() {
    return paintsAxes ? Math.max(0, across.depth() - Style.EDGE) : 0;
  }

  double right(double frameHeight) {
    return figure.backdrop.rightMargin(frameHeight);
  }

  /** Where the data would lie, with the chart in this place. */
  Viewport measure(Rectangle2D.Double place) {
    Graphics2D nowhere = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    try {
      paintChart(nowhere, place);
    } finally {
      nowhere.dispose();
    }
    Axis x = figure.horizontal;
    Axis y = figure.vertical;
    return new Viewport(
        chart,
        place,
        Objects.requireNonNullElse(styler.getXAxisMin(), x.plotted(x.low)),
        Objects.requireNonNullElse(styler.getXAxisMax(), x.plotted(x.high)),
        Objects.requireNonNullElse(styler.getYAxisMin(), y.plotted(y.low)),
        Objects.requireNonNullElse(styler.getYAxisMax(), y.plotted(y.high)));
  }

  /** Paints the chart in its place, and its labels around it, inside the panel. */
  Viewport paint(
      Graphics2D g, Rectangle2D.Double panel, Rectangle2D.Double place, Map<String, Pen> shared) {
    Viewport view = measure(place);
    Rectangle2D.Double area = view.area();
    Require.that(
        area.width > 1 && area.height > 1,
        "The figure is too small for its labels and legend. Enlarge it with size(width, height).");
    g.setColor(styler.getPlotBackgroundColor());
    g.fill(area);
    across.paintGrid(g, view);
    up.paintGrid(g, view);
    figure.backdrop.paint(g, view);
    paintChart(g, place);
    g.setClip(area);
    // From the bottom up: bands, grey lines, other solid lines, and broken lines, through which the
    // others show.
    Function<Line, Pen> penOf =
        line -> SharedPens.penOf(figure, chart.getSeries(line.owner), shared);
    curves.stream()
        .sorted(
            Comparator.comparing((Line line) -> line.kind != Line.Kind.BAND)
                .thenComparing(line -> !penOf.apply(line).isGrey())
                .thenComparing(line -> penOf.apply(line).line().getDashArray() != null))
        .forEach(line -> paintCurve(g, view, line, penOf.apply(line)));
    g.setClip(null);
    if (isBlank()) {
      boolean log = figure.horizontal.logarithmic || figure.vertical.logarithmic;
      var font = styler.getAxisTitleFont();
      String text = log ? "No positive data in range" : "No data in range";
      g.setColor(styler.getChartFontColor());
      Lettering.write(
          g,
          Lettering.wrap(text, font, area.width),
          font,
          area.getCenterX(),
          area.getCenterY(),
          0.5);
    }
    if (paintsAxes) {
      across.paint(g, view, panel);
      up.paint(g, view, panel);
    }
    if (styler.isPlotBorderVisible()) {
      g.setColor(styler.getPlotBorderColor());
      g.setStroke(Style.THIN);
      g.draw(area);
    }
    return view;
  }

  /** Lets XChart paint. What this class paints itself is hidden meanwhile. */
  private void paintChart(Graphics2D g, Rectangle2D.Double place) {
    g.translate(place.x, place.y);
    try {
      for (Line line : curves) {
        double[] xs = chart.getSeries(line.name).getXData();
        double[] ys = chart.getSeries(line.name).getYData();
        undo.push(() -> chart.updateXYSeries(line.name, xs, ys, null));
        chart.updateXYSeries(line.name, new double[] {1}, new double[] {Double.NaN}, null);
      }
      override(styler.getChartBackgroundColor(), styler::setChartBackgroundColor, CLEAR);
      override(styler.getPlotBackgroundColor(), styler::setPlotBackgroundColor, CLEAR);
      hide(styler.isChartTitleVisible(), styler::setChartTitleVisible);
      hide(styler.isPlotBorderVisible(), styler::setPlotBorderVisible);
      if (figure.wantsLegendBelow()) {
        hide(true, styler::setLegendVisible);
      }
      if (paintsAxes) {
        hide(styler.isXAxisTicksVisible(), styler::setXAxisTicksVisible);
        hide(styler.isYAxisTicksVisible(), styler::setYAxisTicksVisible);
        hide(styler.isXAxisTitleVisible(), styler::setXAxisTitleVisible);
        hide(styler.isYAxisTitleVisible(), styler::setYAxisTitleVisible);
        hide(styler.isPlotGridVerticalLinesVisible(), styler::setPlotGridVerticalLinesVisible);
        hide(styler.isPlotGridHorizontalLinesVisible(), styler::setPlotGridHorizontalLinesVisible);
      }
      chart.paint(g, (int) place.width, (int) place.height);
    } finally {
      g.translate(-place.x, -place.y);
      undo.forEach(Runnable::run);
      undo.clear();
    }
  }

  private void hide(boolean visible, Consumer<Boolean> setter) {
    override(visible, setter, false);
  }

  private <T> void override(T usual, Consumer<T> setter, T temporary) {
    undo.push(() -> setter.accept(usual));
    setter.accept(temporary);
  }

  private void paintCurve(Graphics2D g, Viewport view, Line line, Pen pen) {
    XYSeries series = chart.getSeries(line.name);
    double[] x = Arrays.stream(series.getXData()).map(view::x).toArray();
    double[] y = Arrays.stream(series.getYData()).map(view::y).toArray();
    var path = new Path2D.Double();
    for (int i = 0; i < x.length; i++) {
      if (Double.isFinite(y[i]) && i > 0 && Double.isFinite(y[i - 1])) {
        path.lineTo(x[i], y[i]);
      } else if (Double.isFinite(y[i])) {
        path.moveTo(x[i], y[i]);
      }
    }
    if (line.kind == Line.Kind.BAND) {
      g.setColor(Line.shadeOf(pen.colour()));
      g.fill(path);
      return;
    }
    if (line.kind == Line.Kind.RIDGE) {
      var below = new Path2D.Double(path);
      below.lineTo(x[x.length - 1], view.area().getMaxY());
      below.lineTo(x[0], view.area().getMaxY());
      g.setColor(styler.getPlotBackgroundColor());
      g.fill(below);
    }
    pen.draw(g, path);
    for (int i = 0; pen.hasMarker() && i < x.length; i++) {
      if (Double.isFinite(y[i])) {
        pen.mark(g, x[i], y[i], styler.getMarkerSize());
      }
    }
    if (line.kind == Line.Kind.SLOPE && x.length == 2) {
      double angle = Math.atan2(y[1] - y[0], x[1] - x[0]);
      double middleX = (x[0] + x[1]) / 2 - 10 * Math.sin(angle);
      double middleY = (y[0] + y[1]) / 2 + 10 * Math.cos(angle);
      Lettering.write(g, line.name, styler.getAxisTickLabelsFont(), middleX, middleY, 0.5, angle);
    }
  }
}
