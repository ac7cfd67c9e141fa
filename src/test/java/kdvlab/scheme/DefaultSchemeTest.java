package kdvlab.scheme;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static kdvlab.Checks.distance;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import kdvlab.bench.Ordinary;
import kdvlab.io.RunFile;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.waves.RandomSea;
import kdvlab.waves.Soliton;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The choice between the Fourier schemes, and the modes that they leave out. */
class DefaultSchemeTest {
  private static final Soliton SOLITON = Soliton.ofSpeed(0.5);
  private static final Grid GRID = Grid.periodic(-50, 50, 384);
  private static final Grid CIRCLE = Grid.periodic(0, 2 * PI, 256);

  private static Simulation faintSea() {
    return Simulation.of(RandomSea.gaussian(2, 0.5).variance(1e-8).on(Grid.periodic(-50, 50, 256)));
  }

  @Test
  void aSolitonGetsGaussAndLinearRipplesGetVerner() {
    assertThat(Simulation.of(SOLITON.on(GRID)).runUntil(200).scheme().name()).isEqualTo("gauss");
    assertThat(faintSea().runUntil(100).scheme().name()).isEqualTo("spectral");
  }

  @Test
  void theChoiceGivesTheBitsOfTheNamedScheme() {
    Simulation soliton = Simulation.of(SOLITON.on(GRID));
    assertThat(soliton.runUntil(20).last())
        .isEqualTo(soliton.scheme(Scheme.gauss()).runUntil(20).last());
    assertThat(faintSea().runUntil(100).last())
        .isEqualTo(faintSea().scheme(Scheme.spectral()).runUntil(100).last());
  }

  @Test
  void theChoiceHoldsInAFileAndInALongerRun(@TempDir Path folder) {
    Run brief = faintSea().runUntil(0.1);
    assertThat(brief.scheme().name()).isEqualTo("gauss");
    assertThat(brief.extendTo(100).scheme().name()).isEqualTo("gauss");
    Path file = folder.resolve("sea.nc");
    RunFile.save(brief, file);
    assertThat(RunFile.load(file).scheme().settings()).isEqualTo(brief.scheme().settings());
    assertThat(RunFile.extend(file, 100, faintSea()).scheme().name()).isEqualTo("gauss");
  }

  @ParameterizedTest
  @ValueSource(strings = {"spectral", "gauss"})
  void aGridEightTimesTooFineCostsNoMoreSteps(String name) {
    Scheme scheme = name.equals("gauss") ? Scheme.gauss() : Scheme.spectral();
    Grid fine = GRID.withPoints(8 * GRID.points());
    Run needed = Simulation.of(SOLITON.on(GRID)).scheme(scheme).runUntil(20);
    Run run = Simulation.of(SOLITON.on(fine)).scheme(scheme).runUntil(20);
    assertThat((double) run.steps()).isLessThan(1.2 * needed.steps());
    assertThat(distance(run.last(), SOLITON.on(fine, 20))).isLessThan(1e-9);
  }

  @Test
  void snapshotsWithinLongStepsAreAsAccurateAsTheSteps() {
    Simulation two = Ordinary.twoSolitons(1024).simulation();
    Run run = two.runUntil(60);
    Run reference = two.scheme(Scheme.spectral().tolerance(1e-13)).runUntil(60);
    assertThat(run.steps()).isLessThan(run.times().length);
    for (double t : run.times()) {
      assertThat(distance(run.at(t), reference.at(t))).as("t = %s", t).isLessThan(1e-8);
    }
  }

  /** Each of these puts energy into modes that are empty at the start. */
  static Stream<Ordinary> spreading() {
    return Stream.of(
        problem(
            "a late, brief forcing",
            Field.of(CIRCLE, x -> 0.1 * cos(x)),
            Equation.kdv(1, 0.001)
                .withForcing((x, t) -> exp(-pow((t - 1.39) / 0.002, 2)) * cos(20 * x)),
            2),
        problem(
            "a faint forcing in resonance",
            Field.of(CIRCLE, x -> 0.5 * cos(x)),
            Equation.kdv(1, 0.05)
                .withForcing(
                    (x, t) -> 1e-5 * exp(-pow((t - 0.6) / 0.1, 2)) * cos(40 * x + 3200 * t)),
            1),
        problem(
            "a cosine that steepens",
            Field.of(Grid.periodic(0, 2, 256), x -> cos(PI * x)),
            Equation.kdv(1, 0.022 * 0.022),
            1),
        problem(
            "a train with wide gaps between its harmonics",
            Field.of(CIRCLE, x -> cos(8 * x)),
            Equation.kdv(0, 0.01).withCubic(1),
            0.5),
        problem(
            "a faint mode that grows",
            Field.of(Grid.periodic(0, 2 * PI, 128), x -> 0.01 * cos(x) + 1e-12 * cos(30 * x)),
            Equation.kdv(0.01, 0.001).withDecayRate(k -> -16 * exp(-pow(k - 30, 2))),
            1));
  }

  private static Ordinary problem(String name, Field start, Equation equation, double end) {
    return new Ordinary(name, Simulation.of(start).equation(equation).snapshots(2), end);
  }

  /** A run with equal steps keeps every mode, so it is the reference. */
  @ParameterizedTest
  @MethodSource("spreading")
  void noModeThatMattersIsLeftOut(Ordinary problem) {
    Simulation simulation = problem.simulation();
    double end = problem.endTime();
    Field reference = simulation.scheme(Scheme.spectral().timeStep(1e-4)).runUntil(end).last();
    for (Scheme scheme : new Scheme[] {Scheme.spectral(), Scheme.gauss()}) {
      assertThat(distance(simulation.scheme(scheme).runUntil(end).last(), reference))
          .as("%s, %s", problem.name(), scheme.name())
          .isLessThan(2e-8);
    }
  }
}
