package kdvlab.numerics.transform;

import static kdvlab.numerics.Simd.fma;

import kdvlab.numerics.Scratch;

/**
 * One level of a complex FFT, done in place. {@link SimdButterflies} has the same loops on vectors.
 *
 * <p>A block of {@code radix * stride} numbers is a polynomial modulo x^n - exp(2 pi i turn).
 * Splitting it leaves its remainders modulo the {@code radix} factors of that modulus, each {@code
 * stride} long; joining is the inverse, without the division by {@code radix}. A block needs only
 * one root and its powers, which all lanes share, and nothing is ever reordered.
 */
final class Butterflies {
  static final double SIN_THIRD = Math.sqrt(0.75);

  final int radix;
  final int stride;

  /** Six numbers a block: its root, the square and the cube, each real then imaginary. */
  final double[] roots;

  Butterflies(int radix, int stride, double[] turns) {
    this.radix = radix;
    this.stride = stride;
    roots = new double[6 * turns.length];
    for (int block = 0; block < turns.length; block++) {
      for (int power = 1; power <= 3; power++) {
        double angle = 2 * Math.PI * turns[block] * power / radix;
        roots[6 * block + 2 * power - 2] = Math.cos(angle);
        roots[6 * block + 2 * power - 1] = Math.sin(angle);
      }
    }
  }

  /** Splits the blocks that lie between two indices. */
  void split(Scratch work, int from, int to, boolean vectors) {
    if (vectors) {
      SimdButterflies.split(this, work, from, to);
      return;
    }
    int size = radix * stride;
    for (int start = from, w = from / size * 6; start < to; start += size, w += 6) {
      switch (radix) {
        case 2 -> split2(work.values, work.re + start, work.im + start, w);
        case 3 -> split3(work.values, work.re + start, work.im + start, w);
        default -> split4(work.values, work.re + start, work.im + start, w);
      }
    }
  }

  void join(Scratch work, int from, int to, boolean vectors) {
    if (vectors) {
      SimdButterflies.join(this, work, from, to);
      return;
    }
    int size = radix * stride;
    for (int start = from, w = from / size * 6; start < to; start += size, w += 6) {
      switch (radix) {
        case 2 -> join2(work.values, work.re + start, work.im + start, w);
        case 3 -> join3(work.values, work.re + start, work.im + start, w);
        default -> join4(work.values, work.re + start, work.im + start, w);
      }
    }
  }

  private void split2(double[] z, int re, int im, int w) {
    int n = stride;
    for (int r = re, i = im; r < re + n; r++, i++) {
      double br = turnedRe(z[r + n], z[i + n], roots[w], roots[w + 1]);
      double bi = turnedIm(z[r + n], z[i + n], roots[w], roots[w + 1]);
      z[r + n] = z[r] - br;
      z[i + n] = z[i] - bi;
      z[r] += br;
      z[i] += bi;
    }
  }

  private void join2(double[] z, int re, int im, int w) {
    int n = stride;
    for (int r = re, i = im; r < re + n; r++, i++) {
      double xr = z[r] - z[r + n];
      double xi = z[i] - z[i + n];
      z[r] += z[r + n];
      z[i] += z[i + n];
      z[r + n] = returnedRe(xr, xi, roots[w], roots[w + 1]);
      z[i + n] = returnedIm(xr, xi, roots[w], roots[w + 1]);
    }
  }

  private void split3(double[] z, int re, int im, int w) {
    int n = stride;
    for (int r = re, i = im; r < re + n; r++, i++) {
      double br = turnedRe(z[r + n], z[i + n], roots[w], roots[w + 1]);
      double bi = turnedIm(z[r + n], z[i + n], roots[w], roots[w + 1]);
      double cr = turnedRe(z[r + 2 * n], z[i + 2 * n], roots[w + 2], roots[w + 3]);
      double ci = turnedIm(z[r + 2 * n], z[i + 2 * n], roots[w + 2], roots[w + 3]);
      double midR = fma(br + cr, -0.5, z[r]);
      double midI = fma(bi + ci, -0.5, z[i]);
      z[r] += br + cr;
      z[i] += bi + ci;
      z[r + n] = midR - (bi - ci) * SIN_THIRD;
      z[i + n] = midI + (br - cr) * SIN_THIRD;
      z[r + 2 * n] = midR + (bi - ci) * SIN_THIRD;
      z[i + 2 * n] = midI - (br - cr) * SIN_THIRD;
    }
  }

