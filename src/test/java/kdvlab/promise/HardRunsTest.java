package kdvlab.promise;

import static java.lang.Math.*;
import static kdvlab.Checks.distance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import kdvlab.analysis.Convergence;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Forcing;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import kdvlab.waves.Breather;
import kdvlab.waves.Soliton;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Default runs that are easy to get silently wrong. */
class HardRunsTest {
  private static final List<Scheme> FOURIER = List.of(Scheme.spectral(), Scheme.gauss());

  private static Simulation from(Grid grid, DoubleUnaryOperator u, Equation equation) {
    return Simulation.of(Field.of(grid, u)).equation(equation).snapshots(2);
  }

  private static double sech2(double x) {
    return pow(cosh(x), -2);
  }

  private static void assertUnderResolved(Run run) {
    assertThat(run.warnings()).singleElement().asString().contains("under-resolved");
  }

  @Test
  void theDefaultStepFollowsAnOscillatingForcing() {
    Equation forced =
        Equation.kdv().withForcing((x, t) -> 0.01 * x * exp(-x * x / 16) * sin(2 * t));
    Run run =
        from(Grid.periodic(-50, 50, 256), x -> 0, forced).scheme(Scheme.symplectic()).runUntil(800);
    assertThat(run.last().maxNorm()).isCloseTo(0.00975, withinPercentage(10));
    // What is left is the error in space.
    assertUnderResolved(run);
  }

  @Test
  void theDefaultStepFollowsAWavemaker() {
    Equation made = Equation.kdv().withWavemaker(t -> 0.001 * pow(tanh(t / 10), 2) * sin(2 * t));
    Simulation simulation = from(Grid.bounded(0, 40, 401), x -> 0, made);
    Field shortSteps = simulation.scheme(Scheme.symplectic().timeStep(0.002)).runUntil(60).last();
    assertThat(distance(simulation.runUntil(60).last(), shortSteps)).isLessThan(3e-6);
  }

  @Test
  @Tag("slow")
  void aTideThatBreaksIntoUnresolvedSolitonsGetsAWarning() {
    Equation shelf =
        Equation.kdv(0.01, 8500)
            .withAdvection(1.5)
            .withWavemaker(t -> -25 * sin(2 * PI * t / 21600))
            .withSponge(x -> exp(-6 * (2e5 - x) / 5e3) / 60);
    assertUnderResolved(from(Grid.bounded(0, 2e5, 4001), x -> 0, shelf).runUntil(190_000));
  }

  @Test
  void aPhaseErrorBetweenWallsGetsAdviceThatMendsIt() {
    Soliton soliton = Soliton.ofSpeed(4).at(-10).equation(Equation.kdv(6, 1));
    Grid grid = Grid.bounded(-20, 20, 256);
    Run run = Simulation.of(soliton.on(grid)).equation(soliton.equation()).runUntil(5);
    assertUnderResolved(run);
    Grid advised = grid.withPoints(PromiseTest.advisedPoints(run));
    Run mended =
        Simulation.of(soliton.on(advised)).equation(soliton.equation()).snapshots(2).runUntil(5);
    assertThat(mended.warnings()).isEmpty();
    assertThat(distance(mended.last(), soliton.on(advised, 5))).isLessThan(0.005);
  }

  @ParameterizedTest
  @CsvSource({"0, 2.37", "0, 4.597", "7.3, 7.31", "19.99, 30"})
  void everySchemeMeetsASwitch(double on, double off) {
    Forcing shape = (x, t) -> 0.05 * x * exp(-x * x / 16);
    Grid grid = Grid.periodic(-50, 50, 128);
    Run whileOn =
        from(grid, x -> 0, Equation.kdv().withForcing(shape)).startingAt(on).runUntil(min(off, 20));
    Field expected = Simulation.of(whileOn.last()).startingAt(min(off, 20)).runUntil(20).last();
    Equation switched =
        Equation.kdv().withForcing((x, t) -> t > on && t < off ? shape.at(x, t) : 0);
    for (Scheme scheme : FOURIER) {
      Run run = from(grid, x -> 0, switched).scheme(scheme).runUntil(20);
      assertThat(distance(run.last(), expected)).isLessThan(1e-8 * expected.maxNorm());
      assertThat(run.steps()).isLessThan(300);
    }
    Run fine =
        from(grid.withPoints(2048), x -> 0, switched).scheme(Scheme.symplectic()).runUntil(20);
    assertThat(distance(fine.last().on(grid), expected)).isLessThan(5e-3 * expected.maxNorm());
  }

