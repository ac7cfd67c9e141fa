package kdvlab.water;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static kdvlab.Checks.refused;
import static kdvlab.Checks.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import kdvlab.analysis.Gauges;
import kdvlab.analysis.Samples;
import kdvlab.model.Equation;
import kdvlab.model.Grid;
import kdvlab.plot.Plots;
import kdvlab.support.Call;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

public class ChannelTest {
  private static final double G = 9.81;

  public static final Channel BAR =
      Channel.ofDepth(
          Samples.of(new double[] {11.01, 23.04, 27.04, 33.07}, new double[] {0.8, 0.2, 0.2, 0.8}));
  private static final double[] GAUGES = {9.44, 20.04, 26.04, 30.44, 37.04};

  /** The record of bench/peers/channel_numpy.py. */
  public static final Samples TRAIN =
      sampled(0, 60, 1201, t -> 0.02 * sin(2 * PI * t / 2.86)).tapered(0.05);

  public static double[] gauges() {
    return GAUGES.clone();
  }

  static Samples sampled(double from, double to, int count, DoubleUnaryOperator value) {
    double[] t = Grid.bounded(from, to, count).positions();
    return Samples.of(t, Arrays.stream(t).map(value).toArray());
  }

  private static double largest(Samples record) {
    return Arrays.stream(record.values()).max().orElseThrow();
  }

  static <T> T quietly(Supplier<T> work) {
    var warnings = new ArrayList<String>();
    T result = Call.collecting(warnings, work);
    assertThat(warnings).isEmpty();
    return result;
  }

  /** The values are those of the NumPy program, at 8 Hz and with steps of 5 mm. */
  private static double fourDeviations(Samples even) {
    double[] u = even.minus(even.mean()).values();
    return 4 * Math.sqrt(Arrays.stream(u).map(v -> v * v).average().orElseThrow());
  }

  /** Four standard deviations are the significant wave height, and 0.0279 in the first record. */
  @Test
  void aCarriedRecordKeepsItsStatistics() {
    Samples record = sampled(0, 100, 2001, t -> 0.01 * Math.sin(Math.PI * t)).tapered(0.02);
    Samples far = Channel.ofDepth(x -> 0.5).carry(record, 0, 5);
    // Short waves from the faded ends lag, and lengthen the record by 9%.
    assertThat(fourDeviations(far)).isCloseTo(0.0279, within(0.0013));
    assertThat(fourDeviations(far.between(3, 103))).isCloseTo(0.0279, within(1e-4));
  }

  @Test
  void theBarAgreesWithAnIndependentProgram() {
    double[][] expected = {
      {-0.013925, -0.014498, 0.013388, 0.015135},
      {-0.002963, 0.024823, 0.000313, -0.020362},
      {-0.004462, -0.017605, 0.014727, -0.000947},
      {0.007028, -0.021134, 0.021193, -0.010109},
      {-0.018733, 0.017493, 0.008020, -0.004058}
    };
    List<Samples> records =
        quietly(() -> BAR.withWidth(1).withBoundaryLayers(1e-6).carry(TRAIN, 3.04, GAUGES));
    for (int gauge = 0; gauge < GAUGES.length; gauge++) {
      for (int i = 0; i < 4; i++) {
        assertThat(records.get(gauge).at(50 + 0.7 * i)).isCloseTo(expected[gauge][i], within(4e-5));
      }
    }
  }

  @Test
  void aSmallLongWaveFollowsGreensLaw() {
    Samples pulse = sampled(-400, 400, 400, t -> 1e-6 * exp(-t * t / 6400));
    Samples far = quietly(() -> Channel.ofDepth(x -> 4 - 3e-4 * x).carry(pulse, 0, 1e4));
    double arrival = 2 * (sqrt(4) - 1) / (3e-4 * sqrt(G));
    assertThat(far.at(arrival)).isCloseTo(1e-6 * pow(4, 0.25), withinPercentage(0.02));
  }

  @Property(seed = "16", tries = 10)
  void aLinearTrainKeepsItsClockAndItsEnergyFlux(
      @ForAll @DoubleRange(min = 0.2, max = 1.2) double kh, @ForAll boolean repeatsItsEnd) {
    double omega = sqrt(G * kh / 2 * Math.tanh(kh));
    double period = 2 * PI / omega;
    Samples train =
        sampled(
            100,
            100 + period * (repeatsItsEnd ? 1 : 31.0 / 32),
            repeatsItsEnd ? 33 : 32,
            t -> 1e-8 * cos(omega * t));
    Samples far = quietly(() -> Channel.ofDepth(x -> 2).carry(train, 5, 305));
    for (double t = 0; t < 500; t += 41) {
      assertThat(far.at(t)).isCloseTo(1e-8 * cos(omega * t - 150 * kh), within(1e-12));
    }
  }

