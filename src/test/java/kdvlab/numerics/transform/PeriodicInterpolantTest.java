package kdvlab.numerics.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PeriodicInterpolantTest {
  /** Noise holds every wave up to the shortest, which is the hardest for the table. */
  @ParameterizedTest
  @ValueSource(ints = {4, 21, 64})
  void theTableAgreesWithTheFullSumEvenForNoise(int n) {
    double[] samples = new Random(n).doubles(n, -1, 1).toArray();
    var fine = PeriodicInterpolant.of(samples, 8, -3, 2 * n);
    var coarse = PeriodicInterpolant.of(samples, 2, -3, 2 * n);
    for (double position = -n; position < 2 * n; position += 0.37) {
      double exact = PeriodicInterpolant.valueAt(samples, position);
      assertThat(fine.at(2 * position - 3)).isCloseTo(exact, within(2e-12));
      assertThat(coarse.at(2 * position - 3)).isCloseTo(exact, within(2e-3));
    }
  }

  @Test
  void aJumpRingsAndAResolvedWaveDoesNot() {
    double[] jump = IntStream.range(0, 64).mapToDouble(i -> i < 20 ? 1 : 0).toArray();
    double[] wave = IntStream.range(0, 64).mapToDouble(i -> Math.sin(Math.PI * i / 4)).toArray();
    assertThat(PeriodicInterpolant.rings(jump)).isTrue();
    assertThat(PeriodicInterpolant.rings(wave)).isFalse();
  }
}
