package kdvlab.support;

import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The progress of a task. Only the outermost task shows a bar, and only if it takes long. */
public final class Progress implements AutoCloseable {
  /** A progress bar that the user sees. */
  public interface Bar {
    void show(String label, double fraction, double secondsLeft);

    void remove();
  }

  /** A shorter task shows no bar, which would only flicker. */
  private static final long DELAY_NANOS = 700_000_000;

  /** Each update is a message to the browser, so there are only four in a second. */
  private static final long REFRESH_NANOS = 250_000_000;

  private final String label;
  private final @Nullable DoubleConsumer enclosing;
  private final @Nullable Supplier<Bar> bars;
  private final long began = System.nanoTime();
  private long due = began + DELAY_NANOS;
  private @Nullable Bar bar;

  Progress(String label, @Nullable DoubleConsumer enclosing, @Nullable Supplier<Bar> bars) {
    this.label = label;
    this.enclosing = enclosing;
    this.bars = bars;
  }

  public void report(double fraction) {
    if (enclosing != null) {
      enclosing.accept(fraction);
      return;
    }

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
