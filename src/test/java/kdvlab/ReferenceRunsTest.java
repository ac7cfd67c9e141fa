package kdvlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import kdvlab.analysis.History;
import kdvlab.analysis.Measure;
import kdvlab.analysis.Scattering;
import kdvlab.model.Equation;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("slow")
class ReferenceRunsTest {
  @ParameterizedTest
  @EnumSource
  void allSchemesEndOnTheStoredFields(Reference wave) {
    var coarse = Simulation.of(wave.start(4096)).snapshots(41);
    var fine = coarse.start(wave.start(8192));
    var runs =
        new ArrayList<>(
            Simulation.runAllUntil(
                wave.endTime,
                coarse.scheme(Scheme.gauss()),
                fine.scheme(Scheme.symplectic().cfl(wave.cfl)),
                fine.scheme(Scheme.box().cfl(wave.cfl))));
    // The whole gas takes the spectral scheme minutes, which its notebook and the benchmark spend.
    double from = wave == Reference.GAS ? 0.95 * wave.endTime : 0;
    runs.add(coarse.start(runs.get(0).at(from)).startingAt(from).runUntil(wave.endTime));
    for (Run run : runs) {
      String name = run.scheme().name();
      assertThat(wave.error(name, run.last()))
          .as(name)
          .isLessThan(run.grid().points() == 4096 ? 1e-6 : 1e-9);
      assertThat(History.of(run, Measure.I1).doubleColumn(1).range()).as(name).isLessThan(1e-11);
      assertThat(run.warnings()).as(name).isEmpty();
    }
    assertThat(runs.get(1).steps()).isEqualTo(wave == Reference.GAS ? 14_895 : 8_739);
    if (wave == Reference.GAS) {
      double[] exact = Reference.gasAmplitudes();
      assertThat(Scattering.solitonAmplitudes(runs.get(3).last(), Equation.kdv()))
          .containsExactly(exact, within(1e-6));
    }
  }
}
