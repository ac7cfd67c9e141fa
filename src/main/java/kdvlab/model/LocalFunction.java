package kdvlab.model;

import java.io.Serializable;

/**
 * A function of the place x, the time t and the value of u there, usually written as a lambda such
 * as {@code (x, t, u) -> -u / (2 * t)}. It is the flux or the source of an {@link Equation}.
 */
@FunctionalInterface
public interface LocalFunction extends Serializable {
  /** Returns the function's value at a place and a time where the field has the value u. */
  double at(double x, double t, double u);
}
