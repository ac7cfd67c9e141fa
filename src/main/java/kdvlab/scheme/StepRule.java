package kdvlab.scheme;

import java.io.Serializable;
import kdvlab.model.Equation;
import kdvlab.model.Field;

/** The rule for one step of a scheme of your own, which {@link Scheme#custom} takes. */
@FunctionalInterface
public interface StepRule extends Serializable {
  /**
   * The field at time t + dt, computed from the field u at time t.
   *
   * <p>A snapshot between two steps asks for a shorter dt. In a run backward in time, dt is
   * negative.
   */
  Field step(Field u, Equation equation, double t, double dt);
}
