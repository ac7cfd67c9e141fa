package kdvlab.scheme.stepping;

import kdvlab.model.Field;
import kdvlab.support.Require;
import kdvlab.support.Team;

/**
 * The base of every built-in stepper. It keeps the states at both ends of its last step. A field in
 * between comes from a side step: a shorter step from the earlier state, which the run does not
 * build on. Subclasses see only the time that has elapsed since the problem's start.
 */
public abstract class SideStepper {
  protected final Problem problem;
  protected double time;
  protected double previousTime;

  protected SideStepper(Problem problem) {
    this.problem = problem;
  }

  /** Moves on by a step, keeping the state before it, and returns the new time. */
  protected abstract double step();

  protected abstract Field current();

  protected abstract Field previous();

  /** A step of the given length from the previous state, which changes neither state. */
  protected abstract Field sideStep(double length);

  /** As {@code Stepper.advance}, in the user's time. */
  public final double advance() {
    double before = problem.timeAt(time);
    Team.countBusy(1);
    try {
      // After a late start, a step can be shorter than the round-off of the user's time.
      do {
        double reached = step();
        previousTime = time;
        time = reached;
      } while (problem.timeAt(time) == before && time != problem.duration());
    } finally {
      Team.countBusy(-1);
    }
    return problem.timeAt(time);
  }

  public final Field fieldAt(double wanted) {
    double elapsed = wanted - problem.from();
    double roundOff = problem.timeRoundOff();
    double near =
        Math.max(4 * Math.ulp(time), Math.min(roundOff, 1e-10 * Math.abs(time - previousTime)));
    if (Math.abs(elapsed - time) <= near) {
      return current();
    }
    if (Math.abs(elapsed - previousTime) <= near) {
      return previous();
    }
    Require.that(
        Math.abs(elapsed - (time + previousTime) / 2)
            <= Math.abs(time - previousTime) / 2 + roundOff,
        "t = %s lies outside the last step, which went from %s to %s. Ask for a time within it.",
        wanted,
        problem.timeAt(previousTime),
        problem.timeAt(time));
    return sideStep(elapsed - previousTime);
  }
}
