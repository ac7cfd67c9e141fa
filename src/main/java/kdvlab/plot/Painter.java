package kdvlab.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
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
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;

/**
 * Paints one figure's axes and data, in the style of its chart. XChart restarts a dash pattern at
 * every point, and gives a logarithmic axis nine grid lines a decade. So curves and logarithmic
 * grids are painted here.
 */
final class Painter {
  private static final Color CLEAR = new Color(255, 255, 255, 0);

  /** In points. In a narrower decade the ticks at 8, 9 and 10 would merge. */
  private static final double LEAST_DECADE_FOR_MINOR_TICKS = 36;

  private final Figure figure;
  private final XYChart chart;
  private final XYStyler styler;
  private final List<Line> curves;
  private final Map<XYSeries, Pen> coinciding;

  /** Puts back the settings of the chart that are changed while XChart paints. */
  private final Deque<Runnable> undo = new ArrayDeque<>();

  Painter(Figure figure) {
    this.figure = figure;
    chart = figure.chart();
    styler = chart.getStyler();
    curves = figure.lines.stream().filter(this::isPaintedHere).toList();
    // XChart's own legend would not show the markers.
    coinciding = wantsLegendBelow() ? figure.coinciding() : Map.of();
  }

  Pen ownPen(XYSeries series) {
    return coinciding.getOrDefault(series, Pen.of(series));
  }

  private Pen pen(XYSeries series, Map<String, Pen> shared) {
    Pen own = ownPen(series);
    return series.isShowInLegend()
        ? own.restyled(shared.getOrDefault(series.getLabel(), own))
        : own;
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
        && Stream.of(
                styler.getXAxisMin(),
                styler.getXAxisMax(),
                styler.getYAxisMin(),
                styler.getYAxisMax())
            .allMatch(Objects::nonNull);
  }

  /** A legend that the user has moved is XChart's to draw. */
  boolean wantsLegendBelow() {
    return styler.isLegendVisible() && styler.getLegendPosition() == LegendPosition.OutsideS;
  }

  /** Where the frame would lie in a chart of this size. */
  Rectangle2D.Double measure(int width, int height) {
    Graphics2D nowhere = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    try {
      return paintAxes(nowhere, width, height).area();
    } finally {
      nowhere.dispose();
    }
  }

  Viewport paint(Graphics2D g, int width, int height, Map<String, Pen> shared) {
    Viewport view = paintAxes(g, width, height);
    Rectangle2D.Double area = view.area();
    Require.that(
        area.width > 1 && area.height > 1,
        "The figure is too small for its labels and legend. Enlarge it with size(width, height).");
    if (styler.isXAxisLogarithmic() && !hasNoScale(figure.horizontal)) {
      paintLogGrid(g, view, true);
    }
    if (styler.isYAxisLogarithmic() && !hasNoScale(figure.vertical)) {
      paintLogGrid(g, view, false);
    }
    figure.backdrop.paint(g, view);
    g.setClip(area);
    // Bands go under solid lines, and those under broken ones, which let them show through.
    Function<Line, Pen> penOf = line -> pen(chart.getSeries(line.owner), shared);
    curves.stream()
        .sorted(
            Comparator.comparing((Line line) -> line.kind != Line.Kind.BAND)
                .thenComparing(line -> penOf.apply(line).line().getDashArray() != null))
        .forEach(line -> paintCurve(g, view, line, penOf.apply(line)));
    g.setClip(null);
    markCoinciding(g, view, shared);
    if (isBlank()) {
      boolean log = figure.horizontal.logarithmic || figure.vertical.logarithmic;
      String text = log ? "No positive data in range" : "No data in range";
      g.setColor(styler.getChartFontColor());
      Lettering.write(
          g, text, styler.getAxisTitleFont(), area.getCenterX(), area.getCenterY(), 0.5);
    }
    if (styler.isPlotBorderVisible()) {
      g.setColor(styler.getPlotBorderColor());
      g.setStroke(Style.THIN);
      g.draw(area);
    }
    return view;
  }

  /** Lets XChart paint the axes. What this class paints itself is hidden meanwhile. */
  private Viewport paintAxes(Graphics2D g, int width, int height) {
    Axis x = figure.horizontal;
    Axis y = figure.vertical;
    try {
      for (Line line : curves) {
        double[] xs = chart.getSeries(line.name).getXData();
        double[] ys = chart.getSeries(line.name).getYData();
        undo.push(() -> chart.updateXYSeries(line.name, xs, ys, null));
        chart.updateXYSeries(line.name, new double[] {1}, new double[] {Double.NaN}, null);
      }
      override(styler.isChartTitleVisible(), styler::setChartTitleVisible, false);
      if (wantsLegendBelow()) {
        override(true, styler::setLegendVisible, false);
      }
      if (x.isNarrowLog() || hasNoScale(x)) {
        override(styler.getXAxisTickLabelsColor(), styler::setXAxisTickLabelsColor, CLEAR);
      }
      if (y.isNarrowLog() || hasNoScale(y)) {
        override(styler.getYAxisTickLabelsColor(), styler::setYAxisTickLabelsColor, CLEAR);
      }
      if (styler.isXAxisLogarithmic() || hasNoScale(x)) {
        override(styler.getXAxisTickMarksColor(), styler::setXAxisTickMarksColor, CLEAR);
        override(hasGrid(true), styler::setPlotGridVerticalLinesVisible, false);
      }
      if (styler.isYAxisLogarithmic() || hasNoScale(y)) {
        override(styler.getYAxisTickMarksColor(), styler::setYAxisTickMarksColor, CLEAR);
        override(hasGrid(false), styler::setPlotGridHorizontalLinesVisible, false);
      }
      chart.paint(g, width, height);
    } finally {
      undo.forEach(Runnable::run);
      undo.clear();
    }
    return new Viewport(
        chart,
        Objects.requireNonNullElse(styler.getXAxisMin(), x.plotted(x.low)),
        Objects.requireNonNullElse(styler.getXAxisMax(), x.plotted(x.high)),
        Objects.requireNonNullElse(styler.getYAxisMin(), y.plotted(y.low)),
        Objects.requireNonNullElse(styler.getYAxisMax(), y.plotted(y.high)));
  }

