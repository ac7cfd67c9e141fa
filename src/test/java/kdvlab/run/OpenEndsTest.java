package kdvlab.run;

import static kdvlab.Checks.distance;
import static kdvlab.Checks.order;
import static kdvlab.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import kdvlab.analysis.Convergence;
import kdvlab.analysis.History;
import kdvlab.analysis.Measure;
import kdvlab.io.RunFile;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.OpenEnds;
import kdvlab.plot.Plots;
import kdvlab.run.checks.Finding;
import kdvlab.scheme.Scheme;
import kdvlab.waves.Wave;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpenEndsTest {
  private static final Equation MODIFIED = Equation.kdv(0, 1).withCubic(-6);
  private static final Wave KINK = (x, t) -> 0.5 * Math.tanh(0.5 * (x + 0.5 * t));
  private static final Wave SOLITON =
      (x, t) -> 1.5 / Math.pow(Math.cosh(Math.sqrt(0.5) * (x - 0.5 * t) / 2), 2);

  /** The interval from -40 to 40 with a margin on each side. */
  private static Simulation open(Wave wave, Equation equation, int width, int pointsPerUnit) {
    Grid grid = Grid.periodic(-40 - width, 40 + width, 2 * pointsPerUnit * (40 + width));
    return Simulation.of(wave.on(grid)).equation(equation).openEnds(width).snapshots(5);
  }

  private static double between(Run run, Field other) {
    return OpenEnds.of(run.equation()).orElseThrow().interior(run.last().minus(other)).maxNorm();
  }

  private static double error(Run run, Wave exact) {
    return between(run, exact.on(run.grid(), run.time(run.size() - 1)));
  }

  private static void assertFollows(Simulation simulation, double end, Wave exact, double most) {
    Run run = simulation.runUntil(end);
    assertThat(error(run, exact)).isLessThan(most);
    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void aKinkNeedsNoMirrorImage() {
    for (Scheme scheme : List.of(Scheme.spectral(), Scheme.gauss())) {
      assertFollows(open(KINK, MODIFIED, 20, 4).scheme(scheme), 20, KINK, 1e-8);
    }
  }

  @Test
  void aKinkOfTheUsersFluxIsHeldToo() {
    Equation own = Equation.kdv(0, 1).withFlux(u -> -2 * u * u * u);
    assertFollows(open(KINK, own, 20, 4), 20, KINK, 1e-8);
  }

  @Test
  void aFluxMayDifferAtTheTwoEnds() {
    // Where u is carried at the speed c(x), the product c u is constant along the paths.
    DoubleUnaryOperator speed = x -> 1 / (1 + 0.5 * Math.tanh(x / 5));
    DoubleUnaryOperator arrival = x -> x + 2.5 * Math.log(Math.cosh(x / 5));
    Wave exact =
        (x, t) -> (1 - Math.tanh((arrival.applyAsDouble(x) - t) / 2)) / speed.applyAsDouble(x);
    Equation carried = Equation.kdv(0, 0).withFlux((x, t, u) -> speed.applyAsDouble(x) * u);
    assertFollows(open(exact, carried, 40, 4), 10, exact, 1e-6);
  }

  @Test
  void aSourceDoesNotWearTheRampAway() {
    Equation fisher = Equation.kdv(0, 0).withViscosity(1).withSource((x, t, u) -> u * (1 - u));
    Wave front = (x, t) -> Math.pow(1 + Math.exp(x / Math.sqrt(6) - 5 * t / 6), -2);
    assertFollows(open(front, fisher, 40, 3), 5, front, 1e-7);
  }

  @Test
  void refinementDoesNotOverlookAReflection() {
    refused(() -> Convergence.refined(open(SOLITON, Equation.kdv(), 20, 2), 160, 1e-4), "reflect");
  }

  @Test
  void theSymplecticSchemeKeepsItsOrder() {
    Scheme scheme = Scheme.symplectic().cfl(0.5);
    double coarse = error(open(KINK, MODIFIED, 20, 4).scheme(scheme).runUntil(10), KINK);
    double fine = error(open(KINK, MODIFIED, 20, 8).scheme(scheme).runUntil(10), KINK);
    assertThat(order(coarse, fine)).isBetween(1.9, 2.1);
  }

  @Property(tries = 5, seed = "28")
  void aViscousFrontMovesBetweenAnyTwoLevels(
      @ForAll @DoubleRange(min = -1, max = 1) double level,
      @ForAll @DoubleRange(min = 1.5, max = 2.5) double nu) {
    double speed = level + 6 * nu * nu / 25;
    Wave front =
        (x, t) -> {
          double rise = 1 + Math.tanh(nu * (x - speed * t) / 10);
          return level + 3 * nu * nu / 25 * (4 - rise * rise);
        };
    assertFollows(open(front, Equation.kdv().withViscosity(nu), 40, 3), 3, front, 1e-6);
  }

  @Test
  void aSolitaryWaveOfBbmLeavesOnALevel() {
    Equation bbm = Equation.kdv(1, 0).withAdvection(0.5).withMixedDispersion(1);
    Wave exact =
        (x, t) -> 0.5 + 1.5 / Math.pow(Math.cosh(Math.sqrt(1.0 / 3) * (x - 1.5 * t) / 2), 2);
    assertFollows(open(exact, bbm, 80, 3), 200, exact, 1e-3);
  }

  @Test
  void aBoreAgreesWithOneOnAVeryLongRing() {
    Wave step = (x, t) -> (1 - Math.tanh(x / 2)) / 2;
    Field mirrored =
        Field.of(
            Grid.periodic(-700, 324, 3072),
            x -> step.value(x, 0) + 1 - step.value((x - 200) / 4, 0));
    Field whole = Simulation.of(mirrored).snapshots(2).runUntil(15).last();
    Run run = open(step, Equation.kdv(), 40, 3).runUntil(15);
    assertThat(between(run, Field.of(run.grid(), whole::at))).isLessThan(1e-6);
    assertThat(run.equation().toString()).endsWith("open ends of width 40 at u = 1 and 0");
  }

  @Test
  void aMarginThatReflectsGetsAWarningWhoseWidthWorks() {
    Run narrow = open(SOLITON, Equation.kdv(), 20, 3).runUntil(160);
    double error = error(narrow, SOLITON);
    assertThat(error).isGreaterThan(0.03);
    assertThat(Convergence.error(narrow)).isBetween(error / 3, 3 * error);
    assertThat(narrow.warnings()).singleElement().asString().contains("openEnds(80)");
    Finding finding = Trajectory.of(narrow).log().warnings().get(0).finding();
    assertFollows(open(SOLITON, Equation.kdv(), (int) finding.remedy(), 3), 160, SOLITON, 1e-3);
  }

  @Test
  void theErrorIsEstimatedAndRefined() {
    Simulation coarse = open(KINK, MODIFIED, 20, 1);
    Run run = coarse.runUntil(10);
    double error = error(run, KINK);
    assertThat(Convergence.error(run)).isBetween(error / 3, 3 * error);
    assertThat(error(Convergence.refined(coarse, 10, 1e-7), KINK)).isLessThan(1e-7);
  }

  @Test
  void aFileStoresAndExtendsTheRun(@TempDir Path folder) {
    Simulation simulation = open(KINK, MODIFIED, 20, 4);
    Path file = folder.resolve("kink.nc");
    Run recorded = RunFile.record(simulation, 5, file);
    assertThat(distance(recorded.last(), simulation.runUntil(5).last())).isZero();
    assertThat(RunFile.load(file).equation()).hasToString(recorded.equation().toString());
    assertThat(error(RunFile.extend(file, 10), KINK)).isLessThan(1e-8);
    assertThat(error(RunFile.extend(file, 15, simulation), KINK)).isLessThan(1e-8);
    refused(() -> RunFile.extend(file, 20, simulation.openEnds(25)), "open ends");
  }

  @Test
  void figuresAndMeasuresLeaveTheMarginsOut() {
    Run run = open(KINK, MODIFIED, 20, 4).runUntil(10);
    // The kink has moved by 5, and its levels differ by 1.
    assertThat(History.of(run, Measure.I1).doubleColumn(1).getDouble(4)).isCloseTo(5, within(1e-6));
    for (var figure : List.of(Plots.profile(run), Plots.spaceTime(run), Plots.waterfall(run))) {
      assertThat(figure.chart().getStyler().getXAxisMin()).isEqualTo(-40);
      assertThat(figure.chart().getStyler().getXAxisMax()).isEqualTo(40);
    }
  }

  @Test
  void whatCannotHaveOpenEndsIsRefusedByName() {
    Simulation kink = open(KINK, MODIFIED, 20, 4);
    refused(() -> kink.openEnds(0), "width");
    refused(() -> kink.openEnds(60).runUntil(1), "no room");
    refused(() -> kink.openEnds(1).runUntil(1), "too narrow");
    refused(() -> kink.openEnds(58).runUntil(1), "level in both margins", "extendTo");
    refused(() -> kink.runUntil(-1), "Open ends", "forward");
    refused(() -> kink.start(KINK.on(Grid.bounded(-60, 60, 400))).runUntil(1), "periodic");
    refused(() -> kink.scheme(Scheme.box()).runUntil(1), "box", "open ends");
    refused(() -> kink.scheme(Scheme.custom("mine", (u, e, t, dt) -> u)).runUntil(1), "mine");
    refused(() -> kink.equation(MODIFIED.withDamping(0.1)).runUntil(1), "damping");
    refused(() -> kink.equation(MODIFIED.withAdvection(1).withRotation(1)).runUntil(1), "rotation");
  }
}
