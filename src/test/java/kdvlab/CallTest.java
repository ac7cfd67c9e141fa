package kdvlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.function.IntFunction;
import kdvlab.model.Grid;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import kdvlab.support.Call;
import kdvlab.support.Workers;
import kdvlab.waves.Soliton;
import org.junit.jupiter.api.Test;

class CallTest {
  @Test
  void twoRunsOnTwoThreadsNeverSeeEachOthersWarningsProgressOrStop() throws Exception {
    var bothUnderWay = new CyclicBarrier(2);
    IntFunction<Callable<String>> caller =
        points ->
            () -> {
              Simulation coarse =
                  Simulation.of(Soliton.ofSpeed(1).on(Grid.periodic(-40, 40, points)))
                      .scheme(Scheme.spectral().timeStep(1.0 / points))
                      .snapshots(3)
                      .observer((time, field) -> meet(bothUnderWay, time));
              var warnings = new ArrayList<String>();
              var reports = new ArrayList<Double>();
              assertThatThrownBy(
                      () -> Call.part(reports::add, warnings::add, () -> coarse.runUntil(2)))
                  .hasMessageContaining("enough");
              bothUnderWay.await();
              assertThat(reports).hasSize(points - 1).isSorted();
              assertThat(Simulation.stopped().get(0).grid().points()).isEqualTo(points);
              return String.join("", warnings);
            };
    try (var workers = new Workers(2)) {
      var first = workers.submit(caller.apply(32));
      var second = workers.submit(caller.apply(64));
      assertThat(first.get()).contains("for 32 points").doesNotContain("for 64 points");
      assertThat(second.get()).contains("for 64 points").doesNotContain("for 32 points");
    }
  }

  private static void meet(CyclicBarrier barrier, double time) {
    try {
      barrier.await();
    } catch (InterruptedException | BrokenBarrierException e) {
      throw new IllegalStateException(e);
    }
    if (time > 0) {
      throw new IllegalStateException("That is enough.");
    }
  }
}
