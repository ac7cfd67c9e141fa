package kdvlab.scheme;

import kdvlab.model.Field;
import kdvlab.numerics.Text;

/** Equal collocation steps. */
class GaussStepper extends FourierStepper {
  final GaussStep method;
  Clock clock;

  /** Whether the last step has the length of the next, so that it can be extrapolated. */
  boolean underWay;

  GaussStepper(FourierSystem system, GaussStep method, Clock clock, double endTime) {
    super(system, clock.now(), endTime);
    this.method = method;
    this.clock = clock;
  }

  @Override
  double step() {
    if (!tryStep()) {
      throw divergence(time, clock.step());
    }
    return accept();
  }

  final boolean tryStep() {
    boolean converged =
        underWay
            ? method.takeNext(current, time, clock.step(), trial)
            : method.take(current, time, clock.step(), trial);
    if (converged) {
      method.keep();
    }
    return converged;
  }

  final double accept() {
    acceptTrial();
    underWay = true;
    return clock.tick();
  }

  @Override
  final Field sideStep(double length) {
    if (!method.take(previous, previousTime, length, trial)) {
      throw divergence(previousTime, length);
    }
    return system.field(trial, previousTime + length);
  }

  private static ArithmeticException divergence(double t, double h) {
    return new ArithmeticException(
        Text.format(
            "The Gauss iteration did not converge in the step of %s from t = %s. Lower timeStep,"
                + " or leave it out and the scheme picks one.",
            h, t));
  }
}
