package kdvlab.numerics.transform;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A periodic signal between its evenly spaced samples: the Fourier series through them.
 *
 * <p>For a single value, {@link #valueAt} sums over all samples and needs no transform. For many
 * values, an instance holds a table of the series, with at least four points to its shortest wave,
 * and reads it by local polynomials.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PeriodicInterpolant(double[] table, double left, double period)
    implements Serializable {

  /** With so many points, a polynomial reads a wave of 16 samples a period to 1e-12. */
  private static final int STENCIL = 16;

  /** A position this near to a sample, in units of the spacing, is that sample. */
  private static final double ON_SAMPLE = 1e-14;

  /** The series rings visibly if the shortest waves exceed this fraction of the range. */
  private static final double RINGING = 0.01;

  /** So many halved differences leave only the waves that are nearly the shortest. */
  private static final int HIGH_PASSES = 8;

  /** A refinement of 2 is enough for drawing, and 8 gives 12 digits even for the shortest wave. */
  public static PeriodicInterpolant of(
      double[] samples, int refinement, double left, double period) {
    return new PeriodicInterpolant(
        Fourier.resample(samples, refinement * samples.length), left, period);
  }

  /** Whether the samples have jumps or noise, around which the series oscillates. */
  public static boolean rings(double[] samples) {
    double[] u = samples.clone();
    for (int pass = 0; pass < HIGH_PASSES; pass++) {
      double first = u[0];
      Arrays.setAll(u, i -> (i + 1 < u.length ? u[i + 1] : first) / 2 - u[i] / 2);
    }
    var range = Arrays.stream(samples).summaryStatistics();
    return Arrays.stream(u)
        .anyMatch(v -> Math.abs(v) > RINGING * (range.getMax() - range.getMin()));
  }

  /** One value, by the barycentric formula. The position is counted in samples. */
  public static double valueAt(double[] samples, double position) {
    int n = samples.length;
    double nearest = Math.rint(position);
    double offset = position - nearest;
    int centre = Math.floorMod((long) nearest, n);
    if (Math.abs(offset) < ON_SAMPLE) {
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

  /** The value at an x that lies within a few periods of the table. */
  public double at(double x) {
    double position = (x - left) / period * table.length;
    int first = (int) Math.floor(position) - (STENCIL / 2 - 1);
    double weighted = 0;
    double weights = 0;
    double binomial = 1;
    for (int j = 0; j < STENCIL; j++) {
      double sample = table[Math.floorMod(first + j, table.length)];
      double distance = position - (first + j);
      if (Math.abs(distance) < ON_SAMPLE) {
        return sample;
      }
      weighted += binomial / distance * sample;
      weights += binomial / distance;
      binomial *= (j + 1.0 - STENCIL) / (j + 1);
    }
    return weighted / weights;
  }
}
