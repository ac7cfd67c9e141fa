package kdvlab.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import kdvlab.support.Call;
import kdvlab.support.Workers;

/** Several runs side by side, under one progress bar. One that fails does not stop the others. */
final class Comparison {
  private final List<Trajectory> starts;
  private final List<Supplier<Run>> loops;
  private final AtomicReferenceArray<Run> results;

  /** Written by the workers and read for the bar alone, so a stale value does no harm. */
  private final double[] fractions;

  Comparison(List<Simulation> simulations, double endTime) {
    starts = simulations.stream().map(simulation -> Trajectory.begin(simulation, endTime)).toList();
    TimeLoop.requireRoom(starts.stream().mapToDouble(Trajectory::finalBytes).sum());
    loops = starts.stream().map(start -> TimeLoop.onHeap(start, true)).toList();
    results = new AtomicReferenceArray<>(starts.toArray(Run[]::new));
    fractions = new double[starts.size()];
  }

  List<Run> runAll() {
    var failures = new ArrayList<RunStoppedException>();
    try (var progress = Call.progress(starts.size() + " runs");
        var workers =
            new Workers(Math.min(starts.size(), Runtime.getRuntime().availableProcessors()))) {
      List<Future<Run>> pending =
          IntStream.range(0, starts.size()).mapToObj(i -> workers.submit(() -> runOne(i))).toList();
      for (Future<Run> run : pending) {
        try {
          Workers.await(run, () -> progress.report(Arrays.stream(fractions).average().orElse(0)));
        } catch (RunStoppedException failure) {
          failures.add(failure);
        }
      }
    } catch (CancellationException interrupt) {
      String message =
          "The runs were interrupted. Simulation.stopped() returns them as far as they got.";
      failures.add(0, new RunStoppedException(message, results.get(0), interrupt));
    }
    List<Run> runs = IntStream.range(0, starts.size()).mapToObj(results::get).toList();
    runs.stream()
        .flatMap(run -> Trajectory.of(run).log().warnings().stream())
        .distinct()
        .forEach(Call::warn);
    TimeLoop.remember(failures.isEmpty() ? List.of() : runs);
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
    return runs;
  }

  private Run runOne(int i) {
    try {
      results.set(i, Call.part(done -> fractions[i] = done, shownLater -> {}, loops.get(i)));
      return results.get(i);
    } catch (RunStoppedException failure) {
      results.set(i, failure.run());
      throw failure;
    }
  }
}
