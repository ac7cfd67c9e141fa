package kdvlab.numerics.transform;

import static jdk.incubator.vector.DoubleVector.SPECIES_PREFERRED;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.VectorSpecies;
import kdvlab.numerics.Scratch;

/**
 * The loops of {@link Butterflies} on whole vectors.
 *
 * <p>Each butterfly is written out flat, because the JIT boxes vectors that cross a call which it
 * declines to inline. A root w appears as wr, wi and wn = -wi, since a fused multiply only adds.
 */
final class SimdButterflies {
  private static final VectorSpecies<Double> S = SPECIES_PREFERRED;
  private static final int LANES = S.length();
  private static final double SIN_THIRD = Butterflies.SIN_THIRD;

  private SimdButterflies() {}

  static void split(Butterflies level, Scratch work, int from, int to) {
    switch (level.radix) {
      case 2 -> split2(level.roots, level.stride, work, from, to);
      case 3 -> split3(level.roots, level.stride, work, from, to);
      default -> split4(level.roots, level.stride, work, from, to);
    }
  }

  static void join(Butterflies level, Scratch work, int from, int to) {
    switch (level.radix) {
      case 2 -> join2(level.roots, level.stride, work, from, to);
      case 3 -> join3(level.roots, level.stride, work, from, to);
      default -> join4(level.roots, level.stride, work, from, to);
    }
  }

  private static void split2(double[] roots, int n, Scratch work, int from, int to) {
    double[] z = work.values;
    int re = work.re;
    int im = work.im;
    for (int start = from, w = from / (2 * n) * 6; start < to; start += 2 * n, w += 6) {
      var wr = broadcast(S, roots[w]);
      var wi = broadcast(S, roots[w + 1]);
      var wn = broadcast(S, -roots[w + 1]);
      for (int i = start; i < start + n; i += LANES) {
        var ar = fromArray(S, z, re + i);
        var ai = fromArray(S, z, im + i);
        var xr = fromArray(S, z, re + i + n);
        var xi = fromArray(S, z, im + i + n);
        var br = xi.fma(wn, xr.mul(wr));
        var bi = xr.fma(wi, xi.mul(wr));
        ar.add(br).intoArray(z, re + i);
        ai.add(bi).intoArray(z, im + i);
        ar.sub(br).intoArray(z, re + i + n);
        ai.sub(bi).intoArray(z, im + i + n);
      }
    }
  }

  private static void join2(double[] roots, int n, Scratch work, int from, int to) {
    double[] z = work.values;
    int re = work.re;
    int im = work.im;
    for (int start = from, w = from / (2 * n) * 6; start < to; start += 2 * n, w += 6) {
      var wr = broadcast(S, roots[w]);
      var wi = broadcast(S, roots[w + 1]);
      var wn = broadcast(S, -roots[w + 1]);
      for (int i = start; i < start + n; i += LANES) {
        var ar = fromArray(S, z, re + i);
        var ai = fromArray(S, z, im + i);
        var br = fromArray(S, z, re + i + n);
        var bi = fromArray(S, z, im + i + n);
        var xr = ar.sub(br);
        var xi = ai.sub(bi);
        ar.add(br).intoArray(z, re + i);
        ai.add(bi).intoArray(z, im + i);
        xr.fma(wr, xi.mul(wi)).intoArray(z, re + i + n);
        xr.fma(wn, xi.mul(wr)).intoArray(z, im + i + n);
      }
    }
  }

