package kdvlab.run.checks;

import java.util.Objects;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.snapshots.Snapshot;
import kdvlab.scheme.FixedStepScheme;
import kdvlab.scheme.GaussScheme;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.Schemes;
import kdvlab.scheme.Stepper;
import kdvlab.scheme.resolution.Formula;
import kdvlab.scheme.resolution.Sampling;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Require;

/** The same problem on another grid, kept abreast of a run to measure that run's error. */
final class Companion {
  /** A check has only to tell a thousandth from nothing. */
  private static final double TOLERANCE = 1e-7;

  /** Where errors grow, the check's own must start out smaller than the run's. */
  private static final double TOLERANCE_UNDER_GAIN = 1e-11;

  private final Problem problem;
  private final Stepper stepper;

  /** The run's error over its distance from the companion. */
  private final double share;

  private double reached;

  /** The state is the start on the companion's grid, or where an earlier companion ended. */
  Companion(Problem whole, Scheme scheme, Snapshot state) {
    problem = new Problem(state.field(), whole.equation(), state.time(), whole.to());
    reached = state.time();
    Scheme own;
    if (Schemes.isSecondOrder(scheme) || !problem.grid().isPeriodic()) {
      double ratio = problem.grid().spacing() / whole.grid().spacing();
      var same = Schemes.isSecondOrder(scheme) ? (FixedStepScheme) scheme : Scheme.symplectic();
      own = same.automaticStep(ratio * Objects.requireNonNull(scheme.settings().get("timeStep")));
      share = 1 / Math.abs(ratio * ratio - 1);
    } else {
      double tolerance = problem.hasGain() ? TOLERANCE_UNDER_GAIN : TOLERANCE;
      own =
          scheme instanceof GaussScheme
              ? Scheme.gauss().tolerance(tolerance)
              : Scheme.spectral().tolerance(tolerance);
      share = 1;
    }
    stepper = own.stepper(problem.start(), problem.equation(), problem.from(), problem.to());
  }

  /** Half the points and twice the step cost a quarter of the run, and err four times as much. */
  static Grid coarser(Grid grid) {
    return grid.withPoints(Math.max(4, (grid.points() + (grid.isPeriodic() ? 1 : 2)) / 2));
  }

  /**
   * With room for every product of the run's own modes, and with the run's points among its own.
   */
  static Grid finer(Problem problem, Scheme scheme) {
    Grid grid = problem.grid();
    int factor = problem.equation().cubic() == 0 || Schemes.isSecondOrder(scheme) ? 2 : 3;
    return Sampling.times(grid, grid.isPeriodic() ? factor : 2);
  }

  Snapshot at(double time) {
    while (reached == problem.from()
        || (problem.duration() > 0 ? reached < time : reached > time)) {
      Require.notInterrupted();
      reached = stepper.advance();
    }
    return new Snapshot(time, stepper.fieldAt(time));
  }

  /** At the run's points, from both fields at one time. */
  Field errorOf(Field run, Field own) {
    return run.minus(Formula.atPointsOf(run.grid(), own)).times(share);
  }
}
