package kdvlab.water;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static kdvlab.Checks.refused;
import static kdvlab.Checks.warningsOf;
import static kdvlab.water.ChannelTest.quietly;
import static kdvlab.water.ChannelTest.sampled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import kdvlab.analysis.Samples;
import kdvlab.model.Equation;
import kdvlab.waves.Soliton;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class StratificationTest {
  private static double[] coefficients(Stratification column) {
    Equation e = column.equation();
    return new double[] {e.advection(), e.nonlinearity(), e.dispersion(), e.cubic()};
  }

  @Property(seed = "16", tries = 6)
  void aThinPycnoclineIsTwoLayers(
      @ForAll @IntRange(min = 15, max = 40) int thickness, @ForAll boolean onTop) {
    double upper = onTop ? thickness : 100 - thickness;
    Samples cast =
        sampled(-100, 0, 20_001, z -> 1025 - 1.025 * (1 + Math.tanh((z + upper) / 0.04)));
    double[] solved = coefficients(Stratification.of(cast));
    double[] formula = coefficients(Stratification.twoLayers(upper, 100 - upper, 0.002));
    for (int i = 0; i < 4; i++) {
      assertThat(solved[i]).isCloseTo(formula[i], withinPercentage(1));
    }
  }

  @Test
  void aConstantBuoyancyFrequencyHasSinesForModes() {
    Stratification column =
        Stratification.of(sampled(0, 200, 21, depth -> 1000 * (1 - 1e-4 * (200 - depth) / 9.81)));
    for (int n = 1; n <= 3; n++) {
      double c = 0.01 * 200 / (n * PI);
      assertThat(coefficients(column.mode(n)))
          .containsExactly(new double[] {c, 0, c * pow(200 / (n * PI), 2) / 2, 0}, within(2e-3));
      assertThat(column.mode(n).equation().advection()).isCloseTo(c, withinPercentage(1e-4));
      assertThat(column.mode(n).equation().cubic()).isCloseTo(0, within(1e-8));
      assertThat(column.mode(n).shape().at(-30)).isCloseTo(Math.sin(n * PI * 0.15), within(1e-5));
    }
  }

  @Test
  void onlyADensityThatIncludesCompressionIsCalledInSitu() {
    DoubleUnaryOperator potential = depth -> 1026 + Math.tanh((depth - 80) / 20);
    for (DoubleUnaryOperator inSitu :
        new DoubleUnaryOperator[] {
          depth -> 1026 + 0.0045 * depth, depth -> potential.applyAsDouble(depth) + 0.0046 * depth
        }) {
      assertThat(warningsOf(() -> Stratification.of(sampled(0, 500, 101, inSitu))))
          .singleElement()
          .asString()
          .contains("in-situ", "potential density");
    }
    assertThat(warningsOf(() -> Stratification.of(sampled(0, 500, 101, potential)))).isEmpty();
    assertThat(warningsOf(() -> Stratification.of(sampled(0, 200, 21, d -> 1025 + 0.01 * d))))
        .isEmpty();
  }

  @Test
  void smallInversionsAreSortedAndLargeOnesRefused() {
    double[] depths = {0, 10, 20, 30, 40, 50};
    Stratification sorted =
        Stratification.of(
            Samples.of(depths, new double[] {1022, 1022.1, 1024, 1024.9, 1024.95, 1025}));
    var mended = new Stratification[1];
    assertThat(
            warningsOf(
                () ->
                    mended[0] =
                        Stratification.of(
                            Samples.of(
                                depths, new double[] {1022.1, 1022, 1024, 1024.95, 1024.9, 1025}))))
        .singleElement()
        .asString()
        .contains("2 small inversions");
    assertThat(coefficients(mended[0])).containsExactly(coefficients(sorted));
    assertThat(
            warningsOf(
                () ->
                    mended[0] =
                        Stratification.of(
                            Samples.of(depths, new double[] {22, 22.1, 24, 24.9, 24.95, 25}))))
        .singleElement()
        .asString()
        .contains("sigma");
    assertThat(coefficients(mended[0])).containsExactly(coefficients(sorted), within(1e-6));
    refused(() -> Stratification.of(sampled(-50, 0, 11, z -> 1025 + 0.01 * z)), "unstable");
    refused(() -> Stratification.of(sampled(-50, 0, 11, z -> 1025)), "uniform");
    refused(() -> Stratification.twoLayers(10, 40, 0.002).mode(2), "mode 2");
  }

  @Test
  void aSmallTideKeepsItsFluxUpASlopeAndRotationTurnsItsPhase() {
    double omega = 1.4e-4;
    double f = 6e-5;
    Samples tide = sampled(0, 2 * PI / omega, 65, t -> 1e-6 * cos(omega * t));
    DoubleUnaryOperator speed = x -> sqrt(9.81 * 0.002 * 30 * (170 - x / 1000) / (200 - x / 1000));
    Channel shelf =
        Channel.ofDepth(x -> 200 - x / 1000)
            .withStratification(Stratification.twoLayers(30, 170, 0.002))
            .withRotation(f);
    Samples far = quietly(() -> shelf.carry(tide, 0, 1.4e5));
    double phase = 0;
    for (double x = 5; x < 1.4e5; x += 10) {
      double c = speed.applyAsDouble(x);
      phase +=
          10 * (omega / c + 5 * (170 - x / 1000) * pow(omega / c, 3) - f * f / (2 * c * omega));
    }
    double gain =
        sqrt(
            pow(speed.applyAsDouble(0) / speed.applyAsDouble(1.4e5), 3)
                * (1 / 30.0 + 1 / 170.0)
                * 15);
    for (double t = 0; t < 5e4; t += 7e3) {
      assertThat(far.at(t)).isCloseTo(1e-6 * gain * cos(omega * t - phase), within(1e-10));
    }
  }

  /** Over a flat bed the march is Gardner's equation with x as its time, so its soliton keeps. */
  @Test
  void aGardnerSolitonKeepsItsShape() {
    Stratification layers = Stratification.twoLayers(30, 70, 0.002);
    Equation e = layers.equation();
    double c = e.advection();
    Soliton soliton =
        Soliton.ofHeight(-12)
            .equation(
                Equation.kdv(-e.nonlinearity() / (c * c), -e.dispersion() / pow(c, 4))
                    .withCubic(-e.cubic() / (c * c)));
    Samples record = sampled(-4000, 4000, 800, t -> soliton.value(t, 0));
    Samples far =
        quietly(() -> Channel.ofDepth(x -> 100).withStratification(layers).carry(record, 0, 5e4));
    for (double t = -2000; t < 2000; t += 130) {
      double arrival = soliton.position(5e4) + t;
      assertThat(far.at(5e4 / c + arrival)).isCloseTo(soliton.value(arrival, 5e4), within(0.012));
    }
  }
}