  private static void split3(double[] roots, int n, Scratch work, int from, int to) {
    double[] z = work.values;
    int re = work.re;
    int im = work.im;
    var minusHalf = broadcast(S, -0.5);
    for (int start = from, w = from / (3 * n) * 6; start < to; start += 3 * n, w += 6) {
      var w1r = broadcast(S, roots[w]);
      var w1i = broadcast(S, roots[w + 1]);
      var w1n = broadcast(S, -roots[w + 1]);
      var w2r = broadcast(S, roots[w + 2]);
      var w2i = broadcast(S, roots[w + 3]);
      var w2n = broadcast(S, -roots[w + 3]);
      for (int i = start; i < start + n; i += LANES) {
        var xr = fromArray(S, z, re + i + n);
        var xi = fromArray(S, z, im + i + n);
        var br = xi.fma(w1n, xr.mul(w1r));
        var bi = xr.fma(w1i, xi.mul(w1r));
        var yr = fromArray(S, z, re + i + 2 * n);
        var yi = fromArray(S, z, im + i + 2 * n);
        var cr = yi.fma(w2n, yr.mul(w2r));
        var ci = yr.fma(w2i, yi.mul(w2r));
        var sumR = br.add(cr);
        var sumI = bi.add(ci);
        var gapR = br.sub(cr).mul(SIN_THIRD);
        var gapI = bi.sub(ci).mul(SIN_THIRD);
        var ar = fromArray(S, z, re + i);
        var ai = fromArray(S, z, im + i);
        var midR = sumR.fma(minusHalf, ar);
        var midI = sumI.fma(minusHalf, ai);
        ar.add(sumR).intoArray(z, re + i);
        ai.add(sumI).intoArray(z, im + i);
        midR.sub(gapI).intoArray(z, re + i + n);
        midI.add(gapR).intoArray(z, im + i + n);
        midR.add(gapI).intoArray(z, re + i + 2 * n);
        midI.sub(gapR).intoArray(z, im + i + 2 * n);
      }
    }
  }

  private static void join3(double[] roots, int n, Scratch work, int from, int to) {
    double[] z = work.values;
    int re = work.re;
    int im = work.im;
    var minusHalf = broadcast(S, -0.5);
    for (int start = from, w = from / (3 * n) * 6; start < to; start += 3 * n, w += 6) {
      var w1r = broadcast(S, roots[w]);
      var w1i = broadcast(S, roots[w + 1]);
      var w1n = broadcast(S, -roots[w + 1]);
      var w2r = broadcast(S, roots[w + 2]);
      var w2i = broadcast(S, roots[w + 3]);
      var w2n = broadcast(S, -roots[w + 3]);
      for (int i = start; i < start + n; i += LANES) {
        var br = fromArray(S, z, re + i + n);
        var bi = fromArray(S, z, im + i + n);
        var cr = fromArray(S, z, re + i + 2 * n);
        var ci = fromArray(S, z, im + i + 2 * n);
        var sumR = br.add(cr);
        var sumI = bi.add(ci);
        var gapR = br.sub(cr).mul(SIN_THIRD);
        var gapI = bi.sub(ci).mul(SIN_THIRD);
        var ar = fromArray(S, z, re + i);
        var ai = fromArray(S, z, im + i);
        var midR = sumR.fma(minusHalf, ar);
        var midI = sumI.fma(minusHalf, ai);
        ar.add(sumR).intoArray(z, re + i);
        ai.add(sumI).intoArray(z, im + i);
        var xr = midR.add(gapI);
        var xi = midI.sub(gapR);
        xr.fma(w1r, xi.mul(w1i)).intoArray(z, re + i + n);
        xr.fma(w1n, xi.mul(w1r)).intoArray(z, im + i + n);
        var yr = midR.sub(gapI);
        var yi = midI.add(gapR);
        yr.fma(w2r, yi.mul(w2i)).intoArray(z, re + i + 2 * n);
        yr.fma(w2n, yi.mul(w2r)).intoArray(z, im + i + 2 * n);
      }
    }
  }

