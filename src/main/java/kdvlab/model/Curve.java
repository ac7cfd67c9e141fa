package kdvlab.model;

import java.io.Serializable;

/** A function of one variable, such as damping over x or a wavemaker's signal over t. */
@FunctionalInterface
public interface Curve extends Serializable {
  double at(double argument);
}
