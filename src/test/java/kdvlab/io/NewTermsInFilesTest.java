package kdvlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import kdvlab.analysis.Measure;
import kdvlab.ensemble.Ensemble;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Mixed dispersion, a flux, a source and the far wall, in run files and in ensembles. */
class NewTermsInFilesTest {
  private static final Field HUMP =
      Field.of(Grid.periodic(-30, 30, 128), x -> 0.3 * Math.exp(-x * x / 9));

  @TempDir Path folder;

  /** A term under its name in files and in messages, with a strength that can be changed. */
  record Case(String name, String meaning, String formula, DoubleFunction<Simulation> ofStrength) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static Simulation of(Equation equation) {
    return Simulation.of(HUMP).equation(equation).snapshots(3);
  }

  static List<Case> functions() {
    Equation kdv = Equation.kdv();
    return List.of(
        new Case("flux", "flux", "+ F(u)_x", a -> of(kdv.withFlux(u -> a * u * u * u))),
        new Case(
            "varying_flux",
            "flux",
            "+ F(x, t, u)_x",
            a -> of(kdv.withFlux((x, t, u) -> a * t * u))),
        new Case(
            "source", "source", "= S(x, t, u)", a -> of(kdv.withSource((x, t, u) -> -a * u * u))),
        new Case(
            "far_wall",
            "far wall",
            "u = h(t) at the far wall",
            a ->
                of(kdv.withFarWall(t -> a * t * t / 100, t -> 0))
                    .start(Field.of(Grid.bounded(-30, 30, 129), x -> 0))
                    .scheme(Scheme.symplectic().timeStep(0.05))));
  }

  @ParameterizedTest
  @MethodSource("functions")
  void aRunGoesOnOnlyWithItsOwnFunction(Case term) throws IOException {
    Path file = folder.resolve("run.nc");
    Simulation original = term.ofStrength.apply(1);
    Run recorded = RunFile.record(original, 1, file);
    Run loaded = RunFile.load(file);
    assertThat(loaded.last()).isEqualTo(recorded.last());
    assertThat(loaded.equation().toString())
        .isEqualTo(original.equation().toString())
        .contains(term.formula);
    // Earlier releases refuse a file that lists a term which they do not know.
    assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
        .containsPattern("(?s)added_terms.{1,12}" + term.name);

    assertThatThrownBy(() -> RunFile.extend(file, 2))
        .hasMessageContainingAll("has a " + term.meaning, "pass the original simulation");
    assertThatThrownBy(() -> Simulation.of(loaded.last()).equation(loaded.equation()).runUntil(1))
        .hasMessageContaining("has a " + term.meaning);
    assertThatThrownBy(() -> RunFile.extend(file, 2, term.ofStrength.apply(1.001)))
        .hasMessageContaining("another " + term.name);
    Field extended = RunFile.extend(file, 2, original).last();
    assertThat(extended.minus(original.runUntil(2).last()).maxNorm()).isLessThan(1e-9);
  }

  @Test
  void aFileHoldsMixedDispersionByItself() {
    Path file = folder.resolve("run.nc");
    Simulation bbm = of(Equation.kdv(1, 0).withAdvection(1).withMixedDispersion(0.5));
    RunFile.record(bbm, 1, file);
    Run extended = RunFile.extend(file, 2);
    assertThat(extended.equation()).hasToString("u_t + u_x + u u_x - 0.5 u_xxt = 0");
    assertThat(extended.last().minus(bbm.runUntil(2).last()).maxNorm()).isLessThan(1e-9);
  }

  /** The stored file has a bore with open ends, under mixed dispersion, a flux and a source. */
  @Test
  void aStoredFileWithTheseTermsGoesOn() throws IOException {
    Equation equation =
        Equation.kdv(1, 0)
            .withMixedDispersion(1)
            .withFlux(u -> u * u * u / 3)
            .withSource((x, t, u) -> u * (1 - u) / 10);
    Field step = Field.of(Grid.periodic(-60, 60, 256), x -> (1 - Math.tanh(x / 2)) / 2);
    Simulation bore = of(equation).start(step).openEnds(30);
    Path stored = Path.of("src/test/resources/formats/run-with-open-ends-and-functions.nc");
    Run extended = RunFile.extend(Files.copy(stored, folder.resolve("run.nc")), 2, bore);
    assertThat(extended.times()).containsExactly(0, 0.5, 1, 1.5, 2);
    assertThat(extended.last().minus(bore.runUntil(2).last()).maxNorm()).isLessThan(1e-9);
  }

  @Test
  void aFunctionThatIsGivenAgainReplacesTheMissingOne() {
    Path file = folder.resolve("run.nc");
    Run run = RunFile.record(of(Equation.kdv().withSource((x, t, u) -> -u)), 1, file);
    Equation mended = RunFile.load(file).equation().withSource((x, t, u) -> -u);
    assertThat(of(mended).runUntil(1).last()).isEqualTo(run.last());
  }

  @ParameterizedTest
  @MethodSource("functions")
  void aKeptEnsembleKnowsItsFunction(Case term) {
    Path file = folder.resolve("members.kdv");
    Simulation original = term.ofStrength.apply(1);
    Simulation other = term.ofStrength.apply(2);
    var table =
        Ensemble.of(2, seed -> original).measures(Measure.I2).keptIn(file).runUntil(1).table();
    assertThat(table.doubleColumn("I2").asDoubleArray())
        .containsOnly(Measure.I2.value(original.runUntil(1).last(), original.equation()));
    assertThatThrownBy(
            () -> Ensemble.of(2, seed -> other).measures(Measure.I2).keptIn(file).runUntil(1))
        .hasMessageContaining("another " + term.name);
  }

  /** This is how Spark sends a simulation that a recipe has captured. */
  @ParameterizedTest
  @MethodSource("functions")
  void aSimulationSurvivesSerialization(Case term) throws IOException, ClassNotFoundException {
    Simulation one = term.ofStrength.apply(1);
    Simulation sums =
        one.start().grid().isPeriodic()
            ? one.equation(one.equation().withFlux(u -> u * u).withSource((x, t, u) -> -u))
            : one;
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(sums);
    }
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      assertThat(((Simulation) in.readObject()).runUntil(1).last())
          .isEqualTo(sums.runUntil(1).last());
    }
  }
}
