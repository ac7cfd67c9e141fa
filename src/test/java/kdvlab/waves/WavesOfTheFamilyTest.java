package kdvlab.waves;

import static java.lang.Math.abs;
import static java.lang.Math.cosh;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static kdvlab.Checks.distance;
import static kdvlab.Checks.refused;
import static kdvlab.Checks.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Term;
import kdvlab.water.Stratification;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.special.elliptic.jacobi.JacobiEllipticBuilder;
import org.hipparchus.special.elliptic.legendre.LegendreEllipticIntegral;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Steady waves beyond KdV: Whitham's, Ostrovsky's, Gardner's, BBM's, and those of any flux. */
class WavesOfTheFamilyTest {
  private static final Equation BBM = Equation.kdv(1, 0).withAdvection(1).withMixedDispersion(1);
  private static final Equation WATER = Equation.whitham(1);
  private static final Equation OSTROVSKY =
      Equation.kdv(1, -1).withAdvection(0.5).withRotation(1).inMovingFrame();

  /** Puts u(x - V t) into the equation, differentiated once more for the sake of rotation. */
  private static void assertSteady(Field u, double velocity, Equation e) {
    Field flux =
        u.times(u).times(e.nonlinearity() / 2).plus(u.times(u).times(u).times(e.cubic() / 3));
    Field bend = u.derivative().derivative();
    Field balance =
        u.times(e.advection() - velocity)
            .plus(flux)
            .plus(bend.times(e.dispersion() + e.mixedDispersion() * velocity));
    Field rotation = u.times(e.coefficient(Term.ROTATION));
    assertThat(distance(balance.derivative().derivative(), rotation))
        .isLessThan(1e-6 * flux.derivative().derivative().maxNorm());
  }

  private static void assertIs(Soliton soliton, double velocity, DoubleUnaryOperator shape) {
    var grid = Grid.bounded(-30, 30, 201);
    assertThat(soliton.velocity()).isCloseTo(velocity, within(1e-9));
    assertThat(distance(soliton.on(grid), Field.of(grid, shape)))
        .isLessThan(1e-9 * abs(shape.applyAsDouble(0)));
  }

  @Test
  void whithamsWavesAreFoundUpToTheFastest() {
    double c = sqrt(9.81);
    assertThat(Soliton.ofSpeed(0.228 * c).equation(WATER).amplitude())
        .isCloseTo(0.653797, within(1e-6));
    assertThat(Soliton.ofSpeed(0.229 * c).equation(WATER).amplitude())
        .isCloseTo(0.6855, within(1e-4));
    refused(() -> Soliton.ofSpeed(0.23 * c).equation(WATER), "not found");
  }

  @Test
  @Tag("slow")
  void andByHeightUpToNearTheHighest() {
    assertThat(warningsOf(() -> Soliton.ofHeight(0.8).equation(WATER)))
        .singleElement()
        .asString()
        .contains("near the highest");
  }

  @Test
  void ostrovskysEquationHasSolitonsForOneSignOfDispersion() {
    var grid = Grid.periodic(-50, 50, 1024);
    assertThat(Soliton.ofSpeed(1).equation(OSTROVSKY).on(grid).min())
        .isCloseTo(-13.0801, within(1e-4));
    for (Soliton asked :
        List.of(Soliton.ofHeight(13), Soliton.ofHeight(2), Soliton.ofSpeed(1e-3))) {
      Soliton soliton = asked.equation(OSTROVSKY);
      assertSteady(soliton.on(grid), soliton.velocity(), OSTROVSKY);
    }
    Equation sea = Equation.kdv().withAdvection(0.5).withRotation(1);
    refused(() -> Soliton.ofHeight(13).equation(sea), "not found", "rotation", "radiates");
  }

  @Property(seed = "14", tries = 30)
  void periodicWavesTakeACubicTermOfEitherSign(
      @ForAll @DoubleRange(min = -1, max = 1) double cubic,
      @ForAll @DoubleRange(min = 0.05, max = 4) double height,
      @ForAll @DoubleRange(min = 3, max = 50) double wavelength) {
    Equation gardner = Equation.kdv().withCubic(cubic);
    CnoidalWave wave = CnoidalWave.of(height, wavelength).equation(gardner);
    Field u = wave.on(Grid.periodic(0, wavelength, 16 + 2 * (int) (wavelength * 6)));
    assertThat(u.max() - u.min()).isCloseTo(height, within(1e-10));
    assertThat(u.integral(v -> v)).isCloseTo(0, within(1e-10));
    assertSteady(u, wave.velocity(), gardner);
  }

  @Test
  void theyMatchKnownWaves() {
    assertThat(CnoidalWave.of(1, 20).equation(Equation.kdv().withCubic(-0.5)).velocity())
        .isCloseTo(-0.05136, within(1e-5));
    for (double m : new double[] {0.1, 0.9, 0.999999}) {
      double period = 4 * LegendreEllipticIntegral.bigK(m);
      CnoidalWave wave =
          CnoidalWave.of(2 * sqrt(m), period).equation(Equation.kdv(0, 1).withCubic(-6));
      var jacobi = JacobiEllipticBuilder.build(m);
      assertThat(wave.velocity()).isCloseTo(-1 - m, within(1e-9));
      assertThat(wave.value(2, 0))
          .isCloseTo(sqrt(m) * jacobi.valuesN(2 + period / 4).sn(), within(1e-8));
    }
  }

