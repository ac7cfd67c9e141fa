package kdvlab.model;

import static kdvlab.Checks.distance;
import static kdvlab.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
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
  void theTallerCrestWinsEvenBetweenTwoPoints() {
    for (Grid coarse : List.of(Grid.periodic(-50, 50, 200), Grid.bounded(-50, 50, 201))) {
      Field pair = Field.of(coarse, x -> 2.97 * hump(x + 20) + 3 * hump(x - 20.25));
      assertThat(pair.value(60)).isEqualTo(pair.max());
      assertThat(pair.crest()).isCloseTo(20.25, within(1e-5));
      assertThat(pair.crest(-30, 0)).isCloseTo(-20, within(1e-2));
    }
  }

  private static double hump(double x) {
    return Math.pow(Math.cosh(x / 2), -2);
  }

  @Test
  void aCrestAtTheSeamLiesInTheDomain() {
    for (double x0 : new double[] {49.9, 49.6, -50, -49.9}) {
      Field field =
          Field.of(Grid.periodic(-50, 50, 256), x -> hump(Math.IEEEremainder(x - x0, 100)));
      assertThat(field.crest()).isCloseTo(x0, within(1e-5)).isGreaterThanOrEqualTo(-50);
    }
  }

  @Property(seed = "6", tries = 100)
  void noPlaceInTheWindowIsAboveTheCrest(@ForAll long seed, @ForAll boolean periodic) {
    var random = new Random(seed);
    Grid rough = periodic ? Grid.periodic(0, 10, 20 + random.nextInt(9)) : Grid.bounded(0, 10, 21);
    Field noise = Field.of(rough, x -> random.nextGaussian());
    double from = Math.max(0, random.nextDouble(-3, 4));
    double to = Math.min(10, random.nextDouble(5, 14));
    double crest = noise.crest(from, to);
    assertThat(crest).isBetween(from, to);
    for (double x = from; x < to; x += 0.01) {
      assertThat(noise.at(x)).isLessThan(noise.at(crest) + 1e-6);
    }
  }

  @Test
  void aCoarserGridCutsTheModesThatItCannotHold() {
    Field fine = Field.of(Grid.periodic(0, 2 * Math.PI, 32), x -> Math.sin(x) + Math.cos(7 * x));
    Grid coarse = fine.grid().withPoints(8);
    assertThat(distance(fine.on(coarse), Field.of(coarse, Math::sin))).isLessThan(1e-14);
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
