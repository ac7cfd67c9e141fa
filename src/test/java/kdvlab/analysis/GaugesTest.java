package kdvlab.analysis;

import static kdvlab.Checks.refused;
import static kdvlab.Checks.warningsOf;
import static kdvlab.analysis.SamplesTest.sampled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import kdvlab.model.Equation;
import kdvlab.waves.Soliton;
import org.junit.jupiter.api.Test;

class GaugesTest {
  private static final double C = Math.sqrt(9.81);

  private static Samples carriedWithoutWarning(Samples record, Equation equation, double distance) {
    var result = new Samples[1];
    assertThat(warningsOf(() -> result[0] = Gauges.downstream(record, equation, distance)))
        .isEmpty();
    return result[0];
  }

  private static double energy(Samples even) {
    double[] t = even.positions();
    return Arrays.stream(even.values()).map(u -> u * u).sum() * (t[1] - t[0]);
  }

  @Test
  void aRecordThatIsDenseOnlyAtItsWaveKeepsThatWave() {
    Equation water = Equation.shallowWater(0.5);
    Soliton soliton = Soliton.ofHeight(0.05).equation(water);
    DoubleUnaryOperator time =
        i -> Math.abs(i) <= 50 ? i / 10 : Math.signum(i) * 10 * (Math.abs(i) - 50);
    Samples record = sampled(161, i -> time.applyAsDouble(i - 80), t -> soliton.value(0, t));
    // The peak is from an independent solver in NumPy.
    assertThat(carriedWithoutWarning(record.tapered(0.05), water, 20).maxNorm())
        .isCloseTo(0.0493, within(1e-4));
  }

  @Test
  void aPacketThatLagsOrLeadsByManyRecordsArrivesWhole() {
    Samples record =
        sampled(151, i -> -15 + 0.2 * i, t -> Math.exp(-t * t / 25) * Math.cos(2 * t))
            .tapered(0.02);
    for (double beta : new double[] {C / 6, -C / 6}) {
      Samples far = carriedWithoutWarning(record, Equation.kdv(0, beta).withAdvection(C), 1e4);
      assertThat(energy(far) / energy(record)).isCloseTo(1, within(1e-5));
      double cubic = beta * 1e4 / Math.pow(C, 4);
      for (double lag = 400; lag < 900; lag += 37) {
        double t = Math.copySign(lag, beta);
        double integral = 0;
        for (double w = 0; w < 4; w += 1e-4) {
          integral += Math.exp(-6.25 * (w - 2) * (w - 2)) * Math.cos(w * t - cubic * w * w * w);
        }
        assertThat(far.at(1e4 / C + t))
            .isCloseTo(2.5 / Math.sqrt(Math.PI) * integral * 1e-4, within(5e-4));
      }
    }
  }

  @Test
  void wavesThatLagTooFarToFollowGetAWarningWithTheirShare() {
    Samples record =
        sampled(601, i -> -15 + 0.05 * i, t -> Math.exp(-t * t / 25) * (1 + Math.cos(20 * t)));
    Equation linear = Equation.kdv(0, C / 6).withAdvection(C);
    assertThat(warningsOf(() -> Gauges.downstream(record.tapered(0.02), linear, 1e4)))
        .singleElement()
        .asString()
        .contains("33% of the record's energy");
    Samples ripples = sampled(601, i -> -15 + 0.05 * i, t -> Math.exp(-t * t) * Math.cos(20 * t));
    refused(() -> Gauges.downstream(ripples.tapered(0.02), linear, 1e4), "disperse too far");
  }

  @Test
  void stillWaterStaysStill() {
    Samples calm = sampled(50, i -> i + 0.3 * Math.sin(i), t -> 0).tapered(0.1);
    assertThat(carriedWithoutWarning(calm, Equation.shallowWater(1), 10).maxNorm()).isZero();
  }

  @Test
  void aSolitonArrivesDownstreamOnTimeAndWhole() {
    Equation water = Equation.shallowWater(0.5);
    Soliton soliton = Soliton.ofHeight(0.005).equation(water);
    Samples record = sampled(300, i -> -30 + 0.2 * i, t -> soliton.value(0, t)).tapered(0.05);
    Samples far = Gauges.downstream(record, water, 500);
    // Its lead over a linear wave is a second; the two forms of KdV differ at the next order in a /
    // h.
    for (double t = 215; t < 235; t += 0.5) {
      assertThat(far.at(t)).isCloseTo(soliton.value(500, t), within(0.005 * 0.015));
    }
    refused(() -> Gauges.downstream(record, water.inMovingFrame(), 1), "fixed frame");
  }

  @Test
  void dampingActsOverTheTravelTime() {
    Equation slow = Equation.kdv(0, 0).withAdvection(2).withDamping(0.1);
    Samples pulse = sampled(200, i -> -10 + 0.1 * i, t -> Math.exp(-t * t)).tapered(0.1);
    assertThat(Gauges.downstream(pulse, slow, 6).at(3)).isCloseTo(Math.exp(-0.3), within(1e-4));
  }
}
