package kdvlab.jupyter;

import java.io.IOException;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import jdk.jshell.JShell;
import kdvlab.jupyter.help.Completions;

/** Changes a kernel or JShell by reflection, where they offer no hook. */
final class KernelPatches {
  /** The kernel's own threads look for a request every 50 ms, and this is quicker. */
  private static final long PAUSE_NANOS = 20_000_000;

  /** From the thread that serves requests, through two lambdas and a channel, to the connection. */
  private static final int STEPS_TO_CONNECTION = 4;

  private KernelPatches() {}

  interface Change {
    void apply() throws ReflectiveOperationException, IOException;
  }

  /** Adds warnings, hints, short errors, an orderly stop, and help on Tab and Shift-Tab. */
  static void applyAll(Frontend frontend, Runnable beforeCell) throws ReflectiveOperationException {
    JShell shell = frontend.shell();
    var warnings = new CellWarnings(shell);
    attempt(
        () -> {
          Object control = frontend.executionControl();
          Field executor = field(control.getClass(), "executor");
          var original = (ThreadPoolExecutor) executor.get(control);
          executor.set(
              control,
              new CellExecutor(original.getThreadFactory(), frontend, warnings, beforeCell));
          original.shutdown();
        });
    attempt(() -> frontend.styleErrors(new ErrorText(shell, frontend.errors())));
    attempt(() -> Javadoc.addTo(shell));
    attempt(() -> frontend.answerEditor(shell, new Completions(shell, Javadoc.root())));
  }

  /** No patch is essential, so a kernel whose insides differ simply runs without it. */
  static void attempt(Change change) {
    try {
      change.apply();
    } catch (ReflectiveOperationException | IOException | RuntimeException | LinkageError e) {
      System.getLogger("kdvlab").log(System.Logger.Level.DEBUG, "The kernel stays as it is.", e);
    }
  }

  static Field field(Class<?> owner, String name) throws NoSuchFieldException {
    Field field = owner.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  /** The value of a field that the holder's own class declares. */
  static Object read(Object holder, String name) throws ReflectiveOperationException {
    return field(holder.getClass(), name).get(holder);
  }

  /**
   * Hands over the kernel's connection to Jupyter. A kernel keeps no reference to it, but the
   * threads that serve it do. JJava starts them only after it has loaded kdvlab.
   */
  static <T> void whenConnected(Class<T> connection, Consumer<T> user) {
    Change handOver =
        () -> {
          while (servingThread().isEmpty()) {
            LockSupport.parkNanos(PAUSE_NANOS);
          }
          search(servingThread().orElseThrow(), connection, STEPS_TO_CONNECTION).ifPresent(user);
        };
    var waiting = new Thread(() -> attempt(handOver), "kdvlab-connection");
    waiting.setDaemon(true);
    waiting.start();
  }

  private static Optional<Thread> servingThread() {
    var threads = new Thread[2 * Thread.activeCount()];
    return Arrays.stream(threads, 0, Thread.enumerate(threads))
        .filter(thread -> thread.getName().startsWith("Shell-"))
        .findAny();
  }

  private static <T> Optional<T> search(Object holder, Class<T> wanted, int steps)
      throws IllegalAccessException {
    if (wanted.isInstance(holder)) {
      return Optional.of(wanted.cast(holder));
    }
    for (Field part : steps > 0 ? holder.getClass().getDeclaredFields() : new Field[0]) {
      Object value = part.trySetAccessible() ? part.get(holder) : null;
      Optional<T> found = value == null ? Optional.empty() : search(value, wanted, steps - 1);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }
}
