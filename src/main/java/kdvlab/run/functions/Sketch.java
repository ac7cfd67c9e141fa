package kdvlab.run.functions;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A short list of numbers that stands for many values. Files hold these, so it never changes. */
public final class Sketch {
  /** A function of which only a sketch is left. */
  public interface Stored {
    /** Empty if the file has none; it then passes for any function. */
    List<Double> sketch();
  }

  private static final int SUMS = 4;

  private Sketch() {}

  /**
   * A tolerance, the first value, and sums of the others' departures from it with scattered
   * weights, which no shift, mirror or sign leaves alone. The tolerance allows for another
   * machine's last digits. Beyond round-off it follows the values' range, and not their level.
   */
  public static List<Double> of(int count, IntToDoubleFunction valueAt) {
    double[] sums = new double[SUMS];
    double level = 0;
    double range = 0;
    for (int i = 0; i < count; i++) {
      double found = valueAt.applyAsDouble(i);
      // What is not finite stops a run, and must not blind the sketch to the rest.
      double value = Double.isFinite(found) ? found : 0;
      level = i == 0 ? value : level;
      range = Math.max(range, Math.abs(value - level));
      for (int j = 0; j < SUMS; j++) {
        sums[j] += (value - level) * (2 * scattered(i, j) - 1);
      }
    }
    var sketch = new ArrayList<>(List.of(1e-11 * range + 4e-15 * Math.abs(level), level));
    for (double sum : sums) {
      sketch.add(sum / Math.sqrt(count));
    }
    return List.copyOf(sketch);
  }

  /** In [0, 1), by SplitMix64. */
  static double scattered(int index, int stream) {
    long z = (8L * index + stream + 1) * 0x9E3779B97F4A7C15L;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return ((z ^ (z >>> 31)) >>> 11) * 0x1p-53;
  }

  /** Whether two sketches agree within the tolerance of the second. */
  public static boolean agree(List<?> first, List<?> second) {
    return first.equals(second)
        || (first.size() == second.size()
            && IntStream.range(1, first.size())
                .mapToDouble(i -> Math.abs((Double) first.get(i) - (Double) second.get(i)))
                .allMatch(gap -> gap <= (Double) second.get(0)));
  }
}
