package kdvlab.scheme.spectral;

import java.util.OptionalDouble;
import kdvlab.model.Field;
import kdvlab.numerics.rungekutta.EmbeddedPair;
import kdvlab.numerics.rungekutta.StepController;
import kdvlab.scheme.fourier.FourierStepper;
import kdvlab.scheme.fourier.FourierSystem;
import kdvlab.scheme.stepping.Clock;
import kdvlab.scheme.stepping.Leg;
import kdvlab.support.Text;
import org.jspecify.annotations.Nullable;

/** Verner steps: adaptive ones, or equal ones if there is a clock. */
public final class SpectralStepper extends FourierStepper {
  private final VernerStep method;
  private final StepController controller;
  private final @Nullable Clock clock;

  /** A time step of 0 leaves the step to the tolerance. */
  public SpectralStepper(Leg leg, EmbeddedPair pair, double tolerance, double timeStep) {
    super(new FourierSystem("spectral", leg, timeStep == 0, OptionalDouble.empty(), 0));
    clock = timeStep > 0 ? Clock.of(leg, system.stops, timeStep) : null;
    method = new VernerStep(system, pair);
    controller =
        new StepController(tolerance, EmbeddedPair.ORDER, system.cautiousStep, system.longestStep);
  }

  @Override
  protected double step() {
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
  protected Field sideStep(double length) {
    method.takeAside(previous, previousTime, length, trial);
    return system.field(trial, previousTime + length);
  }
}
