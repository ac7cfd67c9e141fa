package kdvlab.io;

import static kdvlab.Checks.distance;
import static kdvlab.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import kdvlab.analysis.Convergence;
import kdvlab.analysis.Measure;
import kdvlab.ensemble.Ensemble;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Term;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.waves.Soliton;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FunctionsOfKTest {
  private static final Equation EQUATION =
      Equation.whitham(2).withRotation(0.1).withDecayRate(k -> 0.01 * Math.sqrt(k));
  private static final Field START =
      Field.of(Grid.periodic(0, 60, 64), x -> 0.05 * Math.sin(Math.PI * x / 10));
  private static final Simulation SIMULATION = Simulation.of(START).equation(EQUATION).snapshots(3);

  @TempDir Path folder;

  private void assertGoesOn(Path file) {
    Run loaded = RunFile.load(file);
    assertThat(loaded.equation()).hasToString(EQUATION.toString());
    assertThat(Measure.I3.value(START, loaded.equation()))
        .isCloseTo(Measure.I3.value(START, EQUATION), within(1e-14));
    assertThat(distance(RunFile.extend(file, 8).last(), SIMULATION.runUntil(8).last()))
        .isLessThan(1e-10);
    assertThat(Convergence.error(RunFile.extend(file, 9, SIMULATION))).isLessThan(1e-7);
    Simulation other = SIMULATION.equation(EQUATION.withPhaseSpeed(k -> 1e-6 * k));
    refused(() -> RunFile.extend(file, 10, other), "another phase_speed");
  }

  @Test
  void aRunGoesOnWithoutBeingHandedItsFunctions() {
    Path file = folder.resolve("run.nc");
    RunFile.record(SIMULATION, 4, file);
    assertGoesOn(file);
  }

  @Test
  void aFileOfVersion2StillOpens() throws IOException {
    Path file = folder.resolve("fixture.nc");
    try (var fixture = getClass().getResourceAsStream("/formats/run-version-2.nc")) {
      Files.copy(fixture, file);
    }
    assertGoesOn(file);
  }

  @Test
  void aLoadedFunctionIsNotGuessedOnAnotherDomain() {
    Path file = folder.resolve("run.nc");
    Equation loaded = RunFile.load(save(file)).equation();
    Field elsewhere = Field.of(Grid.periodic(0, 70, 64), x -> 0.05 * Math.sin(Math.PI * x / 7));
    refused(() -> Simulation.of(elsewhere).equation(loaded).runUntil(1), "from a file");
    refused(
        () ->
            Soliton.ofHeight(0.1)
                .equation(loaded.with(Term.ROTATION, 0.0).with(Term.DECAY_RATE, null)),
        "from a file");
  }

  private static Path save(Path file) {
    RunFile.save(SIMULATION.runUntil(1), file);
    return file;
  }

  @Test
  void soDoesOneOnAnOddGrid() {
    Path file = folder.resolve("odd.nc");
    Simulation odd = SIMULATION.start(START.on(START.grid().withPoints(63)));
    RunFile.record(odd, 1, file);
    assertThat(distance(RunFile.extend(file, 2).last(), odd.runUntil(2).last())).isLessThan(1e-10);
  }

  @Test
  void itJoinsAnEnsemble() {
    var table = Ensemble.of(2, seed -> SIMULATION).measures(Measure.MAXIMUM).runUntil(2).table();
    assertThat(table.doubleColumn("maximum").asList())
        .containsOnly(SIMULATION.runUntil(2).last().max());
  }
}
