package kdvlab.model;

import kdvlab.support.Internal;
import kdvlab.support.Require;
import kdvlab.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * An equation's function of the wavenumber, which is zero where the term is absent.
 *
 * @hidden
 */
@Internal
public record OverK(Term term, @Nullable Curve function) {
  /** The limit at 0 is extrapolated from three values that are this share of a wavenumber apart. */
  private static final double NEAR_ZERO = 1e-4;

  /** A function is also tried at this share of the wavenumber, which gives the limit exactly. */
  private static final double AT_ZERO = 1e-100;

  /** That value is used if it lies within so many changes between those three of their limit. */
  private static final double PLAUSIBLE = 10;

  /** A relative change below this is round-off, and no sign that the function has a pole. */
  private static final double ROUND_OFF = 1e-7;

  /** A function that is known only at some wavenumbers, and refuses any other. */
  public interface Tabulated extends Curve {}

  /** The value at k. A value that is not finite is refused, with its k in the message. */
  public double at(double k) {
    double value = function == null ? 0 : function.at(k);
    return Double.isFinite(value)
        ? value
        : Require.finite(Text.format("The %s at k = %s", term.meaning(), k), value);
  }

  /**
   * The value at the domain's wavenumber nearest to k, or at a lower one where the function fails.
   * This is for estimates, which look beyond the grid's limit.
   */
  public double near(double k, Grid grid) {
    long nearest = Math.max(1, Math.round(k * grid.length() / (2 * Math.PI)));
    for (long j = function == null ? 0 : nearest; j > 0; j = j * 3 / 4) {
      double value = orNaN(2 * Math.PI * j / grid.length());
      if (Double.isFinite(value)) {
        return value;
      }
    }
    return 0;
  }

  /** The value at k, or NaN where the function throws, as a table may beyond its end. */
  public double orNaN(double k) {
    try {
      return function == null ? 0 : function.at(k);
    } catch (RuntimeException beyondItsRange) {
      return Double.NaN;
    }
  }

  /** The value for the mean of a field: the limit for long waves, or 0 if there is none. */
  public double atZero(Grid grid) {
    double limit = limitBelow(2 * Math.PI / grid.length());
    return Double.isFinite(limit) ? limit : 0;
  }

  /** The limit at k = 0, where the function itself may be 0 / 0; NaN if it grows without bound. */
  public double limitBelow(double k) {
    double first = orNaN(NEAR_ZERO * k);
    double third = orNaN(3 * NEAR_ZERO * k);
    double change = Math.abs(first - third);
    if (change > 2 * Math.abs(orNaN(k) - orNaN(3 * k)) + ROUND_OFF * Math.abs(first)) {
      return Double.NaN;
    }
    // So close to 0 a formula such as (1 - cos k) / k^2 cancels to noise, so it must be plausible.
    double farDown = orNaN(AT_ZERO * k);
    double continued = 3 * (first - orNaN(2 * NEAR_ZERO * k)) + third;
    return Math.abs(farDown - continued) <= PLAUSIBLE * change ? farDown : continued;
  }
}
