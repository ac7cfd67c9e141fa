package kdvlab.numerics;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where warnings are shown: on standard error, unless a notebook takes them. */
public final class Warnings {
  private static final ThreadLocal<@Nullable List<String>> COLLECTED = new ThreadLocal<>();
  private static volatile Consumer<String> screen = text -> System.err.println("Warning: " + text);

  private Warnings() {}

  public static void showOn(Consumer<String> chosen) {
    screen = chosen;
  }

  /** Does some work whose warnings, on this thread, go to a list instead. */
  public static <T> T collecting(List<String> warnings, Supplier<T> work) {
    List<String> outer = COLLECTED.get();
    COLLECTED.set(warnings);
    try {
      return work.get();
    } finally {
      COLLECTED.set(outer);
    }
  }

  public static void show(String warning) {
    List<String> collected = COLLECTED.get();
    if (collected == null) {
      screen.accept(warning);
    } else {
      collected.add(warning);
    }
  }
}
