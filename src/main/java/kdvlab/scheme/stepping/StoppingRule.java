package kdvlab.scheme.stepping;

/**
 * Says when an iteration is within a relative tolerance of its limit, from the sizes of its
 * updates.
 */
public final class StoppingRule {
  /** On very fine grids round-off keeps updates above the tolerance; they then stop shrinking. */
  private static final double ROUND_OFF = 1e-11;

  private final double tolerance;
  private double lastChange = Double.NaN;

  public StoppingRule(double tolerance) {
    this.tolerance = tolerance;
  }

  public void restart() {
    lastChange = Double.NaN;
  }

  public boolean reached(double change, double size) {
    double rate = change / lastChange;
    lastChange = change;
    return change <= tolerance * size
        || (rate < 0.5 && change * rate / (1 - rate) <= tolerance * size)
        || (rate >= 1 && change <= ROUND_OFF * size);
  }
}
