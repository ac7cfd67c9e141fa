package kdvlab.analysis;

import static java.lang.Math.PI;
import static java.lang.Math.cosh;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static kdvlab.Checks.distance;
import static kdvlab.Checks.refused;
import static kdvlab.Checks.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.waves.MultiSoliton;
import kdvlab.waves.RandomSea;
import kdvlab.waves.Soliton;
import kdvlab.waves.SolitonGas;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LineSpectrumTest {
  private static final Equation SIX = Equation.kdv(6, 1);

  @Property(seed = "17", tries = 10)
  void aSechSquaredWellHasItsLevelsAndItsReflection(
      @ForAll @DoubleRange(min = 0.2, max = 3.8) double order,
      @ForAll @DoubleRange(min = 0.05, max = 2) double k) {
    Field well = Field.of(Grid.periodic(-20, 20, 400), x -> order * (order + 1) * pow(cosh(x), -2));
    LineSpectrum spectrum = Scattering.onLine(well, SIX);
    double[] levels =
        IntStream.range(0, (int) Math.ceil(order))
            .mapToDouble(j -> 2 * pow(order - j, 2))
            .toArray();
    assertThat(spectrum.amplitudes()).containsExactly(levels, within(1e-6));
    double sine = Math.abs(Math.sin(PI * order));
    assertThat(spectrum.reflection(k))
        .isCloseTo(sine / Math.hypot(sine, Math.sinh(PI * k)), within(1e-6));
  }

  @Test
  void soDoesARectangularOneWhichARingGetsWrong() {
    Field well = Field.of(Grid.bounded(-1, 1, 256), x -> 2);
    LineSpectrum spectrum = Scattering.onLine(well, SIX);
    assertThat(spectrum.amplitudes()).containsExactly(new double[] {2.41559}, within(1e-5));
    for (double k : new double[] {0.1, 1, 7, 300}) {
      double inside = sqrt(k * k + 2);
      double ratio = Math.abs(Math.sin(2 * inside)) / (k * inside);
      assertThat(spectrum.reflection(k)).isCloseTo(ratio / Math.hypot(1, ratio), within(1e-7));
    }
    refused(() -> spectrum.reflection(1e6), "far beyond");
    assertThat(spectrum.radiatedShare())
        .isCloseTo(1 - 16 * pow(2.41559 / 2, 1.5) / 3 / 8, within(1e-5));
    assertThat(warningsOf(() -> Scattering.solitonAmplitudes(well, SIX)))
        .singleElement()
        .asString()
        .contains("2.416", "onLine");
  }

  @Test
  void aSolitonWiderThanItsDomainIsFound() {
    Field low = Field.of(Grid.periodic(-10, 10, 128), x -> 0.05 * pow(cosh(x), -2));
    assertThat(Scattering.onLine(low, SIX).amplitudes())
        .containsExactly(new double[] {0.00455}, within(1e-5));
    assertThat(warningsOf(() -> Scattering.solitonAmplitudes(low, SIX))).hasSize(1);
    assertThat(
            warningsOf(
                () ->
                    Scattering.solitonAmplitudes(
                        Soliton.ofSpeed(1).at(19).on(Grid.periodic(-20, 20, 256)), Equation.kdv())))
        .isEmpty();
  }

  @Property(seed = "18", tries = 5)
  void aReflectionlessFieldComesBack(
      @ForAll @LongRange(max = 1000) long seed, @ForAll boolean troughs) {
    Equation equation = Equation.kdv(troughs ? -2 : 2, 0.7).withAdvection(1);
    var grid = Grid.periodic(-90, 110, 1536);
    Field field =
        SolitonGas.of(8)
            .amplitudes(0.5, 3, a -> 1)
            .density(0.12)
            .seed(seed)
            .equation(equation)
            .on(grid);
    LineSpectrum spectrum = Scattering.onLine(field, equation);
    assertThat(distance(MultiSoliton.of(spectrum.solitons()).on(grid), field)).isLessThan(1e-6);
    assertThat(spectrum.radiatedShare()).isLessThan(1e-7);
  }

  @Test
  void solitonsThatAreApartLieAtTheirCrests() {
    var grid = Grid.periodic(0, 200, 1024);
    Field two = Soliton.ofSpeed(0.3).at(50).on(grid).plus(Soliton.ofSpeed(0.5).at(140).on(grid));
    assertThat(Scattering.onLine(two, Equation.kdv()).positions())
        .containsExactly(new double[] {140, 50}, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {14, 18, 19.5, 20, 21, 22, 22.6, 23, 26, 30.47, 60})
  void soDoEqualOnes(double apart) {
    var grid = Grid.periodic(-90, 91, 1536);
    for (int count : apart < 36 ? new int[] {2, 3, 5} : new int[] {2, 3}) {
      Field row = SolitonGas.of(count).speeds(4, 0).gap(apart).equation(SIX).on(grid);
      assertThat(distance(MultiSoliton.of(Scattering.onLine(row, SIX).solitons()).on(grid), row))
          .isLessThan(apart < 15 ? 1e-4 : 2e-6);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-35, 35})
  void distantRadiationMovesNoSoliton(double place) {
    var grid = Grid.periodic(-60, 60, 1024);
    Field well = Field.of(grid, x -> -pow(cosh(x - place), -2));
    Soliton tall = Soliton.ofHeight(2).equation(SIX);
    assertThat(Scattering.onLine(tall.on(grid).plus(well), SIX).positions())
        .containsExactly(new double[] {0}, within(1e-5));
    Field pair = MultiSoliton.of(tall, Soliton.ofHeight(0.8).at(1.5).equation(SIX)).on(grid);
    var found = Scattering.onLine(pair.plus(well), SIX).solitons();
    assertThat(distance(MultiSoliton.of(found).on(grid), pair)).isLessThan(1e-3);
  }

  @Property(seed = "20", tries = 10)
  void aSeaIsNoLoneWave(@ForAll @LongRange(max = 1000) long seed) {
    Field sea =
        RandomSea.gaussian(1, 0.25).variance(0.2).seed(seed).on(Grid.periodic(0, 200, 1024));
    assertThat(warningsOf(() -> Scattering.solitonAmplitudes(sea, Equation.kdv()))).isEmpty();
  }

  @Property(seed = "19", tries = 40)
  void aSolitonThatItsGridMissesIsWarnedOf(
      @ForAll @DoubleRange(min = 0.1, max = 4) double spacing,
      @ForAll @DoubleRange(min = 0, max = 1) double offset,
      @ForAll boolean periodic) {
    int cells = (int) (40 / spacing);
    Grid grid = periodic ? Grid.periodic(-20, 20, cells) : Grid.bounded(-20, 20, cells + 1);
    Field field = Soliton.ofHeight(2).at(offset * spacing).equation(SIX).on(grid);
    double[] found = new double[1];
    var warnings = warningsOf(() -> found[0] = Scattering.onLine(field, SIX).amplitudes()[0]);
    if (spacing < 0.5) {
      assertThat(warnings).isEmpty();
    }
    if (warnings.isEmpty()) {
      assertThat(found[0]).isCloseTo(2, within(0.02));
    }
  }

  @Test
  void aWaveThatIsCutOrTooTallForItsReadingIsWarnedOf() {
    Soliton tall = Soliton.ofHeight(2).equation(SIX.withAdvection(10));
    assertThat(
            warningsOf(() -> Scattering.onLine(tall.at(29.5).on(Grid.periodic(-30, 30, 512)), SIX)))
        .singleElement()
        .asString()
        .contains("at an end");
    assertThat(
            warningsOf(
                () ->
                    Scattering.solitonAmplitudes(
                        Field.of(Grid.periodic(-2, 2, 64), x -> 0.5 * pow(cosh(x), -2)), SIX)))
        .hasSize(1);
    double[] t = Grid.bounded(-1, 1, 300).positions();
    Samples record = Samples.of(t, Arrays.stream(t).map(time -> tall.value(0, time)).toArray());
    assertThat(warningsOf(() -> Scattering.amplitudesInRecord(record, tall.equation())))
        .singleElement()
        .asString()
        .contains("40%");
  }

  @Test
  void aGaugeRecordHasItsOwnCall() {
    Equation water = Equation.shallowWater(5);
    Soliton soliton = Soliton.ofHeight(0.5).equation(water);
    double[] t = Grid.bounded(-30, 30, 300).positions();
    Samples record = Samples.of(t, Arrays.stream(t).map(time -> soliton.value(0, time)).toArray());
    assertThat(Scattering.amplitudesInRecord(record, water))
        .containsExactly(new double[] {0.5}, within(0.02));
    refused(() -> Scattering.amplitudesInRecord(record, water.inMovingFrame()), "fixed frame");
    // Dense in still water, and sparse as the wave passes.
    double[] seldom =
        IntStream.range(0, 1012)
            .mapToDouble(i -> i < 1000 ? -30 + i / 60.0 : -13 + 4 * (i - 1000))
            .toArray();
    Samples sparse =
        Samples.of(seldom, Arrays.stream(seldom).map(time -> soliton.value(0, time)).toArray());
    assertThat(warningsOf(() -> Scattering.amplitudesInRecord(sparse, water)))
        .anyMatch(text -> text.contains("under-resolved"));
  }
}
