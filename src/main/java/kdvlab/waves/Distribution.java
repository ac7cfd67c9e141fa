package kdvlab.waves;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import kdvlab.model.Curve;
import kdvlab.support.Require;
import org.hipparchus.random.RandomGenerator;

/** A probability density of heights, as its integral over even cells. */
final class Distribution implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int CELLS = 4096;

  private final double lowest;
  private final double cell;
  private final double[] below = new double[CELLS + 1];

  Distribution(double lowest, double highest, Curve probability) {
    Require.that(
        Require.notNegative("The lowest amplitude", lowest)
            < Require.finite("The highest amplitude", highest),
        "The amplitudes must rise, but run from %s to %s.",
        lowest,
        highest);
    this.lowest = lowest;
    cell = (highest - lowest) / CELLS;
    for (int i = 0; i < CELLS; i++) {
      double height = lowest + (i + 0.5) * cell;
      below[i + 1] =
          below[i]
              + Require.notNegative(
                  "The probability of amplitude " + height, probability.at(height));
    }
    Require.positive("The probability of all amplitudes together", below[CELLS]);
    Require.that(
        IntStream.range(0, CELLS).allMatch(i -> below[i + 1] - below[i] < 0.1 * below[CELLS]),
        "The distribution is too narrow to be drawn between %s and %s. Bring those limits closer.",
        lowest,
        highest);
  }

  /**
   * One from the middle half of each equal slice, so that no two are nearly equal; in random order.
   */
  double[] draw(int count, RandomGenerator random) {
    double[] heights = new double[count];
    for (int i = 0; i < count; i++) {
      double wanted = below[CELLS] * (i + 0.25 + random.nextDouble() / 2) / count;
      int found = Math.max(0, Math.abs(Arrays.binarySearch(below, wanted) + 1) - 1);
      int other = random.nextInt(i + 1);
      heights[i] = heights[other];
      heights[other] =
          lowest + cell * (found + (wanted - below[found]) / (below[found + 1] - below[found]));
    }
    return heights;
  }
}
