package kdvlab.waves;

import static kdvlab.Checks.distance;
import static kdvlab.Checks.refused;
import static kdvlab.Checks.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import kdvlab.Reference;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class ExactSolutionsTest {
  private final Grid grid = Grid.periodic(-80, 80, 1024);

  /** The equation's left-hand side on the wave, relative to its time derivative. */
  private static double residual(Wave wave, Equation e, Grid grid) {
    double dt = 1e-5;
    Field u = wave.on(grid, 1);
    double[] ut = wave.on(grid, 1 + dt).minus(wave.on(grid, 1 - dt)).times(0.5 / dt).values();
    double[] ux = u.derivative().values();
    double[] uxxx = u.derivative().derivative().derivative().values();
    double[] sum = new double[ux.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] =
          ut[i]
              + (e.advection() + u.value(i) * (e.nonlinearity() + e.cubic() * u.value(i))) * ux[i]
              + e.dispersion() * uxxx[i];
    }
    return Field.of(grid, sum).maxNorm() / Field.of(grid, ut).maxNorm();
  }

  @Property(seed = "5", tries = 16)
  void wavesSolveAnyKdv(
      @ForAll boolean flipAlpha,
      @ForAll boolean flipBeta,
      @ForAll @DoubleRange(min = 0.3, max = 1) double speed) {
    Equation e = Equation.kdv(flipAlpha ? -6 : 1.5, flipBeta ? -0.7 : 1.2).withAdvection(2);
    Soliton soliton = Soliton.ofSpeed(speed).equation(e);
    assertThat(residual(soliton, e, grid)).isLessThan(1e-7);
    assertThat(
            residual(
                MultiSoliton.of(
                    soliton,
                    Soliton.ofSpeed(1.1).at(1).equation(e),
                    Soliton.ofSpeed(0.29).at(-2).equation(e)),
                e,
                grid))
        .isLessThan(1e-7);
    for (double wavelength : new double[] {4, 10, 160}) {
      var wave = CnoidalWave.of(speed / 4, wavelength).at(3).equation(e);
      assertThat(residual(wave, e, grid)).isLessThan(1e-7);
      assertThat(Math.abs(wave.value(3, 0) - wave.value(3 + wavelength / 2, 0)))
          .isCloseTo(speed / 4, within(1e-12));
      assertThat(wave.on(grid).integral(u -> u)).isCloseTo(0, within(1e-10));
    }
  }

  @Test
  void cubicWavesSolveTheirEquations() {
    Equation gardner = Equation.kdv(2, 1).withCubic(-2);
    Soliton tableTop = Soliton.ofHeight(1 - 1e-5).equation(gardner);
    assertThat(residual(tableTop, gardner, grid)).isLessThan(1e-7);
    assertThat(tableTop.value(10, 0)).isGreaterThan(0.99);
    Equation modified = Equation.kdv(0, 2).withCubic(3);
    for (Wave wave :
        List.of(
            Soliton.ofHeight(-1).equation(modified),
            Soliton.ofSpeed(0.5).equation(modified),
            Breather.of(0.6, 0.4).equation(modified))) {
      assertThat(residual(wave, modified, grid)).isLessThan(1e-7);
    }
    refused(() -> Soliton.ofHeight(1.5).equation(gardner), "table-top limit", "height of 1");
    refused(() -> Breather.of(1, 1).equation(gardner), "alpha = 0");
  }

  @Test
  void aSolitonTakesTheEquationsPolarityAndWraps() {
    assertThat(Soliton.ofHeight(2).equation(Equation.kdv(-6, 1)).value(4, 1))
        .isCloseTo(-2, within(1e-14));
    assertThat(Soliton.ofSpeed(0.5).on(grid, 320)).isEqualTo(Soliton.ofSpeed(0.5).on(grid));
    refused(() -> Soliton.ofSpeed(-0.1), "speed", "-0.1");
    refused(() -> Soliton.ofHeight(-1).on(grid), "no soliton of height -1");
    refused(() -> Soliton.ofSpeed(1).equation(Equation.kdv().withDamping(1)), "damping");
  }

  @Test
  void eitherPolarityCanBeAskedForAndASurprisingOneGetsAWarning() {
    Equation both = Equation.kdv(-6, 1).withCubic(6);
    Soliton low = Soliton.ofHeight(1.9);
    assertThat(warningsOf(() -> assertThat(low.equation(both).amplitude()).isEqualTo(-1.9)))
        .singleElement()
        .asString()
        .contains("is a trough", "taller than 2", "asTrough()");
    assertThat(warningsOf(() -> low.asTrough().equation(both))).isEmpty();
    assertThat(warningsOf(() -> low.equation(Equation.kdv(-6, 1)))).isEmpty();
    refused(() -> low.asCrest().equation(both), "that is a crest", "taller than 2");
    assertThat(Soliton.ofHeight(2.1).equation(both).amplitude()).isEqualTo(2.1);
    assertThat(Soliton.ofHeight(2.1).asTrough().equation(both).amplitude()).isEqualTo(-2.1);

    // The speed is a^2 - 2 a.
    Soliton bySpeed = Soliton.ofSpeed(0.44).equation(both);
    assertThat(bySpeed.amplitude()).isCloseTo(-0.2, within(1e-14));
    assertThat(bySpeed.asTrough().amplitude()).isCloseTo(-0.2, within(1e-14));
    assertThat(bySpeed.asCrest().at(1).amplitude()).isCloseTo(2.2, within(1e-14));
    assertThat(residual(bySpeed.asCrest(), both, grid.withPoints(4096))).isLessThan(1e-7);
    assertThat(Soliton.ofSpeed(1).asTrough().equation(Equation.kdv(0, 1).withCubic(6)).amplitude())
        .isCloseTo(-1, within(1e-14));
    refused(() -> Soliton.ofSpeed(1).asTrough().on(grid), "speed 1 that is a trough");
  }

  @Test
  void twoSolitonsAreTheTextbookOnes() {
    Equation e = Equation.kdv(-6, 1);
    var pair = MultiSoliton.of(Soliton.ofSpeed(16).equation(e), Soliton.ofSpeed(4).equation(e));
    Wave textbook =
        (x, t) ->
            -12
                * (3 + 4 * Math.cosh(2 * x - 8 * t) + Math.cosh(4 * x - 64 * t))
                / Math.pow(3 * Math.cosh(x - 28 * t) + Math.cosh(3 * x - 36 * t), 2);
    Grid near = Grid.periodic(-10, 10, 200);
    assertThat(distance(pair.on(near, 0.1), textbook.on(near, 0.1))).isLessThan(1e-12);
    assertThat(pair.phaseShifts())
        .containsExactly(new double[] {Math.log(3) / 2, -Math.log(3)}, within(1e-14));
    refused(() -> MultiSoliton.of(Soliton.ofSpeed(1), Soliton.ofSpeed(1).at(9)), "same speed");
    assertThat(warningsOf(() -> pair.on(near, 1)))
        .singleElement()
        .asString()
        .contains("does not wrap");
  }

  /** The solution by Darboux transformations in 1500 digits: another method altogether. */
  private static double darboux(List<Soliton> solitons, double x, double t) {
    var digits = new MathContext(1500);
    List<Soliton> sorted =
        solitons.stream().sorted(Comparator.comparingDouble(Soliton::velocity)).toList();
    int n = sorted.size();
    var square = new BigDecimal[n];
    var slope = new BigDecimal[n];
    for (int i = 0; i < n; i++) {
      Soliton own = sorted.get(i);
      double kappa = Math.sqrt(own.velocity()) / 2;
      double phase = kappa * (x - own.position(t));
      for (Soliton other : sorted) {
        double k = Math.sqrt(other.velocity()) / 2;
        phase +=
            other.equals(own)
                ? 0
                : Math.signum(other.position(0) - own.position(0))
                    * Math.log(Math.abs(k - kappa) / (k + kappa))
                    / 2;
      }
      BigDecimal growth = new BigDecimal(Math.exp(phase / 8)).pow(16, digits);
      BigDecimal sinh = growth.subtract(BigDecimal.ONE);
      BigDecimal cosh = growth.add(BigDecimal.ONE);
      square[i] = new BigDecimal(kappa).pow(2);
      slope[i] =
          (i % 2 == 0 ? sinh.divide(cosh, digits) : cosh.divide(sinh, digits))
              .multiply(new BigDecimal(kappa));
    }
    BigDecimal q = BigDecimal.ZERO;
    for (int i = 0; i < n; i++) {
      q = square[i].subtract(slope[i].pow(2, digits)).multiply(BigDecimal.valueOf(2)).subtract(q);
      for (int j = i + 1; j < n; j++) {
        slope[j] =
            square[j]
                .subtract(square[i])
                .divide(slope[j].subtract(slope[i]), digits)
                .subtract(slope[i]);
      }
    }
    return 6 * q.doubleValue();
  }

  @Test
  void manyOverlappingSolitonsOnAGridAgreeWithDarboux() {
    List<Soliton> gas =
        IntStream.range(0, 24).mapToObj(j -> Soliton.ofSpeed(0.1 + 0.04 * j).at(j % 5)).toList();
    var grid = Grid.bounded(-30, 30, 480);
    Field field = MultiSoliton.of(gas).on(grid, 3);
    for (int i = 0; i < grid.points(); i += 53) {
      assertThat(field.value(i)).isCloseTo(darboux(gas, grid.x(i), 3), within(1e-11));
    }
  }

  @Test
  void thirtyFiveSolitonsAreAccurateInTheirCollisions() {
    List<Soliton> gas = Reference.gasSolitons();
    var exact = MultiSoliton.of(gas);
    for (double t : new double[] {0, 700, 1500}) {
      for (double x = -600.5; x < 900; x += 299) {
        double crest = x;
        for (double at = x; at < x + 100; at++) {
          crest = exact.value(at, t) > exact.value(crest, t) ? at : crest;
        }
        assertThat(exact.value(crest + 2, t)).isCloseTo(darboux(gas, crest + 2, t), within(1e-11));
      }
    }
    assertThat(exact.value(1e6, 0)).isZero();
  }

  @Test
  void aCnoidalWaveThatDoesNotFitGetsAWarning() {
    var wave = CnoidalWave.of(0.5, 23);
    assertThat(warningsOf(() -> wave.on(grid)))
        .singleElement()
        .asString()
        .contains("6.95", "fittedTo");
    assertThat(warningsOf(() -> wave.fittedTo(grid).on(grid))).isEmpty();
    assertThat(wave.fittedTo(grid).wavelength()).isEqualTo(160.0 / 7);
  }
}
