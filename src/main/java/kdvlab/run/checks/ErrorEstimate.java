package kdvlab.run.checks;

import static kdvlab.run.checks.Thresholds.COARSE_DATA;
import static kdvlab.run.checks.Thresholds.CONVERGING;
import static kdvlab.run.checks.Thresholds.ERROR_OF_A_STEP;
import static kdvlab.run.checks.Thresholds.ERROR_OF_THE_START;
import static kdvlab.run.checks.Thresholds.EXTRAPOLATED;
import static kdvlab.run.checks.Thresholds.EXTRAPOLATED_LATER;
import static kdvlab.run.checks.Thresholds.FIRST_TIGHT_TOLERANCE;
import static kdvlab.run.checks.Thresholds.FIRST_TOLERANCE;
import static kdvlab.run.checks.Thresholds.LEAST_TOLERANCE;
import static kdvlab.run.checks.Thresholds.MOST_REFINEMENT;
import static kdvlab.run.checks.Thresholds.MOST_STEPS_BETWEEN_LOOKS;
import static kdvlab.run.checks.Thresholds.ROUND_OFF;
import static kdvlab.run.checks.Thresholds.TOLERANCE_MARGIN;
import static kdvlab.run.checks.Thresholds.TOLERANCE_OF_TRUNCATION;
import static kdvlab.run.checks.Thresholds.TWINS_AGREE;
import static kdvlab.run.checks.Thresholds.TWIN_ERROR;
import static kdvlab.run.checks.Thresholds.TWIN_TOLERANCE;
import static kdvlab.run.checks.Thresholds.WHOLLY_WRONG;

import java.util.DoubleSummaryStatistics;
import java.util.function.ObjDoubleConsumer;
import kdvlab.model.Field;
import kdvlab.model.Resampling;
import kdvlab.model.Snapshot;
import kdvlab.model.WaveSize;
import kdvlab.run.checks.Finding.Kind;
import kdvlab.scheme.Integrator;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.Schemes;
import kdvlab.scheme.Traits;
import kdvlab.scheme.fourier.FourierSystem;
import kdvlab.scheme.stepping.DefaultStep;
import kdvlab.scheme.stepping.Problem;
import kdvlab.scheme.stepping.Seam;
import kdvlab.support.Call;
import kdvlab.support.Progress;

/** Estimates a finished run's error as its distance from a twin that is clearly more accurate. */
public final class ErrorEstimate {
  /** A twin's last field, with its worst truncation error and its largest size on the way. */
  private record Solved(Field end, long steps, double truncation, double size) {}

  private final Problem problem;
  private final Scheme scheme;
  private final Field end;
  private final Progress progress;
  private final Sampling sampling;

  /** The scheme has solved the problem, and its last field is {@code end}. */
  public ErrorEstimate(Problem problem, Scheme scheme, Field end, Progress progress) {
    this.problem = problem;
    this.scheme = scheme;
    this.end = end;
    this.progress = progress;
    sampling = new Sampling(problem);
  }

  /** The error in the units of u, with what the domain cut off and what the start's data lost. */
  public double total() {
    double size = WaveSize.of(problem.start());
    double lost = lostBetweenPoints(problem);
    // The top modes of bare values are an upper bound on what they lost, so half of them counts.
    double inStart = Math.max(Seam.error(problem), lost > COARSE_DATA * size ? lost / 2 : 0);
    inStart = Math.max(inStart, MarginCheck.error(problem, scheme, end));
    double negligible = ERROR_OF_THE_START * inStart;
    return Math.max(inStart, ofScheme(negligible > ROUND_OFF * size ? negligible : 0));
  }

  /** What a start of bare values lost when it was sampled. No twin can show that. */
  static double lostBetweenPoints(Problem problem) {
    return Resampling.hasFormula(problem.start())
        ? 0
        : new Truncation(problem).ofData(problem.start());
  }

  /** The most that a Fourier scheme's errors in time add up to. */
  static double errorInTime(double tolerance, long steps, double size, Field end) {
    return ERROR_OF_A_STEP
        * tolerance
        * steps
        * Math.max(size, FourierSystem.LEAST_OF_MEAN * end.maxNorm());
  }

  /**
   * The error from the grid and the steps alone.
   *
   * @param negligible an error below this need not be known any better; 0 stands for round-off
   */
  double ofScheme(double negligible) {
    // A twin that misses the same detail as the run would agree with the run.
    int blind = 1;
    while (blind < MOST_REFINEMENT
        && sampling.missedAlsoBy(Twin.scaled(problem.grid(), 2 * blind)).isPresent()) {
      blind *= 2;
    }
    int first = blind == 1 ? 1 : Math.min(2 * blind, MOST_REFINEMENT);
    double error =
        problem.grid().isPeriodic() ? onPeriodicGrid(first, negligible) : betweenWalls(first);
    return blind < MOST_REFINEMENT ? error : unsettled(error + WaveSize.of(end));
  }

