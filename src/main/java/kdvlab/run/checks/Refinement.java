package kdvlab.run.checks;

import static kdvlab.run.checks.Thresholds.ADVICE_FOR_LARGE_ERROR;
import static kdvlab.run.checks.Thresholds.AIM_MARGIN;
import static kdvlab.run.checks.Thresholds.DOMINANT;
import static kdvlab.run.checks.Thresholds.LARGE_ERROR;
import static kdvlab.run.checks.Thresholds.LEAST_TARGET;
import static kdvlab.run.checks.Thresholds.LEAST_TARGET_OF_VALUE;
import static kdvlab.run.checks.Thresholds.MORE_THAN_TRUNCATION;
import static kdvlab.run.checks.Thresholds.MOST_REFINED_POINTS;
import static kdvlab.run.checks.Thresholds.MOST_REFINEMENT_FOR_DETAIL;
import static kdvlab.run.checks.Thresholds.MOST_TRIES_WITHOUT_PROGRESS;
import static kdvlab.run.checks.Thresholds.MOST_WORK;
import static kdvlab.run.checks.Thresholds.NEGLIGIBLE;
import static kdvlab.run.checks.Thresholds.PLAINLY_TRUNCATED;
import static kdvlab.run.checks.Thresholds.PROGRESS;
import static kdvlab.run.checks.Thresholds.TARGET_MARGIN;
import static kdvlab.run.checks.Thresholds.TOLERANCE_MARGIN;
import static kdvlab.run.checks.Thresholds.WORK_SPACE;

import kdvlab.model.Field;
import kdvlab.model.Resampling;
import kdvlab.model.Snapshot;
import kdvlab.model.WaveSize;
import kdvlab.run.checks.Finding.Kind;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.Traits;
import kdvlab.scheme.stepping.Problem;
import kdvlab.scheme.stepping.Seam;
import kdvlab.support.Call;
import kdvlab.support.Progress;
import kdvlab.support.Require;
import kdvlab.support.Text;

/**
 * Picks ever finer grids and steps for a problem, until a run's estimated error meets a target. The
 * caller runs {@link #scheme} from {@link #start}, and asks {@link #accepts} about the result.
 */
public final class Refinement {
  private final Problem problem;
  private final double target;
  private final int snapshots;
  private final Progress progress;
  private Field start;
  private Scheme scheme;
  private double leastError = Double.POSITIVE_INFINITY;
  private int triesWithoutProgress;

  /** Refuses at once a target that no grid can reach. The target is in the units of u. */
  public Refinement(
      Problem problem, Scheme scheme, int snapshots, double target, Progress progress) {
    this.problem = problem;
    this.scheme = scheme;
    this.snapshots = snapshots;
    this.target = target;
    this.progress = progress;
    start = problem.start();
    requireAboveRoundOff(start);
    double fromSeam = Seam.error(problem);
    require(
        fromSeam < target,
        "The periodic domain cuts the wave off, and that alone makes an error of about %s. Widen"
            + " the domain, or make it a whole number of periods long.",
        Text.number(fromSeam, 1));
    double lost = ErrorEstimate.lostBetweenPoints(problem);
    if (target < NEGLIGIBLE * lost) {
      Call.warn(Warning.of(new Finding(Kind.INTERPOLATED_START, lost, 0), problem, scheme));
    }
    // Until the grid sees all of the user's functions, no run is worth making.
    while (new Sampling(current()).missedAlsoBy(Twin.scaled(start.grid(), 2)).isPresent()) {
      require(
          points() < MOST_REFINEMENT_FOR_DETAIL * problem.grid().points(),
          "The start, the forcing or the sponge has detail that %s points still miss. Make it"
              + " smoother.",
          points());
      refineGrid(2);
    }
  }

  public Field start() {
    return start;
  }

  public Scheme scheme() {
    return scheme;
  }

