package kdvlab.scheme.gauss;

import java.util.Arrays;
import java.util.OptionalDouble;
import kdvlab.numerics.rungekutta.GaussTableau;
import kdvlab.scheme.fourier.FourierSystem;
import kdvlab.scheme.resolution.Seam;
import kdvlab.scheme.stepping.Clock;
import kdvlab.scheme.stepping.Leg;
import kdvlab.scheme.stepping.SideStepper;

/** Gauss-Legendre collocation on Fourier modes. */
public final class Gauss {
  private Gauss() {}

  /** A time step of 0 leaves the step to the tolerance. */
  public static SideStepper start(Leg leg, int stages, double tolerance, double timeStep) {
    var system = new FourierSystem("gauss", leg, timeStep == 0, OptionalDouble.of(carried(leg)));
    var method = new GaussStep(system, new GaussTableau(stages));
    return timeStep > 0
        ? new GaussStepper(system, method, Clock.of(leg, system.stops, timeStep))
        : new GuardedGaussStepper(
            system, method, tolerance, tolerance < 1e-10 ? 0 : Seam.error(leg));
  }

  /**
   * The iteration converges as fast as the nonlinear speed is small. A constant part of that speed
   * can be solved exactly with the dispersion, which changes the iteration but not its limit.
   */
  private static double carried(Leg leg) {
    var speeds =
        Arrays.stream(leg.start().values()).map(leg.flux(0, 1)::slopeAt).summaryStatistics();
    // Halfway between the mean and the middle of the range took the fewest iterations.
    return (speeds.getAverage() + (speeds.getMin() + speeds.getMax()) / 2) / 2;
  }
}
