package kdvlab.ensemble;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The statistics of the members that share a swept value. Its size does not depend on their number.
 */
final class Reduction {
  static final double LEVEL_STEP = 0.1;

  /** From -8 to 12 standard deviations. */
  static final double[] LEVELS =
      IntStream.rangeClosed(-80, 120).mapToDouble(i -> i / 10.0).toArray();

  private static final double[] BINS =
      IntStream.range(-80, 120).mapToDouble(i -> (i + 0.5) / 10).toArray();
  private static final double[] ONE_POINT = {0};
  private static final double[] TWO_POINTS = {0, 1};
  private static final String CONSTANT =
      "A member ends on a constant field, which has no distribution. Start from a wave.";

  final List<MeanCurve> histories;
  final List<MeanCurve> finalValues;
  final MeanCurve exceedance = new MeanCurve(CONSTANT);
  final MeanCurve histogram = new MeanCurve(CONSTANT);
  final MeanCurve moments = new MeanCurve(CONSTANT);
  final MeanCurve spectrum =
      new MeanCurve(
          "A mean spectrum needs members that share one periodic grid. Give them all the same,"
              + " without open ends.");
  int finished;
  int failed;

  Reduction(int measures) {
    histories = curves(measures);
    finalValues = curves(measures);
  }

  private static List<MeanCurve> curves(int count) {
    return Stream.generate(
            () ->
                new MeanCurve(
                    "A mean history needs members with snapshots at the same times. Use summary()"
                        + " instead."))
        .limit(count)
        .toList();
  }

  void add(Outcome outcome) {
    if (!outcome.failure.isEmpty()) {
      failed++;
      return;
    }
    finished++;
    for (int m = 0; m < histories.size(); m++) {
      histories.get(m).add(outcome.times, outcome.histories[m]);
      finalValues
          .get(m)
          .add(ONE_POINT, new double[] {outcome.histories[m][outcome.times.length - 1]});
    }
    double[] above = outcome.exceedance;
    exceedance.add(LEVELS, above);
    histogram.add(
        BINS,
        IntStream.range(1, above.length)
            .mapToDouble(i -> (above[i - 1] - above[i]) / LEVEL_STEP)
            .toArray());
    moments.add(TWO_POINTS, outcome.moments);
    spectrum.add(
        IntStream.rangeClosed(1, outcome.spectrum.length)
            .mapToDouble(j -> j * outcome.wavenumberStep)
            .toArray(),
        outcome.spectrum);
  }
}
