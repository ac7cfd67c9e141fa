package kdvlab.scheme;

import java.io.Serializable;
import kdvlab.model.Equation;
import kdvlab.model.Field;

/** One step of a scheme of your own; see {@link Scheme#custom}. */
@FunctionalInterface
public interface StepRule extends Serializable {
  /**
   * The field at t + dt from the field at t. Snapshots ask for shorter steps; dt may be negative.
   */
  Field step(Field u, Equation equation, double t, double dt);
}
