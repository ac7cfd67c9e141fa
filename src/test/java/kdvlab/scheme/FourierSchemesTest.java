package kdvlab.scheme;

import static kdvlab.Checks.distance;
import static kdvlab.Checks.order;
import static kdvlab.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import kdvlab.analysis.History;
import kdvlab.analysis.Measure;
import kdvlab.io.RunFile;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.waves.MultiSoliton;
import kdvlab.waves.Soliton;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FourierSchemesTest {
  private final Grid grid = Grid.periodic(-60, 60, 384);
  private final MultiSoliton pair =
      MultiSoliton.of(Soliton.ofSpeed(0.9).at(-15), Soliton.ofSpeed(0.4).at(-5));

  /** One linear mode, so that even order 16 shows above round-off. */
  @ParameterizedTest
  @CsvSource({"1, 0.01", "2, 0.1", "3, 0.5", "4, 1", "5, 1", "6, 2", "7, 2", "8, 4"})
  void gaussHasTwiceItsStagesAsOrder(int stages, double step) {
    Grid ring = Grid.periodic(0, 2 * Math.PI, 8);
    var simulation =
        Simulation.of(Field.of(ring, Math::cos)).equation(Equation.kdv(0, 1)).snapshots(2);
    double end = 400 * step;
    Field exact = Field.of(ring, x -> Math.cos(x + end));
    double coarse =
        simulation
            .scheme(Scheme.gauss().stages(stages).timeStep(2 * step))
            .runUntil(end)
            .last()
            .minus(exact)
            .l2Norm();
    double fine =
        simulation
            .scheme(Scheme.gauss().stages(stages).timeStep(step))
            .runUntil(end)
            .last()
            .minus(exact)
            .l2Norm();
    assertThat(order(coarse, fine)).isCloseTo(2 * stages, within(0.15 * stages));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 8})
  void gaussConservesMomentumEvenWhenItIsInaccurate(int stages) {
    Run run =
        Simulation.of(pair.on(grid))
            .scheme(Scheme.gauss().stages(stages).timeStep(0.05 * stages))
            .snapshots(9)
            .runUntil(30);
    assertThat(History.drift(run, Measure.I2).doubleColumn(1).abs().max()).isLessThan(1e-12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e-9})
  void toleranceBoundsTheTrueErrorOfAStep(double tolerance) {
    Grid fine = grid.withPoints(512);
    for (Scheme scheme :
        List.of(
            Scheme.spectral().tolerance(tolerance),
            Scheme.spectral().verner1978().tolerance(tolerance),
            Scheme.gauss().tolerance(tolerance))) {
      Stepper stepper = scheme.stepper(pair.on(fine), Equation.kdv(), 0, 30);
      double worst = 0;
      double before = 0;
      while (before != 30) {
        double time = stepper.advance();
        Stepper tight =
            Scheme.spectral()
                .tolerance(tolerance / 1e4)
                .stepper(stepper.fieldAt(before), Equation.kdv(), before, time);
        while (tight.advance() != time) {}
        Field truth = tight.fieldAt(time);
        worst = Math.max(worst, stepper.fieldAt(time).minus(truth).l2Norm() / truth.l2Norm());
        before = time;
      }
      // Gauss counts ripples that are too fast for its step at a hundredth, as their error
      // saturates.

      assertThat(worst)
          .as(scheme.toString())
          .isBetween(tolerance / 1e6, scheme instanceof GaussScheme ? 100 * tolerance : tolerance);
    }
  }

  @Test
  void gaussShortensItsStepWhenACosineSteepens() {
    var simulation =
        Simulation.of(Field.of(Grid.periodic(0, 2, 256), x -> Math.cos(Math.PI * x)))
            .equation(Equation.kdv(1, 0.022 * 0.022))
            .snapshots(2);
    Field expected = simulation.scheme(Scheme.spectral().tolerance(1e-12)).runUntil(1).last();
    assertThat(distance(simulation.scheme(Scheme.gauss()).runUntil(1).last(), expected))
        .isLessThan(1e-7);
  }

  @Test
  void gaussMovesWithTheWavesUnlessSomethingStandsStill(@TempDir Path folder) {
    Equation carried = Equation.kdv().withAdvection(-7);
    Soliton soliton = Soliton.ofSpeed(0.5).equation(carried);
    var simulation =
        Simulation.of(soliton.on(grid)).equation(carried).scheme(Scheme.gauss()).snapshots(4);
    Run run = simulation.runUntil(30);
    assertThat(run.scheme().settings().get("frame")).isCloseTo(-6.5, within(1e-9));
    assertThat(run.steps()).isLessThan(15);
    assertThat(distance(run.field(1), soliton.on(grid, 10))).isLessThan(1e-9);

    Path file = folder.resolve("framed.nc");
    RunFile.save(run, file);
    Run extended = RunFile.extend(file, 45, simulation);
    assertThat(extended.scheme().settings()).isEqualTo(run.scheme().settings());
    assertThat(distance(extended.last(), soliton.on(grid, 45))).isLessThan(1e-9);

    var sponged = simulation.equation(carried.withSponge(x -> Math.exp(-x * x / 50) / 10));
    assertThat(
            distance(
                sponged.scheme(run.scheme()).runUntil(2).last(),
                sponged.scheme(Scheme.spectral()).runUntil(2).last()))
        .isLessThan(1e-8);
  }

  @Test
  void stepsThatAreTooLongSaySo() {
    var simulation = Simulation.of(pair.on(grid));
    assertThatThrownBy(() -> simulation.scheme(Scheme.gauss().timeStep(50)).runUntil(100))
        .hasMessageContainingAll("did not converge", "t = 0", "timeStep");
    assertThatThrownBy(() -> simulation.scheme(Scheme.spectral().timeStep(5)).runUntil(100))
        .hasMessageContainingAll("unstable", "timeStep");
  }

  @Test
  void aStoredSchemeThatLacksASettingIsRefused() {
    refused(() -> Schemes.of("gauss", Map.of("tolerance", 1e-10)), "'stages' is missing");
  }

  @Test
  void badSettingsAreRefused() {
    refused(() -> Scheme.spectral().tolerance(1e-17), "1e-17", "round-off");
    refused(() -> Scheme.gauss().tolerance(Double.NaN), "tolerance");
    refused(() -> Scheme.gauss().stages(9), "stages", "9");
    refused(() -> Scheme.box().cfl(-1), "CFL", "-1");
    refused(() -> Scheme.custom("box", (u, e, t, dt) -> u), "cannot be called");
  }
}
