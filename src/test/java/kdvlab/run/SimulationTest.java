package kdvlab.run;

import static kdvlab.Checks.distance;
import static kdvlab.Checks.refused;
import static kdvlab.Checks.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import kdvlab.Jvm;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.scheme.Scheme;
import kdvlab.waves.Soliton;
import org.junit.jupiter.api.Test;

class SimulationTest {
  private final Grid grid = Grid.periodic(-40, 40, 256);
  private final Soliton soliton = Soliton.ofSpeed(0.5);
  private final Simulation simulation = Simulation.of(soliton.on(grid));

  @Test
  void theDefaultsAreAccurateAndTheObserverSeesEverySnapshot() {
    var seen = new ArrayList<Double>();
    Run run = simulation.observer((time, field) -> seen.add(time)).runUntil(10);
    assertThat(distance(run.last(), soliton.on(grid, 10))).isLessThan(1e-9);
    assertThat(seen).hasSize(201).startsWith(0.0, 0.05).endsWith(10.0);
  }

  @Test
  void theObserverSeesAnExtensionToo() {
    var seen = new ArrayList<Double>();
    simulation.snapshots(3).observer((time, field) -> seen.add(time)).runUntil(2).extendTo(4);
    assertThat(seen).containsExactly(0.0, 1.0, 2.0, 3.0, 4.0);
  }

  @Test
  void aStoppedRunBelongsToTheLatestCallOfItsOwnThread() {
    assertThatThrownBy(() -> simulation.scheme(Scheme.gauss().timeStep(100)).runUntil(200))
        .isInstanceOf(RunStoppedException.class);
    assertThat(
            CompletableFuture.supplyAsync(Simulation::stopped, work -> new Thread(work).start())
                .join())
        .isEmpty();
    assertThat(Simulation.stopped()).hasSize(1);
    simulation.runUntil(0.1);
    assertThat(Simulation.stopped()).isEmpty();
  }

  @Test
  void aRunOfNoDurationHoldsItsStart() {
    Run run = simulation.runUntil(0);
    assertThat(run.size()).isOne();
    assertThat(run.last()).isEqualTo(simulation.start());
  }

  @Test
  void aFinishedRunExtendsAtTheSameSpacing() {
    Run run = simulation.snapshots(3).runUntil(2).extendTo(5);
    assertThat(run.times()).containsExactly(0, 1, 2, 3, 4, 5);
    assertThat(distance(run.last(), soliton.on(grid, 5))).isLessThan(1e-9);
    refused(() -> run.extendTo(4), "cannot be extended");
  }

  @Test
  void badInputIsRefusedBeforeAnyWork() {
    refused(() -> simulation.runUntil(Double.NaN), "end time");
    refused(() -> simulation.snapshots(0), "snapshots");
    refused(
        () -> simulation.snapshots(100_000_000).runUntil(1), "snapshots", "heap", "RunFile.record");
    refused(() -> simulation.scheme(Scheme.box().timeStep(1e-15)).runUntil(1), "too short");
  }

  @Test
  void unresolvedWavesAndJumpsGetOneWarningEach() {
    assertThat(warningsOf(() -> simulation.start(soliton.on(grid.withPoints(48))).runUntil(1)))
        .singleElement()
        .asString()
        .contains("under-resolved", "48 points");
    assertThat(simulation.start(Field.of(grid, x -> x / 400)).runUntil(0.01).warnings())
        .singleElement()
        .asString()
        .contains("not periodic");
    Run steepening =
        Simulation.of(Field.of(Grid.periodic(0, 2, 48), x -> Math.cos(Math.PI * x)))
            .equation(Equation.kdv(1, 1e-4))
            .runUntil(0.5);
    assertThat(steepening.warnings())
        .singleElement()
        .asString()
        .contains("under-resolved at t = 0.");
  }

  @Test
  void whenNewtonFailsTheRunSoFarIsKept() {
    Equation pumped = Equation.kdv().withForcing((x, t) -> t < 3 ? 0 : 1e200 * Math.sin(x * x));
    var stopped =
        catchThrowableOfType(
            RunStoppedException.class,
            () ->
                simulation
                    .equation(pumped)
                    .scheme(Scheme.symplectic().timeStep(0.1))
                    .snapshots(6)
                    .runUntil(10));
    assertThat(stopped)
        .hasMessageContainingAll("Newton", "t = 3", "smaller cfl", "Simulation.stopped()");
    assertThat(stopped.run().times()).containsExactly(0, 2, 3);
    assertThat(distance(stopped.run().last(), soliton.on(grid, 3))).isLessThan(0.02);
  }

  @Test
  void aCollapsingStepSaysWhen() {
    Equation singular =
        Equation.kdv(0, 1)
            .withForcing((x, t) -> Math.cos(Math.PI * x / 40) / Math.pow(t - Math.sqrt(2), 2));
    for (Scheme scheme : List.of(Scheme.spectral(), Scheme.gauss())) {
      var small =
          Simulation.of(Field.of(grid.withPoints(8), x -> 1)).equation(singular).scheme(scheme);
      assertThatThrownBy(() -> small.runUntil(3))
          .hasMessageContainingAll("collapsed", "t = 1.414", "tolerance");
      assertThat(Simulation.stopped().get(0).size()).isGreaterThan(90);
    }
  }

  @Test
  void aSchemeOfOnesOwnRunsAndItsNaNIsCaught() {
    Scheme decay = Scheme.custom("Euler", (u, e, t, dt) -> u.times(1 - dt)).timeStep(0.5);
    assertThat(simulation.scheme(decay).snapshots(5).runUntil(1).field(3))
        .isEqualTo(simulation.start().times(0.375));
    Scheme broken =
        Scheme.custom("broken", (u, e, t, dt) -> Field.of(grid, x -> Math.sqrt(-1 - t))).cfl(1);
    assertThatThrownBy(() -> simulation.scheme(broken).runUntil(1))
        .hasMessageContainingAll("broken run failed", "NaN");
  }

  @Test
  void runsSideBySideEqualRunsAloneAndOutliveAFailure() {
    Simulation box = simulation.scheme(Scheme.box().cfl(1)).snapshots(2);
    assertThat(Simulation.runAllUntil(2, simulation, box).get(1).last())
        .isEqualTo(box.runUntil(2).last());
    assertThatThrownBy(
            () -> Simulation.runAllUntil(200, simulation.scheme(Scheme.gauss().timeStep(100)), box))
        .hasMessageContaining("gauss");
    assertThat(Simulation.stopped()).extracting(Run::isFinished).containsExactly(false, true);
  }

  @Test
  void anInterruptStopsEveryWorker() throws Exception {
    Thread caller = Thread.currentThread();
    Simulation endless = simulation.snapshots(2).observer((time, field) -> caller.interrupt());
    assertThatThrownBy(
            () ->
                Simulation.runAllUntil(
                    1e7, endless, endless.scheme(Scheme.box()), endless.scheme(Scheme.gauss())))
        .hasMessageContaining("interrupted");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(Simulation.stopped()).hasSize(3);
    Jvm.await(
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().equals("kdvlab-worker")));
  }
}
