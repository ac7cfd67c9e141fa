package kdvlab.waves.steady;

import java.util.OptionalDouble;
import kdvlab.model.Curve;
import kdvlab.model.Equation;
import kdvlab.model.Term;
import kdvlab.numerics.Flux;
import kdvlab.support.Require;
import org.jspecify.annotations.Nullable;

/** An equation's whole nonlinear flux F(u), with F(0) = 0. */
public final class Nonlinearity {
  /** The relative step of a central difference, at which its error is least. */
  private static final double NUDGE = 1e-5;

  /** The points of the midpoint rule for the user's flux, which gives only a first guess. */
  private static final int POINTS = 32;

  /** The search for a height runs from this to its inverse, which covers all units. */
  private static final double LOWEST = 1e-12;

  private static final double SEARCH_STEP = 1.1;

  private final Flux polynomial;
  private final @Nullable Curve added;
  private final double addedAtZero;

  public Nonlinearity(Equation equation) {
    polynomial = new Flux(0, equation.nonlinearity() / 2, equation.cubic() / 3);
    added = equation.value(Term.FLUX, Curve.class).orElse(null);
    addedAtZero = added == null ? 0 : added.at(0);
    for (double u : new double[] {0, LOWEST, -LOWEST}) {
      if (!Double.isFinite(addedAt(u))) {
        throw Require.error(
            "The flux is not a finite number at u = %s, but a computed wave needs it on both sides"
                + " of u = 0. For a power such as pow(u, 1.5), write pow(abs(u), 1.5).",
            u);
      }
    }
  }

  double at(double u) {
    return polynomial.at(u) + addedAt(u);
  }

  private double addedAt(double u) {
    return added == null ? 0 : added.at(u) - addedAtZero;
  }

  double slopeAt(double u) {
    double h = NUDGE * Math.abs(u);
    return polynomial.slopeAt(u) + (h == 0 ? 0 : (addedAt(u + h) - addedAt(u - h)) / (2 * h));
  }

  /** Roughly the power of the height with which a wave's speed grows; at least 1. */
  double power(double height) {
    if (added == null) {
      return polynomial.cubic() == 0 ? 1 : 2;
    }
    return Math.max(1, height * slopeAt(height) / at(height) - 1);
  }

  /**
   * The velocity of the soliton of a height under KdV's dispersion, relative to the linear long
   * waves. It is twice the integral of F from 0 to the height, over the height squared.
   */
  public double speedOf(double height) {
    double sum = 0;
    for (int i = 0; i < POINTS && added != null && height != 0; i++) {
      sum += 2 * addedAt(height * (i + 0.5) / POINTS) / (POINTS * height);
    }
    return sum + height * (2 * polynomial.quadratic() / 3 + polynomial.cubic() * height / 2);
  }

  /** The larger size of that velocity for a crest and a trough. F may be defined for only one. */
  public double largestSpeed(double height) {
    double asCrest = Math.abs(speedOf(height));
    double asTrough = Math.abs(speedOf(-height));
    return asTrough > asCrest || Double.isNaN(asCrest) ? asTrough : asCrest;
  }

  /**
   * Roughly the smallest height with such a velocity.
   *
   * @param polarity 1 for a crest, -1 for a trough, and 0 for either
   */
  public OptionalDouble heightFor(double velocity, int polarity) {
    for (double size = LOWEST; size < 1 / LOWEST; size *= SEARCH_STEP) {
      for (double height : new double[] {size, -size}) {
        if (height * polarity >= 0 && speedOf(height) / velocity >= 1) {
          return OptionalDouble.of(height);
        }
      }
    }
    return OptionalDouble.empty();
  }
}
