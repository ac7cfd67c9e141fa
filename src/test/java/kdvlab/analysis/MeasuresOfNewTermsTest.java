package kdvlab.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import kdvlab.ensemble.Ensemble;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.OpenEnds;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.waves.Soliton;
import org.junit.jupiter.api.Test;

/** What the measures and theories do with open ends, mixed dispersion, a flux and a source. */
class MeasuresOfNewTermsTest {
  private static final Grid GRID = Grid.periodic(-80, 80, 640);
  private static final Field HUMP = Field.of(GRID, x -> Math.exp(-Math.pow(x - 0.1, 2) / 4));
  private static final Simulation BORE =
      Simulation.of(Field.of(GRID, x -> (1 - Math.tanh(x / 2)) / 2)).openEnds(40).snapshots(9);

  @Test
  void aMeasureDoesNotSeeTheMargins() {
    Equation closed = Equation.kdv().withMixedDispersion(2);
    Equation open = new OpenEnds(40, 1, 0, 0).addedTo(closed);
    Field cluttered = HUMP.plus(Field.of(GRID, x -> 3 * Math.exp(-Math.pow(x - 60, 2) / 4)));
    for (Measure measure :
        List.of(
            Measure.I1,
            Measure.I2,
            Measure.I3,
            Measure.I3_DISCRETE,
            Measure.MAXIMUM,
            Measure.CREST_HEIGHT,
            Measure.gauge(1.1))) {
      assertThat(measure.value(cluttered, open))
          .as(measure.name())
          .isCloseTo(measure.value(HUMP, closed), within(1e-12));
    }
  }

  /** The flux u^2 / 2 brings in mass at the rate 1/2 from the left. */
  @Test
  void runsAndEnsemblesMeasureBetweenTheMargins() {
    Run run = BORE.runUntil(2);
    assertThat(Measure.I1.value(run.last(), run.equation())).isCloseTo(41, within(1e-4));
    assertThat(Statistics.harmonics(run, 2, 1).doubleColumn(0).min()).isEqualTo(-40);
    var members =
        Ensemble.of(2, seed -> BORE).measures(Measure.I1, Measure.SKEWNESS).runUntil(2).table();
    assertThat(members.doubleColumn("I1").mean()).isCloseTo(41, within(1e-4));
    assertThat(members.doubleColumn("skewness").mean())
        .isEqualTo(Measure.SKEWNESS.value(run.last(), run.equation()));
  }

  @Test
  void whatNeedsARingRefusesOpenEnds() {
    Run run = BORE.runUntil(0.1);
    assertThatThrownBy(() -> History.of(run, Measure.gauge(50))).hasMessageContaining("margin");
    assertThatThrownBy(() -> History.of(run, Measure.modeSize(1)))
        .hasMessageContaining("open ends");
    assertThatThrownBy(() -> Scattering.onLine(run.last(), run.equation()))
        .hasMessageContaining("open ends");
    assertThatThrownBy(() -> Kinetics.tracks(run, List.of(Soliton.ofSpeed(1))))
        .hasMessageContaining("open ends");
  }

  @Test
  void theoriesOfKdvRefuseOtherEquationsByName() {
    Equation kdv = Equation.kdv().withAdvection(1);
    Samples record = Samples.of(GRID.positions(), HUMP.values());
    Map.of(
            "mixed dispersion", kdv.withMixedDispersion(1),
            "flux", kdv.withFlux(u -> u * u * u),
            "varying flux", kdv.withFlux((x, t, u) -> t * u))
        .forEach(
            (name, equation) -> {
              String term = "the " + name + " term";
              assertThatThrownBy(() -> Scattering.onLine(HUMP, equation))
                  .hasMessageContaining(term);
              assertThatThrownBy(() -> Gauges.downstream(record, equation, 1))
                  .hasMessageContaining(term);
              Run run = Simulation.of(HUMP).equation(equation).snapshots(2).runUntil(0.01);
              assertThatThrownBy(() -> Kinetics.tracks(run, List.of(Soliton.ofSpeed(1))))
                  .hasMessageContaining(term);
            });
    assertThatThrownBy(() -> Gauges.downstream(record, kdv.withSource((x, t, u) -> -u), 1))
        .hasMessageContaining("the source term");
  }
}
