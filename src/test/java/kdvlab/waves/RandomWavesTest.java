package kdvlab.waves;

import static kdvlab.Checks.distance;
import static kdvlab.Checks.refused;
import static kdvlab.Checks.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.LongStream;
import kdvlab.model.Grid;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RandomWavesTest {
  private final Grid grid = Grid.periodic(-500, 500, 512);
  private final RandomSea sea = RandomSea.gaussian(0.2, 0.15).variance(0.0225);

  @Property(seed = "6", tries = 10)
  void aFinerGridGivesTheSameSea(@ForAll long seed) {
    Grid fine = grid.withPoints(1001);
    assertThat(distance(sea.seed(seed).on(grid).on(fine), sea.seed(seed).on(fine)))
        .isLessThan(1e-9);
  }

  /** A seed must give the same wave in every release and on every JDK. */
  @Test
  void seedsArePinned() {
    assertThat(sea.seed(1).on(grid).value(0)).isCloseTo(0.11069490184905606, within(1e-14));
    assertThat(SolitonGas.of(3).seed(1).solitons().get(2).velocity())
        .isCloseTo(0.4007230689540685, within(1e-15));
  }

  @Test
  void anySpectrumGivesItsVarianceOnAverage() {
    RandomSea flat = RandomSea.ofSpectrum(k -> k < 1 ? 0.3 : 0);
    double mean =
        LongStream.range(0, 100)
            .mapToDouble(seed -> flat.seed(seed).on(grid).integral(u -> u * u) / 1000)
            .average()
            .orElseThrow();
    assertThat(mean).isCloseTo(0.3, within(0.008));
    assertThat(warningsOf(() -> flat.on(grid.withPoints(160))))
        .singleElement()
        .asString()
        .contains("50% of the sea's variance");
    refused(() -> RandomSea.ofSpectrum(k -> 1 - k).on(grid), "spectrum at k = 1.0", "negative");
  }

  @Test
  void gasSpeedsAreGaussianAboveTheFloor() {
    var speeds =
        SolitonGas.of(4000).speeds(1, 0.1).slowest(1).solitons().stream()
            .mapToDouble(Soliton::velocity)
            .summaryStatistics();
    assertThat(speeds.getMin()).isGreaterThanOrEqualTo(1 - 1e-15);
    assertThat(speeds.getAverage()).isCloseTo(1 + 0.1 * Math.sqrt(2 / Math.PI), within(0.003));
    refused(() -> SolitonGas.of(35).on(grid), "do not fit");
    refused(() -> SolitonGas.of(3).slowest(5).solitons(), "floor");
  }
}
