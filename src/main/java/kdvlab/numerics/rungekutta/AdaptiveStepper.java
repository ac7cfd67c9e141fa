package kdvlab.numerics.rungekutta;

import java.util.function.DoubleConsumer;
import kdvlab.numerics.Modes;

/**
 * Steps a semilinear system, and repeats a step that is too inaccurate with a shorter one.
 *
 * @param stallCheck sees each step before it is tried, and throws if the steps have collapsed
 * @param ignoresShortSteps whether an accurate step that was cut short at a stop is kept from the
 *     controller. With many stops, the small errors of such steps would make the next too long.
 */
public record AdaptiveStepper(
    SemilinearSystem system,
    VernerStep method,
    StepController controller,
    DoubleConsumer stallCheck,
    boolean ignoresShortSteps) {
  /** A step that ends within so many rounding errors of the stop ends on it. */
  private static final int STOP_ULPS = 4;

  /** Takes one step from u towards a stop, and returns the time that the result belongs to. */
  public double step(Modes u, double time, double stop, Modes result) {
    double left = stop - time;
    while (true) {
      double wanted = Math.copySign(controller.step(), left);
      stallCheck.accept(wanted);
      boolean last = Math.abs(wanted) >= Math.abs(left) - STOP_ULPS * Math.ulp(stop);
      double h = last ? left : wanted;
      double error = method.take(system, u, time, h, result) / system.errorScale(u, result);
      if ((last && ignoresShortSteps && controller.meetsTolerance(error))
          || controller.accepts(Math.abs(h), error)) {
        return last ? stop : time + h;
      }
    }
  }
}
