package kdvlab.scheme;

import kdvlab.support.Internal;

/**
 * What a scheme says about itself to the accuracy checks. A number that it does not have is 0.
 *
 * @param checksAccuracy whether the user left the step and the tolerance to kdvlab, which then
 *     measures the run's error
 * @param cfl the time step over the grid's spacing
 * @hidden
 */
@Internal
public record Traits(
    Order order, boolean checksAccuracy, double timeStep, double cfl, double tolerance) {
  /** How fast the error falls as the grid and the step are refined. */
  public enum Order {
    /** The error is proportional to the squares of the spacing and of the step. */
    SECOND,
    /** The error in space falls exponentially, and the error in time is steered apart from it. */
    SPECTRAL,
    /** Nothing is known, as for a scheme of the user's own. */
    UNKNOWN
  }

  /** The traits of a Fourier scheme, which has a time step or else a tolerance. */
  static Traits spectral(double timeStep, double tolerance) {
    return timeStep > 0
        ? new Traits(Order.SPECTRAL, false, timeStep, 0, 0)
        : new Traits(Order.SPECTRAL, tolerance == Settings.DEFAULT_TOLERANCE, 0, 0, tolerance);
  }

  public boolean isSecondOrder() {
    return order == Order.SECOND;
  }

  public boolean isSpectral() {
    return order == Order.SPECTRAL;
  }
}
