package kdvlab.support;

import java.util.Locale;
import java.util.concurrent.CancellationException;

/** Checks whose messages name the quantity and its value. */
public final class Require {
  private Require() {}

  /** Refuses with a message in which each %s stands for a value, numbers in their short form. */
  public static void that(boolean condition, String message, Object... values) {
    if (!condition) {
      throw new IllegalArgumentException(Text.format(message, values));
    }
  }

  public static double finite(String name, double value) {
    that(Double.isFinite(value), "%s must be a finite number, but is %s.", name, value);
    return value;
  }

  public static double positive(String name, double value) {
    that(finite(name, value) > 0, "%s must be positive, but is %s.", name, value);
    return value;
  }

  public static double notNegative(String name, double value) {
    that(finite(name, value) >= 0, "%s must not be negative, but is %s.", name, value);
    return value;
  }

  public static int atLeast(String name, int value, int least) {
    that(value >= least, "%s must be at least %s, but is %s.", name, least, value);
    return value;
  }

  /** Refuses at once what would otherwise end in an OutOfMemoryError much later. */
  public static void fitsHeap(String what, double bytes, String remedy) {
    double heap = Runtime.getRuntime().maxMemory();
    if (bytes > 0.7 * heap) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s would need %,.0f MB, too much for a heap of %,.0f MB. %s, or raise the heap"
                  + " (-Xmx).",
              what,
              bytes / (1 << 20),
              heap / (1 << 20),
              remedy));
    }
  }

  /** Long loops call this, since a kernel's interrupt only sets the thread's flag. */
  public static void notInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Interrupted.");
    }
  }
}
