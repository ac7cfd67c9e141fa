package kdvlab.run;

import java.io.Serializable;
import kdvlab.model.Field;

/** Sees each snapshot as it is taken. An exception thrown here stops the run. */
@FunctionalInterface
public interface Observer extends Serializable {
  void see(double time, Field field);
}
