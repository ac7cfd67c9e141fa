package kdvlab.numerics.rungekutta;

import static jdk.incubator.vector.DoubleVector.SPECIES_PREFERRED;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.VectorSpecies;
import kdvlab.numerics.Modes;
import kdvlab.numerics.Scratch;

/**
 * {@link StageSolver} on vectors of neighbouring modes.
 *
 * <p>Modes go through in chunks, whose Legendre series stay in the first-level cache: row k of the
 * scratch array is coefficient k.
 */
final class SimdStageSolver implements StageSolver.Loops {
  private static final VectorSpecies<Double> S = SPECIES_PREFERRED;
  private static final int LANES = S.length();
  private static final int CHUNK = 128;
  private static final int ROW = CHUNK + 8;
  private static final int PAIRS = StageSolver.PAIRS;

  private final Scratch work = new Scratch(2 * PAIRS * ROW);

  private final StageSolver tables;
  private final Modes rate;

  SimdStageSolver(StageSolver tables) {
    this.tables = tables;
    rate = tables.rate;
  }

  @Override
  public void solve(Modes start, Modes[] stages, Modes end, int part, int parts) {
    int chunks = (rate.count + CHUNK - 1) / CHUNK;
    int last = stages.length - 1;
    work.begin(true);
    double[] z = work.values;
    for (int chunk = chunks * part / parts; chunk < chunks * (part + 1) / parts; chunk++) {
      int from = chunk * CHUNK;
      int length = Math.min(CHUNK, rate.padded() - from);
      toLegendre(stages, true, work.re, from, length);
      toLegendre(stages, false, work.im, from, length);
      eliminate(0, 1, start.re, from, start.im, from, from, length);
      for (int k = 1; k <= last; k++) {
        eliminate(
            k,
            tables.couplings[k],
            z,
            work.re + (k - 1) * ROW,
            z,
            work.im + (k - 1) * ROW,
            from,
            length);
      }
      for (int k = last - 1; k >= 0; k--) {
        substitute(k, from, length);
      }
      for (int i = 0; 2 * i <= last; i++) {
        toStages(i, work.re, start.re, stages[i].re, stages[last - i].re, from, length);
        toStages(i, work.im, start.im, stages[i].im, stages[last - i].im, from, length);
      }
      toEnd(start, end, from, length);
    }
  }

  private static double[] part(Modes[] sources, int stage, boolean real) {
    Modes modes = sources[Math.max(0, Math.min(stage, sources.length - 1))];
    return real ? modes.re : modes.im;
  }

  private void toLegendre(Modes[] sources, boolean real, int chunk, int from, int length) {
    int last = sources.length - 1;
    double[] early0 = part(sources, 0, real);
    double[] early1 = part(sources, 1, real);
    double[] early2 = part(sources, 2, real);
    double[] early3 = part(sources, 3, real);
    double[] late0 = part(sources, last, real);
    double[] late1 = part(sources, last - 1, real);
    double[] late2 = part(sources, last - 2, real);
    double[] late3 = part(sources, last - 3, real);
    double[] w = tables.pairWeights;
    double[] z = work.values;
    for (int j = 0; j < length; j += LANES) {
      var a = fromArray(S, early0, from + j);
      var b = fromArray(S, late0, from + j);
      var sum0 = a.add(b);
      var gap0 = a.sub(b);
      a = fromArray(S, early1, from + j);
      b = fromArray(S, late1, from + j);
      var sum1 = a.add(b);
      var gap1 = a.sub(b);
      a = fromArray(S, early2, from + j);
      b = fromArray(S, late2, from + j);
      var sum2 = a.add(b);
      var gap2 = a.sub(b);
      a = fromArray(S, early3, from + j);
      b = fromArray(S, late3, from + j);
      var sum3 = a.add(b);
      var gap3 = a.sub(b);
      for (int k = 0; k < 2 * PAIRS; k += 2) {
        int at = PAIRS * k;
        a = sum0.fma(broadcast(S, w[at]), sum1.mul(w[at + 1]));
        b = sum2.fma(broadcast(S, w[at + 2]), sum3.mul(w[at + 3]));
        a.add(b).intoArray(z, chunk + k * ROW + j);
        a = gap0.fma(broadcast(S, w[at + 4]), gap1.mul(w[at + 5]));
        b = gap2.fma(broadcast(S, w[at + 6]), gap3.mul(w[at + 7]));
        a.add(b).intoArray(z, chunk + (k + 1) * ROW + j);
      }
    }
  }

