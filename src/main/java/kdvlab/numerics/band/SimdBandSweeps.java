package kdvlab.numerics.band;

import static jdk.incubator.vector.DoubleVector.SPECIES_PREFERRED;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The loops of {@link BandSweeps} with a strip in each lane and the last two rows in registers. */
final class SimdBandSweeps {
  private static final VectorSpecies<Double> S = SPECIES_PREFERRED;
  private static final int LANES = S.length();
  private static final int FIRST = Strips.SPARE * LANES;

  private SimdBandSweeps() {}

  /** The first row that these loops leave to the plain ones. */
  static int sharedRows(Strips strips) {
    return strips.rows - 2;
  }

  static double largest(double[] values) {
    var largest = broadcast(S, 0.0);
    for (int i = 0; i < values.length; i += LANES) {
      largest = largest.max(fromArray(S, values, i).abs());
    }
    return largest.reduceLanes(VectorOperators.MAX);
  }

  static void eliminate(BandSweeps sweeps) {
    double[] s = sweeps.diagonals[0];
    double[] t = sweeps.diagonals[1];
    double[] centre = sweeps.diagonals[2];
    double[] p = sweeps.diagonals[3];
    double[] q = sweeps.diagonals[4];
    double[] y = sweeps.rhs;
    var one = broadcast(S, 1.0);
    var flush = broadcast(S, BandSweeps.FLUSH);
    var tiny = broadcast(S, sweeps.negligible);
    var p2 = fromArray(S, p, 0);
    var q2 = fromArray(S, q, 0);
    var s2 = fromArray(S, s, 0);
    var t2 = fromArray(S, t, 0);
    var y2 = fromArray(S, y, 0);
    var p1 = fromArray(S, p, LANES);
    var q1 = fromArray(S, q, LANES);
    var s1 = fromArray(S, s, LANES);
    var t1 = fromArray(S, t, LANES);
    var y1 = fromArray(S, y, LANES);
    int end = FIRST + sharedRows(sweeps.strips) * LANES;
    for (int i = FIRST; i < end; i += LANES) {
      var far = fromArray(S, s, i).neg();
      var near = far.fma(p2, fromArray(S, t, i)).neg();
      var inverse = one.div(near.fma(p1, far.fma(q2, fromArray(S, centre, i))));
      var p0 = near.fma(q1, fromArray(S, p, i)).mul(inverse);
      var q0 = fromArray(S, q, i).mul(inverse);
      var s0 = near.fma(s1, far.mul(s2)).fma(inverse, flush).sub(flush);
      var t0 = near.fma(t1, far.mul(t2)).fma(inverse, flush).sub(flush);
      var y0 = near.fma(y1, far.fma(y2, fromArray(S, y, i))).fma(inverse, tiny).sub(tiny);
      p0.intoArray(p, i);
      q0.intoArray(q, i);
      s0.intoArray(s, i);
      t0.intoArray(t, i);
      y0.intoArray(y, i);
      p2 = p1;
      q2 = q1;
      s2 = s1;
      t2 = t1;
      y2 = y1;
      p1 = p0;
      q1 = q0;
      s1 = s0;
      t1 = t0;
      y1 = y0;
    }
  }

  static void trace(BandSweeps sweeps, double[] head, int fromRow, int toRow) {
    double[] rhs = sweeps.rhs;
    double[] s = sweeps.diagonals[0];
    double[] t = sweeps.diagonals[1];
    double[] p = sweeps.diagonals[3];
    double[] q = sweeps.diagonals[4];
    var flush = broadcast(S, BandSweeps.FLUSH);
    var constant = fromArray(S, head, 0);
    var own = fromArray(S, head, LANES);
    var next = fromArray(S, head, 2 * LANES);
    var first = fromArray(S, head, 3 * LANES);
    var second = fromArray(S, head, 4 * LANES);
    int end = FIRST + toRow * LANES;
    for (int i = FIRST + fromRow * LANES; i < end; i += LANES) {
      constant = own.fma(fromArray(S, rhs, i), constant);
      first = first.sub(own.mul(fromArray(S, s, i)));
      second = second.sub(own.mul(fromArray(S, t, i)));
      var carried = own.fma(fromArray(S, p, i).neg(), next.add(flush)).sub(flush);
      next = own.mul(fromArray(S, q, i).neg());
      own = carried;
    }
    constant.intoArray(head, 0);
    own.intoArray(head, LANES);
    next.intoArray(head, 2 * LANES);
    first.intoArray(head, 3 * LANES);
    second.intoArray(head, 4 * LANES);
  }

  static double substitute(BandSweeps sweeps) {
    double[] rhs = sweeps.rhs;
    double[] s = sweeps.diagonals[0];
    double[] t = sweeps.diagonals[1];
    double[] p = sweeps.diagonals[3];
    double[] q = sweeps.diagonals[4];
    int end = FIRST + sharedRows(sweeps.strips) * LANES;
    var tiny = broadcast(S, sweeps.negligible);
    var first = fromArray(S, rhs, 0);
    var second = fromArray(S, rhs, LANES);
    var x1 = fromArray(S, rhs, end);
    var x2 = fromArray(S, rhs, end + LANES);
    var largest = broadcast(S, 0.0);
    for (int i = end - LANES; i >= FIRST; i -= LANES) {
      var joint = fromArray(S, s, i).fma(first, fromArray(S, t, i).mul(second));
      var known = fromArray(S, rhs, i).add(tiny).sub(fromArray(S, q, i).fma(x2, joint));
      var x0 = fromArray(S, p, i).neg().fma(x1, known).sub(tiny);
      x0.intoArray(rhs, i);
      largest = largest.max(x0.abs());
      x2 = x1;
      x1 = x0;
    }
    return largest.reduceLanes(VectorOperators.MAX);
  }
}
