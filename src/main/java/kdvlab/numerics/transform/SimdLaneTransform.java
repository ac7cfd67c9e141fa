package kdvlab.numerics.transform;

import static jdk.incubator.vector.DoubleVector.SPECIES_PREFERRED;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import kdvlab.numerics.Scratch;

/**
 * The arithmetic of {@link LaneTransform} on a pair of vectors. The two vectors, and then lanes 4,
 * 2 and 1 apart, are added and subtracted in registers. Working on a pair halves the index checks
 * that JDK 17 makes for every shuffle.
 */
final class SimdLaneTransform {
  private static final VectorSpecies<Double> S = SPECIES_PREFERRED;
  private static final int LANES = S.length();

  private static final int BLOCK = 2 * LANES;

  private static final VectorShuffle<Double> SWAP_1 = swap(1);
  private static final VectorShuffle<Double> SWAP_2 = swap(2);
  private static final VectorShuffle<Double> SWAP_4 = swap(4);
  private static final double[] SIGN_1 = perLane(lane -> (lane & 1) == 0 ? 1 : -1);
  private static final double[] SIGN_2 = perLane(lane -> (lane & 2) == 0 ? 1 : -1);
  private static final double[] SIGN_4 = perLane(lane -> (lane & 4) == 0 ? 1 : -1);
  private static final double[] TURNED = perLane(lane -> lane % 4 == 3 ? 1 : 0);
  private static final double[] COS_4 = perLane(lane -> Math.cos(eighths(lane)));
  private static final double[] SIN_4 = perLane(lane -> Math.sin(eighths(lane)));

  private SimdLaneTransform() {}

  /** The twist, and the levels down to groups of four lanes. */
  static void splitPairs(double[] twistRe, double[] twistIm, Scratch work, int from, int to) {
    double[] z = work.values;
    int re = work.re;
    int im = work.im;
    var cosPair = fromArray(S, LaneTransform.COS, 0);
    var sinPair = fromArray(S, LaneTransform.SIN, 0);
    var minusSinPair = sinPair.neg();
    var sign = fromArray(S, SIGN_4, 0);
    var cos = fromArray(S, COS_4, 0);
    var sin = fromArray(S, SIN_4, 0);
    var minusSin = sin.neg();
    for (int i = from; i < to; i += BLOCK) {
      var ar = fromArray(S, z, re + i);
      var ai = fromArray(S, z, im + i);
      var wr = fromArray(S, twistRe, i);
      var wi = fromArray(S, twistIm, i);
      var xr = ar.mul(wr).sub(ai.mul(wi));
      var xi = ar.fma(wi, ai.mul(wr));
      var br = fromArray(S, z, re + i + LANES);
      var bi = fromArray(S, z, im + i + LANES);
      wr = fromArray(S, twistRe, i + LANES);
      wi = fromArray(S, twistIm, i + LANES);
      var yr = br.mul(wr).sub(bi.mul(wi));
      var yi = br.fma(wi, bi.mul(wr));
      ar = xr.add(yr);
      ai = xi.add(yi);
      yr = xr.sub(yr);
      yi = xi.sub(yi);
      br = yi.fma(minusSinPair, yr.mul(cosPair));
      bi = yr.fma(sinPair, yi.mul(cosPair));
      if (LANES == 8) {
        xr = ar.fma(sign, ar.rearrange(SWAP_4));
        xi = ai.fma(sign, ai.rearrange(SWAP_4));
        yr = br.fma(sign, br.rearrange(SWAP_4));
        yi = bi.fma(sign, bi.rearrange(SWAP_4));
        ar = xi.fma(minusSin, xr.mul(cos));
        ai = xr.fma(sin, xi.mul(cos));
        br = yi.fma(minusSin, yr.mul(cos));
        bi = yr.fma(sin, yi.mul(cos));
      }
      ar.intoArray(z, re + i);
      ai.intoArray(z, im + i);
      br.intoArray(z, re + i + LANES);
      bi.intoArray(z, im + i + LANES);
    }
  }