  @Test
  void aSolitonSplitsInTwoAtTheRightStep() {
    double shelf = pow(3, -4.0 / 9);
    double height = 0.05;
    Samples soliton =
        sampled(-20, 20, 400, t -> height * pow(cosh(sqrt(0.75 * height * G) * t), -2));
    var far = new Samples[1];
    Channel step = Channel.ofDepth(x -> x < 0.01 ? 1 : shelf).withKdvDispersion();
    assertThat(warningsOf(() -> far[0] = step.carry(soliton, 0, 900)))
        .singleElement()
        .asString()
        .contains("steep", "reflected");
    double[] u = far[0].values();
    double[] crests =
        IntStream.range(1, u.length - 1)
            .filter(i -> u[i] > 0.002 && u[i] > u[i - 1] && u[i] >= u[i + 1])
            .mapToDouble(i -> u[i] / (height * pow(shelf, -0.25)))
            .toArray();
    assertThat(crests).containsExactly(new double[] {4.0 / 3, 1.0 / 3}, within(2e-3));
  }

  @Test
  void overAFlatBedKdvsDispersionGivesWhatGaugesDo() {
    Samples own = Channel.ofDepth(x -> 0.4).withKdvDispersion().carry(TRAIN, 2, 12);
    Samples other = Gauges.downstream(TRAIN, Equation.shallowWater(0.4), 10);
    for (double t = 0; t < 70; t += 0.9) {
      assertThat(own.at(t)).isCloseTo(other.at(t), within(1e-7));
    }
  }

  @Test
  void placesComeBackInTheirOwnOrder() {
    List<Samples> records = BAR.carry(TRAIN, 3, new double[] {20, 3, 10, 20});
    assertThat(records.get(1).at(30)).isCloseTo(TRAIN.at(30), within(1e-6));
    assertThat(records.get(2).at(30)).isCloseTo(BAR.carry(TRAIN, 3, 10).at(30), within(1e-5));
    assertThat(largest(records.get(0))).isEqualTo(largest(records.get(3))).isGreaterThan(0.025);
    assertThat(Plots.spaceTime(new double[] {3, 10, 20}, records.subList(1, 4)).png()).isNotEmpty();
  }

  @Test
  void itSaysWhereTheModelStopsHolding() {
    Samples pulse = sampled(-8, 8, 200, t -> 0.15 * exp(-t * t));
    assertThat(warningsOf(() -> Channel.ofDepth(x -> 1 - 0.01 * x).carry(pulse, 0, 55)))
        .singleElement()
        .asString()
        .contains("tall", "in metres");
    assertThat(warningsOf(() -> Channel.ofDepth(x -> 5).carry(TRAIN, 0, 5)))
        .singleElement()
        .asString()
        .contains("deep", "k h = 2.5");
  }

  @Test
  void aNoisyPulseIsAloneAndOneOnALevelIsWarnedOf() {
    var noise = new Random(1);
    Samples pulse =
        sampled(0, 20, 400, t -> 0.02 * pow(cosh(t - 10), -2) + 3e-5 * noise.nextGaussian());
    Channel flat = Channel.ofDepth(new double[] {0, 1}, new double[] {0.4, 0.4});
    Samples far = flat.carry(pulse, 0, 30);
    assertThat(far.at(24.8)).isGreaterThan(0.019);
    assertThat(far.at(4.8)).isCloseTo(0, within(1e-4));
    assertThat(String.join("", warningsOf(() -> flat.carry(pulse.minus(pulse.mean()), 0, 3))))
        .contains("counts as periodic");
  }

  @Test
  void strongRotationAndTallInternalWavesAreWarnedOf() {
    Channel sea =
        Channel.ofDepth(x -> 100).withStratification(Stratification.twoLayers(20, 80, 0.002));
    Samples tide = sampled(0, 2e4 * PI, 65, t -> sin(1e-4 * t));
    assertThat(warningsOf(() -> sea.withRotation(9e-5).carry(tide, 0, 100)))
        .singleElement()
        .asString()
        .contains("Rotation is strong", "90%");
    assertThat(warningsOf(() -> sea.carry(tide.scaled(1, 30), 0, 100)))
        .singleElement()
        .asString()
        .contains("tall");
  }

  @Test
  void badInputIsRefusedByItsCause() {
    refused(() -> Channel.ofDepth(x -> 1 - x / 20).carry(TRAIN, 0, 30), "dry at x = 20");
    refused(
        () -> Channel.ofDepth(x -> sqrt(5 - x) + 1).carry(TRAIN, 0, 30), "depth at x = 5.0", "NaN");
    refused(() -> BAR.carry(TRAIN, 10, 5), "larger x");
    refused(
        () -> BAR.carry(sampled(0, 10, 200, t -> 0.01 * sin(t)), 0, 5), "tapered", "whole periods");
    refused(
        () ->
            BAR.withBoundaryLayers(1e-6)
                .withStratification(Stratification.twoLayers(0.1, 0.7, 0.01)),
        "boundary layers");
    refused(
        () -> BAR.withStratification(Stratification.twoLayers(0.3, 0.5, 0.01)).carry(TRAIN, 0, 30),
        "At x = 23.04",
        "mixed");
  }

  @Test
  void anInterruptStopsTheMarch() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> BAR.carry(TRAIN, 0, 30)).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}
