package kdvlab.jupyter;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.regex.Pattern;
import jdk.jshell.JShell;
import kdvlab.run.RunStoppedException;
import kdvlab.support.Text;

/**
 * Shows an error that kdvlab raised on purpose as its message and the user's own lines. The kernel
 * prints a line for each frame, so the trace is cut as it leaves the cell, and reworded as it is
 * printed. Any other error keeps its trace.
 */
final class ShortErrors {
  private static final List<Class<?>> DELIBERATE =
      List.of(
          IllegalArgumentException.class,
          IllegalStateException.class,
          UncheckedIOException.class,
          RunStoppedException.class);

  /** A frame in a cell names a snippet, and a line in it. */
  private static final Pattern CELL_FRAME = Pattern.compile("\\tat \\S*\\(#(\\w+):(\\d+)\\)");

  /** The first line of the latest short error's message. A kernel puts a class name before it. */
  private volatile String latestMessage = "";

  /** The same renderer, with short errors. */
  <T> Function<T, Output> around(Function<T, Output> renderer) {
    return value -> {
      try {
        return renderer.apply(value);
      } catch (RuntimeException error) {
        throw (RuntimeException) shortened(error);
      }
    };
  }

  private static boolean isOurs(Throwable error) {
    StackTraceElement[] frames = error.getStackTrace();
    return frames.length > 0 && frames[0].getClassName().startsWith("kdvlab.");
  }

  /** The error with only the frames in cells, if kdvlab threw it on purpose. */
  Throwable shortened(Throwable thrown) {
    StackTraceElement[] frames = thrown.getStackTrace();
    boolean deliberate =
        DELIBERATE.stream().anyMatch(kind -> kind.isInstance(thrown)) && isOurs(thrown);
    Throwable cause = thrown.getCause();
    // The message says all that our own causes do. A cause in the user's code keeps its trace.
    boolean saysAll =
        cause instanceof IOException
            || (cause != null && isOurs(cause) && !(cause instanceof CancellationException));
    Throwable error =
        deliberate && saysAll ? new IllegalStateException(thrown.getMessage()) : thrown;
    latestMessage = deliberate ? Text.reason(error).lines().findFirst().orElse("") : "";
    if (deliberate) {
      var snippets = new HashSet<String>();
      error.setStackTrace(
          Arrays.stream(frames)
              .filter(frame -> frame.getClassName().startsWith("REPL."))
              .filter(frame -> snippets.add(frame.getClassName()))
              .toArray(StackTraceElement[]::new));
    }
    return error;
  }

  /** One printed line of an error: without the exception's class, or with a cell's source line. */
  String reworded(String line, JShell shell) {
    if (!latestMessage.isEmpty() && line.endsWith(": " + latestMessage)) {
      return latestMessage;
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
        .map(String::strip)
        // A declaration's frame may name the snippet's first line, which can be empty or a comment.
        .filter(source -> !source.isEmpty() && !source.startsWith("//"))
        .findFirst()
        .map(source -> "\tat " + source)
        .orElse(line);
  }
}
