package kdvlab.ensemble;

import java.util.ArrayDeque;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import kdvlab.support.Workers;

/** Members on local threads. Only a few run ahead of the next one due, which bounds the memory. */
record ThreadBackend(int threads) implements Backend {
  /** Enough to keep the threads busy while one slow member holds up the results. */
  private static final int AHEAD_PER_THREAD = 8;

  @Override
  public void compute(int from, int to, Job job, Consumer<byte[]> results, Runnable tick) {
    var pending = new ArrayDeque<Future<byte[]>>();
    try (var workers = new Workers(threads)) {
      for (int next = from; next < to || !pending.isEmpty(); ) {
        while (next < to && pending.size() < (long) AHEAD_PER_THREAD * threads) {
          int member = next++;
          pending.add(workers.submit(() -> job.compute(member)));
        }
        results.accept(Workers.await(pending.remove(), tick));
      }
    }
  }
}
