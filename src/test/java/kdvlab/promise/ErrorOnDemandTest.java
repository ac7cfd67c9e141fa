package kdvlab.promise;

import static java.lang.Math.*;
import static kdvlab.Checks.distance;
import static kdvlab.Checks.refused;
import static kdvlab.Checks.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import kdvlab.analysis.Convergence;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.scheme.FixedStepScheme;
import kdvlab.scheme.Scheme;
import kdvlab.waves.Soliton;
import kdvlab.waves.Wave;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ErrorOnDemandTest {
  private final Soliton soliton = Soliton.ofSpeed(1).at(-5);
  private final Grid coarse = Grid.periodic(-40, 40, 64);

  private static void assertEstimated(Run run, double error, double size) {
    double estimate = Convergence.error(run);
    if (error > 0.1 * size) {
      assertThat(estimate).as("%s", run).isGreaterThan(0.05 * size);
    } else if (error > 1e-9 * size) {
      assertThat(estimate).as("%s", run).isBetween(error / 3, 3 * error);
    } else {
      assertThat(estimate).as("%s", run).isLessThan(3e-9 * size);
    }
  }

  private static void assertEstimated(int from, int to) {
    for (int i = from; i < to; i++) {
      SolvedProblem problem = Problems.number(i);
      Run run = problem.simulation(PromiseTest.schemeFor(i, problem)).runUntil(problem.endTime());
      assertEstimated(run, problem.error(run), problem.size());
    }
  }

  @Test
  void theEstimateHoldsForEachKindOfProblem() {
    assertEstimated(0, 2 * Problems.KINDS);
  }

  @Test
  @Tag("slow")
  void theEstimateHoldsForManyMore() {
    assertEstimated(2 * Problems.KINDS, 8 * Problems.KINDS);
  }

  static Stream<Scheme> settings() {
    return Stream.of(
        Scheme.symplectic().cfl(2),
        Scheme.box().timeStep(0.01),
        Scheme.spectral().tolerance(1e-5),
        Scheme.spectral().timeStep(0.1),
        Scheme.gauss().stages(2).timeStep(0.2),
        Scheme.gauss());
  }

  @ParameterizedTest
  @MethodSource("settings")
  void theEstimateHoldsForGivenSettingsAndForBareValues(Scheme scheme) {
    for (int points : new int[] {64, 100, 160, 400}) {
      Grid grid = coarse.withPoints(points);
      Field start = soliton.on(grid);
      for (Field given : List.of(start, Field.of(grid, start.values()))) {
        Run run = Simulation.of(given).scheme(scheme).snapshots(2).runUntil(6);
        assertEstimated(run, distance(run.last(), soliton.on(grid, 6)), 3);
      }
    }
  }

  @Test
  void theEstimateSeesAStepThatMissesTheWavemaker() {
    Soliton entering = Soliton.ofSpeed(0.5).at(-25);
    Grid grid = Grid.bounded(0, 60, 601);
    for (double step : new double[] {0.02, 0.5, 4}) {
      Run run =
          Simulation.of(entering.on(grid))
              .equation(Equation.kdv().withWavemaker(t -> entering.value(0, t)))
              .scheme(Scheme.symplectic().timeStep(step))
              .runUntil(80);
      assertEstimated(run, distance(run.last(), entering.on(grid, 80)), 1.5);
    }
  }

  @ParameterizedTest
  @MethodSource("settings")
  void aRefinedRunMeetsItsErrorWithItsOwnScheme(Scheme scheme) {
    double error = scheme instanceof FixedStepScheme ? 2e-3 : 1e-8;
    var seen = new ArrayList<Double>();
    Simulation simulation = Simulation.of(soliton.on(coarse)).scheme(scheme).snapshots(3);
    Run run = Convergence.refined(simulation.observer((t, u) -> seen.add(t)), 4, error);
    assertThat(distance(run.last(), soliton.on(run.grid(), 4))).isLessThan(error);
    assertThat(run.scheme().name()).isEqualTo(scheme.name());
    assertThat(run.grid().points())
        .isLessThanOrEqualTo(scheme instanceof FixedStepScheme ? 6000 : 512);
    assertThat(seen).containsExactly(0.0, 2.0, 4.0);
  }

  @Test
  void aWaveThatSeveralGridsTakeForTheSameLongOneIsFoundOut() {
    Wave wave = (x, t) -> cos(129 * x + pow(129, 3) * t);
    Grid grid = Grid.periodic(0, 2 * PI, 32);
    Simulation simulation = Simulation.of(wave.on(grid)).equation(Equation.kdv(0, 1)).snapshots(2);
    Run run = simulation.runUntil(0.01);
    assertEstimated(run, distance(run.last(), wave.on(grid, 0.01)), 1);
    Run refined = Convergence.refined(simulation, 0.01, 1e-3);
    assertThat(distance(refined.last(), wave.on(refined.grid(), 0.01))).isLessThan(1e-3);
  }

  @Test
  void aSourceBetweenThePointsIsRefinedUntilItsMassIsThere() {
    Equation pointed =
        Equation.kdv(0, 0).withViscosity(0.1).withForcing((x, t) -> exp(-pow((x - 1) / 0.05, 2)));
    Simulation rest =
        Simulation.of(Field.of(Grid.periodic(-8, 8, 20), x -> 0)).equation(pointed).snapshots(2);
    assertThat(Convergence.error(rest.runUntil(2))).isGreaterThan(0.1);
    assertThat(Convergence.refined(rest, 2, 1e-3).last().integral(u -> u))
        .isCloseTo(0.1 * sqrt(PI), withinPercentage(1));
  }

  @Test
  void aRefinedRunStillKnowsWhichEquationItsWaveWasMadeFor() {
    Simulation careless = Simulation.of(soliton.on(coarse)).equation(Equation.kdv(0.9, 1));
    assertThat(Convergence.refined(careless, 1, 1e-6).warnings())
        .singleElement()
        .asString()
        .contains("left at its default");
  }

  @Test
  void whatIsOutOfReachIsRefused() {
    Simulation simulation = Simulation.of(soliton.on(coarse.withPoints(256)));
    refused(() -> Convergence.refined(simulation, 4, 1e-17), "round-off");
    refused(() -> Convergence.refined(simulation, 4, -1), "error", "positive");
    refused(
        () -> Convergence.refined(simulation.scheme(Scheme.box()), 4, 1e-10),
        "cannot be reached",
        "spectral");
    refused(
        () -> Convergence.refined(simulation.scheme(Scheme.box()).snapshots(3000), 4, 1e-6),
        "heap");
    Field cut = soliton.on(Grid.periodic(-10, 10, 64));
    refused(() -> Convergence.refined(Simulation.of(cut), 4, 1e-8), "cuts the wave");
  }

  @Test
  void aStartOfBareValuesIsRefinedAsItsInterpolantWithAWord() {
    Simulation bare =
        Simulation.of(
            Field.of(coarse.withPoints(128), soliton.on(coarse.withPoints(128)).values()));
    assertThat(warningsOf(() -> Convergence.refined(bare, 1, 1e-8)))
        .singleElement()
        .asString()
        .contains("known only at its 128 points");
  }

  @Test
  void aFunctionThatHasChangedOrOnlyLooksValuesUpIsNotSampledAgain() {
    Grid grid = coarse.withPoints(256);
    double[] width = {2};
    double[] values = soliton.on(grid).values();
    Field changed = Field.of(grid, x -> 3 / pow(cosh((x + 5) / width[0]), 2));
    width[0] = 1;
    for (Field start :
        List.of(
            changed, Field.of(grid, x -> values[(int) round((x + 40) / grid.spacing()) % 256]))) {
      Run run = Simulation.of(start).runUntil(1);
      assertThat(run.warnings()).isEmpty();
      assertThat(Convergence.error(run)).isLessThan(1e-8);
    }
  }

  @Test
  void refiningCanBeInterrupted() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> Convergence.refined(Simulation.of(soliton.on(coarse)), 4, 1e-8))
        .hasMessageContaining("nterrupted");
    assertThat(Thread.interrupted()).isTrue();
  }

  @ParameterizedTest
  @MethodSource("settings")
  void betweenSnapshotsARunIsAsAccurateAsAtThem(Scheme scheme) {
    Grid grid = coarse.withPoints(400);
    for (double end : new double[] {6, -6}) {
      Run run = Simulation.of(soliton.on(grid)).scheme(scheme).snapshots(3).runUntil(end);
      double error = distance(run.last(), soliton.on(grid, end));
      assertThat(distance(run.at(0.77 * end), soliton.on(grid, 0.77 * end)))
          .isLessThan(2 * error + 1e-9);
      refused(() -> run.at(1.01 * end), "outside the run");
      refused(() -> run.at(Double.NaN), "outside the run");
    }
  }
}
