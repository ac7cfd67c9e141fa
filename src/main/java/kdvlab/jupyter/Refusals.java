package kdvlab.jupyter;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import jdk.jshell.JShell;
import kdvlab.run.RunStoppedException;

/**
 * Shows an error that kdvlab raised on purpose as its message and the user's own lines. The kernel
 * prints a line for each frame, so the trace is cut as it leaves the cell, and reworded as it is
 * printed. Any other error keeps its trace.
 */
final class Refusals {
  private static final List<Class<?>> KINDS =
      List.of(
          IllegalArgumentException.class,
          IllegalStateException.class,
          UncheckedIOException.class,
          RunStoppedException.class);

  /** A frame in a cell names a snippet, and a line in it. */
  private static final Pattern CELL_FRAME = Pattern.compile("\\tat \\S*\\(#(\\w+):(\\d+)\\)");

  private final JShell shell;
  private volatile String latestHeading = "";

  Refusals(JShell shell) {
    this.shell = shell;
  }

  /** The executor that runs cells, with the traces of their refusals cut. */
  ExecutorService watching(ExecutorService cells) {
    return (ExecutorService)
        Proxy.newProxyInstance(
            Refusals.class.getClassLoader(),
            new Class<?>[] {ExecutorService.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("submit") && arguments[0] instanceof Callable<?> cell) {
                return cells.submit(() -> call(cell));
              }
              try {
                return method.invoke(cells, arguments);
              } catch (InvocationTargetException e) {
                throw e.getTargetException();
              }
            });
  }

  private Object call(Callable<?> cell) throws Exception {
    try {
      return cell.call();
    } catch (InvocationTargetException e) {
      throw new InvocationTargetException(shortened(e.getTargetException()));
    }
  }

  /** For what is raised while a cell's value is shown. */
  <T> T showing(Supplier<T> display) {
    try {
      return display.get();
    } catch (RuntimeException error) {
      throw (RuntimeException) shortened(error);
    }
  }

  private static boolean isOurs(Throwable error) {
    StackTraceElement[] frames = error.getStackTrace();
    return frames.length > 0 && frames[0].getClassName().startsWith("kdvlab.");
  }

  private Throwable shortened(Throwable thrown) {
    StackTraceElement[] frames = thrown.getStackTrace();
    boolean refused = KINDS.stream().anyMatch(kind -> kind.isInstance(thrown)) && isOurs(thrown);
    Throwable cause = thrown.getCause();
    // The message says all that our own causes do. A cause in the user's code keeps its trace.
    boolean saysAll =
        cause instanceof IOException
            || (cause != null && isOurs(cause) && !(cause instanceof CancellationException));
    Throwable error = refused && saysAll ? new IllegalStateException(thrown.getMessage()) : thrown;
    latestHeading = refused ? error.getClass().getName() + ": " + error.getMessage() : "";
    if (refused) {
      var snippets = new HashSet<String>();
      error.setStackTrace(
          Arrays.stream(frames)
              .filter(frame -> frame.getClassName().startsWith("REPL."))
              .filter(frame -> snippets.add(frame.getClassName()))
              .toArray(StackTraceElement[]::new));
    }
    return error;
  }

  /** One line of an error as it should read. */
  String reworded(String line) {
    if (!line.isEmpty() && line.equals(latestHeading)) {
      return line.substring(line.indexOf(": ") + 2);
    }
    var frame = CELL_FRAME.matcher(line);
    if (!frame.matches()) {
      return line;
    }
    return shell
        .snippets()
        .filter(snippet -> snippet.id().equals(frame.group(1)))
        .flatMap(snippet -> snippet.source().lines())
        .skip(Math.max(0, Long.parseLong(frame.group(2)) - 1))
        .findFirst()
        .map(source -> "\tat " + source.strip())
        .orElse(line);
  }
}
