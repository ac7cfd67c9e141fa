package kdvlab.scheme;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static kdvlab.Checks.distance;
import static kdvlab.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import kdvlab.analysis.Measure;
import kdvlab.analysis.Scattering;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.RunStoppedException;
import kdvlab.run.Simulation;
import kdvlab.waves.MultiSoliton;
import kdvlab.waves.Soliton;
import kdvlab.waves.Wave;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

/** Phase speeds, decay rates and rotation that are given as functions of k. */
class AnyDispersionTest {
  private static final Grid RING = Grid.periodic(0, 2 * PI, 32);
  private static final Grid WIDE = Grid.periodic(-40, 40, 256);
  private static final Field HUMP = Field.of(WIDE, x -> 0.3 * exp(-x * x / 9));

  private static Run run(Field start, Equation equation, Scheme scheme, double end) {
    return Simulation.of(start).equation(equation).scheme(scheme).snapshots(4).runUntil(end);
  }

  @Property(seed = "15", tries = 12)
  void eachLinearWaveHasItsSpeedAndItsDecay(
      @ForAll @DoubleRange(min = -2, max = 2) double speed,
      @ForAll @DoubleRange(min = -0.2, max = 0.5) double rate) {
    Equation equation =
        Equation.kdv(0, 0.1)
            .withAdvection(2)
            .withRotation(1)
            .withPhaseSpeed(k -> speed / (1 + k))
            .withDecayRate(k -> rate * Math.sqrt(k));
    Wave exact =
        (x, t) ->
            IntStream.of(1, 3)
                .mapToDouble(
                    k ->
                        exp(-rate * Math.sqrt(k) * t)
                            * cos(
                                k * (x - (2 - 0.1 * k * k + 0.25 / (k * k) + speed / (1 + k)) * t)))
                .sum();
    for (Scheme scheme :
        List.of(Scheme.spectral(), Scheme.spectral().timeStep(0.4), Scheme.gauss())) {
      Run run = run(exact.on(RING), equation, scheme, 2);
      for (int i = 0; i < run.size(); i++) {
        assertThat(distance(run.field(i), exact.on(RING, run.time(i)))).isLessThan(1e-8);
      }
    }
  }

  @Test
  void stiffDecayIsExactAtAnyStep() {
    Equation equation = Equation.kdv(0, 0).withDecayRate(k -> 0.1 + pow(k, 4));
    Wave exact =
        (x, t) ->
            IntStream.of(0, 1, 2, 5, 11)
                .mapToDouble(k -> exp(-(0.1 + pow(k, 4)) * t) * cos(k * x))
                .sum();
    for (Scheme scheme : List.of(Scheme.spectral().timeStep(1), Scheme.gauss().timeStep(1))) {
      assertThat(distance(run(exact.on(RING), equation, scheme, 1).last(), exact.on(RING, 1)))
          .isLessThan(1e-11);
    }
  }

  @Test
  void stiffDecayDoesNotShortenTheStep() {
    Field fine = Soliton.ofSpeed(0.5).on(WIDE.withPoints(512));
    long plain = run(fine, Equation.kdv(), Scheme.spectral(), 10).steps();
    Equation stiff = Equation.kdv().withDecayRate(k -> pow(k, 4));
    assertThat(run(fine, stiff, Scheme.spectral(), 10).steps()).isLessThan(plain);
  }

  @Test
  void aDecayIsTreatedAlikeHoweverItIsWritten() {
    Field start = Soliton.ofSpeed(0.5).on(WIDE.withPoints(256));
    for (double nu : new double[] {0.001, 1}) {
      for (Scheme scheme :
          List.of(Scheme.spectral(), Scheme.spectral().timeStep(0.05), Scheme.gauss())) {
        Run terms = run(start, Equation.kdv().withViscosity(nu).withDamping(0.1), scheme, 5);
        Run rate = run(start, Equation.kdv().withDecayRate(k -> nu * k * k + 0.1), scheme, 5);
        assertThat(terms.steps()).isEqualTo(rate.steps());
        assertThat(distance(terms.last(), rate.last())).isLessThan(1e-14);
      }
    }
  }

