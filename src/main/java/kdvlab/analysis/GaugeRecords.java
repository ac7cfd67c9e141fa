package kdvlab.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import kdvlab.analysis.march.March;
import kdvlab.analysis.march.Window;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.numerics.Interpolation;
import kdvlab.support.Require;
import kdvlab.support.Warn;

/** Turns a gauge record into the evenly sampled window of a march, and back. */
final class GaugeRecords {
  /** Even samples may miss this fraction of an uneven record's energy: 0.5% of its size. */
  private static final double MISSED_ENERGY = 2e-5;

  /** Ends below this fraction of the record's size are still water with a gauge's noise. */
  private static final double STILL = 0.025;

  /** An end is one of so many parts of the record: enough to tell it from a passing zero. */
  private static final int END_PARTS = 30;

  /** An end that is flat at another level must be longer, or a crest would pass for one. */
  private static final int FLAT_END_PARTS = 10;

  /** The seam of a period may be so many times as curved as the rest, to allow for noise. */
  private static final double SEAM_CURVATURE = 1.5;

  /** The fraction at each end over which still water is brought to exactly zero. */
  private static final double TAPER = 0.02;

  /** The window is so much longer than the record, to give it still ends. */
  private static final double PADDED = 1.16;

  /** One of so many parts of the record's length, about half the padding, comes before it. */
  private static final int LEAD_PARTS = 14;

  /** A short record gets so many more samples of padding before it, and more than that after. */
  private static final int LEAD_SAMPLES = 8;

  /** Samples are read by cubics, which need so many points for each mode. */
  private static final int POINTS_PER_MODE = 8;

  /** A result has enough samples to be drawn as a smooth curve. */
  private static final int FEWEST_SAMPLES = 256;

  /** Waves below this fraction of the largest are within the error of the march. */
  private static final double CALM = 1e-3;

  /** So many samples beyond the last wave bring a result to exactly zero. */
  private static final int FADED_SAMPLES = 4;

  private GaugeRecords() {}

  static Window windowOf(Samples record) {
    double[] t = record.positions();
    double[] u = record.values();
    int n = u.length;
    int end = Math.max(2, n / END_PARTS);
    double atEnds = Math.max(Window.largest(u, 0, end), Window.largest(u, n - end, n));
    if (record.repeats() || (!record.isTapered() && atEnds > STILL * record.maxNorm())) {
      requireJoin(u);
      Warn.when(
          !record.repeats() && hasFlatEnds(u),
          "The record counts as periodic, because its flat ends are not at 0. If it is one group"
              + " of waves, subtract the level of its ends with minus(level), and use"
              + " tapered(share).");
      Field period = record.field();
      return Window.of(period.values(), period.grid().left(), period.grid().length(), true);
    }
    int steps = n - 1;
    while (steps < March.MOST_MODES && !isResolvedBy(record, t, u, steps)) {
      steps *= 2;
    }
    Require.that(
        steps < March.MOST_MODES,
        "The record (%s) would need too many evenly spaced samples, because some of its own are"
            + " very close together. Cut off its still parts, or thin it out.",
        record);
    // Its points fall on those of an even record, so that nothing is interpolated.
    double step = (t[n - 1] - t[0]) / steps;
    int points = 2 * Window.fastSize(PADDED / 2 * steps + 2 * LEAD_SAMPLES);
    double left = t[0] - (steps / LEAD_PARTS + LEAD_SAMPLES) * step;
    var grid = Grid.periodic(left, left + points * step, points);
    Samples faded = record.isTapered() ? record : record.tapered(TAPER);
    return Window.of(faded.on(grid).values(), left, points * step, false);
  }

  /** The times are those at which a long wave brings the ends of the first record here. */
  static Samples samplesOf(Window window, double from, double to) {
    int wanted = Math.max(FEWEST_SAMPLES, POINTS_PER_MODE * window.count());
    int points = wanted > March.MOST_MODES ? wanted / 2 : wanted;
    double[] times = new double[points + (window.periodic() ? 1 : 0)];
    Arrays.setAll(times, i -> window.start() + window.length() * i / points);
    double[] values = Arrays.copyOf(window.values(points), times.length);
    if (!window.periodic()) {
      return withoutPadding(Samples.of(times, values).tapered(TAPER), from, to);
    }
    values[points] = values[0];
    return Samples.of(times, values).repeating();
  }

  /** The still water that the march has added would lower the record's statistics. */
  private static Samples withoutPadding(Samples padded, double from, double to) {
    double[] t = padded.positions();
    double[] u = padded.values();
    double calm = CALM * padded.maxNorm();
    var kept =
        IntStream.range(0, t.length)
            .filter(i -> Math.abs(u[i]) > calm || (t[i] >= from && t[i] <= to))
            .summaryStatistics();
    int first = Math.max(0, kept.getMin() - FADED_SAMPLES);
    int last = Math.min(t.length - 1, kept.getMax() + FADED_SAMPLES);
    return kept.getCount() == 0
        ? padded
        : padded.between(t[first], t[last]).tapered((double) FADED_SAMPLES / (last - first));
  }

  private static boolean hasFlatEnds(double[] u) {
    int end = u.length / FLAT_END_PARTS;
    var ends =
        IntStream.rangeClosed(-end, end)
            .mapToDouble(i -> u[Math.floorMod(i, u.length)])
            .summaryStatistics();
    var all = Arrays.stream(u).summaryStatistics();
    return end > 2 && ends.getMax() - ends.getMin() < 2 * STILL * (all.getMax() - all.getMin());
  }

  /** Refuses a period whose seam is more curved than the rest of it. */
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
        Math.min(open, closed) <= SEAM_CURVATURE * sharpest,
        "The record is not tapered, so it must hold whole periods, but its end (%s) does not join"
            + " its start (%s). Subtract the still level and use tapered(share), or cut it to whole"
            + " periods.",
        u[n - 1],
        u[0]);
  }

  private static boolean isResolvedBy(Samples record, double[] t, double[] u, int steps) {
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
    return missed <= MISSED_ENERGY * energy;
  }
}
