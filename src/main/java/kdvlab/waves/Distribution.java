package kdvlab.waves;

import java.io.Serializable;
import java.util.stream.IntStream;
import kdvlab.model.Curve;
import kdvlab.numerics.Interpolation;
import kdvlab.support.Require;
import org.hipparchus.random.RandomGenerator;

/** A probability density of heights, as its integral over even cells. */
final class Distribution implements Serializable {
  private static final long serialVersionUID = 1;

  /** The density is taken as constant in each of so many cells. Seeded draws depend on it. */
  private static final int CELLS = 4096;

  /** A density is not resolved if one cell holds this fraction of the probability. */
  private static final double FULLEST_CELL = 0.1;

  private final double lowest;
  private final double cell;
  private final double[] below = new double[CELLS + 1];

  Distribution(double lowest, double highest, Curve probability) {
    Require.that(
        Require.notNegative("The lowest amplitude", lowest)
            < Require.finite("The highest amplitude", highest),
        "The amplitudes run from %s to %s. Give the lower limit first.",
        lowest,
        highest);
    this.lowest = lowest;
    cell = (highest - lowest) / CELLS;
    for (int i = 0; i < CELLS; i++) {
      double height = lowest + (i + 0.5) * cell;
      String name = "The probability of amplitude " + height;
      below[i + 1] = below[i] + Require.notNegative(name, probability.at(height));
    }
    Require.positive("The probability of all amplitudes together", below[CELLS]);
    Require.that(
        IntStream.range(0, CELLS)
            .allMatch(i -> below[i + 1] - below[i] < FULLEST_CELL * below[CELLS]),
        "The distribution is too narrow to be resolved between %s and %s. Move those limits closer"
            + " to its peak.",
        lowest,
        highest);
  }

  /**
   * Draws from the middle half of each of so many equally likely slices, so that no two heights are
   * nearly equal. Their order is random.
   */
  double[] draw(int count, RandomGenerator random) {
    double[] heights = new double[count];
    for (int i = 0; i < count; i++) {
      double wanted = below[CELLS] * (i + 0.25 + random.nextDouble() / 2) / count;
      int found = Interpolation.intervalOf(below, wanted);
      int other = random.nextInt(i + 1);
      heights[i] = heights[other];
      heights[other] =
          lowest + cell * (found + (wanted - below[found]) / (below[found + 1] - below[found]));
    }
    return heights;
  }
}
