package kdvlab.scheme;

import static kdvlab.Checks.distance;
import static org.assertj.core.api.Assertions.assertThat;

import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Simulation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Without pivoting, the band solve loses digits as dt / dx^3 grows. Newton must win them back, or
 * pivoting take over.
 */
class StiffnessTest {
  @ParameterizedTest
  @CsvSource({
    "64, 1e-9",
    "65, 1e-3",
    "512, 1",
    "511, -1",
    "4096, 0.01",
    "4097, 0.1",
    "4096, -0.3",
    "2048, 0.5",
    "8192, 1",
    "16384, 1",
    "65536, 1"
  })
  void aModeTurnsByTheSchemesOwnAngle(int points, double dt) {
    Grid grid = Grid.periodic(0, 2 * Math.PI, points);
    double half = grid.spacing() / 2;
    var simulation =
        Simulation.of(Field.of(grid, Math::cos)).equation(Equation.kdv(0, 1)).snapshots(2);
    for (FixedStepScheme scheme : new FixedStepScheme[] {Scheme.box(), Scheme.symplectic()}) {
      double frequency =
          scheme.name().equals("box")
              ? Math.pow(Math.tan(half) / half, 3)
              : Math.pow(Math.sin(half) / half, 3) * Math.cos(half);
      double angle = 3 * 2 * Math.atan(frequency * dt / 2);
      Field end = simulation.scheme(scheme.timeStep(Math.abs(dt))).runUntil(3 * dt).last();
      assertThat(distance(end, Field.of(grid, x -> Math.cos(x + angle))))
          .as(scheme.name())
          .isLessThan(1e-9);
    }
  }
}
