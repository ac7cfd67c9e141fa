package kdvlab.promise;

import java.util.Random;
import java.util.SplittableRandom;
import kdvlab.model.Grid;

/** The seeded random numbers from which a problem is made. */
class Draw {
  final Random random;

  Draw(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  /** Evenly in the logarithm. */
  double between(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  double sign() {
    return random.nextBoolean() ? 1 : -1;
  }

  /** A periodic grid around x = 0, with a number of points between the two given. */
  Grid ring(double length, int fewest, int most) {
    return Grid.periodic(-length / 2, length / 2, (int) between(fewest, most));
  }
}