  /** Row k = (row k + scale rate above) / pivot. */
  private void eliminate(
      int k,
      double scale,
      double[] aboveRe,
      int atRe,
      double[] aboveIm,
      int atIm,
      int from,
      int length) {
    Modes pivot = tables.inversePivots[k];
    var weight = broadcast(S, scale);
    double[] z = work.values;
    int rowRe = work.re + k * ROW;
    int rowIm = work.im + k * ROW;
    for (int j = 0; j < length; j += LANES) {
      var ar = fromArray(S, aboveRe, atRe + j);
      var ai = fromArray(S, aboveIm, atIm + j);
      var zr = fromArray(S, rate.re, from + j);
      var zi = fromArray(S, rate.im, from + j);
      var re = ar.mul(zr).sub(ai.mul(zi)).fma(weight, fromArray(S, z, rowRe + j));
      var im = ar.fma(zi, ai.mul(zr)).fma(weight, fromArray(S, z, rowIm + j));
      var pr = fromArray(S, pivot.re, from + j);
      var pi = fromArray(S, pivot.im, from + j);
      re.mul(pr).sub(im.mul(pi)).intoArray(z, rowRe + j);
      re.fma(pi, im.mul(pr)).intoArray(z, rowIm + j);
    }
  }

  private void substitute(int k, int from, int length) {
    Modes pivot = tables.inversePivots[k];
    var weight = broadcast(S, -tables.couplings[k + 1]);
    double[] z = work.values;
    int rowRe = work.re + k * ROW;
    int rowIm = work.im + k * ROW;
    for (int j = 0; j < length; j += LANES) {
      var br = fromArray(S, z, rowRe + ROW + j);
      var bi = fromArray(S, z, rowIm + ROW + j);
      var zr = fromArray(S, rate.re, from + j);
      var zi = fromArray(S, rate.im, from + j);
      var xr = br.mul(zr).sub(bi.mul(zi));
      var xi = br.fma(zi, bi.mul(zr));
      var pr = fromArray(S, pivot.re, from + j);
      var pi = fromArray(S, pivot.im, from + j);
      var re = xr.mul(pr).sub(xi.mul(pi)).fma(weight, fromArray(S, z, rowRe + j));
      var im = xr.fma(pi, xi.mul(pr)).fma(weight, fromArray(S, z, rowIm + j));
      re.intoArray(z, rowRe + j);
      im.intoArray(z, rowIm + j);
    }
  }

  private void toEnd(Modes start, Modes end, int from, int length) {
    for (int j = 0; j < length; j += LANES) {
      var re = fromArray(S, work.values, work.re + j).mul(tables.step);
      var im = fromArray(S, work.values, work.im + j).mul(tables.step);
      re.add(fromArray(S, start.re, from + j)).intoArray(end.re, from + j);
      im.add(fromArray(S, start.im, from + j)).intoArray(end.im, from + j);
    }
  }

  private void toStages(
      int pair, int chunk, double[] start, double[] early, double[] late, int from, int length) {
    double[] z = work.values;
    int at = 2 * PAIRS * pair;
    var half = broadcast(S, tables.step / 2);
    var w0 = broadcast(S, tables.seriesWeights[at]);
    var w1 = broadcast(S, tables.seriesWeights[at + 1]);
    var w2 = broadcast(S, tables.seriesWeights[at + 2]);
    var w3 = broadcast(S, tables.seriesWeights[at + 3]);
    var w4 = broadcast(S, tables.seriesWeights[at + 4]);
    var w5 = broadcast(S, tables.seriesWeights[at + 5]);
    var w6 = broadcast(S, tables.seriesWeights[at + 6]);
    var w7 = broadcast(S, tables.seriesWeights[at + 7]);
    for (int j = 0; j < length; j += LANES) {
      var mean = fromArray(S, z, chunk + j);
      var shared = fromArray(S, z, chunk + ROW + j).fma(w1, mean.mul(half));
      var apart = fromArray(S, z, chunk + 2 * ROW + j).fma(w2, mean.mul(w0));
      shared = fromArray(S, z, chunk + 3 * ROW + j).fma(w3, shared);
      apart = fromArray(S, z, chunk + 4 * ROW + j).fma(w4, apart);
      shared = fromArray(S, z, chunk + 5 * ROW + j).fma(w5, shared);
      apart = fromArray(S, z, chunk + 6 * ROW + j).fma(w6, apart);
      shared =
          fromArray(S, z, chunk + 7 * ROW + j).fma(w7, shared).add(fromArray(S, start, from + j));
      shared.add(apart).intoArray(early, from + j);
      shared.sub(apart).intoArray(late, from + j);
    }
  }
}
