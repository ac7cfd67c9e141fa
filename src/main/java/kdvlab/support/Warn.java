package kdvlab.support;

/** Checks that give a warning, where those of {@link Require} throw. */
public final class Warn {
  private Warn() {}

  /** Warns if the condition holds. Each %s in the message stands for one of the values. */
  public static void when(boolean condition, String message, Object... values) {
    if (condition) {
      Call.warn(Text.format(message, values));
    }
  }
}
