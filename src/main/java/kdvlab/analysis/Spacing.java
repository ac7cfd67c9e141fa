package kdvlab.analysis;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import kdvlab.support.Text;

/** What the gaps between rising positions show. */
final class Spacing {
  /** Positions printed with few digits are off by up to this share of a step. */
  static final double SLACK = 0.02;

  private Spacing() {}

  static boolean isEven(double[] x) {
    double step = (x[x.length - 1] - x[0]) / (x.length - 1);
    return IntStream.range(0, x.length)
        .allMatch(i -> Math.abs(x[i] - x[0] - i * step) <= SLACK * step);
  }

  /** A gap well beyond those around it: slightly for even data, far for uneven data. */
  static Optional<String> findHole(double[] x) {
    for (int i = 1; i < x.length; i++) {
      double gap = x[i] - x[i - 1];
      double neighbour = i > 1 ? x[i - 1] - x[i - 2] : x[2] - x[1];
      if (gap > 1.5 * neighbour) {
        double[] nearby =
            IntStream.range(Math.max(1, i - 8), Math.min(x.length, i + 9))
                .mapToDouble(j -> x[j] - x[j - 1])
                .sorted()
                .toArray();
        double usual = nearby[nearby.length / 2];
        boolean even =
            Arrays.stream(nearby).filter(g -> Math.abs(g - usual) <= SLACK * usual).count()
                >= 0.8 * nearby.length;
        if (gap > (even ? 1.5 : 10) * usual) {
          return Optional.of(
              Text.format(
                  "The data has a hole from %s to %s, where its samples are usually %s apart."
                      + " Values in it are interpolated.",
                  x[i - 1], x[i], usual));
        }
      }
    }
    return Optional.empty();
  }
}
