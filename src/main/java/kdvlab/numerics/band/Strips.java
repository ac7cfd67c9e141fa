package kdvlab.numerics.band;

import kdvlab.numerics.Simd;

/**
 * The layout of a ring of points for the band kernels.
 *
 * <p>The ring is cut into one strip for each vector lane, and the strips are interleaved: a vector
 * holds the same row of every strip, and a point's neighbour is a whole vector away. The last strip
 * also takes the points that are left over. Two spare rows lie before and after each strip.
 */
public final class Strips {
  static final int SPARE = 2;

  public final int points;
  final int lanes;

  /** The rows that every strip has. */
  final int rows;

  public Strips(int points) {
    this(points, points >= 8 * Simd.LANES ? Simd.LANES : 1);
  }

  Strips(int points, int lanes) {
    this.points = points;
    this.lanes = lanes;
    rows = points / lanes;
  }

  public double[] newArray() {
    return new double[(length(lanes - 1) + 2 * SPARE) * lanes];
  }

  /** Where a point of the ring is kept. */
  public int slot(int point) {
    int lane = Math.min(point / rows, lanes - 1);
    return slot(lane, point - lane * rows);
  }

  int slot(int lane, int row) {
    return (row + SPARE) * lanes + lane;
  }

  int length(int lane) {
    return lane < lanes - 1 ? rows : points - lane * rows;
  }

  /** Copies the ends of each strip into its neighbours' spare rows. */
  public void wrap(double[] values) {
    for (int lane = 0; lane < lanes; lane++) {
      int next = (lane + 1) % lanes;
      for (int i = 0; i < SPARE; i++) {
        values[slot(lane, length(lane) + i)] = values[slot(next, i)];
        values[slot(next, -1 - i)] = values[slot(lane, length(lane) - 1 - i)];
      }
    }
  }
}
