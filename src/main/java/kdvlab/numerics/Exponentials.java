package kdvlab.numerics;

/** Exponentials of whole arrays, several times as fast as Java's and right to round-off. */
public final class Exponentials {
  /** Taylor's coefficients of cos x at the even places, and of sin x at the odd ones. */
  private static final double[] SERIES = new double[18];

  static {
    for (int n = 0; n < SERIES.length; n++) {
      SERIES[n] = n < 2 ? 1 : -SERIES[n - 2] / (n * (n - 1));
    }
  }

  private Exponentials() {}

  /** exp(i scale angle). It has no branch, so the processor works on several modes at once. */
  public static void turn(double[] angles, double scale, Modes result) {
    for (int j = 0; j < result.count; j++) {
      double turns = angles[j] * (scale / (2 * Math.PI));
      double quarters = 4 * (turns - Math.rint(turns));
      double whole = Math.rint(quarters);
      double x = Math.PI / 2 * (quarters - whole);
      double cos = series(0, x * x);
      double sin = series(1, x * x) * x;
      // The cosine and the sine of the whole quarter turns, of which there are -2 to 2.
      double along = 1 - Math.abs(whole);
      double across = whole * (2 - Math.abs(whole));
      result.re[j] = cos * along - sin * across;
      result.im[j] = sin * along + cos * across;
    }
  }

  private static double series(int first, double square) {
    double sum = SERIES[first + 16];
    for (int n = 14; n >= 0; n -= 2) {
      sum = Simd.fma(sum, square, SERIES[first + n]);
    }
    return sum;
  }

  /** Multiplies each mode by exp(scale growth). */
  public static void grow(double[] growths, double scale, Modes modes) {
    for (int j = 0; j < modes.count && scale != 0; j++) {
      double size = Math.exp(scale * growths[j]);
      modes.re[j] *= size;
      modes.im[j] *= size;
    }
  }
}
