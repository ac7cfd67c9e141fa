package kdvlab.run.checks;

import static kdvlab.run.checks.Thresholds.LOOKS;
import static kdvlab.run.checks.Thresholds.MOST_REHEARSALS;
import static kdvlab.run.checks.Thresholds.REHEARSAL_WORK;
import static kdvlab.run.checks.Thresholds.SECOND_ORDER_REHEARSAL_WORK;
import static kdvlab.run.checks.Thresholds.SUSPICIOUS;
import static kdvlab.run.checks.Thresholds.TWIN_TOLERANCE;

import java.util.Optional;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Resampling;
import kdvlab.model.Snapshot;
import kdvlab.model.WaveSize;
import kdvlab.run.checks.Finding.Kind;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.stepping.DefaultStep;
import kdvlab.scheme.stepping.Problem;

/**
 * Tries out the number of points that a warning is about to advise. An estimate from a very coarse
 * grid is rough, but such a problem is also cheap to solve again.
 */
record Rehearsal(Problem problem, Scheme scheme) {
  /** The finding, with more points if its own number has been seen to be too small. */
  Finding confirm(Finding error) {
    Finding advice = error;
    int affordable = affordablePoints();
    for (int tried = 0; tried < MOST_REHEARSALS; tried++) {
      Grid grid = problem.grid().withPoints(Math.min(advice.points(), affordable));
      if (grid.points() < Math.min(advice.points(), 2 * problem.grid().points())) {
        break;
      }
      Optional<Finding> left = Resampling.attempt(() -> errorOn(grid)).flatMap(found -> found);
      boolean isAdvised = grid.points() == advice.points();
      advice = error.on(Math.max(advice.points(), left.map(Finding::points).orElse(0)));
      if (left.isEmpty() || !isAdvised) {
        break;
      }
    }
    return advice;
  }

  /**
   * A second-order scheme's cost is known beforehand. Its error on the finest affordable grid tells
   * how fine the grid must be.
   */
  private int affordablePoints() {
    if (!scheme.traits().isSecondOrder()) {
      return Integer.MAX_VALUE;
    }
    int points = problem.grid().points();
    double steps = Math.abs(problem.duration()) / DefaultStep.of(problem);
    return (int) (points * Math.sqrt(SECOND_ORDER_REHEARSAL_WORK / (2 * points * steps)));
  }

  /** Empty if the grid is fine enough, or if it would cost too much to find out. */
  private Optional<Finding> errorOn(Grid grid) {
    boolean secondOrder = scheme.traits().isSecondOrder();
    double affordableSteps =
        (secondOrder ? SECOND_ORDER_REHEARSAL_WORK : REHEARSAL_WORK) / grid.points();
    if (affordableSteps < LOOKS) {
      return Optional.empty();
    }
    Problem finer = problem.startingFrom(startOn(grid));
    double step = secondOrder ? DefaultStep.of(finer) : 0;
    var run = new Twin(finer, scheme, startOn(grid), step, TWIN_TOLERANCE);
    Snapshot other = startOn(Twin.scaled(grid, secondOrder ? 0.5 : 2));
    var twin = new Twin(finer, scheme, other, step, TWIN_TOLERANCE);
    var start = new StartChecks(finer);
    var errors = new ErrorHistory(finer, secondOrder);
    var truncation = new Truncation(finer);
    double size = start.expectedSize();
    double truncated = 0;
    double time = finer.from();
    for (int look = 1; look <= LOOKS && (look == 1 || !errors.isLarge(size)); look++) {
      double due = finer.timeAt(finer.duration() * look / LOOKS);
      while (finer.shareAt(time) < finer.shareAt(due)) {
        time = run.integrator().step();
        if (run.integrator().steps() > LOOKS + affordableSteps * finer.shareAt(time)) {
          return Optional.empty();
        }
      }
      Field field = run.integrator().fieldAt(due);
      size = Math.max(size, WaveSize.of(field));
      truncated = Math.max(truncated, truncation.of(field, due));
      errors.add(due, field, twin.errorOf(field, due), start.errorFromJump(due));
    }
    // A large error on a grid that resolves the wave was amplified, and more points would not help.
    boolean isResolved = !secondOrder && truncated < SUSPICIOUS * size;
    return errors.finding(size).filter(found -> !(isResolved && found.kind() == Kind.LARGE_ERROR));
  }

  private Snapshot startOn(Grid grid) {
    return new Snapshot(problem.from(), Resampling.resampled(problem.start(), grid));
  }
}