  private <T> void override(T usual, Consumer<T> setter, T temporary) {
    undo.push(() -> setter.accept(usual));
    setter.accept(temporary);
  }

  private boolean hasGrid(boolean horizontal) {
    return horizontal
        ? styler.isPlotGridVerticalLinesVisible()
        : styler.isPlotGridHorizontalLinesVisible();
  }

  /** A grid line at each label, and short ticks between decades that lie far apart. */
  private void paintLogGrid(Graphics2D g, Viewport view, boolean horizontal) {
    Axis axis = horizontal ? figure.horizontal : figure.vertical;
    double decadeLength = horizontal ? view.x(10) - view.x(1) : view.y(1) - view.y(10);
    for (int decade = Double.MIN_EXPONENT / 3; decade < Double.MAX_EXPONENT / 3; decade++) {
      for (int digit = 1; digit < (decadeLength < LEAST_DECADE_FOR_MINOR_TICKS ? 2 : 10); digit++) {
        double value = digit * Math.pow(10, decade);
        boolean major = digit == 1 && !axis.isNarrowLog() && !axis.tickLabel(value).isBlank();
        paintTick(g, view, horizontal, value, major);
      }
    }
    if (axis.isNarrowLog()) {
      labelNarrowLogAxis(g, view, axis, horizontal);
    }
  }

  private void paintTick(
      Graphics2D g, Viewport view, boolean horizontal, double value, boolean major) {
    Rectangle2D.Double area = view.area();
    double x = horizontal ? view.x(value) : area.x;
    double y = horizontal ? area.getMaxY() : view.y(value);
    if (!(x >= area.x && x <= area.getMaxX() && y >= area.y && y <= area.getMaxY())) {
      return;
    }
    if (major && hasGrid(horizontal)) {
      g.setColor(styler.getPlotGridLinesColor());
      g.setStroke(styler.getPlotGridLinesStroke());
      g.draw(new Line2D.Double(x, y, horizontal ? x : area.getMaxX(), horizontal ? area.y : y));
    }
    if (hasTicks(horizontal)) {
      double length = styler.getAxisTickMarkLength() * (major ? 1 : 0.6);
      Pen.GUIDE.draw(
          g, new Line2D.Double(x, y, horizontal ? x : x - length, horizontal ? y + length : y));
    }
  }

  private boolean hasTicks(boolean horizontal) {
    return horizontal ? styler.isXAxisTicksVisible() : styler.isYAxisTicksVisible();
  }

  /** A label that would touch the one before it is left out. */
  private void labelNarrowLogAxis(Graphics2D g, Viewport view, Axis axis, boolean horizontal) {
    Rectangle2D.Double area = view.area();
    var font = styler.getAxisTickLabelsFont();
    double gap = styler.getAxisTickMarkLength() + styler.getAxisTickPadding();
    double taken = Double.NEGATIVE_INFINITY;
    for (double value : axis.narrowLogTicks()) {
      paintTick(g, view, horizontal, value, true);
      String text = axis.narrowLogLabel(value);
      double half = (horizontal ? Lettering.width(text, font) : font.getSize2D()) / 2;
      double at =
          horizontal
              ? Math.min(view.x(value), area.getMaxX() + Style.PADDING - 2 - half)
              : -view.y(value);
      if (!hasTicks(horizontal) || at - half < taken) {
        continue;
      }
      taken = at + half + (horizontal ? 8 : 1);
      g.setColor(horizontal ? styler.getXAxisTickLabelsColor() : styler.getYAxisTickLabelsColor());
      if (horizontal) {
        Lettering.write(g, text, font, at, area.getMaxY() + gap + 0.39 * font.getSize2D(), 0.5);
      } else {
        Lettering.write(g, text, font, area.x - gap, -at, 1);
      }
    }
  }

  /** Marks curves that hide one another. Each marker lies on white, so that its shape is clear. */
  private void markCoinciding(Graphics2D g, Viewport view, Map<String, Pen> shared) {
    int size = styler.getMarkerSize();
    int turn = 0;
    for (XYSeries series : coinciding.keySet()) {
      double[] x = Arrays.stream(series.getXData()).map(view::x).toArray();
      double[] y = Arrays.stream(series.getYData()).map(view::y).toArray();
      for (var at : Overlap.places(x, y, view.area(), turn++, coinciding.size())) {
        g.setColor(styler.getPlotBackgroundColor());
        g.fill(new Ellipse2D.Double(at.x - size / 2.0, at.y - size / 2.0, size, size));
        pen(series, shared).mark(g, at.x, at.y, size);
      }
    }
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
    for (int i = 0; pen.hasMarker() && !coinciding.containsKey(series) && i < x.length; i++) {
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
