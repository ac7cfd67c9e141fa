package kdvlab.scheme;

import kdvlab.model.Field;
import kdvlab.scheme.stepping.SideStepper;

/** Makes a built-in stepper a {@link Stepper}, which its own package may not depend on. */
record StepperAdapter(SideStepper inner) implements Stepper {
  @Override
  public double advance() {
    return inner.advance();
  }

  @Override
  public Field fieldAt(double time) {
    return inner.fieldAt(time);
  }
}