  /** The forcing is what the exact wave leaves over. */
  @Test
  void aNonlinearWaveIsRightUnderGainAndStiffDecay() {
    Wave exact = (x, t) -> (1 + t) * sin(2 * x);
    Equation equation =
        Equation.kdv(1, 0)
            .withDecayRate(k -> pow(k, 4) - 3 * k * k)
            .withForcing((x, t) -> (5 + 4 * t) * sin(2 * x) + (1 + t) * (1 + t) * sin(4 * x));
    for (Scheme scheme :
        List.of(Scheme.spectral(), Scheme.spectral().timeStep(0.02), Scheme.gauss())) {
      assertThat(distance(run(exact.on(RING), equation, scheme, 1).last(), exact.on(RING, 1)))
          .isLessThan(1e-9);
    }
  }

  @Test
  void theInvariantsFollowTheEquation() {
    Equation equation = Equation.whitham(1).withRotation(0.3).inMovingFrame();
    Field start = HUMP.derivative();
    Run run = run(start, equation, Scheme.gauss(), 10);
    assertThat(distance(run.last(), start)).isGreaterThan(0.02);
    for (Measure measure : List.of(Measure.I2, Measure.I3)) {
      assertThat(measure.value(run.last(), equation) / measure.value(start, equation))
          .isCloseTo(1, within(measure == Measure.I2 ? 1e-11 : 1e-8));
    }
    Equation spelledOut = Equation.kdv(1, 0).withPhaseSpeed(k -> 2).withPhaseSpeed(k -> -k * k);
    assertThat(Measure.I3.value(HUMP, spelledOut))
        .isCloseTo(Measure.I3.value(HUMP, Equation.kdv().withAdvection(2)), within(1e-13));
  }

  @Test
  void whithamHasTheSpeedOfWaterWaves() {
    Equation water = Equation.whitham(5);
    assertThat(water.phaseSpeed(0.4))
        .isCloseTo(Math.sqrt(9.81 * Math.tanh(2) / 0.4), within(1e-14));
    assertThat(water.nonlinearity()).isCloseTo(1.5 * Math.sqrt(9.81 / 5), within(1e-15));
  }

  @Test
  void aFunctionThatFailsIsRefusedByItsWavenumber() {
    Field wave = Field.of(RING, Math::sin);
    Equation broken = Equation.kdv().withPhaseSpeed(k -> Math.sqrt(4.5 - k));
    refused(() -> run(wave, broken, Scheme.spectral(), 1), "phase speed at k = 5", "NaN");
    refused(
        () -> run(wave, Equation.kdv().withDecayRate(k -> 1 / (k - 3)), Scheme.gauss(), 1),
        "decay rate at k = 3",
        "Infinity");
    Equation withinTheGrid = Equation.kdv(0.1, 1).withPhaseSpeed(k -> Math.sqrt(16.5 - k));
    assertThat(run(wave, withinTheGrid, Scheme.spectral(), 1).warnings()).isEmpty();
  }

  @Test
  void whatCannotHonourThemRefusesByName() {
    Equation water = Equation.whitham(1);
    refused(() -> run(HUMP, water, Scheme.symplectic(), 1), "symplectic", "phase speed");
    refused(
        () -> run(HUMP, Equation.kdv().withDecayRate(k -> k), Scheme.box(), 1),
        "box",
        "decay rate");
    refused(() -> run(HUMP, Equation.kdv().withDecayRate(k -> k), Scheme.gauss(), -1), "backward");
    refused(() -> Scattering.solitonAmplitudes(HUMP, water), "Scattering", "phase speed");
    refused(
        () -> MultiSoliton.of(Soliton.ofHeight(0.1).equation(water)), "N-soliton", "phase speed");
    refused(() -> run(HUMP, water.withRotation(0.1), Scheme.spectral(), 1), "mean", "start.minus");
    refused(() -> Equation.kdv().withRotation(1), "withAdvection");
  }

  @Test
  void aWaveThatBreaksIsWarnedOfAndOneThatRunsAwayIsStopped() {
    Run broken = run(HUMP.times(5), Equation.whitham(1), Scheme.spectral(), 3);
    assertThat(broken.warnings()).singleElement().asString().contains("The wave breaks");
    Equation growing = Equation.kdv().withDecayRate(k -> -2);
    var stop =
        catchThrowableOfType(
            RunStoppedException.class,
            () -> run(Field.of(RING, Math::sin), growing, Scheme.spectral(), 300));
    assertThat(stop).hasMessageContaining("blowing up");
    assertThat(stop.run().last().maxNorm()).isGreaterThan(10);
  }
}
