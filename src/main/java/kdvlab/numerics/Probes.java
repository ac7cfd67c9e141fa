package kdvlab.numerics;

/** Where to sample a user's function. */
public final class Probes {
  private Probes() {}

  /**
   * A fraction from 0 to 1. Steps of the golden ratio spread evenly, and cannot resonate with a
   * periodic function. Files hold samples taken here, so the values must never change.
   */
  public static double share(int probe) {
    return probe * (Math.sqrt(5) - 1) / 2 % 1;
  }
}
