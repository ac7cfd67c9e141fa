package kdvlab.plot;

import java.util.DoubleSummaryStatistics;
import kdvlab.numerics.Require;
import kdvlab.numerics.Text;

/**
 * One axis: its label, scale and range. XChart loses its ticks on a very short range, so there the
 * data is drawn shifted and magnified, and the label says how.
 */
final class Axis {
  String label = "";
  boolean logarithmic;
  double low;
  double high;
  private boolean fixed;
  private double origin;
  private long exponent;

  void fix(double from, double to) {
    Require.that(
        Require.finite("The range's start", from) < Require.finite("The range's end", to),
        "A range must rise, but runs from %s to %s.",
        from,
        to);
    low = from;
    high = to;
    fixed = true;
  }

  boolean canShow(double value) {
    return Double.isFinite(value) && (!logarithmic || value > 0);
  }

  boolean shows(double value) {
    return canShow(value) && (!fixed || (value >= low && value <= high));
  }

  void fit(DoubleSummaryStatistics data) {
    Require.that(!fixed || canShow(low), "A logarithmic axis cannot start at %s.", low);
    if (!fixed) {
      low = data.getCount() == 0 ? 1 : data.getMin();
      high = data.getCount() == 0 ? 1 : data.getMax();
      // Only decades are labelled, and a scale needs two labels.
      if (logarithmic && Math.floor(Math.log10(high)) <= Math.ceil(Math.log10(low))) {
        low = Math.pow(10, Math.floor(Math.log10(low)));
        high = Math.pow(10, Math.floor(Math.log10(high)) + 1);
      } else if (low == high) {
        double pad = low == 0 ? 1 : Math.abs(low) / 10;
        low -= pad;
        high += pad;
      }
    }
    double span = high - low;
    origin =
        !logarithmic && span < 1e-5 * Math.abs(low)
            ? Double.parseDouble(Text.number(low, 3 + (int) Math.log10(Math.abs(low) / span)))
            : 0;
    exponent =
        !logarithmic && (span < 5e-3 || span > 1e7) ? (long) Math.floor(Math.log10(span)) : 0;
  }

  /** The number that the chart gets; NaN leaves a gap in a line. */
  double drawn(double value) {
    return canShow(value) ? (value - origin) / Math.pow(10, (double) exponent) : Double.NaN;
  }

  String title() {
    String shift =
        origin == 0 ? "" : (origin > 0 ? " − " : " + ") + Text.number(Math.abs(origin), 17);
    return label + shift + (exponent == 0 ? "" : "  (in units of " + Style.power(exponent) + ")");
  }

  String tick(double value) {
    if (!logarithmic) {
      return Style.tick(value);
    }
    long decade = Math.round(Math.log10(value));
    if (Math.log10(high / low) > 10 && decade % 2 != 0) {
      return " ";
    }
    return low >= 0.01 && high <= 1e5 ? Style.tick(value) : Style.power(decade);
  }
}
