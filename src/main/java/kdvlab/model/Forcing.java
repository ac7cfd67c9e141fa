package kdvlab.model;

import java.io.Serializable;

/** A source term f(x, t). */
@FunctionalInterface
public interface Forcing extends Serializable {
  double at(double x, double t);
}
