package kdvlab.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import kdvlab.support.Call;
import kdvlab.support.Text;

/** Tells whether increasing positions are evenly spaced, and where they have a hole. */
final class Spacing {
  /** Positions that were printed with few digits are off by up to this fraction of a step. */
  static final double SLACK = 0.02;

  /** In even data, a gap of more than so many usual steps means that a sample is missing. */
  private static final double EVEN_HOLE = 1.5;

  /** Uneven data has gaps of many sizes, so its hole must be so many times the usual gap. */
  private static final double UNEVEN_HOLE = 10;

  /** The usual gap is the median of so many on each side, as the sampling rate may change. */
  private static final int NEIGHBOURS = 8;

  /** Data is even around a hole if this fraction of the gaps there are the usual one. */
  private static final double MOSTLY = 0.8;

  private Spacing() {}

  static boolean isEven(double[] x) {
    double step = (x[x.length - 1] - x[0]) / (x.length - 1);
    return IntStream.range(0, x.length)
        .allMatch(i -> Math.abs(x[i] - x[0] - i * step) <= SLACK * step);
  }

  /** Warns of the first gap that is much longer than those around it. */
  static void warnOfHole(double[] x) {
    double[] gaps = IntStream.range(1, x.length).mapToDouble(i -> x[i] - x[i - 1]).toArray();
    for (int i = 0; i < gaps.length; i++) {
      if (gaps[i] <= EVEN_HOLE * gaps[i > 0 ? i - 1 : 1]) {
        continue;
      }
      int end = Math.min(gaps.length, i + NEIGHBOURS + 1);
      double[] nearby = Arrays.stream(gaps, Math.max(0, i - NEIGHBOURS), end).sorted().toArray();
      double usual = nearby[nearby.length / 2];
      long alike = Arrays.stream(nearby).filter(g -> Math.abs(g - usual) <= SLACK * usual).count();
      if (gaps[i] > (alike >= MOSTLY * nearby.length ? EVEN_HOLE : UNEVEN_HOLE) * usual) {
        Call.warn(
            Text.format(
                "The data has a hole from %s to %s, where its samples are usually %s apart. The"
                    + " values in it are interpolated, so cut the data there if waves are missing.",
                x[i], x[i + 1], usual));
        return;
      }
    }
  }
}
