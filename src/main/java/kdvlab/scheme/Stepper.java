package kdvlab.scheme;

import kdvlab.model.Field;

/** A run that is under way, which you advance one step at a time from one thread. */
public interface Stepper {
  /**
   * Takes one step and returns the time reached.
   *
   * <p>The last step ends exactly on the end time. A step that throws leaves the stepper where it
   * was.
   */
  double advance();

  /**
   * The field at any time within the last step, its ends included.
   *
   * <p>Asking for it does not change the later steps.
   */
  Field fieldAt(double time);
}
