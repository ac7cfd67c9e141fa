package kdvlab.support;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the caller's latest call had computed when it failed or was interrupted. */
public final class Stopped {
  private static final ThreadLocal<Stopped> OF_THREAD = ThreadLocal.withInitial(Stopped::new);

  /** A kernel runs a notebook's cells on changing threads, which are all one caller. */
  private static final Stopped OF_NOTEBOOK = new Stopped();

  private volatile @Nullable Object work;

  private Stopped() {}

  private static Stopped ofCaller() {
    return Thread.currentThread().getName().matches("(?i)[ij]java-exec.*")
        ? OF_NOTEBOOK
        : OF_THREAD.get();
  }

  public static void keep(@Nullable Object work) {
    ofCaller().work = work;
  }

  public static <T> Optional<T> get(Class<T> type) {
    return Optional.ofNullable(ofCaller().work).filter(type::isInstance).map(type::cast);
  }
}
