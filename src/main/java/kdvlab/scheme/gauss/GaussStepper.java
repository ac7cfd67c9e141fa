package kdvlab.scheme.gauss;

import kdvlab.numerics.rungekutta.GaussTableau;
import kdvlab.scheme.fourier.FourierStepper;
import kdvlab.scheme.fourier.FourierSystem;
import kdvlab.scheme.stepping.Clock;
import kdvlab.support.Text;

/** Equal collocation steps. */
class GaussStepper extends FourierStepper {
  final GaussTableau tableau;
  final double iterationTolerance;
  GaussStep method;
  Clock clock;

  /** The polynomials of the step under way, and of the last one that was accepted. */
  Polynomial tried;

  Polynomial kept;

  /** A next step of this length can begin from the last one's extrapolation. */
  private double lastStep = Double.NaN;

  GaussStepper(FourierSystem system, GaussTableau tableau, double iterationTolerance, Clock clock) {
    super(system);
    this.tableau = tableau;
    this.iterationTolerance = iterationTolerance;
    this.clock = clock;
    method = new GaussStep(system, band, tableau, iterationTolerance);
    tried = method.blank();
    kept = method.blank();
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
    if (!isUnderWay()) {
      return method.take(current, time, clock.step(), tried, trial);
    }
    kept.guessNext(tried);
    return method.improve(current, time, clock.step(), tried, trial);
  }

  final double accept() {
    acceptTrial();
    Polynomial spare = kept;
    kept = tried;
    tried = spare;
    lastStep = clock.step();
    return clock.tick();
  }

  @Override
  protected void findWithin(double length) {
    kept.guessPart(0, length / (time - previousTime), tried);
    if (!method.improve(previous, previousTime, length, tried, trial)) {
      throw divergence(previousTime, length);
    }
  }

  private ArithmeticException divergence(double t, double h) {
    return failedStep(
        Text.format(
            "The Gauss scheme's iteration did not converge in the step of %s from t = %s, because"
                + " the step is too long for this wave. Use a smaller timeStep, or leave it out and"
                + " the scheme picks one.",
            h, problem.timeAt(t)));
  }
}
