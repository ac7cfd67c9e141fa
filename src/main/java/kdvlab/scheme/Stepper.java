package kdvlab.scheme;

import kdvlab.model.Field;

/** One run of a scheme, under way. It serves one thread. */
public interface Stepper {
  /**
   * Takes a step and returns the time reached, which after the last step is exactly the end time. A
   * step that throws leaves the stepper where it was.
   */
  double advance();

  /** The field at a time within the last step, ends included. Asking changes no later step. */
  Field fieldAt(double time);
}
