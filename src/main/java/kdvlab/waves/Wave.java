package kdvlab.waves;

import java.io.Serializable;
import kdvlab.model.Field;
import kdvlab.model.Grid;

/**
 * A solution u(x, t) that is known at every place and time. A lambda such as {@code (x, t) -> sin(x
 * + t)} makes one of your own.
 */
@FunctionalInterface
public interface Wave extends Serializable {
  /** Returns u at a place and a time. */
  double value(double x, double t);

  /** Samples the wave on a grid at t = 0. */
  default Field on(Grid grid) {
    return on(grid, 0);
  }

  /** Samples the wave on a grid at a given time. */
  default Field on(Grid grid, double t) {
    return Field.of(grid, x -> value(x, t));
  }
}
