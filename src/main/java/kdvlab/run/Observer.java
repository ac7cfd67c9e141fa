package kdvlab.run;

import java.io.Serializable;
import kdvlab.model.Field;

/** A function that is called with each snapshot as soon as it is taken. */
@FunctionalInterface
public interface Observer extends Serializable {
  /**
   * Is called with the time and the field of a snapshot.
   *
   * <p>An exception that is thrown here stops the run.
   */
  void see(double time, Field field);
}
