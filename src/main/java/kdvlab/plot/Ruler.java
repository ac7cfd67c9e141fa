package kdvlab.plot;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.Function;
import kdvlab.plot.internal.Lettering;
import kdvlab.plot.internal.Style;
import kdvlab.plot.internal.Ticks;
import kdvlab.plot.internal.Ticks.Tick;
import kdvlab.plot.internal.Viewport;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.XYStyler;

/**
 * Paints one axis in the style of its chart: the grid lines, the ticks with their numbers, and the
 * title. XChart's own axes cannot share ticks, wrap a title or draw an index.
 */
final class Ruler {
  /** In points. In a narrower decade the ticks at 8, 9 and 10 would merge. */
  private static final double LEAST_DECADE_FOR_MINOR_TICKS = 36;

  /** In points, between the numbers and the title. */
  private static final double TITLE_GAP = 6;

  private final Axis axis;
  private final boolean horizontal;
  private final XYStyler styler;
  private final Font font;
  private final boolean numbered;
  private String title;
  private List<Tick> ticks = List.of();

  Ruler(XYChart chart, Axis axis, boolean horizontal) {
    this.axis = axis;
    this.horizontal = horizontal;
    styler = chart.getStyler();
    font = styler.getAxisTickLabelsFont();
    numbered = horizontal ? styler.isXAxisTicksVisible() : styler.isYAxisTicksVisible();
    boolean titled = horizontal ? styler.isXAxisTitleVisible() : styler.isYAxisTitleVisible();
    title = !titled ? "" : horizontal ? chart.getXAxisTitle() : chart.getYAxisTitle();
  }

  void wrapTitle(double length) {
    title = Lettering.wrap(title, styler.getAxisTitleFont(), length);
  }

  /** Chooses the ticks for a side of this length. A spacing or a format of the user's is kept. */
  void chooseTicks(double length) {
    double low = horizontal ? styler.getXAxisMin() : styler.getYAxisMin();
    double high = horizontal ? styler.getXAxisMax() : styler.getYAxisMax();
    // The frame lies a little outside the data, so a crest of 1.499 still gets the tick at 1.5.
    double beyond = axis.isFixed() ? 0 : 0.4 * (1 - styler.getPlotContentSize());
    double from =
        isLog()
            ? low * Math.pow(low, beyond) / Math.pow(high, beyond)
            : low - beyond * (high - low);
    double to = isLog() ? high * (low / from) : high + beyond * (high - low);
    var choice = new Ticks(from, to, isLog(), length, horizontal, font);
    int spacing =
        horizontal ? styler.getXAxisTickMarkSpacingHint() : styler.getYAxisTickMarkSpacingHint();
    ticks =
        choice.choose(
            spacing == Style.TICK_SPACING
                ? Ticks.MOST_INTERVALS * (1 + 2 * beyond)
                : Math.max(1, length / Math.max(1, spacing)));
    Function<Double, String> format =
        horizontal
            ? styler.getXAxisTickLabelsFormattingFunction()
            : styler.getYAxisTickLabelsFormattingFunction();
    if (format != null) {
      ticks =
          choice.thinned(
              ticks.stream().map(one -> new Tick(one.value(), format.apply(one.value()))).toList());
    }
  }

  private boolean isLog() {
    return horizontal ? styler.isXAxisLogarithmic() : styler.isYAxisLogarithmic();
  }

  /** How far the numbers and the title reach out from the frame. */
  double depth() {
    return numbersDepth() + (title.isEmpty() ? 0 : TITLE_GAP + titleDepth());
  }

  private double numbersDepth() {
    return !numbered ? 0 : gap() + (horizontal ? font.getSize2D() : Ticks.widest(ticks, font));
  }

  private double titleDepth() {
    return Lettering.height(title, styler.getAxisTitleFont());
  }

  private double gap() {
    return styler.getAxisTickMarkLength() + styler.getAxisTickPadding();
  }

