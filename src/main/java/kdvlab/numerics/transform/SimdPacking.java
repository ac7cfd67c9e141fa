package kdvlab.numerics.transform;

import static jdk.incubator.vector.DoubleVector.SPECIES_PREFERRED;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import kdvlab.numerics.Scratch;

/** The loops of {@link Packing} on vectors of neighbouring modes. */
final class SimdPacking {
  private static final VectorSpecies<Double> S = SPECIES_PREFERRED;
  private static final int LANES = S.length();
  private static final VectorShuffle<Double> REVERSE = VectorShuffle.fromOp(S, i -> LANES - 1 - i);

  private SimdPacking() {}

  static void pack(Packing tables, double[] modesRe, double[] modesIm, int zeros, Scratch work) {
    int half = tables.half;
    double[] z = work.values;
    int re = work.re;
    int im = work.im;
    for (int j = 0; j < half / 2; j += LANES) {
      int mirror = half - j - LANES + 1;
      var ar = fromArray(S, modesRe, Math.min(j, zeros));
      var ai = fromArray(S, modesIm, Math.min(j, zeros));
      var br = fromArray(S, modesRe, Math.min(mirror, zeros)).rearrange(REVERSE);
      var bi = fromArray(S, modesIm, Math.min(mirror, zeros)).rearrange(REVERSE);
      var c = fromArray(S, tables.cos, j);
      var s = fromArray(S, tables.sin, j);
      var sumR = ar.add(br);
      var sumI = ai.sub(bi);
      var gapR = ar.sub(br);
      var gapI = ai.add(bi);
      var turnedR = gapR.fma(s, gapI.mul(c));
      var turnedI = gapR.mul(c).sub(gapI.mul(s));
      var mirrorR = sumR.add(turnedR).rearrange(REVERSE);
      var mirrorI = turnedI.sub(sumI).rearrange(REVERSE);
      sumR.sub(turnedR).intoArray(z, re + j);
      sumI.add(turnedI).intoArray(z, im + j);
      mirrorR.intoArray(z, re + mirror);
      mirrorI.intoArray(z, im + mirror);
    }
  }

  static void unpack(Packing tables, Scratch work, double[] modesRe, double[] modesIm, int count) {
    int half = tables.half;
    double[] z = work.values;
    int re = work.re;
    int im = work.im;

    for (int j = 0; j < count; j += LANES) {
      int mirror = half - j - LANES + 1;
      var ar = fromArray(S, z, re + j);
      var ai = fromArray(S, z, im + j);
      var br = fromArray(S, z, re + mirror).rearrange(REVERSE);
      var bi = fromArray(S, z, im + mirror).rearrange(REVERSE);
      var gapR = ar.sub(br);
      var gapI = ai.add(bi);
      var c = fromArray(S, tables.cos, j);
      var s = fromArray(S, tables.sin, j);
      var k = fromArray(S, tables.factors, j);
      ai.sub(bi).sub(gapR.fma(c, gapI.mul(s))).mul(k).intoArray(modesRe, j);
      gapR.mul(s).sub(gapI.fma(c, ar.add(br))).mul(k).intoArray(modesIm, j);
    }
  }
}
