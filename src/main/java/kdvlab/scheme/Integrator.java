package kdvlab.scheme;

import java.util.function.DoubleConsumer;
import kdvlab.model.Field;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Internal;
import kdvlab.support.Require;
import kdvlab.support.Text;

/**
 * Takes a scheme through a problem. Every run, check and replay advances through this class.
 *
 * @hidden
 */
@Internal
public final class Integrator {
  private final Stepper stepper;
  private final boolean forward;
  private double reached;
  private long steps;

  public Integrator(Scheme scheme, Problem problem) {
    stepper = scheme.stepper(problem.start(), problem.equation(), problem.from(), problem.to());
    forward = problem.duration() > 0;
    reached = problem.from();
  }

  /** Steps until the last step contains a time, and returns the field at that time. */
  public Field advanceTo(double time) {
    return advanceTo(time, reachedTime -> {});
  }

  /** As {@link #advanceTo(double)}, and tells a listener the time at which each step ended. */
  public Field advanceTo(double time, DoubleConsumer afterStep) {
    while (steps == 0 || isBefore(reached, time)) {
      afterStep.accept(step());
    }
    return stepper.fieldAt(time);
  }

  /** Takes one step, and returns the time at which it ended. */
  public double step() {
    Require.notInterrupted();
    double next = stepper.advance();
    steps++;
    if (!isBefore(reached, next)) {
      throw new IllegalStateException(
          Text.format(
              "The scheme's step from t = %s led to t = %s. Each step must move toward the end"
                  + " time.",
              reached, next));
    }
    reached = next;
    return reached;
  }

  private boolean isBefore(double time, double other) {
    return forward ? time < other : time > other;
  }

  /** The field at a time within the last step. */
  public Field fieldAt(double time) {
    return stepper.fieldAt(time);
  }

  public long steps() {
    return steps;
  }
}
