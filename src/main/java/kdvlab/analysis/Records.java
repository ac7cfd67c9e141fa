package kdvlab.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import kdvlab.analysis.march.Window;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.numerics.Interpolation;
import kdvlab.support.Call;
import kdvlab.support.Internal;
import kdvlab.support.Require;

/**
 * Between a record and the window of a march: even times, as one period or amid calm.
 *
 * @hidden
 */
@Internal
public final class Records {
  private static final int MOST_POINTS = 1 << 22;

  /** The share of the energy that an even step may miss. */
  private static final double UNSEEN = 2e-5;

  /** Ends below this share of the record's size are still water. */
  private static final double CALM = 0.025;

  private Records() {}

  public static Window windowOf(Samples record) {
    double[] t = record.positions();
    double[] u = record.values();
    int n = u.length;
    int end = Math.max(2, n / 30);
    double calm = CALM * Window.largest(u, 0, n);
    boolean lone =
        record.isTapered()
            || (!record.repeats()
                && Window.largest(u, 0, end) <= calm
                && Window.largest(u, n - end, n) <= calm);
    if (!lone) {
      requireJoin(u);
      if (!record.repeats() && hasFlatEnds(u)) {
        Call.warn(
            "The record is flat at both ends, but not at 0, so it is taken to repeat. If it is one"
                + " group of waves, take off the level of its ends with minus(level), and use"
                + " tapered(share).");
      }
      Field period = record.field();
      return Window.of(period.values(), period.grid().left(), period.grid().length(), true);
    }
    int steps = n - 1;
    while (steps < MOST_POINTS && !isShownBy(record, t, u, steps)) {
      steps *= 2;
    }
    Require.that(
        steps < MOST_POINTS,
        "A record of %s is too long for its closest samples. Cut off its calm parts, or thin it"
            + " out.",
        record);
    // Its points fall on those of an even record, so that nothing is interpolated.
    double step = (t[n - 1] - t[0]) / steps;
    int points = 2 * Window.smoothSize(0.58 * steps + 16);
    double left = t[0] - (steps / 14 + 8) * step;
    var grid = Grid.periodic(left, left + points * step, points);
    Samples faded = record.isTapered() ? record : record.tapered(0.02);
    return Window.of(faded.on(grid).values(), left, points * step, false);
  }

  public static Samples samplesOf(Window window) {
    // Samples are read by cubics, which need more points than a spectrum does.
    int points = Math.max(256, window.count() * (8 * window.count() <= MOST_POINTS ? 8 : 4));
    double[] times = new double[points + (window.periodic() ? 1 : 0)];
    Arrays.setAll(times, i -> window.start() + window.length() * i / points);
    double[] values = Arrays.copyOf(window.values(points), times.length);
    if (!window.periodic()) {
      return Samples.of(times, values).tapered(0.02);
    }
    values[points] = values[0];
    return Samples.of(times, values).repeating();
  }

  private static boolean hasFlatEnds(double[] u) {
    int end = u.length / 10;
    var ends =
        IntStream.rangeClosed(-end, end)
            .mapToDouble(i -> u[Math.floorMod(i, u.length)])
            .summaryStatistics();
    var all = Arrays.stream(u).summaryStatistics();
    return end > 2 && ends.getMax() - ends.getMin() < 2 * CALM * (all.getMax() - all.getMin());
  }

  /** Across the ends of a period, the record bends no more than it does elsewhere. */
  private static void requireJoin(double[] u) {
    int n = u.length;
    double sharpest = 0;
    for (int i = 1; i < n - 1; i++) {
      sharpest = Math.max(sharpest, Math.abs(u[i - 1] - 2 * u[i] + u[i + 1]));
    }
    double open =
        Math.max(Math.abs(u[n - 2] - 2 * u[n - 1] + u[0]), Math.abs(u[n - 1] - 2 * u[0] + u[1]));
    double closed = Math.abs(u[n - 2] - 2 * u[0] + u[1]) + Math.abs(u[n - 1] - u[0]);
    Require.that(
        Math.min(open, closed) <= 1.5 * sharpest,
        "The record is not tapered, so it must hold whole periods, but its end (%s) does not lead"
            + " on to its start (%s). Take off the still level and use tapered(share), or cut it"
            + " to whole periods.",
        u[n - 1],
        u[0]);
  }

  private static boolean isShownBy(Samples record, double[] t, double[] u, int steps) {
    double step = (t[t.length - 1] - t[0]) / steps;
    double[] even =
        IntStream.rangeClosed(0, steps).mapToDouble(i -> record.at(t[0] + i * step)).toArray();
    double missed = 0;
    double energy = 0;
    for (int i = 1; i < t.length - 1; i++) {
      double miss = Interpolation.cubic(even, (t[i] - t[0]) / step) - u[i];
      missed += miss * miss * (t[i + 1] - t[i - 1]);
      energy += u[i] * u[i] * (t[i + 1] - t[i - 1]);
    }
    return missed <= UNSEEN * energy;
  }
}
