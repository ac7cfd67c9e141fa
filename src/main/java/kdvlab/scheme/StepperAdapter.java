package kdvlab.scheme;

import kdvlab.model.Field;
import kdvlab.scheme.stepping.SideStepper;

/** The public face of a stepper, whose own package must not depend on this one. */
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