  @Test
  void twoLayersHavePeriodicWaves() {
    Equation layers = Stratification.twoLayers(30, 70, 0.002).equation();
    CnoidalWave wave = CnoidalWave.of(10, 800).equation(layers);
    assertSteady(wave.on(Grid.periodic(0, 800, 128)), wave.velocity(), layers);
  }

  @Property(seed = "28", tries = 12)
  void bbmsSolitonComesOutByFormulaAndByComputation(
      @ForAll @DoubleRange(min = 0.02, max = 10) double c) {
    DoubleUnaryOperator shape = x -> 3 * c * pow(cosh(sqrt(c / (1 + c)) * x / 2), -2);
    for (Equation equation : List.of(BBM, BBM.withPhaseSpeed(k -> 0))) {
      assertIs(Soliton.ofSpeed(c).equation(equation), 1 + c, shape);
      assertIs(Soliton.ofHeight(3 * c).equation(equation), 1 + c, shape);
    }
  }

  @Test
  void aDeepTroughOfBbmRunsBackward() {
    assertIs(Soliton.ofSpeed(2).asTrough().equation(BBM), -1, x -> -6 * pow(cosh(x / sqrt(2)), -2));
    refused(() -> Soliton.ofHeight(-1).equation(BBM), "has no soliton");
  }

  @Property(seed = "29", tries = 30)
  void theWavesOfKdvBbmAreSteady(
      @ForAll @DoubleRange(min = -1, max = 1) double beta,
      @ForAll @DoubleRange(min = 0.1, max = 2) double mu,
      @ForAll @DoubleRange(min = 0.3, max = 3) double height,
      @ForAll boolean hasCubic) {
    // Where beta + mu c is near 0, a periodic wave is too narrow for these grids.
    double c = (Math.copySign(0.5, beta) - beta / 2) / mu;
    Equation plain = Equation.kdv(-1, beta).withAdvection(c).withMixedDispersion(mu);
    Equation equation = plain.withCubic(hasCubic ? Math.copySign(0.1, beta) : 0);
    CnoidalWave train = CnoidalWave.of(height, 15).equation(equation);
    Field u = train.on(Grid.periodic(0, 15, 128));
    assertThat(u.max() - u.min()).isCloseTo(height, within(1e-10));
    assertSteady(u, train.velocity(), equation);
    Soliton soliton = Soliton.ofHeight(height).equation(equation);
    assertSteady(soliton.on(Grid.periodic(-120, 120, 2048)), soliton.velocity(), equation);
  }

  @Test
  void aPowerAsTheFluxGivesItsExactSoliton() {
    for (double p : new double[] {0.5, 3, 5}) {
      Equation equation = Equation.kdv(0, 1).withFlux(u -> 7 + pow(abs(u), p + 1) / (p + 1));
      double height = pow((p + 1) * (p + 2) * 0.7 / 2, 1 / p);
      DoubleUnaryOperator shape = x -> height * pow(cosh(p * sqrt(0.7) * x / 2), -2 / p);
      assertIs(Soliton.ofSpeed(0.7).equation(equation), 0.7, shape);
      assertIs(Soliton.ofHeight(height).equation(equation), 0.7, shape);
    }
    Equation spelledOut = Equation.kdv(0, 1).withFlux(u -> -u * u / 2);
    assertIs(Soliton.ofHeight(3).equation(spelledOut), 1, x -> -3 * pow(cosh(x / 2), -2));
    assertThat(CnoidalWave.of(1, 20).equation(spelledOut).value(3, 2))
        .isCloseTo(CnoidalWave.of(1, 20).equation(Equation.kdv(-1, 1)).value(3, 2), within(1e-10));
    refused(() -> Soliton.ofHeight(1).equation(BBM.withFlux(u -> pow(u, 1.5))), "abs(u)");
  }

  @Test
  void eachWaveRefusesByNameWhatItCannotHonour() {
    Equation kdv = Equation.kdv();
    Equation source = kdv.withSource((x, t, u) -> -u);
    Equation varying = kdv.withFlux((x, t, u) -> x * u);
    for (Equation equation : List.of(source, varying, BBM, kdv.withFlux(u -> u * u))) {
      String name =
          equation.terms().stream()
              .filter(t -> !Term.gardner().contains(t))
              .toList()
              .get(0)
              .name()
              .replace('_', ' ');
      refused(() -> Breather.of(1, 1).equation(equation), name);
      refused(() -> MultiSoliton.of(Soliton.ofSpeed(1).equation(equation)), name);
      refused(() -> SolitonGas.of(3).density(0.01).equation(equation).solitons(), name);
    }
    refused(() -> CnoidalWave.of(1, 20).equation(source), "source");
    refused(() -> CnoidalWave.of(1, 20).equation(varying), "varying flux");
    assertThat(SolitonGas.of(3).equation(BBM).solitons()).allMatch(one -> one.velocity() > 1);
  }
}
