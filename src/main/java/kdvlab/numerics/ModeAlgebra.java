package kdvlab.numerics;

import org.jspecify.annotations.Nullable;

/**
 * Arithmetic on whole sets of modes, in plain Java; {@link SimdModeAlgebra} overrides each loop.
 */
public class ModeAlgebra {
  /** Two lanes gain nothing over what the JIT makes of the plain loops. */
  public static ModeAlgebra fastest() {
    return Simd.LANES >= 4 ? SimdModeAlgebra.create() : new ModeAlgebra();
  }

  ModeAlgebra() {}

  /** result = base + scale * sum of weights[i] terms[i]; times the factor, if there is one. */
  public void combine(
      Modes result,
      Modes base,
      double scale,
      double[] weights,
      Modes[] terms,
      @Nullable Modes factor) {
    result.copyFrom(base);
    for (int i = 0; i < terms.length; i++) {
      addScaled(result.re, scale * weights[i], terms[i].re);
      addScaled(result.im, scale * weights[i], terms[i].im);
    }
    if (factor != null) {
      multiply(result, factor, false);
    }
  }

  private static void addScaled(double[] sum, double weight, double[] term) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += weight * term[j];
    }
  }

  /** x = x factor, or x times the factor's conjugate. */
  public void multiply(Modes x, Modes factor, boolean conjugate) {
    double sign = conjugate ? -1 : 1;
    for (int j = 0; j < x.count; j++) {
      double re = x.re[j];
      double im = x.im[j];
      double factorRe = factor.re[j];
      double factorIm = sign * factor.im[j];
      x.re[j] = re * factorRe - im * factorIm;
      x.im[j] = re * factorIm + im * factorRe;
    }
  }

  /** The root mean square of the difference of two signals. */
  public final double distance(Modes x, Modes y) {
    double mean = x.re[0] - y.re[0];
    return Math.sqrt(2 * (squares(x.re, y.re) + squares(x.im, y.im)) - mean * mean);
  }

  double squares(double[] x, double[] y) {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += (x[j] - y[j]) * (x[j] - y[j]);
    }
    return sum;
  }
}
