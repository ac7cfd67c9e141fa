package kdvlab.jupyter;

import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** What kdvlab needs of a kernel. JJava and IJava offer the same in different packages. */
interface Frontend {
  <T> void render(Class<T> type, Function<T, Output> renderer);

  void show(String id, Output output);

  void update(String id, Output output);

  void evaluate(String code);

  /** Javadoc on Shift-Tab, and refusals without their traces, where the kernel allows. */
  default void addHelp() {}

  /**
   * A kernel's socket fails on a thread that is interrupted before or while it sends, so another
   * thread does that. The caller waits, and keeps its interrupt.
   */
  static void uninterrupted(Runnable sending) {
    CompletableFuture.runAsync(sending, work -> new Thread(work, "kdvlab-display").start()).join();
  }
}
