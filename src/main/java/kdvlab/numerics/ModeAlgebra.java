package kdvlab.numerics;

import static kdvlab.numerics.Simd.fma;

import org.jspecify.annotations.Nullable;

/** Arithmetic on whole sets of modes. {@link SimdModeAlgebra} has the same loops on vectors. */
public final class ModeAlgebra {
  public static final Warmup WARMUP = Warmup.of(2, ModeAlgebra::rehearsal);

  private ModeAlgebra() {}

  private static Runnable rehearsal() {
    Modes[] terms = Modes.several(5, Warmup.VECTORS_PER_LOOP * Simd.LANES);
    var result = new Modes(terms[0].count);
    double[] weights = new double[terms.length];
    return () -> {
      combine(result, terms[0], 1, weights, terms, terms[1]);
      combine(result, terms[0], 1, weights, terms, null);
      multiply(result, terms[0], true);
      multiply(result, terms[0], false);
    };
  }

  /**
   * result = base + scale * sum of weights[i] terms[i]; times the factor, if there is one. The
   * result is none of the others.
   */
  public static void combine(
      Modes result,
      Modes base,
      double scale,
      double[] weights,
      Modes[] terms,
      @Nullable Modes factor) {
    if (WARMUP.usesVectors(2.0 * result.count * terms.length)) {
      SimdModeAlgebra.combine(result, base, scale, weights, terms, factor);
      return;
    }
    result.clear();
    for (int i = 0; i < terms.length; i++) {
      scaleAndAdd(result.re, terms[i].re, weights[i], result.re);
      scaleAndAdd(result.im, terms[i].im, weights[i], result.im);
    }
    scaleAndAdd(result.re, result.re, scale, base.re);
    scaleAndAdd(result.im, result.im, scale, base.im);
    if (factor != null) {
      multiplyPlainly(result, factor, 1);
    }
  }

  /** result = x scale + y, in a loop so small that the JIT vectorises it. */
  public static void scaleAndAdd(double[] result, double[] x, double scale, double[] y) {
    for (int j = 0; j < result.length; j++) {
      result[j] = fma(x[j], scale, y[j]);
    }
  }

  /** x = x factor, or x times the factor's conjugate. */
  public static void multiply(Modes x, Modes factor, boolean conjugate) {
    if (WARMUP.usesVectors(6.0 * x.count)) {
      SimdModeAlgebra.multiply(x, factor, conjugate ? -1 : 1);
    } else {
      multiplyPlainly(x, factor, conjugate ? -1 : 1);
    }
  }

  private static void multiplyPlainly(Modes x, Modes factor, double sign) {
    for (int j = 0; j < x.count; j++) {
      double re = x.re[j];
      double im = x.im[j];
      double factorRe = factor.re[j];
      double factorIm = sign * factor.im[j];
      x.re[j] = re * factorRe - im * factorIm;
      x.im[j] = fma(re, factorIm, im * factorRe);
    }
  }

  /** The root mean square of a signal. */
  public static double norm(Modes x) {
    double real = 0;
    double imaginary = 0;
    for (int j = 0; j < x.count; j++) {
      real += x.re[j] * x.re[j];
      imaginary += x.im[j] * x.im[j];
    }
    return Math.sqrt(2 * (real + imaginary) - x.re[0] * x.re[0]);
  }

  /** The root mean square of the difference of two signals. */
  public static double distance(Modes x, Modes y) {
    double real = 0;
    double imaginary = 0;
    for (int j = 0; j < x.count; j++) {
      real += (x.re[j] - y.re[j]) * (x.re[j] - y.re[j]);
      imaginary += (x.im[j] - y.im[j]) * (x.im[j] - y.im[j]);
    }
    double mean = x.re[0] - y.re[0];
    return Math.sqrt(2 * (real + imaginary) - mean * mean);
  }
}