  /** Refines a Fourier twin's grid and its tolerance, each until its error no longer matters. */
  private double onPeriodicGrid(int leastFactor, double negligible) {
    int factor = Math.max(leastFactor, scheme.traits().isSecondOrder() ? 1 : 2);
    double tolerance = firstTolerance();
    Field coarser = null;
    while (true) {
      Solved twin = solve(factor, 0, tolerance);
      double error = end.minus(twin.end).maxNorm();
      double allowed =
          Math.max(TWIN_ERROR * error, negligible > 0 ? negligible : ROUND_OFF * twin.size);
      double inTime = errorInTime(tolerance, twin.steps, twin.size, twin.end);
      boolean goodInTime = inTime <= allowed || tolerance == LEAST_TOLERANCE;
      boolean goodInSpace =
          twin.truncation <= allowed
              || (coarser != null && coarser.minus(twin.end).maxNorm() <= TWINS_AGREE * allowed);
      if ((goodInSpace && goodInTime) || (factor > 1 && error > WHOLLY_WRONG * twin.size)) {
        return error;
      }
      double needed = tolerance * allowed / inTime / TOLERANCE_MARGIN;
      tolerance = Math.max(LEAST_TOLERANCE, Math.min(TWIN_TOLERANCE, needed));
      if (!goodInSpace) {
        if (factor == MOST_REFINEMENT) {
          return unsettled(error + twin.truncation);
        }
        coarser = twin.end;
        factor *= 2;
      }
    }
  }

  private double firstTolerance() {
    Traits traits = scheme.traits();
    double truncated =
        Math.max(
            new Truncation(problem).of(problem.start(), problem.from())
                / WaveSize.of(problem.start()),
            sampling.largestMisfit(problem.grid()));
    return Math.max(
        !traits.isSecondOrder() && traits.checksAccuracy()
            ? FIRST_TIGHT_TOLERANCE
            : FIRST_TOLERANCE,
        Math.min(TWIN_TOLERANCE, TOLERANCE_OF_TRUNCATION * truncated));
  }

  /** Only a second-order scheme takes walls, so two twins are extrapolated, as Richardson did. */
  private double betweenWalls(int leastFactor) {
    Traits traits = scheme.traits();
    double ownStep = traits.stepOn(problem.grid());
    double defaultStep = DefaultStep.of(problem);
    boolean runIsFirstTwin = leastFactor == 1 && traits.isSecondOrder() && ownStep <= defaultStep;
    double step = runIsFirstTwin ? ownStep : defaultStep;
    Field coarser = runIsFirstTwin ? end : solve(leastFactor, step, 0).end;
    for (int factor = 2 * leastFactor; ; factor *= 2) {
      Solved twin = solve(factor, step, 0);
      Field extrapolation = twin.end.minus(coarser).times(1.0 / 3);
      double correction = extrapolation.maxNorm();
      double error = end.minus(twin.end.plus(extrapolation)).maxNorm();
      double trusted =
          Math.min(CONVERGING * twin.size, EXTRAPOLATED * Math.max(error, ROUND_OFF * twin.size));
      if (correction <= trusted
          || (factor > 2 && correction <= EXTRAPOLATED_LATER * error)
          || error > WHOLLY_WRONG * twin.size) {
        return error;
      }
      if (2 * factor >= MOST_REFINEMENT) {
        return unsettled(error + twin.end.minus(coarser).maxNorm());
      }
      coarser = twin.end;
    }
  }

  private double unsettled(double bound) {
    Call.warn(Warning.of(new Finding(Kind.UNSETTLED_ESTIMATE, 0, problem.to()), problem, scheme));
    return bound;
  }

  /** Runs a twin with so many times the cells to the end. */
  private Solved solve(int factor, double timeStep, double tolerance) {
    Field start = Resampling.resampled(problem.start(), Twin.scaled(problem.grid(), factor));
    var twin =
        new Twin(
            problem,
            Schemes.defaultFor(problem.grid()),
            new Snapshot(problem.from(), start),
            timeStep,
            tolerance);
    var truncation = new Truncation(twin.problem());
    var truncated = new DoubleSummaryStatistics();
    var sizes = new DoubleSummaryStatistics();
    ObjDoubleConsumer<Field> look =
        (field, time) -> {
          truncated.accept(truncation.of(field, time));
          sizes.accept(WaveSize.of(field));
        };
    look.accept(start, problem.from());
    Integrator steps = twin.integrator();
    Field last =
        twin.advanceTo(
            problem.to(),
            time -> {
              if (steps.steps() % MOST_STEPS_BETWEEN_LOOKS == 0 || time == problem.to()) {
                look.accept(steps.fieldAt(time), time);
              }
              progress.report(problem.shareAt(time));
            });
    double missed = sizes.getMax() * sampling.largestMisfit(start.grid());
    return new Solved(last, steps.steps(), Math.max(truncated.getMax(), missed), sizes.getMax());
  }
}
