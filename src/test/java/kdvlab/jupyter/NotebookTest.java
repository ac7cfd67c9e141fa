package kdvlab.jupyter;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.concurrent.CompletableFuture;
import jdk.jshell.execution.DirectExecutionControl;
import org.junit.jupiter.api.Test;

class NotebookTest {
  /** Runs each cell on another thread, as JJava and IJava do. */
  private static final class Kernel extends DirectExecutionControl {
    @Override
    protected String invoke(Method cell) {
      return CompletableFuture.supplyAsync(() -> call(cell)).join();
    }

    private static String call(Method cell) {
      try {
        return String.valueOf(cell.invoke(null));
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  static String cell() {
    boolean inItsOwnThread =
        CompletableFuture.supplyAsync(Notebook::isRunningCell, work -> new Thread(work).start())
            .join();
    return "cell: " + Notebook.isRunningCell() + ", its own thread: " + inItsOwnThread;
  }

  @Test
  void aCellIsToldFromAThreadThatItStarts() throws NoSuchMethodException {
    assertThat(Notebook.isRunningCell()).isFalse();
    assertThat(new Kernel().invoke(NotebookTest.class.getDeclaredMethod("cell")))
        .isEqualTo("cell: true, its own thread: false");
  }
}
