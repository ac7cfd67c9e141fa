package kdvlab.numerics.transform;

import static kdvlab.numerics.Simd.fma;

import java.util.function.IntToDoubleFunction;
import kdvlab.numerics.Modes;
import kdvlab.numerics.Scratch;
import kdvlab.numerics.Simd;

/**
 * Between the modes of a real signal and those of half as many complex numbers, which have the even
 * samples in their real parts and the odd ones in their imaginary parts. {@link SimdPacking} has
 * the same loops on vectors.
 */
final class Packing {
  final int half;
  final double[] cos;
  final double[] sin;

  /** With the transform's scale folded in, and zero beyond the last mode. */
  final double[] factors;

  Packing(int half, int modes, IntToDoubleFunction factor) {
    this.half = half;
    cos = new double[Math.max(modes + Simd.LANES, half / 2)];
    sin = new double[cos.length];
    factors = new double[modes + Simd.LANES];
    for (int j = 0; j < cos.length; j++) {
      cos[j] = Math.cos(Math.PI * j / half);
      sin[j] = Math.sin(Math.PI * j / half);
    }
    for (int j = 0; j < modes; j++) {
      factors[j] = factor.applyAsDouble(j) / (4.0 * half);
    }
  }

  /**
   * With a = mode j and b = the conjugate of mode half - j, entry j is (a + b) + i w^j (a - b), and
   * entry half - j is the conjugate of (a + b) - i w^j (a - b).
   */
  void pack(Modes u, Scratch work, boolean vectors) {
    double[] z = work.values;
    int zeros = u.padded();
    z[work.re + half / 2] = 2 * u.re[Math.min(half / 2, zeros)];
    z[work.im + half / 2] = -2 * u.im[Math.min(half / 2, zeros)];
    if (vectors && Transport.SHUFFLES) {
      SimdPacking.pack(this, u.re, u.im, zeros, work);
      return;
    }
    for (int j = 0; j < half / 2; j++) {
      int a = Math.min(j, zeros);
      int b = Math.min(half - j, zeros);
      double sumR = u.re[a] + u.re[b];
      double sumI = u.im[a] - u.im[b];
      double gapR = u.re[a] - u.re[b];
      double gapI = u.im[a] + u.im[b];
      double turnedR = fma(gapR, sin[j], gapI * cos[j]);
      double turnedI = gapR * cos[j] - gapI * sin[j];
      z[work.re + j] = sumR - turnedR;
      z[work.im + j] = sumI + turnedI;
      z[work.re + half - j] = sumR + turnedR;
      z[work.im + half - j] = turnedI - sumI;
    }
  }

  /** The inverse of {@link #pack}, times -i and each mode's factor. */
  void unpack(Scratch work, Modes result, boolean vectors) {
    double[] z = work.values;
    int re = work.re;
    int im = work.im;
    z[re + half] = z[re];
    z[im + half] = z[im];
    if (vectors && Transport.SHUFFLES) {
      SimdPacking.unpack(this, work, result.re, result.im, result.count);
      return;
    }
    for (int j = 0; j < result.count; j++) {
      double sumR = z[re + j] + z[re + half - j];
      double sumI = z[im + j] - z[im + half - j];
      double gapR = z[re + j] - z[re + half - j];
      double gapI = z[im + j] + z[im + half - j];
      result.re[j] = (sumI - fma(gapR, cos[j], gapI * sin[j])) * factors[j];
      result.im[j] = (gapR * sin[j] - fma(gapI, cos[j], sumR)) * factors[j];
    }
  }
}
