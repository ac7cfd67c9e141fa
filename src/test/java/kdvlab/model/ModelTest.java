package kdvlab.model;

import static kdvlab.Checks.distance;
import static kdvlab.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ModelTest {
  private final Grid grid = Grid.periodic(-2, 2, 8);

  @Test
  void onlyABoundedGridHasItsRightEnd() {
    assertThat(grid.positions()).containsExactly(-2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5);
    assertThat(Grid.bounded(0, 2, 5).positions()).containsExactly(0, 0.5, 1, 1.5, 2);
  }

  @Test
  void badInputIsRefusedByName() {
    refused(() -> Grid.periodic(1, 1, 8), "empty");
    refused(() -> Grid.periodic(Double.NaN, 1, 8), "left end", "NaN");
    refused(() -> Grid.periodic(0, 1, 0), "grid points", "0");
    refused(() -> Field.of(grid, x -> 1 / x), "x = 0", "Infinity");
    refused(() -> Field.of(grid, new double[3]), "3 values", "8 points");
    refused(
        () -> Field.of(grid, x -> 1).plus(Field.of(grid.withPoints(9), x -> 1)), "grids differ");
    refused(() -> Field.of(grid, x -> 1).on(Grid.periodic(0, 4, 8)), "only the number of points");
    refused(() -> Equation.kdv(1, Double.NaN), "beta");
    refused(() -> Equation.kdv().withViscosity(-1), "viscosity", "-1");
    refused(() -> Equation.shallowWater(0), "depth");
  }

  @Test
  void aFieldSharesNoArray() {
    double[] values = new double[8];
    Field field = Field.of(grid, values);
    values[0] = 1;
    field.values()[1] = 1;
    assertThat(field.maxNorm()).isZero();
  }

  @Property(seed = "4")
  void interpolationIsExactForResolvedWaves(
      @ForAll @IntRange(min = 7, max = 60) int n,
      @ForAll @IntRange(min = 7, max = 60) int m,
      @ForAll @DoubleRange(min = -30, max = 30) double x) {
    DoubleUnaryOperator wave = at -> 1 + Math.sin(at) + Math.cos(3 * at + 1);
    Field field = Field.of(Grid.periodic(1, 1 + 2 * Math.PI, n), wave);
    Grid other = field.grid().withPoints(m);
    assertThat(field.at(x)).isCloseTo(wave.applyAsDouble(x), within(1e-12));
    assertThat(distance(field.on(other), Field.of(other, wave))).isLessThan(1e-12);
  }

  @Test
  void betweenWallsCubicsAreExactAndCrestsAreFound() {
    Field field = Field.of(Grid.bounded(0, 2, 11), x -> x - x * x * x / 3);
    assertThat(field.at(1.93)).isCloseTo(1.93 - Math.pow(1.93, 3) / 3, within(1e-14));
    assertThat(Field.of(grid.withPoints(16), x -> Math.cos(Math.PI * (x - 0.31) / 2)).crest())
        .isCloseTo(0.31, within(1e-6));
    assertThat(field.crest(1.4, 2)).isCloseTo(1.4, within(1e-6));
    refused(() -> field.at(2.1), "outside");
  }

  @Test
  void anEquationReadsAsItsFormula() {
    assertThat(Equation.kdv(-6, 1)).hasToString("u_t - 6 u u_x + u_xxx = 0");
    assertThat(
            Equation.kdv(0, 1e-13)
                .withCubic(1)
                .withAdvection(2)
                .withDamping(0.5)
                .withForcing((x, t) -> 0))
        .hasToString("u_t + 2 u_x + u^2 u_x + 1e-13 u_xxx = -0.5 u + f(x, t)");
  }

  @Test
  void shallowWaterHasTheDispersionOfLongGravityWaves() {
    Equation water = Equation.shallowWater(2);
    double k = 0.01;
    assertThat(water.advection() * k - water.dispersion() * k * k * k)
        .isCloseTo(Math.sqrt(9.81 * k * Math.tanh(2 * k)), within(1e-9));
    assertThat(water.inMovingFrame().advection()).isZero();
    assertThat(water.inMovingFrame().lengthUnit()).isEqualTo("m");
  }
}
