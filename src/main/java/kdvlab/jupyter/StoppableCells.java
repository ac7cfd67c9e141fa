package kdvlab.jupyter;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import kdvlab.run.RunStoppedException;
import org.jspecify.annotations.Nullable;

/**
 * JJava's stop button cancels a cell's task, answers at once and drops all that the cell says
 * afterwards. With these tasks it first waits for kdvlab to take its bar away and to say where the
 * results so far are.
 */
final class StoppableCells extends AbstractExecutorService {
  /** kdvlab stops within a step, but a function of the user's that it calls may never return. */
  private static final long PATIENCE_SECONDS = 5;

  private final ExecutorService threads;
  private final Runnable beforeCell;
  private final Consumer<String> lastWords;

  StoppableCells(ExecutorService threads, Runnable beforeCell, Consumer<String> lastWords) {
    this.beforeCell = beforeCell;
    this.threads = threads;
    this.lastWords = lastWords;
  }

  /** JJava has no hook for this. One that is built otherwise keeps its own way of stopping. */
  static void installIn(Object kernel, Runnable beforeCell, Consumer<String> lastWords) {
    Internals.attempt(
        () -> {
          Object evaluator = Internals.field(kernel.getClass(), "evaluator").get(kernel);
          Object control = Internals.field(evaluator.getClass(), "execControl").get(evaluator);
          Field executor = Internals.field(control.getClass(), "executor");
          executor.set(
              control,
              new StoppableCells((ExecutorService) executor.get(control), beforeCell, lastWords));
        });
  }

  private final class Cell<T> extends FutureTask<T> {
    private final CountDownLatch ended = new CountDownLatch(1);
    private @Nullable Thread thread;
    private volatile boolean stopping;

    Cell(Callable<T> code) {
      super(code);
    }

    @Override
    public void run() {
      runOn(Thread.currentThread());
      try {
        beforeCell.run();
        super.run();
      } finally {
        runOn(null);
        ended.countDown();
      }
    }

    private synchronized void runOn(@Nullable Thread current) {
      thread = current;
    }

    private synchronized boolean interruptIfInLibrary() {
      if (thread == null
          || Arrays.stream(thread.getStackTrace())
              .map(StackTraceElement::getClassName)
              .noneMatch(
                  name -> name.startsWith("kdvlab.") && !name.startsWith("kdvlab.jupyter."))) {
        return false;
      }
      stopping = true;
      thread.interrupt();
      return true;
    }

    @Override
    public boolean cancel(boolean interrupt) {
      try {
        if (interrupt
            && interruptIfInLibrary()
            && ended.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
          return super.cancel(false);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      return super.cancel(interrupt);
    }

    /** A stopped cell ends as cancelled however its code ends, so the rest of it does not run. */
    @Override
    protected void set(T value) {
      if (!stopping) {
        super.set(value);
      }
    }

    @Override
    protected void setException(Throwable thrown) {
      Throwable error =
          thrown instanceof InvocationTargetException call ? call.getTargetException() : thrown;
      if (!stopping
          || !(error instanceof RunStoppedException || error instanceof CancellationException)) {
        super.setException(thrown);
      } else if (!isCancelled()) {
        lastWords.accept(String.valueOf(error.getMessage()));
      }
    }
  }

  @Override
  protected <T> RunnableFuture<T> newTaskFor(Callable<T> code) {
    return new Cell<>(code);
  }

  @Override
  public void execute(Runnable task) {
    threads.execute(task);
  }

  @Override
  public void shutdown() {
    threads.shutdown();
  }

  @Override
  public List<Runnable> shutdownNow() {
    return threads.shutdownNow();
  }

  @Override
  public boolean isShutdown() {
    return threads.isShutdown();
  }

  @Override
  public boolean isTerminated() {
    return threads.isTerminated();
  }

  @Override
  public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
    return threads.awaitTermination(timeout, unit);
  }
}
