package kdvlab.numerics.band;

import static kdvlab.numerics.Simd.fma;

/**
 * Gaussian elimination along the {@link Strips} of a five-diagonal matrix, without pivoting.
 *
 * <p>This is the partition method. The last two points of a strip are its joint, the interface to
 * the next strip, and the first two are its heads. Elimination rewrites each row in place as x[i] +
 * p x[i+1] + q x[i+2] + s X0 + t X1 = y, where X0 and X1 are the joint before the strip. The loops
 * here take one strip from a given row; {@link SimdBandSweeps} has the same arithmetic for the rows
 * that all strips share.
 */
final class BandSweeps {
  /**
   * Adding and subtracting this flushes what is far below it to zero. Fill-in decays along a strip,
   * and some processors are very slow on subnormal numbers.
   */
  static final double FLUSH = 1e-100;

  /** An expression for one unknown: constant, weights of two later points, weights of X0 and X1. */
  static final int TERMS = 5;

  final Strips strips;

  /** The diagonals from the lowest up; they become s, t, unused, p and q. */
  final double[][] diagonals = new double[5][];

  /** The right-hand side, which becomes y and then the solution. */
  final double[] rhs;

  /** The first and the second point of each strip, as TERMS vectors each. */
  final double[][] heads;

  /** FLUSH in the units of the unknowns. */
  double negligible;

  BandSweeps(Strips strips) {
    this.strips = strips;
    for (int k = 0; k < diagonals.length; k++) {
      diagonals[k] = strips.newArray();
    }
    rhs = strips.newArray();
    heads = new double[2][TERMS * strips.lanes];
  }

  static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  void eliminate(int lane, int fromRow) {
    double[] s = diagonals[0];
    double[] t = diagonals[1];
    double[] centre = diagonals[2];
    double[] p = diagonals[3];
    double[] q = diagonals[4];
    int w = strips.lanes;
    int end = strips.slot(lane, strips.length(lane));
    for (int i = strips.slot(lane, fromRow); i < end; i += w) {
      double far = -s[i];
      double near = -fma(far, p[i - 2 * w], t[i]);
      double inverse = 1 / fma(near, p[i - w], fma(far, q[i - 2 * w], centre[i]));
      p[i] = fma(near, q[i - w], p[i]) * inverse;
      q[i] *= inverse;
      s[i] = fma(fma(near, s[i - w], far * s[i - 2 * w]), inverse, FLUSH) - FLUSH;
      t[i] = fma(fma(near, t[i - w], far * t[i - 2 * w]), inverse, FLUSH) - FLUSH;
      double y = fma(near, rhs[i - w], fma(far, rhs[i - 2 * w], rhs[i]));
      rhs[i] = fma(y, inverse, negligible) - negligible;
    }
  }

  /** Substitutes row after row into a head, until it depends only on the two joints. */
  void trace(double[] head, int lane, int fromRow) {
    int w = strips.lanes;
    double constant = head[lane];
    double own = head[w + lane];
    double next = head[2 * w + lane];
    double first = head[3 * w + lane];
    double second = head[4 * w + lane];
    int end = strips.slot(lane, strips.length(lane) - 2);
    for (int i = strips.slot(lane, fromRow); i < end && (own != 0 || next != 0); i += w) {
      constant = fma(own, rhs[i], constant);
      first -= own * diagonals[0][i];
      second -= own * diagonals[1][i];
      double carried = fma(own, -diagonals[3][i], next + FLUSH) - FLUSH;
      next = own * -diagonals[4][i];
      own = carried;
    }
    head[lane] = constant;
    head[w + lane] = own;
    head[2 * w + lane] = next;
    head[3 * w + lane] = first;
    head[4 * w + lane] = second;
  }

  /** Back-substitutes from the joint down to a row, and returns the largest unknown. */
  double substitute(int lane, int toRow) {
    int w = strips.lanes;
    double first = rhs[strips.slot(lane, -2)];
    double second = rhs[strips.slot(lane, -1)];
    double largest = 0;
    int end = strips.slot(lane, toRow);
    for (int i = strips.slot(lane, strips.length(lane) - 3); i >= end; i -= w) {
      double joint = fma(diagonals[0][i], first, diagonals[1][i] * second);
      double known = rhs[i] + negligible - fma(diagonals[4][i], rhs[i + 2 * w], joint);
      rhs[i] = fma(-diagonals[3][i], rhs[i + w], known) - negligible;
      largest = Math.max(largest, Math.abs(rhs[i]));
    }
    return largest;
  }
}
