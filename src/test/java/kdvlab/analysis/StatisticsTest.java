package kdvlab.analysis;

import static kdvlab.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import kdvlab.Reference;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.waves.Soliton;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class StatisticsTest {
  private final Equation kdv = Equation.kdv();
  private final Field cosine =
      Field.of(Grid.periodic(-1, 2 * Math.PI - 1, 4000), x -> 5 + 2 * Math.cos(3 * x + 1));

  @Test
  void aSolitonHasItsExactInvariants() {
    Field u = Soliton.ofSpeed(0.49).on(Grid.periodic(-60, 60, 512));
    assertThat(Measure.I1.value(u, kdv)).isCloseTo(12 * 0.7, within(1e-12));
    assertThat(Measure.I2.value(u, kdv)).isCloseTo(24 * Math.pow(0.7, 3), within(1e-12));
    assertThat(Measure.I3.value(u, kdv)).isCloseTo(7.2 * Math.pow(0.7, 5), within(1e-12));
    assertThat(Measure.I3_DISCRETE.value(u, kdv)).isCloseTo(7.2 * Math.pow(0.7, 5), within(1e-3));
  }

  @Test
  void aCosineHasItsExactMomentsModesAndDistribution() {
    assertThat(Measure.VARIANCE.value(cosine, kdv)).isCloseTo(2, within(1e-12));
    assertThat(Measure.KURTOSIS.value(cosine, kdv)).isCloseTo(-1.5, within(1e-12));
    assertThat(Measure.modeSize(3).value(cosine, kdv)).isCloseTo(1, within(1e-12));
    assertThat(Measure.modeRealPart(3).value(cosine, kdv)).isCloseTo(Math.cos(1), within(1e-12));
    assertThat(Statistics.spectrum(cosine).doubleColumn("spectrum").getDouble(2))
        .isCloseTo(2, within(1e-12));
    Table table = Statistics.exceedance(cosine);
    assertThat(table.doubleColumn("observed").getDouble(10)).isCloseTo(0.25, within(1e-3));
    assertThat(table.doubleColumn("Gaussian").getDouble(10)).isCloseTo(0.158655254, within(1e-9));
  }

  @Test
  void theReferenceSeaStartsWithItsKnownMoments() {
    Field sea = Reference.SEA.start(1024);
    assertThat(Measure.SKEWNESS.value(sea, kdv)).isCloseTo(-0.05, within(0.005));
    assertThat(Measure.KURTOSIS.value(sea, kdv)).isCloseTo(-0.14, within(0.005));
  }

  @Test
  void gramCharlierHasTheMomentsThatItIsGiven() {
    double third = 0;
    double fourth = 0;
    for (double z = -12; z < 12; z += 0.002) {
      double mass =
          Statistics.gramCharlier(z - 0.001, 0.4, 0.7)
              - Statistics.gramCharlier(z + 0.001, 0.4, 0.7);
      third += z * z * z * mass;
      fourth += z * z * z * z * mass;
    }
    assertThat(third).isCloseTo(0.4, within(1e-5));
    assertThat(fourth - 3).isCloseTo(0.7, within(1e-5));
  }

  @Test
  void undefinedNumbersAreRefused() {
    refused(() -> Measure.SKEWNESS.value(cosine.times(0), kdv), "constant");
    refused(
        () -> Measure.of("mine", field -> Math.log(-field.max())).value(cosine, kdv),
        "'mine'",
        "NaN");
  }
}
