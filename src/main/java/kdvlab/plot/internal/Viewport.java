package kdvlab.plot.internal;

import java.awt.geom.Rectangle2D;
import java.util.function.DoubleUnaryOperator;
import org.knowm.xchart.XYChart;

/** Converts data values to positions on the page, for a chart that has just been painted. */
public final class Viewport {
  private final DoubleUnaryOperator across;
  private final DoubleUnaryOperator up;
  private final Rectangle2D.Double area = new Rectangle2D.Double();

  /** The place and the ranges are those that the chart was painted with. */
  public Viewport(
      XYChart chart,
      Rectangle2D.Double place,
      double left,
      double right,
      double bottom,
      double top) {
    var styler = chart.getStyler();
    // XChart maps no value on an axis that is shorter than its hint for the spacing of ticks.
    int xSpacing = styler.getXAxisTickMarkSpacingHint();
    int ySpacing = styler.getYAxisTickMarkSpacingHint();
    styler.setXAxisTickMarkSpacingHint(0).setYAxisTickMarkSpacingHint(0);
    across =
        through(chart::getScreenXFromChart, left, right, styler.isXAxisLogarithmic())
            .andThen(x -> x + place.x);
    up =
        through(chart::getScreenYFromChart, bottom, top, styler.isYAxisLogarithmic())
            .andThen(y -> y + place.y);
    styler.setXAxisTickMarkSpacingHint(xSpacing).setYAxisTickMarkSpacingHint(ySpacing);
    double width = (x(right) - x(left)) / styler.getPlotContentSize();
    double height = (y(bottom) - y(top)) / styler.getPlotContentSize();
    area.setRect(
        (x(left) + x(right) - width) / 2, (y(top) + y(bottom) - height) / 2, width, height);
  }

  /**
   * XChart misplaces values at and beyond the edges, so the mapping is fitted to two inner values.
   */
  private static DoubleUnaryOperator through(
      DoubleUnaryOperator toScreen, double low, double high, boolean logarithmic) {
    DoubleUnaryOperator scale = logarithmic ? Math::log : value -> value;
    DoubleUnaryOperator back = logarithmic ? Math::exp : value -> value;
    double half = (scale.applyAsDouble(high) - scale.applyAsDouble(low)) / 2;
    double quarter = scale.applyAsDouble(low) + half / 2;
    double first = toScreen.applyAsDouble(back.applyAsDouble(quarter));
    double third = toScreen.applyAsDouble(back.applyAsDouble(quarter + half));
    return value -> first + (scale.applyAsDouble(value) - quarter) / half * (third - first);
  }

  public double x(double value) {
    return across.applyAsDouble(value);
  }

  public double y(double value) {
    return up.applyAsDouble(value);
  }

  /** The inside of the frame. */
  public Rectangle2D.Double area() {
    return area;
  }
}
