package kdvlab.analysis;

import static kdvlab.Checks.refused;
import static kdvlab.Checks.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import kdvlab.Reference;
import kdvlab.model.Grid;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import kdvlab.waves.Soliton;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class ConvergenceTest {
  @Test
  void thePapersRatesAndTheStoredErrorsComeOut() {
    int[] points = {64, 128, 256, 512, 1024, 2048, 4096};
    Soliton soliton = Soliton.ofSpeed(0.1);
    Table study =
        Stream.of(Scheme.symplectic(), Scheme.box())
            .map(
                scheme ->
                    Convergence.study(
                        points,
                        n ->
                            Simulation.of(soliton.on(Grid.periodic(-80, 80, n)))
                                .scheme(scheme.cfl(0.1))
                                .snapshots(2)
                                .runUntil(15),
                        soliton))
            .reduce(Table::append)
            .orElseThrow();
    List<String[]> expected = Reference.rows("convergence.csv");
    assertThat(study.rowCount()).isEqualTo(expected.size());
    for (int i = 0; i < expected.size(); i++) {
      String[] row = expected.get(i);
      assertThat(study.doubleColumn("L2 error").getDouble(i))
          .isCloseTo(Double.parseDouble(row[2]), withinPercentage(1e-4));
      assertThat(study.doubleColumn("max error").getDouble(i))
          .isCloseTo(Double.parseDouble(row[3]), withinPercentage(1e-4));
      assertThat(study.doubleColumn("I2 change").getDouble(i))
          .isCloseTo(Double.parseDouble(row[4]), withinPercentage(1));
      double change = Double.parseDouble(row[5]);
      assertThat(study.doubleColumn("discrete I3 change").getDouble(i))
          .isCloseTo(change, within(0.01 * change + 1e-16));
    }
    Table rates = Convergence.rates(study, "L2 error", "max error");
    assertThat(rates.doubleColumn(1).asDoubleArray())
        .containsExactly(new double[] {1.972, 2.019}, within(5e-4));
    assertThat(rates.doubleColumn(2).asDoubleArray())
        .containsExactly(new double[] {1.964, 1.987}, within(5e-4));
    refused(() -> Convergence.rates(study.first(1), "L2 error"), "different grids");
  }

  private static Table study(IntFunction<Scheme> scheme, int... points) {
    Soliton soliton = Soliton.ofSpeed(0.5);
    return Convergence.study(
        points,
        n ->
            Simulation.of(soliton.on(Grid.periodic(-40, 40, n)))
                .scheme(scheme.apply(n))
                .snapshots(2)
                .runUntil(1),
        soliton);
  }

  @Test
  void studiesOfOneSchemeWithOtherSettingsKeepTheirOwnRates() {
    Table study =
        study(n -> Scheme.gauss().stages(1).timeStep(16.0 / n), 256, 512)
            .append(study(n -> Scheme.gauss().stages(2).timeStep(16.0 / n), 256, 512));
    Table rates = Convergence.rates(study.sortOn("points", "scheme"), "max error");
    assertThat(rates.stringColumn("run").asList())
        .containsExactly("gauss (stages 1)", "gauss (stages 2)");
    assertThat(rates.doubleColumn(1).asDoubleArray())
        .containsExactly(new double[] {2, 4}, within(0.15));
  }

  @Test
  void aStudyInPartsIsOneAndStudiesThatLookAlikeGetAWarning() {
    IntFunction<Scheme> box = n -> Scheme.box().timeStep(16.0 / n);
    Table parts = study(box, 256).append(study(box, 512));
    assertThat(Convergence.rates(parts, "max error").doubleColumn(1).asDoubleArray())
        .containsExactly(new double[] {2}, within(0.1));
    Table alike = study(box, 64, 128).append(study(n -> Scheme.box().timeStep(8.0 / n), 64, 128));
    assertThat(warningsOf(() -> Convergence.rates(alike, "max error")))
        .singleElement()
        .asString()
        .contains("'box'", "same grid");
  }
}
