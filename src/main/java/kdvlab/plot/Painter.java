package kdvlab.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import kdvlab.plot.internal.Lettering;
import kdvlab.plot.internal.Pen;
import kdvlab.plot.internal.Screen;
import kdvlab.plot.internal.Style;
import kdvlab.support.Require;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;

/**
 * Draws one figure's axes and data, as its chart is styled. XChart starts the dashes anew at every
 * point and rules a logarithmic axis nine times a decade, so curves and those rules are drawn here.
 */
final class Painter {
  private static final Color CLEAR = new Color(255, 255, 255, 0);
  private static final double LEAST_DECADE_FOR_MINOR_TICKS = 36;

  private final Figure figure;
  private final XYChart chart;
  private final XYStyler styler;
  private final List<Line> curves;
  private final Map<XYSeries, Pen> coinciding;

  Painter(Figure figure) {
    this.figure = figure;
    chart = figure.chart();
    styler = chart.getStyler();
    curves = figure.lines.stream().filter(this::isPlain).toList();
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
    return axis.isArbitrary() && isBlank();
  }

  /** Whatever else the user has made of a series is left to XChart. */
  private boolean isPlain(Line line) {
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

  Screen paint(Graphics2D g, int width, int height, Map<String, Pen> shared) {
    Screen screen = paintAxes(g, width, height);
    Require.that(
        screen.area().width > 1 && screen.area().height > 1,
        "The figure is too small for its labels and legend. Raise its size.");
    if (styler.isXAxisLogarithmic() && !hasNoScale(figure.horizontal)) {
      ruleLogAxis(g, screen, true);
    }
    if (styler.isYAxisLogarithmic() && !hasNoScale(figure.vertical)) {
      ruleLogAxis(g, screen, false);
    }
    figure.backdrop.paint(g, screen);
    g.setClip(screen.area());
    // Bands go under solid lines, and those under broken ones, which let them show through.
    Function<Line, Pen> penOf = line -> pen(chart.getSeries(line.owner), shared);
    curves.stream()
        .sorted(
            Comparator.comparing((Line line) -> line.kind != Line.Kind.BAND)
                .thenComparing(line -> penOf.apply(line).line().getDashArray() != null))
        .forEach(line -> paintCurve(g, screen, line, penOf.apply(line)));
    g.setClip(null);
    markCoinciding(g, screen, shared);
    if (isBlank()) {
      boolean log = figure.horizontal.logarithmic || figure.vertical.logarithmic;
      g.setColor(styler.getChartFontColor());
      Lettering.write(
          g,
          log ? "No positive data in range" : "No data in range",
          styler.getAxisTitleFont(),
          screen.area().getCenterX(),
          screen.area().getCenterY(),
          0.5);
    }
    if (styler.isPlotBorderVisible()) {
      g.setColor(styler.getPlotBorderColor());
      g.setStroke(Style.THIN);
      g.draw(screen.area());
    }
    return screen;
  }

  /** XChart's part, for which all that is drawn elsewhere is hidden and then put back. */
  private Screen paintAxes(Graphics2D g, int width, int height) {
    var undo = new ArrayList<Runnable>();
    for (Line line : curves) {
      double[] x = chart.getSeries(line.name).getXData();
      double[] y = chart.getSeries(line.name).getYData();
      undo.add(() -> chart.updateXYSeries(line.name, x, y, null));
      chart.updateXYSeries(line.name, new double[] {1}, new double[] {Double.NaN}, null);
    }
    boolean legend = styler.isLegendVisible();
    boolean title = styler.isChartTitleVisible();
    boolean upright = styler.isPlotGridVerticalLinesVisible();
    boolean level = styler.isPlotGridHorizontalLinesVisible();
    Color xMarks = styler.getXAxisTickMarksColor();
    Color yMarks = styler.getYAxisTickMarksColor();
    Color xLabels = styler.getXAxisTickLabelsColor();
    Color yLabels = styler.getYAxisTickLabelsColor();
    if (figure.horizontal.isShort() || hasNoScale(figure.horizontal)) {
      undo.add(() -> styler.setXAxisTickLabelsColor(xLabels));
      styler.setXAxisTickLabelsColor(CLEAR);
    }
    if (figure.vertical.isShort() || hasNoScale(figure.vertical)) {
      undo.add(() -> styler.setYAxisTickLabelsColor(yLabels));
      styler.setYAxisTickLabelsColor(CLEAR);
    }
    try {
      styler.setLegendVisible(legend && !wantsLegendBelow()).setChartTitleVisible(false);
      if (styler.isXAxisLogarithmic() || hasNoScale(figure.horizontal)) {
        undo.add(() -> styler.setXAxisTickMarksColor(xMarks));
        styler.setPlotGridVerticalLinesVisible(false).setXAxisTickMarksColor(CLEAR);
      }
      if (styler.isYAxisLogarithmic() || hasNoScale(figure.vertical)) {
        undo.add(() -> styler.setYAxisTickMarksColor(yMarks));
        styler.setPlotGridHorizontalLinesVisible(false).setYAxisTickMarksColor(CLEAR);
      }
      chart.paint(g, width, height);
    } finally {
      undo.forEach(Runnable::run);
      styler.setLegendVisible(legend).setChartTitleVisible(title);
      styler.setPlotGridVerticalLinesVisible(upright).setPlotGridHorizontalLinesVisible(level);
    }
    Axis x = figure.horizontal;
    Axis y = figure.vertical;
    return new Screen(
        chart,
        Objects.requireNonNullElse(styler.getXAxisMin(), x.drawn(x.low)),
        Objects.requireNonNullElse(styler.getXAxisMax(), x.drawn(x.high)),
        Objects.requireNonNullElse(styler.getYAxisMin(), y.drawn(y.low)),
        Objects.requireNonNullElse(styler.getYAxisMax(), y.drawn(y.high)));
  }

  /** A grid line at each label, and short ticks between decades that lie far apart. */
  private void ruleLogAxis(Graphics2D g, Screen screen, boolean across) {
    Axis axis = across ? figure.horizontal : figure.vertical;
    double apart = across ? screen.x(10) - screen.x(1) : screen.y(1) - screen.y(10);
    for (int decade = Double.MIN_EXPONENT / 3; decade < Double.MAX_EXPONENT / 3; decade++) {
      for (int digit = 1; digit < (apart < LEAST_DECADE_FOR_MINOR_TICKS ? 2 : 10); digit++) {
        double value = digit * Math.pow(10, decade);
        rule(
            g, screen, across, value, digit == 1 && !axis.isShort() && !axis.tick(value).isBlank());
      }
    }
    if (axis.isShort()) {
      labelShortAxis(g, screen, axis, across);
    }
  }

  private void rule(Graphics2D g, Screen screen, boolean across, double value, boolean major) {
    Rectangle2D.Double area = screen.area();
    double x = across ? screen.x(value) : area.x;
    double y = across ? area.getMaxY() : screen.y(value);
    if (!(x >= area.x && x <= area.getMaxX() && y >= area.y && y <= area.getMaxY())) {
      return;
    }
    if (major
        && (across
            ? styler.isPlotGridVerticalLinesVisible()
            : styler.isPlotGridHorizontalLinesVisible())) {
      g.setColor(styler.getPlotGridLinesColor());
      g.setStroke(styler.getPlotGridLinesStroke());
      g.draw(new Line2D.Double(x, y, across ? x : area.getMaxX(), across ? area.y : y));
    }
    if (hasTicks(across)) {
      double length = styler.getAxisTickMarkLength() * (major ? 1 : 0.6);
      Pen.GUIDE.draw(g, new Line2D.Double(x, y, across ? x : x - length, across ? y + length : y));
    }
  }

  private boolean hasTicks(boolean across) {
    return across ? styler.isXAxisTicksVisible() : styler.isYAxisTicksVisible();
  }

  /** A label that would touch the one before it is left out. */
  private void labelShortAxis(Graphics2D g, Screen screen, Axis axis, boolean across) {
    Rectangle2D.Double area = screen.area();
    var font = styler.getAxisTickLabelsFont();
    double gap = styler.getAxisTickMarkLength() + styler.getAxisTickPadding();
    double taken = Double.NEGATIVE_INFINITY;
    for (double value : axis.shortTicks()) {
      rule(g, screen, across, value, true);
      String text = axis.shortLabel(value);
      double half = (across ? Lettering.width(text, font) : font.getSize2D()) / 2;
      double at =
          across
              ? Math.min(screen.x(value), area.getMaxX() + Style.PADDING - 2 - half)
              : -screen.y(value);
      if (!hasTicks(across) || at - half < taken) {
        continue;
      }
      taken = at + half + (across ? 8 : 1);
      g.setColor(across ? styler.getXAxisTickLabelsColor() : styler.getYAxisTickLabelsColor());
      if (across) {
        Lettering.write(g, text, font, at, area.getMaxY() + gap + 0.39 * font.getSize2D(), 0.5);
      } else {
        Lettering.write(g, text, font, area.x - gap, -at, 1);
      }
    }
  }

  /** On top of all lines, and on white, so that each shape can be read. */
  private void markCoinciding(Graphics2D g, Screen screen, Map<String, Pen> shared) {
    int size = styler.getMarkerSize();
    int turn = 0;
    for (XYSeries series : coinciding.keySet()) {
      double[] x = Arrays.stream(series.getXData()).map(screen::x).toArray();
      double[] y = Arrays.stream(series.getYData()).map(screen::y).toArray();
      for (var at : Overlap.places(x, y, screen.area(), turn++, coinciding.size())) {
        g.setColor(styler.getPlotBackgroundColor());
        g.fill(new Ellipse2D.Double(at.x - size / 2.0, at.y - size / 2.0, size, size));
        pen(series, shared).mark(g, at.x, at.y, size);
      }
    }
  }

  private void paintCurve(Graphics2D g, Screen screen, Line line, Pen pen) {
    XYSeries series = chart.getSeries(line.name);
    double[] x = Arrays.stream(series.getXData()).map(screen::x).toArray();
    double[] y = Arrays.stream(series.getYData()).map(screen::y).toArray();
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
      below.lineTo(x[x.length - 1], screen.area().getMaxY());
      below.lineTo(x[0], screen.area().getMaxY());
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
