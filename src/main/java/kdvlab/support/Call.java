package kdvlab.support;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The context of a user's call: where its warnings and its progress go, and what it had computed if
 * it stopped early. Each thread has its own context, so no run sees that of another.
 */
public final class Call {
  /**
   * The program through which the user works: a terminal, unless a notebook takes its place.
   *
   * @param bars null if no progress bar is shown
   * @param onUserThread whether the current thread runs what the user typed. A notebook runs its
   *     cells on changing threads, which must all find the same stopped work.
   */
  public record Host(
      Consumer<String> warnings,
      @Nullable Supplier<Progress.Bar> bars,
      BooleanSupplier onUserThread) {}

  /** Where the warnings of a task go, and the larger task that takes its progress, if any. */
  private record Receiver(Consumer<Object> warnings, @Nullable DoubleConsumer progress) {}

  private static volatile Host host =
      new Host(text -> System.err.println("Warning: " + text), null, () -> false);

  private static final ThreadLocal<Receiver> RECEIVER =
      ThreadLocal.withInitial(
          () -> new Receiver(warning -> host.warnings.accept(warning.toString()), null));

  private static final AtomicReference<@Nullable Object> STOPPED_BY_USER = new AtomicReference<>();
  private static final ThreadLocal<AtomicReference<@Nullable Object>> STOPPED_ON_THREAD =
      ThreadLocal.withInitial(AtomicReference::new);

  private Call() {}

  public static void setHost(Host chosen) {
    host = chosen;
  }

  /** Gives a warning: a text, or a value whose {@code toString} is that text. */
  public static void warn(Object warning) {
    RECEIVER.get().warnings.accept(warning);
  }

  public static Progress progress(String label) {
    return new Progress(label, RECEIVER.get().progress, host.bars);
  }

  /** Does part of a larger task, which receives the progress and the warnings of that part. */
  public static <T> T part(
      @Nullable DoubleConsumer progress, Consumer<String> warnings, Supplier<T> work) {
    return within(new Receiver(warning -> warnings.accept(warning.toString()), progress), work);
  }

  /** Does the work, and drops those of its warnings that a test picks out. */
  public static <T> T muting(Predicate<Object> unwanted, Supplier<T> work) {
    Receiver outer = RECEIVER.get();
    return within(
        new Receiver(
            warning -> Optional.of(warning).filter(unwanted.negate()).ifPresent(outer.warnings),
            outer.progress),
        work);
  }

  private static <T> T within(Receiver inner, Supplier<T> work) {
    Receiver outer = RECEIVER.get();
    RECEIVER.set(inner);
    try {
      return work.get();
    } finally {
      RECEIVER.set(outer);
    }
  }

  /** Does the work, and adds its warnings to the list instead of showing them. */
  public static <T> T collecting(List<String> warnings, Supplier<T> work) {
    return part(RECEIVER.get().progress, warnings::add, work);
  }

  /** Keeps what a call had computed when it stopped. Null forgets the earlier work. */
  public static void stoppedWith(@Nullable Object work) {
    stoppedWork().set(work);
  }

  /** The work that {@link #stoppedWith} kept for this caller, if it is of the given type. */
  public static <T> Optional<T> stopped(Class<T> type) {
    return Optional.ofNullable(stoppedWork().get()).filter(type::isInstance).map(type::cast);
  }

  private static AtomicReference<@Nullable Object> stoppedWork() {
    return host.onUserThread.getAsBoolean() ? STOPPED_BY_USER : STOPPED_ON_THREAD.get();
  }
}
