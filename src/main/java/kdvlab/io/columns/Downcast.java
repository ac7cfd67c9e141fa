package kdvlab.io.columns;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Picks the rows of a cast in which the instrument was on its way down. */
final class Downcast {
  /**
   * An instrument first soaks at some depth, and then returns towards the surface. That rise is
   * over half of the depth, and over this many metres or decibars, which a ship's heave is not.
   */
  private static final double RISE_AFTER_SOAK = 2;

  private Downcast() {}

  /** Of these rows, those after the soak that lie deeper than all before them. */
  static int[] of(double[] positions, int[] rows) {
    var range = Arrays.stream(rows).mapToDouble(row -> positions[row]).summaryStatistics();
    double down = range.getMax() + range.getMin() >= 0 ? 1 : -1;
    double bottom = down > 0 ? range.getMax() : -range.getMin();
    double reached = Double.NEGATIVE_INFINITY;
    double greatestRise = RISE_AFTER_SOAK;
    int start = 0;
    for (int i = 0; i < rows.length && reached < bottom; i++) {
      double depth = down * positions[rows[i]];
      reached = Math.max(reached, depth);
      if (reached - depth > Math.max(greatestRise, depth)) {
        greatestRise = reached - depth;
        start = i;
      }
    }
    var kept = IntStream.builder();
    reached = Double.NEGATIVE_INFINITY;
    for (int i = start; i < rows.length; i++) {
      if (down * positions[rows[i]] > reached) {
        reached = down * positions[rows[i]];
        kept.add(rows[i]);
      }
    }
    return kept.build().toArray();
  }
}