  private static void split4(double[] roots, int n, Scratch work, int from, int to) {
    double[] z = work.values;
    int re = work.re;
    int im = work.im;
    for (int start = from, w = from / (4 * n) * 6; start < to; start += 4 * n, w += 6) {
      var w1r = broadcast(S, roots[w]);
      var w1i = broadcast(S, roots[w + 1]);
      var w1n = broadcast(S, -roots[w + 1]);
      var w2r = broadcast(S, roots[w + 2]);
      var w2i = broadcast(S, roots[w + 3]);
      var w2n = broadcast(S, -roots[w + 3]);
      var w3r = broadcast(S, roots[w + 4]);
      var w3i = broadcast(S, roots[w + 5]);
      var w3n = broadcast(S, -roots[w + 5]);
      for (int i = start; i < start + n; i += LANES) {
        var xr = fromArray(S, z, re + i + n);
        var xi = fromArray(S, z, im + i + n);
        var br = xi.fma(w1n, xr.mul(w1r));
        var bi = xr.fma(w1i, xi.mul(w1r));
        var yr = fromArray(S, z, re + i + 2 * n);
        var yi = fromArray(S, z, im + i + 2 * n);
        var cr = yi.fma(w2n, yr.mul(w2r));
        var ci = yr.fma(w2i, yi.mul(w2r));
        var zr = fromArray(S, z, re + i + 3 * n);
        var zi = fromArray(S, z, im + i + 3 * n);
        var dr = zi.fma(w3n, zr.mul(w3r));
        var di = zr.fma(w3i, zi.mul(w3r));
        var ar = fromArray(S, z, re + i);
        var ai = fromArray(S, z, im + i);
        var evenSumR = ar.add(cr);
        var evenSumI = ai.add(ci);
        var evenGapR = ar.sub(cr);
        var evenGapI = ai.sub(ci);
        var oddSumR = br.add(dr);
        var oddSumI = bi.add(di);
        var oddGapR = br.sub(dr);
        var oddGapI = bi.sub(di);
        evenSumR.add(oddSumR).intoArray(z, re + i);
        evenSumI.add(oddSumI).intoArray(z, im + i);
        evenGapR.sub(oddGapI).intoArray(z, re + i + n);
        evenGapI.add(oddGapR).intoArray(z, im + i + n);
        evenSumR.sub(oddSumR).intoArray(z, re + i + 2 * n);
        evenSumI.sub(oddSumI).intoArray(z, im + i + 2 * n);
        evenGapR.add(oddGapI).intoArray(z, re + i + 3 * n);
        evenGapI.sub(oddGapR).intoArray(z, im + i + 3 * n);
      }
    }
  }

  private static void join4(double[] roots, int n, Scratch work, int from, int to) {
    double[] z = work.values;
    int re = work.re;
    int im = work.im;
    for (int start = from, w = from / (4 * n) * 6; start < to; start += 4 * n, w += 6) {
      var w1r = broadcast(S, roots[w]);
      var w1i = broadcast(S, roots[w + 1]);
      var w1n = broadcast(S, -roots[w + 1]);
      var w2r = broadcast(S, roots[w + 2]);
      var w2i = broadcast(S, roots[w + 3]);
      var w2n = broadcast(S, -roots[w + 3]);
      var w3r = broadcast(S, roots[w + 4]);
      var w3i = broadcast(S, roots[w + 5]);
      var w3n = broadcast(S, -roots[w + 5]);
      for (int i = start; i < start + n; i += LANES) {
        var ar = fromArray(S, z, re + i);
        var ai = fromArray(S, z, im + i);
        var br = fromArray(S, z, re + i + n);
        var bi = fromArray(S, z, im + i + n);
        var cr = fromArray(S, z, re + i + 2 * n);
        var ci = fromArray(S, z, im + i + 2 * n);
        var dr = fromArray(S, z, re + i + 3 * n);
        var di = fromArray(S, z, im + i + 3 * n);
        var evenSumR = ar.add(cr);
        var evenSumI = ai.add(ci);
        var evenGapR = ar.sub(cr);
        var evenGapI = ai.sub(ci);
        var oddSumR = br.add(dr);
        var oddSumI = bi.add(di);
        var oddGapR = br.sub(dr);
        var oddGapI = bi.sub(di);
        evenSumR.add(oddSumR).intoArray(z, re + i);
        evenSumI.add(oddSumI).intoArray(z, im + i);
        var xr = evenGapR.add(oddGapI);
        var xi = evenGapI.sub(oddGapR);
        xr.fma(w1r, xi.mul(w1i)).intoArray(z, re + i + n);
        xr.fma(w1n, xi.mul(w1r)).intoArray(z, im + i + n);
        var yr = evenSumR.sub(oddSumR);
        var yi = evenSumI.sub(oddSumI);
        yr.fma(w2r, yi.mul(w2i)).intoArray(z, re + i + 2 * n);
        yr.fma(w2n, yi.mul(w2r)).intoArray(z, im + i + 2 * n);
        var zr = evenGapR.sub(oddGapI);
        var zi = evenGapI.add(oddGapR);
        zr.fma(w3r, zi.mul(w3i)).intoArray(z, re + i + 3 * n);
        zr.fma(w3n, zi.mul(w3r)).intoArray(z, im + i + 3 * n);
      }
    }
  }
}
