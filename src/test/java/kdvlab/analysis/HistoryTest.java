package kdvlab.analysis;

import static kdvlab.Checks.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.waves.RandomSea;
import kdvlab.waves.Soliton;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class HistoryTest {
  private final Grid ring = Grid.periodic(0, 20 * Math.PI, 64);

  @Test
  void theMassOfASeaDriftsByItsChangeWithOneWarning() {
    Field sea = RandomSea.gaussian(0.2, 0.1).variance(0.01).seed(1).on(Grid.periodic(0, 400, 256));
    Run run = Simulation.of(sea).snapshots(5).runUntil(2);
    Runnable check =
        () -> {
          Table summary = History.summary(List.of(run, run), Measure.I1, Measure.I2);
          assertThat(summary.doubleColumn("largest I1 drift").max()).isLessThan(1e-13);
        };
    assertThat(warningsOf(check)).singleElement().asString().contains("I1 starts at 0");
  }

  @Test
  void anyMeasureThatStartsAtRoundOffGivesItsChange() {
    Run run = Simulation.of(Field.of(ring, x -> 0.1 * Math.sin(x / 10))).snapshots(2).runUntil(5);
    Measure second = Measure.modeSize(2);
    Measure energy = Measure.of("mine", u -> Math.pow(second.value(u, Equation.kdv()), 2));
    for (Measure measure :
        List.of(Measure.SKEWNESS, second, energy, Measure.gauge(0), Measure.gauge(10 * Math.PI))) {
      Runnable check =
          () ->
              assertThat(History.drift(run, measure).doubleColumn(1).getDouble(1))
                  .isCloseTo(measure.value(run.last(), run.equation()), within(1e-14));
      assertThat(warningsOf(check)).singleElement().asString().contains(measure.name());
    }
  }

  @Test
  void aSmallMeasureThatIsNoRoundOffStaysRelative() {
    for (double size : new double[] {1e-20, 0.1}) {
      Field wave = Field.of(ring, x -> size * (1e-6 + Math.sin(x / 10)));
      Equation damped = Equation.kdv().withDamping(0.5);
      Run run = Simulation.of(wave).equation(damped).snapshots(2).runUntil(1);
      assertThat(History.drift(run, Measure.I1).doubleColumn(1).getDouble(1))
          .isCloseTo(Math.exp(-0.5) - 1, within(1e-6));
    }
  }

  @Test
  void aSolitonsCrestKeepsItsHeightWhereItsGridMaximumWobbles() {
    Field soliton = Soliton.ofHeight(3).on(Grid.periodic(-40, 40, 144));
    Run run = Simulation.of(soliton).snapshots(21).runUntil(1);
    Table history = History.of(run, Measure.CREST_HEIGHT, Measure.MAXIMUM);
    assertThat(history.doubleColumn("crest height").subtract(3).abs().max()).isLessThan(1e-4);
    assertThat(history.doubleColumn("maximum").min()).isLessThan(2.95);
  }
}
