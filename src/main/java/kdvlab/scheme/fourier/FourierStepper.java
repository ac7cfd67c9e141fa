package kdvlab.scheme.fourier;

import kdvlab.model.Field;
import kdvlab.numerics.Modes;
import kdvlab.scheme.stepping.SideStepper;
import kdvlab.support.Text;

/** The states of a Fourier scheme, and the watch on its step. */
public abstract class FourierStepper extends SideStepper {
  /** A run that needs more than 1e10 steps for this long will not end. */
  private static final int MOST_TINY_STEPS = 1000;

  protected final FourierSystem system;

  protected Modes current;
  protected Modes previous;

  /** Where a step is tried, so that a failed one leaves both states as they were. */
  protected Modes trial;

  private final double tinyStep;
  private int tinySteps;

  protected FourierStepper(FourierSystem system) {
    super(system.leg);
    this.system = system;

    tinyStep = 1e-10 * Math.abs(leg.duration());
    current = system.initial();
    previous = system.initial();
    trial = new Modes(system.count);
  }

  protected final void acceptTrial() {
    Modes spare = previous;
    previous = current;
    current = trial;
    trial = spare;
  }

  protected final void requireProgress(double step) {
    tinySteps = Math.abs(step) < tinyStep ? tinySteps + 1 : 0;
    if (tinySteps > MOST_TINY_STEPS || time + step == time) {
      throw collapse(step);
    }
  }

  protected final ArithmeticException collapse(double step) {
    return new ArithmeticException(
        Text.format(
            "The time step collapsed to %s at t = %s. The solution may be blowing up, or the"
                + " forcing is not smooth. Check the equation and the wave's size, or loosen the"
                + " tolerance.",
            Math.abs(step), leg.timeAt(time)));
  }

  @Override
  protected final Field current() {
    return system.field(current, time);
  }

  @Override
  protected final Field previous() {
    return system.field(previous, previousTime);
  }
}
