package kdvlab.model;

import java.io.Serializable;

/**
 * A function of one variable, usually written as a lambda such as {@code x -> 0.1 * x}. Examples
 * are a damping rate over x, and the signal of a wavemaker over t.
 */
@FunctionalInterface
public interface Curve extends Serializable {
  /** Returns the function's value at an argument. */
  double at(double argument);
}
