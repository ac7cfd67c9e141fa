package kdvlab.model;

import java.io.Serializable;

/** A source term f(x, t) on the right side of the equation, usually written as a lambda. */
@FunctionalInterface
public interface Forcing extends Serializable {
  /** Returns the source at a place and a time. */
  double at(double x, double t);
}
