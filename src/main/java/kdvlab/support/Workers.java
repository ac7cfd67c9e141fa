package kdvlab.support;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Threads that live for one task. Closing interrupts them and waits until they have stopped. */
public final class Workers implements AutoCloseable {
  /** Often enough for a progress bar to move smoothly. */
  private static final long TICK_MILLIS = 100;

  /** Far longer than one time step, after which our own work notices an interrupt. */
  private static final long STOP_TIMEOUT_SECONDS = 10;

  private final ExecutorService pool;

  public Workers(int threads) {
    pool =
        Executors.newFixedThreadPool(
            threads,
            work -> {
              var thread = new Thread(work, "kdvlab-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  public <T> Future<T> submit(Callable<T> work) {
    return pool.submit(
        () -> {
          // With the step that it takes, a worker counts twice, so its runs never ask for more
          // cores.
          Team.countBusy(1);
          try {
            return work.call();
          } finally {
            Team.countBusy(-1);
          }
        });
  }

  /** Waits for a result, and calls {@code tick} now and then on the waiting thread. */
  public static <T> T await(Future<T> result, Runnable tick) {
    while (true) {
      try {
        return result.get(TICK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        tick.run();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("The computation was interrupted.");
      } catch (ExecutionException e) {
        if (e.getCause() instanceof RuntimeException failure) {
          throw failure;
        }
        throw new IllegalStateException(String.valueOf(e.getCause()), e);
      }
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
    boolean interrupted = Thread.interrupted();
    try {
      // A user's own function may ignore the interrupt; its daemon thread is then left behind.
      pool.awaitTermination(STOP_TIMEOUT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException again) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
