package kdvlab.analysis.errors;

import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.scheme.FixedStepScheme;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.Schemes;
import kdvlab.scheme.resolution.Formula;
import kdvlab.scheme.resolution.Roughness;
import kdvlab.scheme.resolution.Sampling;
import kdvlab.scheme.resolution.Seam;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Call;
import kdvlab.support.Progress;
import kdvlab.support.Require;
import kdvlab.support.Text;

/** Runs a simulation on ever finer grids and steps until its estimated error meets a target. */
public final class Refinement {
  /** Grid points times steps: about half an hour for a second-order scheme. */
  private static final double MOST_WORK = 1e11;

  private static final int MOST_POINTS = 1 << 24;
  private static final int MOST_FRUITLESS_ROUNDS = 5;

  /** The estimate may be a little low, so it must meet the target with room to spare. */
  private static final double ROOM = 1.5;

  private final Simulation original;
  private final Problem problem;
  private final double target;
  private final Progress progress;
  private Grid grid;
  private Scheme scheme;

  public Refinement(Simulation original, double endTime, double target, Progress progress) {
    this.original = original;
    this.target = target;
    this.progress = progress;
    problem = new Problem(original.start(), original.equation(), original.startTime(), endTime);
    grid = problem.grid();
    scheme = original.scheme();
  }

  public Run run() {
    requireAboveRoundOff(problem.start());
    require(
        Seam.error(problem) < target,
        "The domain cuts the wave, which alone errs by about %s. Widen it, or fit it to whole"
            + " periods.",
        Text.number(Seam.error(problem), 1));
    double lost =
        Formula.isKnown(problem.start()) ? 0 : new Roughness(problem).ofData(problem.start());
    if (lost > 10 * target) {
      Call.warn(
          Text.format(
              "The start is known only at its %s points, and between them to about %s. The error is"
                  + " measured for its interpolant.",
              grid.points(), Text.number(lost, 1)));
    }
    // Until the grid sees its inputs, no run is worth making.
    while (new Sampling(
            new Problem(
                Formula.resampled(problem.start(), grid),
                problem.equation(),
                problem.from(),
                problem.to()))
        .missedAlsoBy(Sampling.times(grid, 2))
        .isPresent()) {
      require(
          grid.points() < 256 * problem.grid().points(),
          "The start or a source has detail that %s points still miss.",
          grid.points());
      grid = Sampling.times(grid, 2);
    }
    double best = Double.POSITIVE_INFINITY;
    for (int fruitless = 0; ; fruitless++) {
      Run run = trial();
      requireAboveRoundOff(run.last());
      double rough = roughnessOf(run);
      // An estimate is dear, and a run this rough needs none.
      boolean hopeless = rough > Math.max(30 * target, 1e-3 * Roughness.sizeOf(run.last()));
      double error = hopeless ? rough : new ErrorEstimate(run, target / 10, progress).value();
      if (!hopeless && ROOM * error <= target) {
        return run;
      }
      if (error < 0.7 * best) {
        best = error;
        fruitless = 0;
      }
      require(
          fruitless < MOST_FRUITLESS_ROUNDS,
          "On %s points the error is %s, and has stopped falling. The wave may break, or round-off"
              + " may be the limit.",
          grid.points(),
          Text.number(error, 2));
      if (run.scheme() instanceof FixedStepScheme fixed) {
        refineTogether(fixed, run, error);
      } else {
        refineApart(run, error, rough);
      }
    }
  }

  private Run trial() {
    Simulation simulation =
        original
            .start(Formula.resampled(problem.start(), grid))
            .scheme(scheme)
            .observer((time, field) -> {});
    return Call.part(progress::report, shownLater -> {}, () -> simulation.runUntil(problem.to()));
  }

  private static double roughnessOf(Run run) {
    var roughness = new Roughness(ErrorEstimate.problemOf(run));
    return run.grid().isPeriodic() ? roughness.of(run.last()) : 0;
  }

  /** The error of a second-order scheme says how far to go, unless it is as large as the wave. */
  private void refineTogether(FixedStepScheme fixed, Run run, double error) {
    double needed = Math.sqrt(1.3 * ROOM * error / target);
    boolean predictable = Schemes.isSecondOrder(fixed);
    double factor =
        !predictable
            ? 2
            : error > 0.05 * Roughness.sizeOf(run.last())
                ? Math.min(4, Math.max(2, needed))
                : needed;
    requireAffordable(run, predictable ? Math.max(factor, needed) : factor);
    grid = Sampling.times(grid, factor);
    Double step = fixed.settings().get("timeStep");
    scheme = step == null ? fixed : fixed.timeStep(step / factor);
  }

  /** Doubles the points, shortens the steps, or both, as the roughness suggests. */
  private void refineApart(Run run, double error, double rough) {
    Double step = scheme.settings().get("timeStep");
    Double tolerance = scheme.settings().get("tolerance");
    double inTime =
        tolerance == null
            ? (error > 3 * rough ? error : 0)
            : ErrorEstimate.buildUp(
                tolerance, run.steps(), Roughness.sizeOf(run.last()), run.last());
    if (rough > target / 10
        || inTime < error
        || (step != null && rough > error / 30)
        || !Schemes.names().contains(scheme.name())) {
      requireAffordable(run, 2);
      grid = Sampling.times(grid, 2);
    }
    if (step != null) {
      scheme = Schemes.with(scheme, "timeStep", step / 2);
    } else if (tolerance != null && (inTime > target / 10 || error > 30 * rough)) {
      double cut = Math.max(10, 10 * inTime / target);
      scheme = Schemes.with(scheme, "tolerance", Math.max(1e-15, tolerance / cut));
    }
  }

  private void requireAffordable(Run run, double factor) {
    double points = grid.points() * factor;
    double steps = run.steps() * factor;
    require(
        points <= MOST_POINTS && points * steps <= MOST_WORK,
        "It would take about %s points and %s steps.%s",
        Text.number(points, 2),
        Text.number(steps, 2),
        Schemes.isSecondOrder(scheme) && grid.isPeriodic()
            ? " Scheme.spectral() needs far fewer."
            : "");
    // The snapshots, and the work space of the estimate's finer grid.
    Require.fitsHeap(
        Text.format("An error of %s, on %s points,", target, Text.number(points, 2)),
        8 * points * (original.snapshots() + 150),
        "Ask for a larger error, take fewer snapshots");
  }

  private void requireAboveRoundOff(Field field) {
    require(
        target >= 1e-13 * Roughness.sizeOf(field) + 1e-15 * field.maxNorm(),
        "That is round-off for values as large as %s.",
        Text.number(field.maxNorm(), 2));
  }

  private void require(boolean condition, String reason, Object... values) {
    Require.that(
        condition, "An error of %s cannot be reached. %s", target, Text.format(reason, values));
  }
}
