package kdvlab.analysis.errors;

import java.util.Map;
import kdvlab.model.Field;
import kdvlab.run.Run;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.Schemes;
import kdvlab.scheme.Stepper;
import kdvlab.scheme.resolution.Formula;
import kdvlab.scheme.resolution.Roughness;
import kdvlab.scheme.resolution.Sampling;
import kdvlab.scheme.stepping.DefaultStep;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Call;
import kdvlab.support.Progress;
import kdvlab.support.Require;

/** A run's error, as its distance from a solution that is refined until it is clearly better. */
public final class ErrorEstimate {
  private static final int MOST_REFINEMENT = 16;
  private static final double LOOSEST_TOLERANCE = 1e-7;
  private static final double LEAST_TOLERANCE = 1e-14;

  /** The end of a reference run, and the worst roughness and the largest size on the way. */
  private record Solved(Field end, long steps, double roughness, double size) {}

  private final Run run;
  private final Problem problem;
  private final Progress progress;
  private final Sampling sampling;

  /** An error below this need not be known any better; 0 stands for round-off. */
  private final double negligible;

  public ErrorEstimate(Run run, double negligible, Progress progress) {
    this.run = run;
    this.negligible = negligible;
    this.progress = progress;
    problem = problemOf(run);
    sampling = new Sampling(problem);
  }

  public static Problem problemOf(Run run) {
    return new Problem(run.first(), run.equation(), run.time(0), run.time(run.size() - 1));
  }

  /** The most that a Fourier scheme's errors add up to. A tiny wave's are relative to its level. */
  static double buildUp(double tolerance, long steps, double size, Field end) {
    return 0.03 * tolerance * steps * Math.max(size, 1e-5 * end.maxNorm());
  }

  public double value() {
    // A grid that misses an input as the run's does would agree with the run.
    int least = 1;
    while (least < MOST_REFINEMENT
        && sampling.missedAlsoBy(Sampling.times(problem.grid(), 2 * least)).isPresent()) {
      least *= 2;
    }
    int first = least == 1 ? 1 : Math.min(2 * least, MOST_REFINEMENT);
    double error = problem.grid().isPeriodic() ? againstFourier(first) : againstFinerWalls(first);
    return least < MOST_REFINEMENT ? error : unsettled(error, Roughness.sizeOf(run.last()));
  }

  private double againstFourier(int least) {
    boolean secondOrder = Schemes.isSecondOrder(run.scheme());
    int factor = Math.max(least, secondOrder ? 1 : 2);
    double tolerance = !secondOrder && Schemes.answersForAccuracy(run.scheme()) ? 1e-12 : 1e-9;
    // A tight tolerance is very dear on a rough problem, and is lost on it.
    var roughness = new Roughness(problem);
    double rough =
        Math.max(
            roughness.of(problem.start()) / Roughness.sizeOf(problem.start()),
            sampling.largestMisfit(problem.grid()));
    tolerance = Math.max(tolerance, Math.min(LOOSEST_TOLERANCE, rough / 1000));
    Field coarser = null;
    while (true) {
      // Viscosity would make the explicit scheme's steps shrink as the square of the spacing.
      Solved better =
          solve(
              factor,
              problem.shortWaveDecay() > 0
                  ? Scheme.gauss().tolerance(tolerance)
                  : Scheme.spectral().tolerance(tolerance));
      double gap = run.last().minus(better.end).maxNorm();
      double enough = Math.max(gap / 10, negligible > 0 ? negligible : 2e-11 * better.size);
      double inTime = buildUp(tolerance, better.steps, better.size, better.end);
      boolean agrees = coarser != null && coarser.minus(better.end).maxNorm() <= 5 * enough;
      boolean fineEnough = better.roughness <= enough || agrees;
      if ((fineEnough && (inTime <= enough || tolerance == LEAST_TOLERANCE))
          || (factor > 1 && gap > 0.3 * better.size)) {
        return gap;
      }
      tolerance =
          Math.max(LEAST_TOLERANCE, Math.min(LOOSEST_TOLERANCE, tolerance * enough / inTime / 10));
      if (!fineEnough) {
        if (factor == MOST_REFINEMENT) {
          return unsettled(gap, better.roughness);
        }
        coarser = better.end;
        factor *= 2;
      }
    }
  }

  /** Only a scheme of second order takes walls, so two grids are extrapolated. */
  private double againstFinerWalls(int least) {
    double step = DefaultStep.of(problem);
    Map<String, Double> settings = run.scheme().settings();
    double own =
        settings.getOrDefault(
            "timeStep", settings.getOrDefault("cfl", 0.0) * problem.grid().spacing());
    boolean isFirstGrid = least == 1 && Schemes.isSecondOrder(run.scheme()) && own <= step;
    step = isFirstGrid ? own : step;
    Field coarser =
        isFirstGrid
            ? run.last()
            : solve(least, Scheme.symplectic().automaticStep(step / least)).end;
    for (int factor = 2 * least; ; factor *= 2) {
      Solved better = solve(factor, Scheme.symplectic().automaticStep(step / factor));
      Field left = better.end.minus(coarser).times(1.0 / 3);
      double gap = run.last().minus(better.end.plus(left)).maxNorm();
      boolean converges =
          left.maxNorm() <= Math.min(0.01 * better.size, Math.max(gap / 2, 1e-11 * better.size));
      if (converges || gap > 0.3 * better.size || (factor > 2 && left.maxNorm() <= gap / 5)) {
        return gap;
      }
      if (2 * factor >= MOST_REFINEMENT) {
        return unsettled(gap, 3 * left.maxNorm());
      }
      coarser = better.end;
    }
  }

  private static double unsettled(double gap, double doubt) {
    Call.warn(
        "The error estimate did not settle on finer grids, so it may be too low. The wave may not"
            + " be smooth, or may need far more points.");
    return gap + doubt;
  }

  /** On so many times the intervals, with the end at the run's own points. */
  private Solved solve(int factor, Scheme scheme) {
    Field start = Formula.resampled(problem.start(), Sampling.times(problem.grid(), factor));
    var finer = new Problem(start, problem.equation(), problem.from(), problem.to());
    var roughness = new Roughness(finer);
    Stepper stepper = scheme.stepper(start, problem.equation(), problem.from(), problem.to());
    double rough = roughness.of(start);
    double size = Roughness.sizeOf(start);
    long steps = 0;
    for (double time = problem.from(); time != problem.to(); ) {
      Require.notInterrupted();
      time = stepper.advance();
      if (++steps % 32 == 0 || time == problem.to()) {
        Field field = stepper.fieldAt(time);
        rough = Math.max(rough, roughness.of(field));
        size = Math.max(size, Roughness.sizeOf(field));
      }
      progress.report((time - problem.from()) / problem.duration());
    }
    Field end = Formula.atPointsOf(problem.grid(), stepper.fieldAt(problem.to()));
    return new Solved(
        end, steps, Math.max(rough, size * sampling.largestMisfit(start.grid())), size);
  }
}
