package kdvlab.waves;

import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;

/** The one named generator, so that a seed gives the same wave on every JDK. */
final class Seeds {
  private Seeds() {}

  static RandomGenerator generator(long seed) {
    var generator = new Well19937c(seed);
    // The first outputs of nearby seeds are alike; one pass through its 624 words separates them.
    for (int i = 0; i < 624; i++) {
      generator.nextInt();
    }
    return generator;
  }
}
