package kdvlab.scheme.fourier;

import kdvlab.model.Field;
import kdvlab.numerics.ModeAlgebra;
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
  private final BlowUp blowUp;
  private int tinySteps;
  private double longestStep;

  protected FourierStepper(FourierSystem system) {
    super(system.problem);
    this.system = system;

    hasGain = problem.hasGain();
    blowUp = new BlowUp(system);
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
    blowUp.requireNoFocus(current, time);
    longestStep = Math.max(longestStep, Math.abs(step));
    // Under gain a wave can grow for ever, and its steps then shrink too slowly to become tiny.
    boolean runsAway =
        Math.abs(step)
                < Math.min(
                    longestStep / RUNAWAY_SHRINK,
                    RUNAWAY_SHARE * Math.abs(problem.duration() - time))
            && (hasGain || blowUp.growth(current, time).isPresent());
    tinySteps = Math.abs(step) < tinyStep || runsAway ? tinySteps + 1 : 0;
    if (tinySteps > MOST_TINY_STEPS || time + step == time) {
      throw collapse(step);
    }
  }

  protected final ArithmeticException collapse(double step) {
    String advice =
        hasGain
            ? "The wave is blowing up: its decay rate is negative for some waves, and nothing on"
                + " this grid limits their growth. If shorter waves decay, use enough points to"
                + " hold them. Otherwise add such a decay, or end the run earlier."
            : "The solution may be blowing up, or the forcing is not smooth. Check the equation and"
                + " the wave's size, or loosen the tolerance.";
    String cause =
        system
            .userTerms
            .failureAfter(time)
            .or(
                () ->
                    blowUp
                        .growth(current, time)
                        .map(
                            growth ->
                                "The wave is blowing up: "
                                    + growth
                                    + ". Check the flux and the source, or end the run earlier. A"
                                    + " shorter run warns if this growth came from amplified"
                                    + " errors."))
            .orElse(advice);
    return new ArithmeticException(
        Text.format(
            "The time step collapsed to %s at t = %s. %s",
            Math.abs(step), problem.timeAt(time), cause));
  }

  /** The error for a step of a given length that failed, with what else may have caused that. */
  protected final ArithmeticException failedStep(String message) {
    return new ArithmeticException(
        system.userTerms.failureAfter(previousTime).map(failure -> failure + " ").orElse("")
            + message
            + blowUp
                .growth(current, time)
                .map(growth -> " The wave may also be blowing up: " + growth + ".")
                .orElse(""));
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
    if (!system.userTerms.isEmpty() && !Double.isFinite(ModeAlgebra.norm(trial))) {
      throw failedStep("The step to a snapshot could not be taken.");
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
