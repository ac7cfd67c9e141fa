package kdvlab.support;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the user's call carries along: where its warnings and its progress go, and what it had
 * computed if it stopped. Each thread has its own, so no run sees another's.
 */
public final class Call {
  /** Where a caller's warnings and bars appear. */
  public record Screen(Consumer<String> warnings, @Nullable Supplier<Progress.Bar> bars) {}

  private static volatile Screen screen =
      new Screen(text -> System.err.println("Warning: " + text), null);

  /** A kernel runs a notebook's cells on changing threads, which are all one caller. */
  private static final AtomicReference<@Nullable Object> STOPPED_IN_CELL = new AtomicReference<>();

  private static final ThreadLocal<Call> CURRENT = ThreadLocal.withInitial(Call::outermost);

  private final Consumer<String> warnings;
  private final @Nullable DoubleConsumer enclosing;
  private final AtomicReference<@Nullable Object> stopped;

  private Call(
      Consumer<String> warnings,
      @Nullable DoubleConsumer enclosing,
      AtomicReference<@Nullable Object> stopped) {
    this.warnings = warnings;
    this.enclosing = enclosing;
    this.stopped = stopped;
  }

  private static Call outermost() {
    boolean cell = Thread.currentThread().getName().matches("(?i)[ij]java-exec.*");
    return new Call(
        text -> screen.warnings.accept(text),
        null,
        cell ? STOPPED_IN_CELL : new AtomicReference<>());
  }

  public static void showOn(Screen chosen) {
    screen = chosen;
  }

  public static void warn(String warning) {
    CURRENT.get().warnings.accept(warning);
  }

  public static Progress progress(String label) {
    return new Progress(label, CURRENT.get().enclosing, screen.bars);
  }

  /** Does part of a larger task, which takes over its progress and its warnings. */
  public static <T> T part(
      @Nullable DoubleConsumer progress, Consumer<String> warnings, Supplier<T> work) {
    Call outer = CURRENT.get();
    CURRENT.set(new Call(warnings, progress, outer.stopped));
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** As {@link #part}, for the warnings alone. */
  public static <T> T collecting(List<String> warnings, Supplier<T> work) {
    return part(CURRENT.get().enclosing, warnings::add, work);
  }

  /** Null once a call has run to its end. */
  public static void stoppedWith(@Nullable Object work) {
    CURRENT.get().stopped.set(work);
  }

  public static <T> Optional<T> stopped(Class<T> type) {
    return Optional.ofNullable(CURRENT.get().stopped.get())
        .filter(type::isInstance)
        .map(type::cast);
  }
}