  /**
   * Whether the latest run meets the target. If it does not, the start or the scheme is now finer.
   *
   * @param settled the scheme as that run used it, with its automatic choices
   */
  public boolean accepts(Scheme settled, Field end, long steps) {
    requireAboveRoundOff(end);
    double truncated =
        end.grid().isPeriodic() ? new Truncation(current()).of(end, problem.to()) : 0;
    boolean plainlyTooCoarse =
        truncated > Math.max(DOMINANT * target, PLAINLY_TRUNCATED * WaveSize.of(end));
    double error =
        plainlyTooCoarse
            ? truncated
            : new ErrorEstimate(current(), settled, end, progress).ofScheme(NEGLIGIBLE * target);
    if (TARGET_MARGIN * error <= target) {
      double reflected = MarginCheck.error(current(), settled, end);
      require(
          reflected < target,
          "The open ends reflect waves, and that alone makes an error of about %s. Make the margins"
              + " wider, on a longer grid.",
          Text.number(reflected, 1));
      return true;
    }
    requireProgress(error);
    if (settled.traits().isSpectral()) {
      refineApart(end, steps, error, truncated);
    } else {
      refineTogether(settled, steps, error, WaveSize.of(end));
    }
    return false;
  }

  /**
   * Shortens the spacing and the step alike. A second-order error says by how much, unless it is
   * large.
   */
  private void refineTogether(Scheme settled, long steps, double error, double size) {
    double needed =
        settled.traits().isSecondOrder()
            ? Math.sqrt(AIM_MARGIN * TARGET_MARGIN * error / target)
            : 2;
    double factor =
        error > LARGE_ERROR * size ? Math.min(ADVICE_FOR_LARGE_ERROR, Math.max(2, needed)) : needed;
    requireAffordable(steps, Math.max(factor, needed));
    refineGrid(factor);
    scheme = settled.withTraits(settled.traits().refinedInTime(factor));
  }

  /**
   * Doubles the points, shortens the steps, or does both, according to where the error comes from.
   */
  private void refineApart(Field end, long steps, double error, double truncated) {
    Traits traits = scheme.traits();
    boolean givenStep = traits.timeStep() > 0;
    double inTime =
        givenStep
            ? (error > MORE_THAN_TRUNCATION * truncated ? error : 0)
            : ErrorEstimate.errorInTime(traits.tolerance(), steps, WaveSize.of(end), end);
    boolean gridIsFine = error > DOMINANT * truncated;
    if (truncated > NEGLIGIBLE * target || inTime < error || (givenStep && !gridIsFine)) {
      requireAffordable(steps, 2);
      refineGrid(2);
    }
    if (givenStep) {
      scheme = scheme.withTraits(traits.refinedInTime(2));
    } else if (gridIsFine || inTime > NEGLIGIBLE * target) {
      double factor = TOLERANCE_MARGIN * Math.max(1, inTime / target);
      scheme = scheme.withTraits(traits.refinedInTime(factor));
    }
  }

  private void refineGrid(double factor) {
    start = Resampling.resampled(problem.start(), Twin.scaled(start.grid(), factor));
  }

  private Problem current() {
    return problem.startingFrom(new Snapshot(problem.from(), start));
  }

  private int points() {
    return start.grid().points();
  }

  private void requireProgress(double error) {
    triesWithoutProgress++;
    if (error < PROGRESS * leastError) {
      leastError = error;
      triesWithoutProgress = 0;
    }
    require(
        triesWithoutProgress < MOST_TRIES_WITHOUT_PROGRESS,
        "On %s points the error is %s, and it has stopped falling. The wave may break, or round-off"
            + " may be the limit. Ask for a larger error, or end the run earlier.",
        points(),
        Text.number(error, 2));
  }

  private void requireAffordable(long lastSteps, double factor) {
    double points = points() * factor;
    double steps = lastSteps * factor;
    require(
        points <= MOST_REFINED_POINTS && points * steps <= MOST_WORK,
        "It would take about %s points and %s steps. Ask for a larger error%s.",
        Text.number(points, 2),
        Text.number(steps, 2),
        scheme.traits().isSecondOrder() && start.grid().isPeriodic()
            ? ", or use Scheme.spectral(), which needs far fewer"
            : "");
    Require.fitsHeap(
        Text.format("An error of %s, on %s points,", target, Text.number(points, 2)),
        Double.BYTES * points * (snapshots + WORK_SPACE),
        "Ask for a larger error, take fewer snapshots");
  }

  private void requireAboveRoundOff(Field field) {
    require(
        target >= LEAST_TARGET * WaveSize.of(field) + LEAST_TARGET_OF_VALUE * field.maxNorm(),
        "It is below the round-off of values as large as %s. Ask for a larger error.",
        Text.number(field.maxNorm(), 2));
  }

  private void require(boolean condition, String reason, Object... values) {
    Require.that(
        condition, "An error of %s cannot be reached. %s", target, Text.format(reason, values));
  }
}
