package kdvlab.numerics;

import java.util.Arrays;

/** Values between the samples of a signal that is not periodic. */
public final class Interpolation {
  private Interpolation() {}

  /**
   * The cubic through the four nearest of evenly spaced samples. The position is counted in
   * samples.
   */
  public static double cubic(double[] samples, double position) {
    int first = Math.max(0, Math.min((int) position - 1, samples.length - 4));
    double s = position - first;
    return (s - 1) * (s - 2) * (s * samples[first + 3] - (s - 3) * samples[first]) / 6
        + s * (s - 3) * ((s - 2) * samples[first + 1] - (s - 1) * samples[first + 2]) / 2;
  }

  /** The i for which x[i] <= at < x[i + 1], or the first or last interval if there is none. */
  public static int intervalOf(double[] x, double at) {
    int found = Arrays.binarySearch(x, at);
    return Math.max(0, Math.min(found >= 0 ? found : -found - 2, x.length - 2));
  }

  /** A smooth piecewise cubic through uneven samples, whose slopes are those of parabolas. */
  public static double hermite(double[] x, double[] u, double at) {
    int i = intervalOf(x, at);
    if (at == x[i + 1]) {
      return u[i + 1];
    }
    double h = x[i + 1] - x[i];
    double s = (at - x[i]) / h;
    double rise = u[i + 1] - u[i];
    double bend = (1 - s) * (h * slope(x, u, i) - rise) - s * (h * slope(x, u, i + 1) - rise);
    return u[i] + s * rise + s * (1 - s) * bend;
  }

  private static double slope(double[] x, double[] u, int i) {
    int mid = Math.max(1, Math.min(i, x.length - 2));
    double before = (u[mid] - u[mid - 1]) / (x[mid] - x[mid - 1]);
    double after = (u[mid + 1] - u[mid]) / (x[mid + 1] - x[mid]);
    return before + (after - before) * (2 * x[i] - x[mid - 1] - x[mid]) / (x[mid + 1] - x[mid - 1]);
  }
}
