package kdvlab.scheme;

import kdvlab.model.Field;
import kdvlab.scheme.stepping.Clock;
import kdvlab.scheme.stepping.SideStepper;
import kdvlab.support.Require;

/** Runs a user's {@link StepRule}. */
final class RuleStepper extends SideStepper {
  private final StepRule rule;

  private final Clock clock;
  private Field current;
  private Field previous;

  RuleStepper(StepRule rule, Clock clock) {
    super(clock.problem);
    this.rule = rule;
    this.clock = clock;
    current = problem.start();
    previous = current;
  }

  @Override
  protected double step() {
    Field next = apply(current, time, clock.step());
    previous = current;
    current = next;
    return clock.tick();
  }

  @Override
  protected Field current() {
    return current;
  }

  @Override
  protected Field previous() {
    return previous;
  }

  @Override
  protected Field sideStep(double length) {
    return apply(previous, previousTime, length);
  }

  private Field apply(Field u, double t, double dt) {
    Field next = rule.step(u, problem.equation(), problem.timeAt(clock.stops.node(t, dt, 0)), dt);
    Require.that(
        next.grid().equals(u.grid()),
        "The step rule was given a field on a %s, and returned one on a %s. It must keep the grid.",
        u.grid(),
        next.grid());
    // The values alone: a field that remembers its formula would keep every earlier step alive.
    return Field.of(next.grid(), next.values());
  }
}
