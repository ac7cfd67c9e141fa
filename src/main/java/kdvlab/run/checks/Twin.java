package kdvlab.run.checks;

import static kdvlab.run.checks.Thresholds.LEAST_TOLERANCE;
import static kdvlab.run.checks.Thresholds.MOST_POINTS;
import static kdvlab.run.checks.Thresholds.TWIN_TOLERANCE_UNDER_GROWTH;

import java.util.function.DoubleConsumer;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Resampling;
import kdvlab.model.Snapshot;
import kdvlab.scheme.Integrator;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.Schemes;
import kdvlab.scheme.Traits;
import kdvlab.scheme.stepping.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A run's problem, solved again on another grid. The warnings, the error estimate and the
 * refinement all measure a run's error as its distance from a twin.
 */
final class Twin {
  private final Grid runGrid;
  private final Problem problem;
  private final Scheme scheme;

  /** The twin's spacing over the run's. */
  private final double ratio;

  /** It is made at the first step, since a twin that cannot start must not stop its run. */
  private @Nullable Integrator integrator;

  private Snapshot state;

  /**
   * Sets up a twin. A scheme whose order is not known gets a built-in one as its twin.
   *
   * @param state the start on the twin's grid, or where an earlier twin had got to
   * @param timeStep for a second-order twin: the step on the run's grid, scaled here to the twin's
   * @param tolerance for a Fourier twin
   */
  Twin(Problem run, Scheme model, Snapshot state, double timeStep, double tolerance) {
    this.state = state;
    runGrid = run.grid();
    problem = run.startingFrom(state);
    ratio = problem.grid().spacing() / runGrid.spacing();
    Scheme known =
        model.traits().order() != Traits.Order.UNKNOWN ? model : Schemes.defaultFor(runGrid);
    scheme = known.withTraits(known.traits().forTwin(ratio * timeStep, tolerance));
  }

  /** The grid with about so many times the cells. */
  static Grid scaled(Grid grid, double factor) {
    int ends = grid.isPeriodic() ? 0 : 1;
    return grid.withPoints(
        (int) Math.min(MOST_POINTS, Math.ceil((grid.points() - ends) * factor) + ends));
  }

  /** The tolerance of a twin for a run whose errors grow. */
  static double tighterThan(double tolerance) {
    return Math.max(LEAST_TOLERANCE, TWIN_TOLERANCE_UNDER_GROWTH * tolerance);
  }

  Problem problem() {
    return problem;
  }

  Integrator integrator() {
    if (integrator == null) {
      integrator = new Integrator(scheme, problem);
    }
    return integrator;
  }

  /** The field at the latest time that was asked for, on the twin's own grid. */
  Snapshot state() {
    return state;
  }

  /** Advances to a time, and returns the field there at the run's points. */
  Field advanceTo(double time, DoubleConsumer afterStep) {
    state = new Snapshot(time, integrator().advanceTo(time, afterStep));
    return Resampling.atPointsOf(runGrid, state.field());
  }

  /** The error of the run's field at a time. A second-order twin's own error is allowed for. */
  Field errorOf(Field run, double time) {
    Field distance = run.minus(advanceTo(time, reached -> {}));
    return scheme.traits().isSecondOrder()
        ? distance.times(1 / Math.abs(ratio * ratio - 1))
        : distance;
  }
}
