package kdvlab.plot;

import java.util.Arrays;
import java.util.stream.IntStream;
import kdvlab.numerics.Require;

/** The full data of one series, of which the chart gets what can be seen. */
final class Line {
  private static final int BUCKETS = 2000;

  final String name;
  final double[] x;
  final double[] y;

  /** The outline of a band, which must not have gaps. */
  boolean closed;

  Line(String name, double[] x, double[] y) {
    Require.that(
        x.length == y.length && x.length > 0,
        "'%s' has %s x values and %s y values.",
        name,
        x.length,
        y.length);
    this.name = name;
    this.x = x.clone();
    this.y = y.clone();
  }

  /**
   * The points to draw. A long curve keeps the extremes of each sliver of the range, and so its
   * look.
   */
  int[] visible(Axis axis) {
    int[] all = IntStream.range(0, x.length).filter(i -> axis.canShow(x[i])).toArray();
    if (all.length == 0 || IntStream.range(1, x.length).anyMatch(i -> x[i] < x[i - 1])) {
      return all;
    }
    int[] near =
        Arrays.stream(all)
            .filter(
                i ->
                    x[Math.min(i + 1, x.length - 1)] >= axis.low
                        && x[Math.max(i - 1, 0)] <= axis.high)
            .toArray();
    int size = near.length / BUCKETS;
    if (size < 3 || axis.logarithmic) {
      return near;
    }
    var kept = IntStream.builder().add(near[0]);
    for (int from = 0; from < near.length; from += size) {
      int lowest = near[from];
      int highest = lowest;
      for (int k = from; k < Math.min(from + size, near.length); k++) {
        lowest = y[near[k]] < y[lowest] ? near[k] : lowest;
        highest = y[near[k]] > y[highest] ? near[k] : highest;
      }
      kept.add(Math.min(lowest, highest)).add(Math.max(lowest, highest));
    }
    return kept.add(near[near.length - 1]).build().toArray();
  }
}
