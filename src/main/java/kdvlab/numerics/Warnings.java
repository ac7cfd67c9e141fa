package kdvlab.numerics;

import java.util.function.Consumer;

/** Where warnings are shown: on standard error, unless a notebook takes them. */
public final class Warnings {
  private static volatile Consumer<String> screen = text -> System.err.println("Warning: " + text);

  private Warnings() {}

  /** Returns the screen that it replaces. */
  public static Consumer<String> showOn(Consumer<String> chosen) {
    Consumer<String> before = screen;
    screen = chosen;
    return before;
  }

  public static void show(String warning) {
    screen.accept(warning);
  }
}
