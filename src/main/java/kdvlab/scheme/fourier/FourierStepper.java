package kdvlab.scheme.fourier;

import kdvlab.model.Field;
import kdvlab.numerics.Modes;
import kdvlab.scheme.stepping.SideStepper;
import kdvlab.support.Text;

/** Holds the modes of a Fourier scheme, and stops a run whose step has collapsed. */
public abstract class FourierStepper extends SideStepper {
  /** A step below this share of the run is tiny. So many tiny steps in a row will never end. */
  private static final double TINY = 1e-10;

  private static final int MOST_TINY_STEPS = 1000;

  /**
   * Under gain a step is tiny too if it has shrunk by this factor, and to this share of the time
   * left.
   */
  private static final double RUNAWAY_SHRINK = 300;

  private static final double RUNAWAY_SHARE = 1e-6;

  protected final FourierSystem system;

  protected final Reach reach;
  protected Band band;
  protected Modes current;
  protected Modes previous;

  /** Where a step is tried, so that a failed one leaves both states as they were. */
  protected Modes trial;

  private final double tinyStep;
  private final boolean hasGain;
  private int tinySteps;
  private double longestStep;

  protected FourierStepper(FourierSystem system) {
    super(system.problem);
    this.system = system;

    hasGain = problem.hasGain();
    tinyStep = TINY * Math.abs(problem.duration());
    Modes start = system.initial();
    reach = new Reach(system);
    band = reach.bandFor(start);
    current = start.resized(band.count);
    previous = start.resized(band.count);
    trial = new Modes(band.count);
  }

  /**
   * Whether the step just tried needs a wider band. If so, it has one now, and must be repeated.
   */
  protected final boolean widensBand() {
    if (band.reach == Band.WHOLE || reach.of(trial) <= band.reach) {
      return false;
    }
    band = reach.bandFor(trial);
    current = current.resized(band.count);
    previous = previous.resized(band.count);
    trial = new Modes(band.count);
    return true;
  }

  protected final void acceptTrial() {
    Modes spare = previous;
    previous = current;
    current = trial;
    trial = spare;
  }

  protected final void requireProgress(double step) {
    longestStep = Math.max(longestStep, Math.abs(step));
    // Under gain a wave can grow for ever, and its steps then shrink too slowly to become tiny.
    boolean runsAway =
        hasGain
            && Math.abs(step)
                < Math.min(
                    longestStep / RUNAWAY_SHRINK,
                    RUNAWAY_SHARE * Math.abs(problem.duration() - time));
    tinySteps = Math.abs(step) < tinyStep || runsAway ? tinySteps + 1 : 0;
    if (tinySteps > MOST_TINY_STEPS || time + step == time) {
      throw collapse(step);
    }
  }

  protected final ArithmeticException collapse(double step) {
    String advice =
        hasGain
            ? "The wave is blowing up: its decay rate is negative for some waves, and nothing"
                + " limits their growth. Make the short waves decay, or end the run earlier."
            : "The solution may be blowing up, or the forcing is not smooth. Check the equation and"
                + " the wave's size, or loosen the tolerance.";
    return new ArithmeticException(
        Text.format(
            "The time step collapsed to %s at t = %s. %s",
            Math.abs(step), problem.timeAt(time), advice));
  }

  /** Puts into {@link #trial} the modes at a time within the last step, so long after its start. */
  protected abstract void findWithin(double length);

  @Override
  protected final Field sideStep(double length) {
    int endOfForcing = system.localTerms.endOfForcing;
    try {
      findWithin(length);
    } finally {
      // What a snapshot sees of the forcing must not change the later steps.
      system.localTerms.endOfForcing = endOfForcing;
    }
    return system.field(trial, previousTime + length);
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