  @Test
  void noSchemeStepsOverABriefSmoothPulse() {
    Equation kicked =
        Equation.kdv(0, 0).withForcing((x, t) -> cos(x) * exp(-pow((t - 61.7) / 0.01, 2)));
    Grid ring = Grid.periodic(0, 2 * PI, 16);
    for (Scheme scheme : List.of(Scheme.spectral(), Scheme.gauss(), Scheme.symplectic())) {
      Run run = from(ring, x -> 0, kicked).scheme(scheme).runUntil(100);
      assertThat(distance(run.last(), Field.of(ring, x -> 0.01 * sqrt(PI) * cos(x))))
          .isLessThan(1e-8);
    }
  }

  @Test
  void gaussLengthensItsStepAsAWaveDecays() {
    var noise = new Random(1);
    Simulation viscous =
        from(
            Grid.periodic(-40, 40, 512),
            x -> 3 * sech2(x / 2) + 1e-4 * noise.nextGaussian(),
            Equation.kdv().withViscosity(1));
    Simulation damped =
        from(Grid.periodic(0, 2 * PI, 32), Math::cos, Equation.kdv(0, 1).withDamping(1));
    for (var entry : Map.of(viscous, 20, damped, 400).entrySet()) {
      Run gauss = entry.getKey().scheme(Scheme.gauss()).runUntil(entry.getValue());
      // Steps this short are not stiff, so Verner's method gives an independent answer.
      Run explicit =
          entry
              .getKey()
              .scheme(Scheme.spectral().timeStep(entry.getValue() / 8000.0))
              .runUntil(entry.getValue());
      assertThat(gauss.steps()).isLessThan(150);
      assertThat(distance(gauss.last(), explicit.last())).isLessThan(1e-9);
      assertThat(gauss.warnings()).isEmpty();
    }
  }

  @Test
  void harmonicsThatSkipTheTopOfTheSpectrumAreMissed() {
    Equation equation = Equation.kdv(1, 0.022 * 0.022);
    Simulation simulation = from(Grid.periodic(0, 44, 256), x -> cos(PI * x), equation);
    assertUnderResolved(simulation.scheme(Scheme.spectral().tolerance(1e-8)).runUntil(1));
    Run run = simulation.runUntil(1);
    assertUnderResolved(run);
    Run mended =
        from(run.grid().withPoints(PromiseTest.advisedPoints(run)), x -> cos(PI * x), equation)
            .runUntil(1);
    assertThat(mended.warnings()).isEmpty();
    assertThat(mended.last().at(mended.last().crest())).isCloseTo(2.40, within(0.03));
  }

  @Test
  @Tag("slow")
  void aHarmlessSeamNeitherWarnsNorHidesACoarseGrid() {
    Equation equation = Equation.kdv(6, 1e-4);
    assertUnderResolved(from(Grid.periodic(-5, 5, 512), x -> -sech2(x), equation).runUntil(0.4));
    Run fine = from(Grid.periodic(-5, 5, 4096), x -> -sech2(x), equation).runUntil(0.4);
    assertThat(fine.warnings()).isEmpty();
    assertThat(fine.last().max()).isCloseTo(0.6568, within(1e-3));
  }

