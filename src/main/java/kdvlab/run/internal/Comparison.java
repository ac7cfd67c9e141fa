package kdvlab.run.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import kdvlab.run.Observer;
import kdvlab.run.Run;
import kdvlab.run.RunStoppedException;

/** Several runs side by side, under one progress bar. One that fails does not stop the others. */
public final class Comparison {
  private final List<Trajectory> starts;
  private final List<TimeLoop> loops;
  private final AtomicReferenceArray<Run> results;

  /** Written by the workers and read for the bar alone, so a stale value does no harm. */
  private final double[] fractions;

  private Comparison(List<Trajectory> starts, Observer observer) {
    this.starts = starts;
    loops = starts.stream().map(start -> new TimeLoop(start, observer)).toList();
    results = new AtomicReferenceArray<>(starts.toArray(Run[]::new));
    fractions = new double[starts.size()];
  }

  public static List<Run> run(List<Trajectory> starts, Observer observer) {
    if (starts.get(0).isFinished()) {
      return List.copyOf(starts);
    }
    TimeLoop.requireRoom(starts.stream().mapToDouble(Trajectory::finalBytes).sum());
    return new Comparison(starts, observer).runAll();
  }

  private List<Run> runAll() {
    var failures = new ArrayList<RunStoppedException>();
    try (var progress = Progress.begin(starts.size() + " schemes");
        var workers = new Workers(Math.min(starts.size(), Runtime.getRuntime().availableProcessors()))) {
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
      String message = "The comparison was interrupted. Simulation.stopped() has the runs so far.";
      failures.add(0, new RunStoppedException(message, results.get(0), interrupt));
    }
    List<Run> runs = IntStream.range(0, starts.size()).mapToObj(results::get).toList();
    runs.stream().flatMap(run -> run.warnings().stream()).distinct().forEach(Progress::warn);
    if (!failures.isEmpty()) {
      TimeLoop.remember(runs);
      throw failures.get(0);
    }
    return runs;
  }

  private Run runOne(int i) {
    try {
      var store = new MemoryStore(starts.get(i), true);
      results.set(i, Progress.quietly(done -> fractions[i] = done, () -> loops.get(i).runInto(store)));
      return results.get(i);
    } catch (RunStoppedException failure) {
      results.set(i, failure.run());
      throw failure;
    }
  }
}
