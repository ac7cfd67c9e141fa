package kdvlab.support;

import java.util.concurrent.CancellationException;

/**
 * Checks of input. Each throws an IllegalArgumentException that names the quantity and its value.
 */
public final class Require {
  /** The share of the heap that one request may take. The rest is for what is already there. */
  private static final double USABLE_HEAP = 0.7;

  private Require() {}

  /** Throws unless the condition holds. Each %s in the message stands for one of the values. */
  public static void that(boolean condition, String message, Object... values) {
    if (!condition) {
      throw error(message, values);
    }
  }

  /** The exception that {@link #that} throws, for a caller that has its own condition. */
  public static IllegalArgumentException error(String message, Object... values) {
    return new IllegalArgumentException(Text.format(message, values));
  }

  public static double finite(String name, double value) {
    that(
        Double.isFinite(value),
        "%s must be a finite number, but is %s. Look for a division by zero, an overflow, or the"
            + " root or logarithm of a negative number.",
        name,
        value);
    return value;
  }

  public static double positive(String name, double value) {
    String hint = value == 0 ? " In Java 1/2 is 0, so write a fraction as 1.0/2." : "";
    that(finite(name, value) > 0, "%s must be positive, but is %s.%s", name, value, hint);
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

  /** Throws at once if the work would otherwise end in an OutOfMemoryError much later. */
  public static void fitsHeap(String what, double bytes, String remedy) {
    double heap = Runtime.getRuntime().maxMemory();
    that(
        !(bytes > USABLE_HEAP * heap),
        "%s would need %s MB, which is too much for the %s MB of memory (the heap) that Java may"
            + " use. %s, or raise the heap with Java's option -Xmx.",
        what,
        Math.ceil(bytes / (1 << 20)),
        Math.rint(heap / (1 << 20)),
        remedy);
  }

  /** Long loops call this, because the stop button only sets the interrupt flag of the thread. */
  public static void notInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The computation was interrupted.");
    }
  }
}
