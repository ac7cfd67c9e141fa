package kdvlab.numerics;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a family of kernels changes from its plain loops to its vector loops. Both give the
 * same bits, so the moment affects no result.
 *
 * <p>Vector code is dozens of times slower than plain code until the JIT has compiled it, and that
 * takes longer than a small run. So it is compiled on a tiny problem, once enough work is in sight.
 */
public final class Warmup {
  /** With shorter loops, a rehearsal would take a second more to catch the JIT's attention. */
  public static final int VECTORS_PER_LOOP = 40;

  /** The plain flops that one vector loop must save to pay for its compilation. */
  private static final double FLOPS_PER_LOOP = 3e8;

  /** Enough calls that one stray allocation is not taken for a boxed vector in each call. */
  private static final int CALLS_PER_ROUND = 12;

  /** By now the JIT has queued every loop, and needs the processor more than further calls. */
  private static final int EAGER_ROUNDS = 150;

  /**
   * Each further round waits this much longer. Too many calls would get the rehearsal itself
   * compiled, with the loops inlined and their vectors boxed.
   */
  private static final long PAUSE_NANOS = 150_000;

  /** After about ten seconds the loops are assumed to be compiled, even if they still allocate. */
  private static final int MOST_ROUNDS = 500;

  private static final boolean ONE_CORE = Runtime.getRuntime().availableProcessors() == 1;
  private static final List<Warmup> FAMILIES = new CopyOnWriteArrayList<>();
  private static final ThreadLocal<@Nullable Boolean> FORCED = new ThreadLocal<>();

  private final double breakEvenFlops;
  private final Supplier<Runnable> rehearsal;
  private final AtomicBoolean begun = new AtomicBoolean();
  private @Nullable Runnable call;
  private int rounds;
  private volatile boolean inUse;

  /** Whether a round has run without allocating, which shows that its loops are compiled. */
  private volatile boolean compiled;

  /** Threads may lose each other's additions, which only delays the change. */
  private double plainFlops;

  private Warmup(int loops, Supplier<Runnable> rehearsal) {
    breakEvenFlops = (loops + 3) * FLOPS_PER_LOOP / (ONE_CORE ? 1 : 4);
    this.rehearsal = rehearsal;
  }

  /**
   * A rehearsal is a tiny problem that makes the JIT compile the family's loops. One call must take
   * every branch of the loops, run each a few dozen times, and allocate nothing itself.
   */
  public static Warmup of(int loops, Supplier<Runnable> rehearsal) {
    var family = new Warmup(loops, rehearsal);
    FAMILIES.add(family);
    return family;
  }

  /** Does the work on the vector loops or on the plain ones, whether or not they are compiled. */
  public static void forcing(boolean vectors, Runnable work) {
    FORCED.set(vectors);
    try {
      work.run();
    } finally {
      FORCED.remove();
    }
  }

  /** Whether a call of so many flops should take the vector loops. */
  public boolean usesVectors(double flops) {
    if (Simd.LANES == 1) {
      return false;
    }
    Boolean forced = FORCED.get();
    if (forced == null && !inUse) {
      plainFlops += flops;
      expect(plainFlops);
    }
    return forced == null ? inUse : forced;
  }

  /**
   * Estimates the remaining work of a task that starts now, from the fraction of it that is done,
   * and starts the compilation early if that will pay.
   */
  public static DoubleConsumer outlook() {
    Warmup[] families = FAMILIES.toArray(new Warmup[0]);
    double[] before = Arrays.stream(families).mapToDouble(family -> family.plainFlops).toArray();
    return share -> {
      for (int i = 0; i < families.length; i++) {
        double done = families[i].plainFlops - before[i];
        // A run's first steps are short ones, and no guide to the rest.
        if (done > families[i].breakEvenFlops / 300) {
          families[i].expect(done / share - done);
        }
      }
    };
  }

  private void expect(double flops) {
    if (flops < breakEvenFlops || begun.getAndSet(true)) {
      return;
    }
    var thread = new Thread(() -> complete(() -> {}), "kdvlab-warmup");
    thread.setDaemon(true);
    thread.start();
    if (ONE_CORE) {
      try {
        // Plain work beside the JIT would only hold it up.
        thread.join();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /**
   * Rehearses until the vector loops are in use, and calls {@code betweenRounds} after each round.
   * Returns whether they were seen to be compiled, and not just assumed to be.
   */
  public boolean complete(Runnable betweenRounds) {
    while (Simd.LANES > 1 && needsAnotherRound()) {
      betweenRounds.run();
    }
    return compiled;
  }

  /** Vectors are objects until their loop is compiled, so a round without garbage shows that. */
  private synchronized boolean needsAnotherRound() {
    inUse = inUse || ++rounds > MOST_ROUNDS;
    if (inUse) {
      return false;
    }
    Runnable once = call == null ? rehearsal.get() : call;
    call = once;
    // The smallest object takes 16 bytes.
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    forcing(
        true,
        () -> {
          long before = threads.getCurrentThreadAllocatedBytes();
          for (int i = 0; i < CALLS_PER_ROUND; i++) {
            once.run();
          }
          compiled = threads.getCurrentThreadAllocatedBytes() - before < 16 * CALLS_PER_ROUND;
        });
    inUse = compiled;
    if (!compiled && rounds > EAGER_ROUNDS) {
      LockSupport.parkNanos((rounds - EAGER_ROUNDS) * PAUSE_NANOS);
    }
    return !compiled;
  }
}
