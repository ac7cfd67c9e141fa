package kdvlab.numerics;

import java.util.Arrays;

/** Values between samples. For even ones, the position is counted in samples. */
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

  /** For periodic samples far denser than their waves: the polynomial through the 16 nearest. */
  public static double oversampled(double[] samples, double position) {
    int first = (int) Math.floor(position) - 7;
    double weighted = 0;
    double weights = 0;
    double binomial = 1;
    for (int j = 0; j < 16; j++) {
      double sample = samples[Math.floorMod(first + j, samples.length)];
      double distance = position - (first + j);
      if (Math.abs(distance) < 1e-14) {
        return sample;
      }
      weighted += binomial / distance * sample;
      weights += binomial / distance;
      binomial *= (j - 15.0) / (j + 1);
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

  /** A smooth piecewise cubic through uneven samples, whose slopes are those of parabolas. */
  public static double hermite(double[] x, double[] u, double at) {
    int found = Arrays.binarySearch(x, at);
    if (found >= 0) {
      return u[found];
    }
    int i = Math.max(0, Math.min(-found - 2, x.length - 2));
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