  static void throughSamples(LaneTransform tables, Scratch work, int from, int to) {
    double[] z = work.values;
    int re = work.re;
    int im = work.im;
    var sign1 = fromArray(S, SIGN_1, 0);
    var sign2 = fromArray(S, SIGN_2, 0);
    // The only root here is i, so multiplying by it is a swap of parts in every fourth lane.
    var turned = fromArray(S, TURNED, 0).eq(1);
    double[] linearRe = tables.linearRe;
    double[] linearIm = tables.linearIm;
    int mask = tables.mask;
    var quadratic = broadcast(S, tables.flux.quadratic());
    var cubic = broadcast(S, tables.flux.cubic());
    for (int i = from; i < to; i += BLOCK) {
      var ar = fromArray(S, z, re + i);
      var ai = fromArray(S, z, im + i);
      var br = fromArray(S, z, re + i + LANES);
      var bi = fromArray(S, z, im + i + LANES);
      var xr = ar.fma(sign2, ar.rearrange(SWAP_2));
      var xi = ai.fma(sign2, ai.rearrange(SWAP_2));
      var yr = br.fma(sign2, br.rearrange(SWAP_2));
      var yi = bi.fma(sign2, bi.rearrange(SWAP_2));
      ar = xr.blend(xi.neg(), turned);
      ai = xi.blend(xr, turned);
      br = yr.blend(yi.neg(), turned);
      bi = yi.blend(yr, turned);
      xr = ar.fma(sign1, ar.rearrange(SWAP_1));
      xi = ai.fma(sign1, ai.rearrange(SWAP_1));
      yr = br.fma(sign1, br.rearrange(SWAP_1));
      yi = bi.fma(sign1, bi.rearrange(SWAP_1));
      ar = xr.fma(cubic, quadratic).fma(xr, fromArray(S, linearRe, i & mask)).mul(xr);
      ai = xi.fma(cubic, quadratic).fma(xi, fromArray(S, linearIm, i & mask)).mul(xi);
      br = yr.fma(cubic, quadratic).fma(yr, fromArray(S, linearRe, (i & mask) + LANES)).mul(yr);
      bi = yi.fma(cubic, quadratic).fma(yi, fromArray(S, linearIm, (i & mask) + LANES)).mul(yi);
      xr = ar.fma(sign1, ar.rearrange(SWAP_1));
      xi = ai.fma(sign1, ai.rearrange(SWAP_1));
      yr = br.fma(sign1, br.rearrange(SWAP_1));
      yi = bi.fma(sign1, bi.rearrange(SWAP_1));
      ar = xr.blend(xi, turned);
      ai = xi.blend(xr.neg(), turned);
      br = yr.blend(yi, turned);
      bi = yi.blend(yr.neg(), turned);
      xr = ar.fma(sign2, ar.rearrange(SWAP_2));
      xi = ai.fma(sign2, ai.rearrange(SWAP_2));
      yr = br.fma(sign2, br.rearrange(SWAP_2));
      yi = bi.fma(sign2, bi.rearrange(SWAP_2));
      xr.intoArray(z, re + i);
      xi.intoArray(z, im + i);
      yr.intoArray(z, re + i + LANES);
      yi.intoArray(z, im + i + LANES);
    }
  }

  static void joinPairs(double[] twistRe, double[] twistIm, Scratch work, int from, int to) {
    double[] z = work.values;
    int re = work.re;
    int im = work.im;
    var cosPair = fromArray(S, LaneTransform.COS, 0);
    var sinPair = fromArray(S, LaneTransform.SIN, 0);
    var minusSinPair = sinPair.neg();
    var sign = fromArray(S, SIGN_4, 0);
    var cos = fromArray(S, COS_4, 0);
    var sin = fromArray(S, SIN_4, 0);
    var minusSin = sin.neg();
    for (int i = from; i < to; i += BLOCK) {
      var ar = fromArray(S, z, re + i);
      var ai = fromArray(S, z, im + i);
      var br = fromArray(S, z, re + i + LANES);
      var bi = fromArray(S, z, im + i + LANES);
      if (LANES == 8) {
        var xr = ar.fma(cos, ai.mul(sin));
        var xi = ar.fma(minusSin, ai.mul(cos));
        var yr = br.fma(cos, bi.mul(sin));
        var yi = br.fma(minusSin, bi.mul(cos));
        ar = xr.fma(sign, xr.rearrange(SWAP_4));
        ai = xi.fma(sign, xi.rearrange(SWAP_4));
        br = yr.fma(sign, yr.rearrange(SWAP_4));
        bi = yi.fma(sign, yi.rearrange(SWAP_4));
      }
      var yr = br.fma(cosPair, bi.mul(sinPair));
      var yi = br.fma(minusSinPair, bi.mul(cosPair));
      var xr = ar.add(yr);
      var xi = ai.add(yi);
      yr = ar.sub(yr);
      yi = ai.sub(yi);
      var wr = fromArray(S, twistRe, i);
      var wi = fromArray(S, twistIm, i);
      xr.fma(wr, xi.mul(wi)).intoArray(z, re + i);
      xi.mul(wr).sub(xr.mul(wi)).intoArray(z, im + i);
      wr = fromArray(S, twistRe, i + LANES);
      wi = fromArray(S, twistIm, i + LANES);
      yr.fma(wr, yi.mul(wi)).intoArray(z, re + i + LANES);
      yi.mul(wr).sub(yr.mul(wi)).intoArray(z, im + i + LANES);
    }
  }

  private static double eighths(int lane) {
    return Math.PI / 4 * Math.max(0, lane - 4);
  }

  private static VectorShuffle<Double> swap(int distance) {
    return VectorShuffle.fromOp(S, lane -> (lane ^ distance) % LANES);
  }

  private static double[] perLane(IntToDoubleFunction value) {
    return IntStream.range(0, LANES).mapToDouble(value).toArray();
  }
}
