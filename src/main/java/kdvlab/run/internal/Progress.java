package kdvlab.run.internal;

import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import kdvlab.numerics.Warnings;
import org.jspecify.annotations.Nullable;

/** How far a task has come. Only the outermost task shows a bar, and only once it proves long. */
public final class Progress implements AutoCloseable {
  /** One bar on a screen. */
  public interface Bar {
    void show(String label, double fraction, double secondsLeft);

    void remove();
  }

  private static final long FIRST_NANOS = 700_000_000;
  private static final long REFRESH_NANOS = 250_000_000;
  private static final ThreadLocal<@Nullable DoubleConsumer> ENCLOSING = new ThreadLocal<>();
  private static volatile @Nullable Supplier<Bar> screen;

  private final String label;
  private final @Nullable DoubleConsumer enclosing = ENCLOSING.get();
  private final long began = System.nanoTime();
  private long due = began + FIRST_NANOS;
  private @Nullable Bar bar;

  private Progress(String label) {
    this.label = label;
  }

  public static void showOn(@Nullable Supplier<Bar> bars) {
    screen = bars;
  }

  public static Progress begin(String label) {
    return new Progress(label);
  }

  /** Does part of a larger task: its progress goes to the listener, and its warnings to nobody. */
  public static <T> T quietly(DoubleConsumer listener, Supplier<T> work) {
    DoubleConsumer outer = ENCLOSING.get();
    ENCLOSING.set(listener);
    try {
      return work.get();
    } finally {
      ENCLOSING.set(outer);
    }
  }

  public static void warn(String warning) {
    if (ENCLOSING.get() == null) {
      Warnings.show(warning);
    }
  }

  public void report(double fraction) {
    if (enclosing != null) {
      enclosing.accept(fraction);
      return;
    }
    Supplier<Bar> bars = screen;
    if (bars == null || System.nanoTime() - due < 0) {
      return;
    }
    long now = System.nanoTime();
    due = now + REFRESH_NANOS;
    if (bar == null) {
      bar = bars.get();
    }
    bar.show(label, fraction, (now - began) / 1e9 * (1 - fraction) / fraction);
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.remove();
    }
  }
}
