package kdvlab.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Lends idle cores to one large run. Its jobs take only tens of microseconds, so the threads wait
 * for each other by spinning. That is wasteful on a busy machine, so the team rests whenever it
 * meets other work. A job gives the same bits in any number of parts, so none of this affects a
 * result.
 */
public final class Team {
  /** Work that can be cut into parts, of which no two write to the same place. */
  public interface Job {
    void run(int part, int parts);
  }

  /** A power of two, so that the eight stages of a Gauss step are shared evenly. */
  public static final int SIZE =
      Integer.highestOneBit(Math.min(8, Runtime.getRuntime().availableProcessors()));

  /** A member that has had no job for so long goes to sleep. */
  private static final long SPIN_NANOS = 300_000;

  /** A member that is late by this much, and by the length of a whole part, has lost its core. */
  private static final long LATE_NANOS = 1_000_000;

  /** The team then rests for this many times the delay, which bounds the time that it wastes. */
  private static final int REST_PER_DELAY = 30;

  private static final long LONGEST_REST_NANOS = 1_000_000_000;

  /**
   * After it has met another run, the team rests for longer than the gaps between that run's steps.
   */
  private static final long REST_BESIDE_RUN_NANOS = 100_000_000;

  private static final AtomicInteger BUSY_THREADS = new AtomicInteger();
  private static final AtomicBoolean LENT = new AtomicBoolean();
  private static final List<Member> MEMBERS = new ArrayList<>();
  private static volatile long restUntil = System.nanoTime();

  private Team() {}

  /** Counts a thread that starts to compute, with 1, or that stops, with -1. */
  public static void countBusy(int change) {
    BUSY_THREADS.addAndGet(change);
  }

  /** Does a job: on the whole team if the cores are free, and otherwise on this thread alone. */
  public static void share(Job job) {
    long began = System.nanoTime();
    if (BUSY_THREADS.get() > 1) {
      restUntil = began + REST_BESIDE_RUN_NANOS;
    }
    if (SIZE == 1 || began - restUntil < 0 || !LENT.compareAndSet(false, true)) {
      job.run(0, 1);
      return;
    }
    try {
      lead(job, began);
    } finally {
      // After a failure too, no member may go on writing to the run's arrays.
      for (int i = 0; i < MEMBERS.size(); i++) {
        MEMBERS.get(i).recall(job);
      }
      LENT.set(false);
    }
  }

  private static void lead(Job job, long began) {
    while (MEMBERS.size() < SIZE - 1) {
      var member = new Member(MEMBERS.size() + 1);
      member.start();
      MEMBERS.add(member);
    }
    for (int i = 0; i < MEMBERS.size(); i++) {
      MEMBERS.get(i).offer(job);
    }
    job.run(0, SIZE);
    long ownPart = System.nanoTime() - began;
    for (int i = 0; i < MEMBERS.size(); i++) {
      Member member = MEMBERS.get(i);
      long waitBegan = System.nanoTime();
      boolean untouched = member.recall(job);
      long waited = System.nanoTime() - waitBegan;
      if (waited > LATE_NANOS + ownPart) {
        restUntil = waitBegan + Math.min(LONGEST_REST_NANOS, REST_PER_DELAY * waited);
      }
      if (member.failure != null) {
        throw new IllegalStateException(Text.reason(member.failure), member.failure);
      }
      if (untouched) {
        job.run(member.part, SIZE);
      }
    }
  }

  private static final class Member extends Thread {
    /** Stands in the slot while the member works. */
    private static final Job TAKEN = (part, parts) -> {};

    final int part;
    private final AtomicReference<@Nullable Job> slot = new AtomicReference<>();
    private volatile boolean asleep;
    volatile @Nullable Throwable failure;

    Member(int part) {
      super("kdvlab-team");
      this.part = part;
      setDaemon(true);
    }

    void offer(Job job) {
      failure = null;
      slot.set(job);
      if (asleep) {
        LockSupport.unpark(this);
      }
    }

    /** Takes the job back if the member has not begun it, and otherwise waits for its end. */
    boolean recall(Job job) {
      boolean untouched = slot.compareAndSet(job, null);
      while (slot.get() != null) {
        Thread.onSpinWait();
      }
      return untouched;
    }

    @Override
    public void run() {
      while (true) {
        awaitOffer();
        doOffered();
      }
    }

    private void awaitOffer() {
      long idleSince = System.nanoTime();
      while (slot.get() == null) {
        Thread.onSpinWait();
        if (System.nanoTime() - idleSince > SPIN_NANOS) {
          asleep = true;
          if (slot.get() == null) {
            LockSupport.park();
          }
          asleep = false;
          // An interrupt would keep the thread from ever sleeping again.
          Thread.interrupted();
          idleSince = System.nanoTime();
        }
      }
    }

    private void doOffered() {
      Job job = slot.get();
      if (job != null && slot.compareAndSet(job, TAKEN)) {
        try {
          job.run(part, SIZE);
        } catch (RuntimeException | OutOfMemoryError e) {
          failure = e;
        } finally {
          slot.set(null);
        }
      }
    }
  }
}
