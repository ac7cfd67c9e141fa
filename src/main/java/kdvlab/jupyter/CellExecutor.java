package kdvlab.jupyter;

import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import kdvlab.run.RunStoppedException;
import kdvlab.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * Runs a kernel's cells, and shortens their errors. A kernel's own stop button answers at once, and
 * drops all later output of the cell. Here it first waits for kdvlab to remove its progress bar and
 * to say where the results so far are.
 */
final class CellExecutor extends ThreadPoolExecutor {
  /** kdvlab stops within a step, but a function of the user's that it calls may never return. */
  private static final long STOP_TIMEOUT_SECONDS = 5;

  private final Frontend frontend;
  private final CellWarnings warnings;
  private final Runnable beforeCell;

  /** Like the pool that it replaces, this makes threads on demand and keeps them for a minute. */
  CellExecutor(
      ThreadFactory threads, Frontend frontend, CellWarnings warnings, Runnable beforeCell) {
    super(0, Integer.MAX_VALUE, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), threads);
    this.frontend = frontend;
    this.warnings = warnings;
    this.beforeCell = beforeCell;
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
          || Arrays.stream(thread.getStackTrace()).noneMatch(CellExecutor::isInLibrary)) {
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
            && ended.await(STOP_TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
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
      // A kernel calls a cell's code by reflection, which wraps what the code throws.
      if (!(thrown instanceof InvocationTargetException call)) {
        super.setException(thrown);
        return;
      }
      Throwable error = call.getTargetException();
      boolean stopped =
          error instanceof RunStoppedException || error instanceof CancellationException;
      if (!stopping || !stopped) {
        super.setException(new InvocationTargetException(frontend.errors().shortened(error)));
      } else if (!isCancelled()) {
        String text = Text.reason(error);
        frontend.show(Output.html(text, Text.escapeHtml(text)));
      }
    }
  }

  private static boolean isInLibrary(StackTraceElement frame) {
    return frame.getClassName().matches("kdvlab\\.(?!jupyter\\.).*");
  }

  @Override
  protected <T> RunnableFuture<T> newTaskFor(Callable<T> code) {
    warnings.checkLatest();
    return new Cell<>(code);
  }
}
