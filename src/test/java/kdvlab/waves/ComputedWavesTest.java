package kdvlab.waves;

import static java.lang.Math.cos;
import static java.lang.Math.cosh;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static kdvlab.Checks.distance;
import static kdvlab.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ComputedWavesTest {
  private static final Equation KAWAHARA = Equation.kdv().withPhaseSpeed(k -> -pow(k, 4));
  private static final Equation BENJAMIN_ONO = Equation.kdv(1, 0).withPhaseSpeed(k -> -k);
  private static final Equation WATER = Equation.whitham(1);

  private static void assertIs(
      Soliton soliton, double velocity, DoubleUnaryOperator shape, double share) {
    double height = Math.abs(shape.applyAsDouble(0));
    assertThat(soliton.velocity()).isCloseTo(velocity, withinPercentage(100 * share));
    for (double x = -60; x < 60; x += 0.37) {
      assertThat(soliton.at(3).value(x + 3 + 2 * soliton.velocity(), 2))
          .isCloseTo(shape.applyAsDouble(x), within(share * height));
    }
  }

  @Test
  void kawaharasWaveComesOutByHeightAndBySpeed() {
    for (Soliton soliton : List.of(Soliton.ofHeight(105.0 / 169), Soliton.ofSpeed(36.0 / 169))) {
      assertIs(
          soliton.equation(KAWAHARA),
          36.0 / 169,
          x -> 105.0 / 169 * pow(cosh(x / (2 * Math.sqrt(13))), -4),
          1e-10);
    }
  }

  @Property(seed = "15", tries = 8)
  void soDoesTheIntermediateLongWave(
      @ForAll @DoubleRange(min = 0.2, max = 5) double depth,
      @ForAll @DoubleRange(min = 0.1, max = 2.8) double angle) {
    Equation equation =
        Equation.kdv(1, 0).withPhaseSpeed(k -> 1 / depth - k / Math.tanh(k * depth));
    double q = angle / depth;
    double speed = 1 / depth - q / Math.tan(angle);
    DoubleUnaryOperator shape = x -> 2 * q * sin(angle) / (cosh(q * x) + cos(angle));
    assertIs(Soliton.ofSpeed(speed).equation(equation), speed, shape, 1e-9);
    assertIs(Soliton.ofHeight(shape.applyAsDouble(0)).equation(equation), speed, shape, 1e-9);
  }

  @Test
  void benjaminOnosWaveIsALorentzianAloneAndItsOwnRowOnARing() {
    Soliton soliton = Soliton.ofSpeed(0.5).equation(BENJAMIN_ONO);
    assertIs(soliton, 0.5, x -> 2 / (1 + x * x / 4), 1e-4);
    var ring = Grid.periodic(-25, 25, 512);
    double k = 2 * Math.PI / 50;
    double p = Math.log((0.5 + k) / (0.5 - k)) / 2;
    assertThat(
            distance(
                soliton.on(ring, 8),
                Field.of(ring, x -> 2 * k * Math.sinh(p) / (cosh(p) - cos(k * (x - 4))))))
        .isLessThan(1e-9);
  }

  /** KdV's dispersion, given as a function, must give KdV's and Gardner's formulas. */
  @Property(seed = "16", tries = 16)
  void theFormulasComeOutInAnyUnitsAndSigns(
      @ForAll boolean alphaIsNegative,
      @ForAll boolean betaIsNegative,
      @ForAll @IntRange(min = -4, max = 4) int decade,
      @ForAll @DoubleRange(min = 0.05, max = 3) double height,
      @ForAll @IntRange(min = -1, max = 1) int cubic) {
    double unit = pow(10, decade);
    double beta = (betaIsNegative ? -1 : 1) * unit * unit;
    Equation plain = Equation.kdv(alphaIsNegative ? -1 : 1, beta).withAdvection(0.5);
    Equation spelledOut =
        Equation.kdv(plain.nonlinearity(), 0).withPhaseSpeed(k -> 0.5 - beta * k * k);
    var grid = Grid.bounded(-40 * unit, 40 * unit, 301);
    Soliton soliton = Soliton.ofHeight(height);
    assertThat(
            distance(
                soliton.equation(spelledOut.withCubic(0.3 * cubic)).on(grid, unit),
                soliton.equation(plain.withCubic(0.3 * cubic)).on(grid, unit)))
        .isLessThan(1e-9 * height);
    CnoidalWave train = CnoidalWave.of(height, 9 * unit);
    assertThat(
            distance(
                train.equation(spelledOut).on(grid, unit), train.equation(plain).on(grid, unit)))
        .isLessThan(1e-9 * height);
  }

  private static void assertReturns(Wave wave, Equation equation, Grid grid, double velocity) {
    Run run =
        Simulation.of(wave.on(grid))
            .equation(equation)
            .scheme(Scheme.gauss())
            .snapshots(2)
            .runUntil(grid.length() / Math.abs(velocity));
    assertThat(run.warnings()).isEmpty();
    assertThat(distance(run.last(), run.first())).isLessThan(1e-7 * run.first().maxNorm());
  }

  @Test
  void eachWaveRunsRoundItsDomainUnchanged() {
    for (Equation equation : List.of(KAWAHARA, BENJAMIN_ONO, WATER)) {
      Soliton soliton =
          Soliton.ofHeight(equation.equals(BENJAMIN_ONO) ? 1.5 : 0.35).equation(equation);
      assertReturns(soliton, equation, Grid.periodic(-30, 30, 768), soliton.velocity());
    }
    for (Equation equation : List.of(WATER, WATER.withRotation(0.5), BENJAMIN_ONO)) {
      CnoidalWave train = CnoidalWave.of(0.3, 12).equation(equation);
      var grid = Grid.periodic(0, 12, 192);
      assertThat(train.on(grid).max() - train.on(grid).min()).isCloseTo(0.3, within(1e-11));
      assertReturns(train, equation, grid, train.velocity());
    }
  }

  @Test
  void whithamsWavesEndAtTheHighest() {
    Soliton tall = Soliton.ofHeight(0.72).equation(WATER);
    assertThat(tall.velocity())
        .isBetween(
            1.5 * Math.sqrt(9.81) * 0.72,
            Soliton.ofHeight(0.72).equation(Equation.shallowWater(1)).velocity());
    refused(() -> Soliton.ofHeight(0.85).equation(WATER), "not found", "highest");
    refused(() -> Soliton.ofHeight(3).equation(WATER), "not found", "highest");
    refused(() -> Soliton.ofSpeed(1).equation(WATER), "not found", "highest");
    refused(() -> CnoidalWave.of(0.8, 6).equation(WATER), "highest");
  }

  @Test
  void aSpeedIsFoundWhereItsOwnIterationDoesNotSettle() {
    Equation spelledOut = Equation.kdv(1, 0).withPhaseSpeed(k -> -k * k);
    assertThat(Soliton.ofSpeed(0.5).asTrough().equation(spelledOut.withCubic(1)).amplitude())
        .isCloseTo(-3, within(1e-9));
    assertThat(Soliton.ofSpeed(0.16).equation(spelledOut.withCubic(-1)).amplitude())
        .isCloseTo(0.8, within(1e-9));
    // From an independent NumPy program.
    assertThat(
            Soliton.ofSpeed(0.3)
                .equation(Equation.kdv(0, 0).withCubic(1).withPhaseSpeed(k -> -k))
                .amplitude())
        .isCloseTo(1.7935, within(1e-3));
  }

  @Test
  void aDomainTooShortForTheWaveCutsItAndIsWarnedOf() {
    Field start = Soliton.ofHeight(0.01).equation(WATER).on(Grid.periodic(-15, 15, 128));
    assertThat(start.max()).isCloseTo(0.01, within(1e-12));
    assertThat(Simulation.of(start).equation(WATER).runUntil(20).warnings().get(0))
        .contains("Widen the domain");
  }

  @Test
  void whereNoneIsFoundItSaysSo() {
    refused(() -> Soliton.ofHeight(0.1).equation(WATER.withRotation(1e-4)), "rotation");
    refused(() -> Soliton.ofHeight(-0.1).equation(WATER), "not found");
    refused(
        () -> Soliton.ofHeight(1).equation(Equation.kdv().withPhaseSpeed(k -> 1e-3 / (k * k))),
        "not found");
    refused(() -> Soliton.ofHeight(1).equation(KAWAHARA.withDecayRate(k -> k)), "decay rate");
  }
}
