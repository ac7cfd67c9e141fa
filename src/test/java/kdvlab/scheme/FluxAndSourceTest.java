package kdvlab.scheme;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import kdvlab.analysis.Measure;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.RunStoppedException;
import kdvlab.run.Simulation;
import kdvlab.waves.Soliton;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A flux or a source of the user's own, against exact solutions. */
class FluxAndSourceTest {
  private static final Equation AIRY = Equation.kdv(0, 1);
  private static final Equation NOTHING = Equation.kdv(0, 0);
  private static final Grid RING = Grid.periodic(-1, 2 * PI - 1, 32);

  static List<Scheme> schemes() {
    return List.of(
        Scheme.spectral(), Scheme.gauss(), Simulation.of(Field.of(RING, x -> 0)).scheme());
  }

  private static Simulation of(Field start, Equation equation, Scheme scheme) {
    return Simulation.of(start).equation(equation).scheme(scheme).snapshots(4);
  }

  private static double error(Run run, Field exact) {
    return run.last().minus(exact).maxNorm();
  }

  /** The equation u_t + |u|^p u_x + u_xxx = 0. */
  private static Equation power(double p) {
    return AIRY.withFlux(u -> u * pow(abs(u), p) / (p + 1));
  }

  private static Field solitaryWave(Grid grid, double p, double t) {
    double height = pow((p + 1) * (p + 2) / 2, 1 / p);
    return Field.of(grid, x -> height * pow(cosh(p * (x - t) / 2), -2 / p));
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void carriesTheSolitaryWavesOfOtherPowers(Scheme scheme) {
    for (double p : new double[] {0.5, 3}) {
      Grid grid = Grid.periodic(-32, 32, p < 1 ? 256 : 640);
      Run run = of(solitaryWave(grid, p, 0), power(p), scheme).runUntil(1);
      assertThat(error(run, solitaryWave(grid, p, 1))).as("p = %s", p).isLessThan(2e-8);
      assertThat(run.warnings()).isEmpty();
    }
  }

  @Property(tries = 8, seed = "28")
  void aFluxAddsToTheBuiltInTerms(
      @ForAll @DoubleRange(min = -2, max = 2) double share,
      @ForAll @IntRange(min = 20, max = 700) int points) {
    Field start = Field.of(Grid.periodic(0, points, points), x -> sin(8 * PI * x / points));
    Equation split = Equation.kdv(1 - share, 1).withFlux(u -> share * u * u / 2);
    for (Scheme scheme : List.of(Scheme.spectral().timeStep(0.01), Scheme.gauss().timeStep(0.1))) {
      Field builtIn = of(start, Equation.kdv(), scheme).runUntil(0.3).last();
      assertThat(error(of(start, split, scheme).runUntil(0.3), builtIn)).isLessThan(1e-12);
    }
  }

  /** A sine has one mode, so the band of live modes starts far too narrow for its harmonics. */
  @ParameterizedTest
  @MethodSource("schemes")
  void findsHarmonicsThatLieFarApart(Scheme scheme) {
    Grid grid = Grid.periodic(0, 2 * PI, 1024);
    for (int k : new int[] {8, 16}) {
      Field start = Field.of(grid, x -> sin(k * x));
      double t = 0.1 / k;
      Field exact =
          Field.of(
              grid,
              x -> {
                double u = 0;
                for (int i = 0; i < 60; i++) {
                  u = sin(k * (x - pow(u, 4) * t));
                }
                return u;
              });
      Run run = of(start, NOTHING.withFlux(u -> pow(u, 5) / 5), scheme).runUntil(t);
      assertThat(error(run, exact)).isLessThan(2e-9);
    }
  }

  @Test
  void theHamiltonianIncludesTheFlux() {
    Grid grid = Grid.periodic(-32, 32, 256);
    Field hump = Field.of(grid, x -> 1.5 * exp(-x * x / 9));
    Equation own = AIRY.withFlux(u -> u * u / 2);
    assertThat(Measure.I3.value(hump, own))
        .isCloseTo(Measure.I3.value(hump, Equation.kdv()), within(1e-13));
    Run run = of(hump, power(2), Scheme.gauss()).runUntil(2);
    assertThat(Measure.I3.value(run.last(), power(2)))
        .isCloseTo(Measure.I3.value(hump, power(2)), within(1e-8));
    assertThatThrownBy(() -> Measure.I3.value(hump, AIRY.withFlux((x, t, u) -> t * u)))
        .hasMessageContaining("varying flux");
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void cylindricalWavesFollowTheirDecayLaws(Scheme scheme) {
    Equation cylindrical = Equation.kdv().withSource((x, t, u) -> -u / (2 * t));
    Field start = Soliton.ofSpeed(0.5).on(Grid.periodic(-40, 40, 192));
    Field end = of(start, cylindrical, scheme).startingAt(1).runUntil(4).last();
    assertThat(end.integral(u -> u) / start.integral(u -> u)).isCloseTo(0.5, within(1e-10));
    assertThat(end.integral(u -> u * u) / start.integral(u -> u * u)).isCloseTo(0.25, within(1e-9));
    assertThatThrownBy(() -> of(start, cylindrical, scheme).runUntil(4))
        .hasMessageContainingAll("The source returned -Infinity", "t = 0", "startingAt");
  }

  /** The source is what u = sin(x - t) leaves over, and -u^3 makes it depend on u. */
  @ParameterizedTest
  @MethodSource("schemes")
  void followsAManufacturedSolutionBothWays(Scheme scheme) {
    Equation equation =
        Equation.kdv(1, 0.5)
            .withMixedDispersion(2)
            .withFlux((x, t, u) -> cos(x + t) * u)
            .withFlux(u -> exp(u))
            .withSource((x, t, u) -> -u * u * u)
            .withSource(
                (x, t, u) -> {
                  double s = sin(x - t);
                  return (-3.5 + s + cos(x + t) + exp(s)) * cos(x - t) - sin(x + t) * s + s * s * s;
                });
    for (double end : new double[] {4, -1}) {
      Run run = of(Field.of(RING, x -> sin(x - 1)), equation, scheme).startingAt(1).runUntil(end);
      assertThat(error(run, Field.of(RING, x -> sin(x - end)))).isLessThan(1e-9);
    }
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void aBriefSourceRaisesAShortWaveFromRest(Scheme scheme) {
    Grid grid = Grid.periodic(0, 2 * PI, 256);
    Equation pulse =
        NOTHING.withSource((x, t, u) -> t > 3 && t < 3.01 ? (t - 3) * 2e4 * cos(100 * x) : 0);
    Run run = of(Field.of(grid, x -> 0), pulse, scheme).runUntil(10);
    assertThat(error(run, Field.of(grid, x -> cos(100 * x)))).isLessThan(1e-9);
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void aWaveMayFadeIntoTheRoundOffOfItsSource(Scheme scheme) {
    Field start = Field.of(RING, x -> 0.3 * sin(x));
    Run run = of(start, NOTHING.withSource((x, t, u) -> 1 - exp(u)), scheme).runUntil(50);
    assertThat(run.last().maxNorm()).isLessThan(1e-14);
    assertThat(run.steps()).isLessThan(1000);
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void aFaintWaveKeepsItsSpeedUnderAFluxWithAConstant(Scheme scheme) {
    Field start = Field.of(RING, x -> 1e-9 * sin(x));
    Run run = of(start, AIRY.withFlux(u -> 3 * exp(u)), scheme).runUntil(5);
    assertThat(error(run, Field.of(RING, x -> 1e-9 * sin(x - 10)))).isLessThan(1e-14);
    assertThat(run.steps()).isLessThan(1000);
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void aSourceThatBlowsUpIsNamed(Scheme scheme) {
    Simulation simulation =
        of(Field.of(RING, x -> 1), Equation.kdv().withSource((x, t, u) -> u * u), scheme);
    var stop = catchThrowableOfType(RunStoppedException.class, () -> simulation.runUntil(2));
    assertThat(stop).hasMessageContainingAll("The wave is blowing up", "at t = 1.");
    assertThat(stop.run().field(1).max()).isCloseTo(3, within(1e-8));
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void aCrestThatCollapsesIsNamed(Scheme scheme) {
    Field tall = solitaryWave(Grid.periodic(-12, 12, 384), 5, 0).times(1.1);
    Equation quintic = AIRY.withFlux(u -> u * u * u * u * u * u / 6);
    var stop =
        catchThrowableOfType(
            RunStoppedException.class, () -> of(tall, quintic, scheme).snapshots(101).runUntil(5));
    assertThat(stop).hasMessageContainingAll("The wave is blowing up", "too narrow");
    assertThat(stop.run().size()).isGreaterThan(2);
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void aFunctionThatReturnsNaNIsNamedWithItsU(Scheme scheme) {
    Equation root = AIRY.withFlux(u -> pow(u, 1.5));
    assertThatThrownBy(() -> of(Field.of(RING, x -> -0.25), root, scheme).runUntil(1))
        .hasMessageContainingAll("The flux returned NaN for u = -0.25", "Math.abs");
    Field hump = Field.of(Grid.periodic(-20, 20, 128), x -> exp(-x * x));
    assertThatThrownBy(() -> of(hump, root, scheme).runUntil(1))
        .hasMessageContaining("The flux returned NaN for u = -");

    Equation rising = AIRY.withSource((x, t, u) -> u > 2 ? Double.NaN : 1);
    var stop =
        catchThrowableOfType(
            RunStoppedException.class,
            () -> of(Field.of(RING, x -> 0), rising, scheme).runUntil(4));
    assertThat(stop).hasMessageContaining("The source returned NaN for u = 2");
    assertThat(stop.run().field(1).max()).isCloseTo(4.0 / 3, within(1e-12));
  }

  @Test
  void equalStepsNameTheFunctionToo() {
    Equation rising = AIRY.withSource((x, t, u) -> u > 2 ? Double.NaN : 1);
    for (Scheme scheme : List.of(Scheme.spectral().timeStep(0.3), Scheme.gauss().timeStep(0.3))) {
      assertThatThrownBy(() -> of(Field.of(RING, x -> 0), rising, scheme).runUntil(4))
          .hasMessageContaining("The source returned NaN for u = 2");
    }
  }

  /** The solution stays above 1, but a step that is too long overshoots. */
  @ParameterizedTest
  @MethodSource("schemes")
  void aNaNInARejectedStepDoesNoHarm(Scheme scheme) {
    Equation steep = NOTHING.withSource((x, t, u) -> -50 * sqrt(u - 1) * sqrt(u - 1) * exp(-5 * t));
    Run run = of(Field.of(RING, x -> 2), steep, scheme).runUntil(50);
    assertThat(run.last().max()).isCloseTo(1 + exp(-10), within(1e-9));
  }

  @Test
  void onlyTheRunsOwnThreadCallsTheFunctions() {
    Set<Thread> callers = ConcurrentHashMap.newKeySet();
    Equation watched =
        AIRY.withFlux(
            u -> {
              callers.add(Thread.currentThread());
              return u * u;
            });
    Field start = Field.of(Grid.periodic(0, 400 * PI, 4096), x -> 0.1 * sin(x));
    of(start, watched, Scheme.gauss().timeStep(0.1)).runUntil(1);
    assertThat(callers).containsExactly(Thread.currentThread());
  }
}
