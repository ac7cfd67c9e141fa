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
  /** A function that is known only at some wavenumbers, and refuses any other. */
  public interface Tabulated extends Curve {}

  /** Refuses what is not finite, by its k. */
  public double at(double k) {
    double value = function == null ? 0 : function.at(k);
    return Double.isFinite(value)
        ? value
        : Require.finite(Text.format("The %s at k = %s", term.meaning(), k), value);
  }

  /**
   * For estimates, which look beyond the grid's limit: at the nearest wavenumber of the domain, or
   * at a lower one where the function fails.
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

  /** NaN also where the function throws, as a table may beyond its end. */
  public double orNaN(double k) {
    try {
      return function == null ? 0 : function.at(k);
    } catch (RuntimeException beyondItsRange) {
      return Double.NaN;
    }
  }

  /** For the mean of a field: the limit for long waves, or 0 where there is none. */
  public double atZero(Grid grid) {
    double limit = limitBelow(2 * Math.PI / grid.length());
    return Double.isFinite(limit) ? limit : 0;
  }

  /** The limit at k = 0, where the function itself may be 0 / 0; NaN if it grows without bound. */
  public double limitBelow(double k) {
    double first = orNaN(1e-4 * k);
    double third = orNaN(3e-4 * k);
    double change = Math.abs(first - third);
    if (change > 2 * Math.abs(orNaN(k) - orNaN(3 * k)) + 1e-7 * Math.abs(first)) {
      return Double.NaN;
    }
    // A value far down is exact, unless the formula has cancelled to noise there.
    double farDown = orNaN(1e-100 * k);
    double continued = 3 * (first - orNaN(2e-4 * k)) + third;
    return Math.abs(farDown - continued) <= 10 * change ? farDown : continued;
  }
}
