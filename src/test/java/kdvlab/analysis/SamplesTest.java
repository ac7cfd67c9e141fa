package kdvlab.analysis;

import static kdvlab.Checks.distance;
import static kdvlab.Checks.refused;
import static kdvlab.Checks.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.waves.Soliton;
import org.junit.jupiter.api.Test;

class SamplesTest {
  private final Grid ring = Grid.periodic(0, 2 * Math.PI, 32);

  static Samples sampled(int count, IntToDoubleFunction position, DoubleUnaryOperator function) {
    double[] x = IntStream.range(0, count).mapToDouble(position).toArray();
    return Samples.of(x, Arrays.stream(x).map(function).toArray());
  }

  @Test
  void aWindowKeepsBothOfItsEnds() {
    Samples line = sampled(11, i -> 0.1 * i, x -> 2 * x);
    assertThat(line.between(0.3, 0.7).values())
        .containsExactly(new double[] {0.6, 0.8, 1, 1.2, 1.4}, within(1e-12));
    refused(() -> line.tapered(0.1).between(0.3, 0.7).at(0.8), "no value at 0.8");
    refused(() -> line.between(0.7, 0.3), "Only 0 of the 11 samples", "lower end first");
    refused(() -> line.between(0, Double.NaN), "NaN");
  }

  @Test
  void aRepeatedEndPointAndFallingPositionsChangeNothing() {
    for (DoubleUnaryOperator wave :
        new DoubleUnaryOperator[] {Math::sin, Math::cos, x -> Math.cos(x + ring.spacing() / 2)}) {
      Field clean = Field.of(ring, wave);
      for (int count : new int[] {32, 33}) {
        Samples samples = sampled(count, i -> (count - 1 - i) * ring.spacing(), wave);
        assertThat(samples.field().values()).containsExactly(clean.values(), within(1e-12));
        assertThat(distance(samples.on(ring.withPoints(100)), Field.of(ring.withPoints(100), wave)))
            .isLessThan(1e-12);
      }
    }
    refused(() -> sampled(20, i -> i, x -> x == 9 ? 1 : 0).field(), "same point", "Grid.periodic");
  }

  @Test
  void unevenSamplesOfASolitonScatterAsOne() {
    Soliton soliton = Soliton.ofSpeed(0.5);
    Samples samples =
        sampled(600, i -> -30 + 0.1 * i + 0.04 * Math.sin(i), x -> soliton.value(x, 0));
    Grid grid = Grid.periodic(-50, 50, 512);
    refused(() -> samples.on(grid), "no value at -50", "tapered");
    assertThat(Scattering.solitonAmplitudes(samples.tapered(0.1).on(grid), Equation.kdv()))
        .containsExactly(new double[] {1.5}, within(1e-5));
  }

  @Test
  void aTaperLeavesTheMiddleAndAHoleGetsAWarning() {
    Samples level = sampled(101, i -> i, x -> 2).tapered(0.2);
    assertThat(new double[] {level.at(-1), level.at(0), level.at(10), level.at(20), level.at(50)})
        .containsExactly(new double[] {0, 0, 1, 2, 2}, within(1e-14));
    assertThat(warningsOf(() -> sampled(50, i -> i < 30 ? i : i + 1, Math::sin).field()))
        .singleElement()
        .asString()
        .contains("hole from 29 to 31");
    refused(
        () -> Samples.of(new double[] {0, 1, 2, 3}, new double[] {0, Double.NaN, 0, 0}),
        "Sample 1",
        "NaN");
  }
}