  void paintGrid(Graphics2D g, Viewport view) {
    if (horizontal
        ? styler.isPlotGridVerticalLinesVisible()
        : styler.isPlotGridHorizontalLinesVisible()) {
      g.setColor(styler.getPlotGridLinesColor());
      g.setStroke(styler.getPlotGridLinesStroke());
      Rectangle2D.Double area = view.area();
      ticks.forEach(tick -> stroke(g, view, tick.value(), horizontal ? -area.height : -area.width));
    }
  }

  /** Paints the ticks, the numbers and the title, and keeps them inside the panel. */
  void paint(Graphics2D g, Viewport view, Rectangle2D.Double panel) {
    if (numbered && !ticks.isEmpty()) {
      paintTicks(g, view);
      g.setColor(horizontal ? styler.getXAxisTickLabelsColor() : styler.getYAxisTickLabelsColor());
      for (Tick tick : ticks) {
        if (horizontal) {
          double width = Lettering.width(tick.label(), font);
          double x = Lettering.within(view.x(tick.value()), width, panel.x, panel.getMaxX() - 2);
          double y = view.area().getMaxY() + gap() + font.getSize2D() / 2;
          Lettering.write(g, tick.label(), font, x, y, 0.5);
        } else {
          Lettering.write(g, tick.label(), font, view.area().x - gap(), view.y(tick.value()), 1);
        }
      }
    }
    paintTitle(g, view.area(), panel);
  }

  private void paintTitle(Graphics2D g, Rectangle2D.Double area, Rectangle2D.Double panel) {
    Font titleFont = styler.getAxisTitleFont();
    double length = Lettering.width(title, titleFont);
    double away = depth() - titleDepth() / 2;
    var colour = horizontal ? styler.getXAxisTitleColor() : styler.getYAxisTitleColor();
    g.setColor(colour == null ? styler.getChartFontColor() : colour);
    if (horizontal) {
      double x = Lettering.within(area.getCenterX(), length, panel.x, panel.getMaxX() - Style.EDGE);
      Lettering.write(g, title, titleFont, x, area.getMaxY() + away, 0.5);
    } else {
      double y = Lettering.within(area.getCenterY(), length, area.y, panel.getMaxY());
      // At the edge of the panel, so that the titles of stacked panels line up.
      double x =
          Math.min(
              area.x - away,
              panel.x + styler.getChartPadding() - Style.EDGE / 2 + titleDepth() / 2);
      Lettering.write(g, title, titleFont, x, y, 0.5, -Math.PI / 2);
    }
  }

  /** A logarithmic axis also has short ticks at each decade, and between decades far apart. */
  private void paintTicks(Graphics2D g, Viewport view) {
    g.setColor(horizontal ? styler.getXAxisTickMarksColor() : styler.getYAxisTickMarksColor());
    g.setStroke(Style.THIN);
    ticks.forEach(tick -> stroke(g, view, tick.value(), styler.getAxisTickMarkLength()));
    if (isLog()) {
      double decadeLength = horizontal ? view.x(10) - view.x(1) : view.y(1) - view.y(10);
      int lastDigit = decadeLength < LEAST_DECADE_FOR_MINOR_TICKS ? 1 : 9;
      for (int decade = Double.MIN_EXPONENT / 3; decade < Double.MAX_EXPONENT / 3; decade++) {
        for (int digit = 1; digit <= lastDigit; digit++) {
          stroke(g, view, digit * Math.pow(10, decade), 0.6 * styler.getAxisTickMarkLength());
        }
      }
    }
  }

  /** A line that starts on the axis at a value, if that is in view, and points out of the frame. */
  private void stroke(Graphics2D g, Viewport view, double value, double length) {
    Rectangle2D.Double area = view.area();
    double x = horizontal ? view.x(value) : area.x;
    double y = horizontal ? area.getMaxY() : view.y(value);
    if (x >= area.x && x <= area.getMaxX() && y >= area.y && y <= area.getMaxY()) {
      g.draw(new Line2D.Double(x, y, horizontal ? x : x - length, horizontal ? y + length : y));
    }
  }
}
