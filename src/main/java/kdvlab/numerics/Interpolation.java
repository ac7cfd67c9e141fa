package kdvlab.numerics;

/** Values between even samples, at a position counted in samples. */
public final class Interpolation {
  private Interpolation() {}

  /** The periodic interpolant in barycentric form, which needs no transform. */
  public static double trigonometric(double[] samples, double position) {
    int n = samples.length;
    double nearest = Math.rint(position);
    double offset = position - nearest;
    int centre = Math.floorMod((long) nearest, n);
    if (Math.abs(offset) < 1e-14) {
      return samples[centre];
    }
    double weighted = 0;
    double weights = 0;
    for (int j = -n / 2; j < n - n / 2; j++) {
      double angle = Math.PI * (offset - j) / n;
      double weight = (j % 2 == 0 ? 1 : -1) / (n % 2 == 0 ? Math.tan(angle) : Math.sin(angle));
      weighted += weight * samples[Math.floorMod(centre + j, n)];
      weights += weight;
    }
    return weighted / weights;
  }

  /** The cubic through the four nearest samples. */
  public static double cubic(double[] samples, double position) {
    int first = Math.max(0, Math.min((int) position - 1, samples.length - 4));
    double s = position - first;
    return (s - 1) * (s - 2) * (s * samples[first + 3] - (s - 3) * samples[first]) / 6
        + s * (s - 3) * ((s - 2) * samples[first + 1] - (s - 1) * samples[first + 2]) / 2;
  }
}