  @Test
  void aHarmfulSeamDoesNotHideACoarseGridEither() {
    Run run =
        from(Grid.periodic(-2.5, 2.5, 256), x -> -sech2(x - 0.1), Equation.kdv(6, 1e-4))
            .runUntil(0.4);
    assertThat(String.join(" ", run.warnings())).contains("The start jumps", "under-resolved");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-10, 0, 3.21})
  void aCutSolitonGetsAWarningWhereverItIs(double position) {
    Field start = Soliton.ofHeight(0.05).at(position).on(Grid.periodic(-20, 20, 128));
    for (Field given : List.of(start, Field.of(start.grid(), start.values()))) {
      assertThat(Simulation.of(given).runUntil(100).warnings())
          .singleElement()
          .asString()
          .contains("corner", "Widen");
    }
  }

  @Test
  void aWaveOfAnotherEquationGetsAWarningIfEitherIsADefault() {
    Grid grid = Grid.periodic(-60, 60, 512);
    Field made = Soliton.ofSpeed(0.5).equation(Equation.kdv(6, 1)).on(grid);
    Simulation plain = Simulation.of(Soliton.ofHeight(0.5).on(grid));
    for (Simulation careless :
        List.of(
            Simulation.of(Breather.of(1, 0.5).on(grid)),
            Simulation.of(made),
            Simulation.of(made.plus(plain.start())).equation(Equation.kdv(6, 1)),
            plain.equation(Equation.shallowWater(1)))) {
      assertThat(careless.runUntil(0.01).warnings())
          .anyMatch(w -> w.contains("left at its default"));
    }
    for (Simulation meant :
        List.of(
            Simulation.of(made).equation(Equation.kdv()),
            plain.equation(Equation.kdv().withViscosity(0.1)))) {
      assertThat(meant.runUntil(0.01).warnings()).isEmpty();
    }
  }

  @Test
  void aLateStartCostsNoDigits() {
    Simulation simulation =
        Simulation.of(Soliton.ofSpeed(1).on(Grid.periodic(-40, 40, 256))).snapshots(5);
    for (Scheme scheme : List.of(Scheme.spectral(), Scheme.gauss(), Scheme.box())) {
      Run early = simulation.scheme(scheme).runUntil(20);
      Run late = simulation.scheme(scheme).startingAt(1.7e9).runUntil(1.7e9 + 20);
      assertThat(distance(late.last(), early.last())).isLessThan(1e-12);
      assertThat(distance(late.field(1), early.field(1))).isLessThan(1e-12);
      assertThat(distance(late.at(1.7e9 + 5 + 0x1p-10), early.at(5 + 0x1p-10))).isLessThan(1e-12);
    }
  }

  @Test
  void aTinyWaveOnALevelKeepsItsDigits() {
    Grid grid = Grid.periodic(0, 20 * PI, 64);
    for (Scheme scheme : FOURIER) {
      Run run = from(grid, x -> 1 + 1e-8 * cos(2 * x), Equation.kdv()).scheme(scheme).runUntil(100);
      assertThat(distance(run.last(), Field.of(grid, x -> 1 + 1e-8 * cos(2 * x + 600))))
          .isLessThan(2e-14);
      assertThat(run.warnings()).isEmpty();
    }
  }

  @Test
  void warningsDoNotDependOnTheSnapshots() {
    // A shock that viscosity has smoothed again by the end.
    Simulation simulation =
        from(Grid.periodic(0, 2 * PI, 48), Math::sin, Equation.kdv(1, 0).withViscosity(0.01));
    for (Scheme scheme : List.of(Scheme.spectral(), Scheme.spectral().timeStep(0.02))) {
      Run few = simulation.scheme(scheme).runUntil(100);
      assertUnderResolved(few);
      assertThat(simulation.scheme(scheme).snapshots(333).runUntil(100).warnings())
          .isEqualTo(few.warnings());
    }
  }

  @Test
  void aShortWaveIsFineUntilTheGridTakesItForALongOne() {
    Grid grid = Grid.periodic(0, 2 * PI, 32);
    assertThat(from(grid, x -> cos(15 * x), Equation.kdv(0, 1)).runUntil(1).warnings()).isEmpty();
    for (int k : new int[] {31, 65}) {
      assertUnderResolved(from(grid, x -> cos(k * x), Equation.kdv(0, 1)).runUntil(1));
    }
  }

  @Test
  void aPhaseErrorThatBuildsUpOverExtensionsIsNoticed() {
    Run run =
        Simulation.of(Soliton.ofSpeed(1).on(Grid.periodic(-30, 30, 1024)))
            .scheme(Scheme.box())
            .snapshots(2)
            .runUntil(2);
    assertThat(run.warnings()).isEmpty();
    for (int end = 4; end <= 40; end += 2) {
      run = run.extendTo(end);
    }
    assertUnderResolved(run);
  }

  @Test
  void anExtendedRunStatesItsLatestError() {
    Soliton soliton = Soliton.ofSpeed(1);
    Grid grid = Grid.periodic(-30, 30, 512);
    Run run = Simulation.of(soliton.on(grid)).scheme(Scheme.symplectic()).snapshots(2).runUntil(20);
    assertThat(run.warnings()).singleElement().asString().contains("t = 20:");
    assertThat(run.extendTo(80).warnings()).singleElement().asString().contains("t = 80:");
  }

  @Test
  void whatLiesBetweenThePointsIsNotLostInSilence() {
    Grid grid = Grid.periodic(-50, 50, 128);
    DoubleUnaryOperator spike = x -> exp(-pow((x - 1) / 0.05, 2));
    Equation viscous = Equation.kdv().withViscosity(0.1);
    DoubleUnaryOperator hump = x -> 0.3 * sech2(x / 6);
    Map<String, Simulation> inputs =
        Map.of(
            "the forcing",
                from(
                    grid,
                    hump,
                    viscous.withForcing(
                        (x, t) -> spike.applyAsDouble(x) * exp(-pow(t - 1, 2) * 25))),
            "the sponge", from(grid, hump, viscous.withSponge(spike::applyAsDouble)),
            "the start", from(grid, x -> hump.applyAsDouble(x) + spike.applyAsDouble(x), viscous));
    inputs.forEach(
        (name, simulation) -> {
          for (Scheme scheme : List.of(Scheme.spectral(), Scheme.symplectic())) {
            assertThat(simulation.scheme(scheme).runUntil(2).warnings())
                .singleElement()
                .asString()
                .contains(name, "between");
          }
        });
  }

  @Test
  void aFieldAtRestAndACornerThatIsMeantGetNoWarning() {
    for (Grid grid : List.of(Grid.bounded(0, 40, 201), Grid.periodic(0, 40, 64))) {
      assertThat(
              from(grid, x -> 0, Equation.kdv()).scheme(Scheme.symplectic()).runUntil(1).warnings())
          .isEmpty();
    }
    Run cornered =
        from(
                Grid.periodic(-PI, PI, 512),
                x -> cos(x) + 0.15 * abs(sin(x / 2)),
                Equation.kdv(0, 1e-4).withViscosity(0.01))
            .runUntil(1);
    assertThat(cornered.warnings()).isEmpty();
    assertThat(Convergence.error(cornered)).isBetween(2e-6, 2e-5);
  }

  @Test
  void aGivenStepAddsNoCheckOfThePhase() {
    var coarse = Simulation.of(Soliton.ofSpeed(1).on(Grid.periodic(-30, 30, 200)));
    Run chosen = coarse.scheme(Scheme.box()).runUntil(20);
    Run given =
        coarse
            .scheme(Scheme.box().timeStep(chosen.scheme().settings().get("timeStep")))
            .runUntil(20);
    assertUnderResolved(chosen);
    assertThat(given.warnings()).isEmpty();
    assertThat(given.last()).isEqualTo(chosen.last());
  }
}
