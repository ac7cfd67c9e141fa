package kdvlab.scheme;

import kdvlab.model.Field;
import kdvlab.numerics.EmbeddedPair;
import kdvlab.numerics.StepController;
import kdvlab.numerics.Text;
import kdvlab.scheme.stepping.Clock;
import org.jspecify.annotations.Nullable;

/** Verner steps: adaptive ones, or equal ones if there is a clock. */
final class SpectralStepper extends FourierStepper {
  private final VernerStep method;
  private final StepController controller;
  private final @Nullable Clock clock;

  SpectralStepper(
      FourierSystem system, EmbeddedPair pair, double tolerance, @Nullable Clock clock) {

    super(system);
    this.clock = clock;
    method = new VernerStep(system, pair);
    controller =
        new StepController(tolerance, EmbeddedPair.ORDER, system.cautiousStep, system.longestStep);
  }

  @Override
  double step() {
    return clock == null ? adaptiveStep() : equalStep(clock);
  }

  private double equalStep(Clock equal) {
    if (!(method.take(current, time, equal.step(), trial) < 0.01 * system.norm(trial))) {
      throw new ArithmeticException(
          Text.format(
              "The step of %s from t = %s is unstable. Lower timeStep, or set a tolerance instead.",
              equal.step(), leg.timeAt(time)));
    }
    acceptTrial();
    return equal.tick();
  }

  private double adaptiveStep() {
    double stop = system.stops.after(time);
    while (true) {
      double left = stop - time;
      double wanted = Math.copySign(controller.step(), left);
      requireProgress(wanted);
      boolean last = Math.abs(wanted) >= Math.abs(left) - 4 * Math.ulp(stop);
      double h = last ? left : wanted;
      double error = method.take(current, time, h, trial);
      if (controller.accepts(Math.abs(h), error / system.size(trial))) {
        acceptTrial();
        return last ? stop : time + h;
      }
    }
  }

  @Override
  Field sideStep(double length) {
    method.take(previous, previousTime, length, trial);
    return system.field(trial, previousTime + length);
  }
}
