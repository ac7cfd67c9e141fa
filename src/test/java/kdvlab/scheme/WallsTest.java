package kdvlab.scheme;

import static kdvlab.Checks.distance;
import static kdvlab.Checks.order;
import static kdvlab.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import kdvlab.analysis.History;
import kdvlab.analysis.Measure;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.waves.Soliton;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WallsTest {
  private static double entryError(double side, int intervals) {
    Equation equation = Equation.kdv(side, side);
    Soliton soliton = Soliton.ofSpeed(0.5).at(-15 * side).equation(equation);
    Grid grid = side > 0 ? Grid.bounded(0, 50, intervals + 1) : Grid.bounded(-50, 0, intervals + 1);
    Run run =
        Simulation.of(soliton.on(grid))
            .equation(equation.withWavemaker(t -> soliton.value(0, t)))
            .scheme(Scheme.symplectic().cfl(1))
            .snapshots(3)
            .runUntil(60);
    assertThat(run.warnings()).isEmpty();
    // Halfway, the crest is on the wall.
    return Math.max(
        distance(run.field(1), soliton.on(grid, 30)), distance(run.last(), soliton.on(grid, 60)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -1})
  void aSolitonEntersAtSecondOrder(double side) {
    double fine = entryError(side, 800);
    assertThat(order(entryError(side, 400), fine)).isBetween(1.9, 2.1);
    assertThat(fine).isLessThan(5e-3);
  }

  @Test
  void momentumDoesNotGrowBetweenWalls() {
    Field hump = Field.of(Grid.bounded(-20, 20, 401), x -> Math.exp(-x * x / 8));
    Run run = Simulation.of(hump).scheme(Scheme.symplectic().cfl(2)).snapshots(401).runUntil(2000);
    var drift = History.drift(run, Measure.I2).doubleColumn(1);
    assertThat(drift.max()).isLessThan(1e-4);
    assertThat(drift.getDouble(400)).isLessThan(-0.05);
    assertThat(drift.difference().removeMissing().max()).isLessThan(1e-3);
  }

  @Test
  void otherSchemesRefuseWallsAndAWaveOnTheWallGetsAWarning() {
    var simulation = Simulation.of(Soliton.ofSpeed(1).on(Grid.bounded(0, 20, 100)));
    for (Scheme scheme : List.of(Scheme.spectral(), Scheme.gauss(), Scheme.box())) {
      refused(
          () -> simulation.scheme(scheme).runUntil(1),
          scheme.name(),
          "periodic grid",
          "symplectic");
    }
    refused(() -> simulation.runUntil(-1), "backward");
    assertThat(simulation.runUntil(0.01).warnings())
        .singleElement()
        .asString()
        .contains("wall x = 0");
  }
}
