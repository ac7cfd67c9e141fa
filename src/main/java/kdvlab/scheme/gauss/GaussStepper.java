package kdvlab.scheme.gauss;

import kdvlab.model.Field;
import kdvlab.scheme.fourier.FourierStepper;
import kdvlab.scheme.fourier.FourierSystem;
import kdvlab.scheme.stepping.Clock;
import kdvlab.support.Text;

/** Equal collocation steps. */
class GaussStepper extends FourierStepper {
  final GaussStep method;
  Clock clock;

  /** A next step of this length can begin from the last one's extrapolation. */
  private double lastStep = Double.NaN;

  GaussStepper(FourierSystem system, GaussStep method, Clock clock) {
    super(system);
    this.method = method;
    this.clock = clock;
  }

  @Override
  protected double step() {
    if (!tryStep()) {
      throw divergence(time, clock.step());
    }
    return accept();
  }

  final boolean isUnderWay() {
    return clock.step() == lastStep;
  }

  final void forgetLastStep() {
    lastStep = Double.NaN;
  }

  final boolean tryStep() {
    boolean converged =
        isUnderWay()
            ? method.takeNext(current, time, clock.step(), trial)
            : method.take(current, time, clock.step(), trial);
    if (converged) {
      method.keep();
    }
    return converged;
  }

  final double accept() {
    acceptTrial();
    lastStep = clock.step();
    return clock.tick();
  }

  @Override
  protected final Field sideStep(double length) {
    if (!method.takePart(previous, previousTime, length, length / (time - previousTime), trial)) {
      throw divergence(previousTime, length);
    }
    return system.field(trial, previousTime + length);
  }

  private ArithmeticException divergence(double t, double h) {
    return new ArithmeticException(
        Text.format(
            "The Gauss scheme's iteration did not converge in the step of %s from t = %s, because"
                + " the step is too long for this wave. Use a smaller timeStep, or leave it out and"
                + " the scheme picks one.",
            h, problem.timeAt(t)));
  }
}
