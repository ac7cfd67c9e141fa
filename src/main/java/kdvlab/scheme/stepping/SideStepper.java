package kdvlab.scheme.stepping;

import kdvlab.model.Field;
import kdvlab.support.Require;

/**
 * A stepper that keeps the states at both ends of its last step, and steps aside between them. Its
 * subclasses see only the time that has elapsed on the leg.
 */
public abstract class SideStepper {
  protected final Leg leg;
  protected double time;
  protected double previousTime;

  protected SideStepper(Leg leg) {
    this.leg = leg;
  }

  /** Moves on by a step, keeping the state before it, and returns the new time. */
  protected abstract double step();

  protected abstract Field current();

  protected abstract Field previous();

  /** A step of the given length from the previous state, which changes neither state. */
  protected abstract Field sideStep(double length);

  /** As {@code Stepper.advance}, in the user's time. */
  public final double advance() {
    double before = leg.timeAt(time);
    // A step can be too short to show in a late time.
    do {
      double reached = step();
      previousTime = time;
      time = reached;
    } while (leg.timeAt(time) == before && time != leg.duration());
    return leg.timeAt(time);
  }

  public final Field fieldAt(double wanted) {
    double elapsed = wanted - leg.from();
    double roundOff = leg.timeRoundOff();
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
        "t = %s lies outside the last step, from %s to %s.",
        wanted,
        leg.timeAt(previousTime),
        leg.timeAt(time));
    return sideStep(elapsed - previousTime);
  }
}
