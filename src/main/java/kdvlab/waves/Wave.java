package kdvlab.waves;

import java.io.Serializable;
import kdvlab.model.Field;
import kdvlab.model.Grid;

/** A solution u(x, t) that is known everywhere. A lambda makes one of your own. */
@FunctionalInterface
public interface Wave extends Serializable {
  double value(double x, double t);

  /** The wave at t = 0. */
  default Field on(Grid grid) {
    return on(grid, 0);
  }

  /** The wave at a time. The library's solitary waves wrap round a periodic grid. */
  default Field on(Grid grid, double t) {
    return Field.of(grid, x -> value(x, t));
  }
}
