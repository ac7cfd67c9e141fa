package kdvlab.scheme;

import kdvlab.model.Field;
import kdvlab.numerics.Modes;
import kdvlab.numerics.Text;

/** The states of a Fourier scheme, and the watch on its step. */
abstract class FourierStepper extends SideStepper {
  /** A run that needs more than 1e10 steps for this long will not end. */
  private static final int MOST_TINY_STEPS = 1000;

  final FourierSystem system;

  Modes current;
  Modes previous;

  /** Where a step is tried, so that a failed one leaves both states as they were. */
  Modes trial;

  private final double tinyStep;
  private int tinySteps;

  FourierStepper(FourierSystem system) {
    super(system.leg);
    this.system = system;

    tinyStep = 1e-10 * Math.abs(leg.duration());
    current = system.initial();
    previous = system.initial();
    trial = new Modes(system.count);
  }

  final void acceptTrial() {
    Modes spare = previous;
    previous = current;
    current = trial;
    trial = spare;
  }

  final void requireProgress(double step) {
    tinySteps = Math.abs(step) < tinyStep ? tinySteps + 1 : 0;
    if (tinySteps > MOST_TINY_STEPS || time + step == time) {
      throw collapse(step);
    }
  }

  final ArithmeticException collapse(double step) {
    return new ArithmeticException(
        Text.format(
            "The time step collapsed to %s at t = %s. The solution may be blowing up, or the"
                + " forcing is not smooth. Check the equation and the wave's size, or loosen the"
                + " tolerance.",
            Math.abs(step), leg.timeAt(time)));
  }

  @Override
  final Field current() {
    return system.field(current, time);
  }

  @Override
  final Field previous() {
    return system.field(previous, previousTime);
  }
}