  private void join3(double[] z, int re, int im, int w) {
    int n = stride;
    for (int r = re, i = im; r < re + n; r++, i++) {
      double sumR = z[r + n] + z[r + 2 * n];
      double sumI = z[i + n] + z[i + 2 * n];
      double gapR = (z[r + n] - z[r + 2 * n]) * SIN_THIRD;
      double gapI = (z[i + n] - z[i + 2 * n]) * SIN_THIRD;
      double midR = fma(sumR, -0.5, z[r]);
      double midI = fma(sumI, -0.5, z[i]);
      z[r] += sumR;
      z[i] += sumI;
      z[r + n] = returnedRe(midR + gapI, midI - gapR, roots[w], roots[w + 1]);
      z[i + n] = returnedIm(midR + gapI, midI - gapR, roots[w], roots[w + 1]);
      z[r + 2 * n] = returnedRe(midR - gapI, midI + gapR, roots[w + 2], roots[w + 3]);
      z[i + 2 * n] = returnedIm(midR - gapI, midI + gapR, roots[w + 2], roots[w + 3]);
    }
  }

  private void split4(double[] z, int re, int im, int w) {
    int n = stride;
    for (int r = re, i = im; r < re + n; r++, i++) {
      double ar = z[r];
      double ai = z[i];
      double br = turnedRe(z[r + n], z[i + n], roots[w], roots[w + 1]);
      double bi = turnedIm(z[r + n], z[i + n], roots[w], roots[w + 1]);
      double cr = turnedRe(z[r + 2 * n], z[i + 2 * n], roots[w + 2], roots[w + 3]);
      double ci = turnedIm(z[r + 2 * n], z[i + 2 * n], roots[w + 2], roots[w + 3]);
      double dr = turnedRe(z[r + 3 * n], z[i + 3 * n], roots[w + 4], roots[w + 5]);
      double di = turnedIm(z[r + 3 * n], z[i + 3 * n], roots[w + 4], roots[w + 5]);
      z[r] = (ar + cr) + (br + dr);
      z[i] = (ai + ci) + (bi + di);
      z[r + n] = (ar - cr) - (bi - di);
      z[i + n] = (ai - ci) + (br - dr);
      z[r + 2 * n] = (ar + cr) - (br + dr);
      z[i + 2 * n] = (ai + ci) - (bi + di);
      z[r + 3 * n] = (ar - cr) + (bi - di);
      z[i + 3 * n] = (ai - ci) - (br - dr);
    }
  }

  private void join4(double[] z, int re, int im, int w) {
    int n = stride;
    for (int r = re, i = im; r < re + n; r++, i++) {
      double evenSumR = z[r] + z[r + 2 * n];
      double evenSumI = z[i] + z[i + 2 * n];
      double evenGapR = z[r] - z[r + 2 * n];
      double evenGapI = z[i] - z[i + 2 * n];
      double oddSumR = z[r + n] + z[r + 3 * n];
      double oddSumI = z[i + n] + z[i + 3 * n];
      double oddGapR = z[r + n] - z[r + 3 * n];
      double oddGapI = z[i + n] - z[i + 3 * n];
      z[r] = evenSumR + oddSumR;
      z[i] = evenSumI + oddSumI;
      z[r + n] = returnedRe(evenGapR + oddGapI, evenGapI - oddGapR, roots[w], roots[w + 1]);
      z[i + n] = returnedIm(evenGapR + oddGapI, evenGapI - oddGapR, roots[w], roots[w + 1]);
      z[r + 2 * n] = returnedRe(evenSumR - oddSumR, evenSumI - oddSumI, roots[w + 2], roots[w + 3]);
      z[i + 2 * n] = returnedIm(evenSumR - oddSumR, evenSumI - oddSumI, roots[w + 2], roots[w + 3]);
      z[r + 3 * n] = returnedRe(evenGapR - oddGapI, evenGapI + oddGapR, roots[w + 4], roots[w + 5]);
      z[i + 3 * n] = returnedIm(evenGapR - oddGapI, evenGapI + oddGapR, roots[w + 4], roots[w + 5]);
    }
  }

  /** The parts of x w. */
  static double turnedRe(double xr, double xi, double wr, double wi) {
    return fma(xi, -wi, xr * wr);
  }

  static double turnedIm(double xr, double xi, double wr, double wi) {
    return fma(xr, wi, xi * wr);
  }

  /** The parts of x times the conjugate of w. */
  static double returnedRe(double xr, double xi, double wr, double wi) {
    return fma(xr, wr, xi * wi);
  }

  static double returnedIm(double xr, double xi, double wr, double wi) {
    return fma(xr, -wi, xi * wr);
  }
}
