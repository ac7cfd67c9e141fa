package kdvlab.scheme;

import kdvlab.model.Field;
import kdvlab.numerics.Require;

/** A stepper that keeps the states at both ends of its last step, and steps aside between them. */
abstract class SideStepper implements Stepper {
  double time;
  double previousTime;

  SideStepper(double startTime) {
    time = startTime;
    previousTime = startTime;
  }

  /** Moves on by a step, keeping the state before it, and returns the new time. */
  abstract double step();

  abstract Field current();

  abstract Field previous();

  /** A step of the given length from the previous state, which changes neither state. */
  abstract Field sideStep(double length);

  @Override
  public final double advance() {
    double reached = step();
    previousTime = time;
    time = reached;
    return time;
  }

  @Override
  public final Field fieldAt(double wanted) {
    double roundOff = 4 * Math.ulp(Math.max(Math.abs(time), Math.abs(previousTime)));
    if (Math.abs(wanted - time) <= roundOff) {
      return current();
    }
    if (Math.abs(wanted - previousTime) <= roundOff) {
      return previous();
    }
    Require.that(
        (wanted < time) != (wanted < previousTime),
        "t = %s lies outside the last step, from %s to %s.",
        wanted,
        previousTime,
        time);
    return sideStep(wanted - previousTime);
  }
}
