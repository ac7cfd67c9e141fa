package kdvlab.analysis;

import static kdvlab.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

/** On a linear wave, whose mode k has the frequency k^3. */
class OscillationTest {
  private final Grid grid = Grid.periodic(0, 2 * Math.PI, 32);

  private Run linear(Field start, int snapshots) {
    return Simulation.of(start).equation(Equation.kdv(1e-9, 1)).snapshots(snapshots).runUntil(10);
  }

  @Test
  void harmonicsAreFoundThoughNoSnapshotFallsOnAPeriod() {
    Field start = Field.of(grid, x -> 2 + Math.sin(x) + 0.3 * Math.cos(2 * x));
    Table table = Statistics.harmonics(linear(start, 51), 2 * Math.PI, 8);
    for (int n = 1; n <= 8; n++) {
      double expected = n == 1 ? 1 : n == 8 ? 0.3 : 0;
      assertThat(table.doubleColumn("harmonic " + n).asList())
          .allSatisfy(value -> assertThat(value).isCloseTo(expected, within(1e-6)));
    }
    refused(() -> Statistics.harmonics(linear(start, 11), 2 * Math.PI, 8), "more snapshots");
    refused(() -> Statistics.harmonics(linear(start, 11), 11, 1), "shorter than the period");
  }

  @Test
  void thePeakIsSoughtBetweenTheGivenTimes() {
    Run run = linear(Field.of(grid, Math::cos), 101);
    assertThat(History.peakTime(run, Measure.gauge(0), 1, 10)).isCloseTo(6.3, within(1e-9));
    assertThat(History.peakTime(run, Measure.gauge(0), 3, 5.05)).isCloseTo(5, within(1e-9));
    refused(() -> History.peakTime(run, Measure.gauge(0), 11, 12), "no snapshot");
  }

  @Test
  void aMovingMeanIsTheIntegralOverItsWindow() {
    double[] exact =
        Arrays.stream(grid.positions())
            .map(x -> 1 + (Math.sin(3 * (x + 0.4)) - Math.sin(3 * (x - 0.4))) / 3 / 0.8)
            .toArray();
    assertThat(Statistics.movingMean(Field.of(grid, x -> 1 + Math.cos(3 * x)), 0.8).values())
        .containsExactly(exact, within(1e-13));
  }
}
