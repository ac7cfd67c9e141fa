package kdvlab.analysis;

import static kdvlab.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import kdvlab.Reference;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.waves.MultiSoliton;
import kdvlab.waves.Soliton;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

class ScatteringTest {
  private final Grid grid = Grid.periodic(-40, 40, 1024);

  /** The well n (n + 1) sech^2 x has kappa = n, n - 1, ... while that is positive. */
  @ParameterizedTest
  @CsvSource({"1, 6, 1", "3, -6, 1", "2.5, 1, -0.5", "4.3, -2, -3"})
  void wellsHaveTheirKnownSpectra(double n, double alpha, double beta) {
    Field well = Field.of(grid, x -> 6 * beta / alpha * n * (n + 1) / Math.pow(Math.cosh(x), 2));
    double[] exact =
        DoubleStream.iterate(n, kappa -> kappa > 0, kappa -> kappa - 1)
            .map(kappa -> 12 * beta / alpha * kappa * kappa)
            .toArray();
    assertThat(Scattering.solitonAmplitudes(well, Equation.kdv(alpha, beta)))
        .containsExactly(exact, within(1e-6));
    assertThat(Scattering.solitonAmplitudes(well.times(-1), Equation.kdv(alpha, beta))).isEmpty();
  }

  @Test
  void theGasHoldsItsThirtyFiveSolitons() {
    double[] exact = Reference.gasAmplitudes();
    assertThat(Scattering.solitonAmplitudes(Reference.GAS.start(8192), Equation.kdv()))
        .containsExactly(exact, within(1e-7));
  }

  @Test
  void closePairsAreNotMissed() {
    Grid wide = Grid.periodic(-100, 100, 1024);
    Field pair =
        MultiSoliton.of(Soliton.ofSpeed(1).at(-20), Soliton.ofSpeed(1 + 1e-6).at(20)).on(wide);
    double[] found = Scattering.solitonAmplitudes(pair, Equation.kdv());
    assertThat(found).hasSize(2);
    assertThat(found[0] - found[1]).isCloseTo(3e-6, within(1e-9));
    Field twins = Soliton.ofSpeed(1).on(wide).plus(Soliton.ofSpeed(1).at(100).on(wide));
    assertThat(Scattering.solitonAmplitudes(twins, Equation.kdv()))
        .containsExactly(new double[] {3, 3}, within(1e-7));
  }

  @Test
  void wallsAndStillWaterWorkAndGardnerIsRefused() {
    assertThat(
            Scattering.solitonAmplitudes(
                Soliton.ofSpeed(0.5).on(Grid.bounded(-40, 40, 2001)), Equation.kdv()))
        .containsExactly(new double[] {1.5}, within(1e-6));
    assertThat(Scattering.solitonAmplitudes(Field.of(grid, x -> 0), Equation.kdv())).isEmpty();
    refused(
        () -> Scattering.solitonAmplitudes(Field.of(grid, x -> 0), Equation.kdv().withCubic(1)),
        "cubic");
  }

  @Test
  void bandEdgesAreMathieusCharacteristicValues() {
    // y'' + (a - 2 cos 2x) y = 0 has a0, b1, a1, b2, a2, b3 as tabulated.
    Table bands =
        Scattering.bands(
            Field.of(Grid.periodic(0, Math.PI, 32), x -> -2 * Math.cos(2 * x)),
            Equation.kdv(6, 1),
            3);
    assertThat(bands.doubleColumn("lower").asDoubleArray())
        .containsExactly(new double[] {-0.45513860, 1.85910807, 4.37130098}, within(2e-7));
    assertThat(bands.doubleColumn("upper").asDoubleArray())
        .containsExactly(new double[] {-0.11024882, 3.91702477, 9.04773926}, within(2e-7));
  }

  @Test
  void stillWaterHasTheFreeDiscriminant() {
    Table table =
        Scattering.discriminant(
            Field.of(Grid.periodic(0, 1000, 16), x -> 0), Equation.kdv(), -1, 1, 3);
    assertThat(table.doubleColumn("asinh").getDouble(0)).isCloseTo(1000, within(1e-8));
    assertThat(table.doubleColumn("discriminant").getDouble(2))
        .isCloseTo(Math.cos(1000), within(1e-9));
  }
}
