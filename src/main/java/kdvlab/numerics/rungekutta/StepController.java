package kdvlab.numerics.rungekutta;

/**
 * Picks each step from the error estimates of the last two, by Söderlind's H211b filter. Steps are
 * rounded down to a ladder of fixed lengths, so that their integrating factors can be used again.
 */
public final class StepController {
  private static final int RUNGS_PER_OCTAVE = 16;

  /**
   * The filter steers the estimate to the tolerance, so it swings around it. The estimate belongs
   * to the lower order, and the solution that is kept is well inside it.
   */
  private static final double REJECTED_ABOVE = 4;

  /** A rejected step shrinks mildly, or sharply if its estimate is so many times the tolerance. */
  private static final double FAR_OFF = 1e4;

  private static final double MILD_SHRINK = 0.7;
  private static final double SHARP_SHRINK = 0.25;

  /** An estimate counts as at least this share of the tolerance, since the filter divides by it. */
  private static final double LEAST_ERROR = 1e-12;

  private final double tolerance;
  private final double exponent;
  private final double longest;
  private double wanted;
  private double lastError;
  private double lastRatio = 1;

  public StepController(double tolerance, int order, double first, double longest) {
    this.tolerance = tolerance;
    this.longest = longest;
    exponent = 0.25 / order;
    wanted = Math.min(first, longest);
    lastError = tolerance;
  }

  public double step() {
    double rung = Math.floor(RUNGS_PER_OCTAVE * Math.log(wanted) / Math.log(2));
    return Math.pow(2, rung / RUNGS_PER_OCTAVE);
  }

  boolean meetsTolerance(double estimate) {
    return estimate < tolerance;
  }

  /** Judges a step by its error estimate; only accepted steps enter the filter's history. */
  public boolean accepts(double step, double estimate) {
    if (!(estimate < REJECTED_ABOVE * tolerance)) {
      wanted = step * (estimate < FAR_OFF * tolerance ? MILD_SHRINK : SHARP_SHRINK);
      return false;
    }
    double error = Math.max(estimate, LEAST_ERROR * tolerance);
    lastRatio =
        Math.pow(tolerance / error * tolerance / lastError, exponent) * Math.pow(lastRatio, -0.25);
    wanted = Math.min(longest, wanted * (1 + Math.atan(lastRatio - 1)));
    lastError = error;
    return true;
  }
}
