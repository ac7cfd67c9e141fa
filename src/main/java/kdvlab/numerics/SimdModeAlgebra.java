package kdvlab.numerics;

import static jdk.incubator.vector.DoubleVector.SPECIES_PREFERRED;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/** The loops of {@link ModeAlgebra} on vectors of neighbouring modes. */
final class SimdModeAlgebra {
  private static final VectorSpecies<Double> S = SPECIES_PREFERRED;
  private static final int LANES = S.length();

  private SimdModeAlgebra() {}

  static void combine(
      Modes result,
      Modes base,
      double scale,
      double[] weights,
      Modes[] terms,
      @Nullable Modes factor) {
    var size = broadcast(S, scale);
    for (int j = 0; j < result.count; j += 2 * LANES) {
      var ar = broadcast(S, 0.0);
      var ai = ar;
      var br = ar;
      var bi = ar;
      for (int i = 0; i < terms.length; i++) {
        var weight = broadcast(S, weights[i]);
        Modes term = terms[i];
        ar = fromArray(S, term.re, j).fma(weight, ar);
        br = fromArray(S, term.re, j + LANES).fma(weight, br);
        ai = fromArray(S, term.im, j).fma(weight, ai);
        bi = fromArray(S, term.im, j + LANES).fma(weight, bi);
      }
      ar = ar.fma(size, fromArray(S, base.re, j));
      br = br.fma(size, fromArray(S, base.re, j + LANES));
      ai = ai.fma(size, fromArray(S, base.im, j));
      bi = bi.fma(size, fromArray(S, base.im, j + LANES));
      if (factor == null) {
        ar.intoArray(result.re, j);
        br.intoArray(result.re, j + LANES);
        ai.intoArray(result.im, j);
        bi.intoArray(result.im, j + LANES);
      } else {
        var fr = fromArray(S, factor.re, j);
        var fi = fromArray(S, factor.im, j);
        var gr = fromArray(S, factor.re, j + LANES);
        var gi = fromArray(S, factor.im, j + LANES);
        ar.mul(fr).sub(ai.mul(fi)).intoArray(result.re, j);
        br.mul(gr).sub(bi.mul(gi)).intoArray(result.re, j + LANES);
        ar.fma(fi, ai.mul(fr)).intoArray(result.im, j);
        br.fma(gi, bi.mul(gr)).intoArray(result.im, j + LANES);
      }
    }
  }

  static void multiply(Modes x, Modes factor, double sign) {
    for (int j = 0; j < x.count; j += LANES) {
      var re = fromArray(S, x.re, j);
      var im = fromArray(S, x.im, j);
      var factorRe = fromArray(S, factor.re, j);
      var factorIm = fromArray(S, factor.im, j).mul(sign);
      re.mul(factorRe).sub(im.mul(factorIm)).intoArray(x.re, j);
      re.fma(factorIm, im.mul(factorRe)).intoArray(x.im, j);
    }
  }

  /** The stores that {@link Scratch} times. */
  static void clear(double[] values, int from, int length) {
    var zero = broadcast(S, 0.0);
    for (int i = 0; i < length; i += LANES) {
      zero.intoArray(values, from + i);
    }
  }
}
