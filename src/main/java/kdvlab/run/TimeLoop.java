package kdvlab.run;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import kdvlab.numerics.Warmup;
import kdvlab.run.checks.Audit;
import kdvlab.run.snapshots.MemoryStore;
import kdvlab.run.snapshots.Schedule;
import kdvlab.run.snapshots.Snapshot;
import kdvlab.run.snapshots.Store;
import kdvlab.scheme.Stepper;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Call;
import kdvlab.support.Internal;
import kdvlab.support.Progress;
import kdvlab.support.Require;
import kdvlab.support.Text;

/**
 * The one time loop: it takes a trajectory from its checkpoint to the end of its schedule.
 *
 * @hidden
 */
@Internal
public final class TimeLoop {

  private final Trajectory from;
  private final Schedule schedule;
  private final Observer observer;
  private final Stepper stepper;
  private final Audit audit;

  /** The last whole step before which no snapshot is missing. */
  private double safeTime;

  private long steps;

  /** Refuses bad settings before anything is stored. */
  public TimeLoop(Trajectory from) {
    this.from = from;
    observer = from.setup().observer();
    schedule = from.schedule();
    safeTime = from.checkpoint().time();
    Require.that(!from.isFinished(), "The run is at its end time, %s, already.", schedule.to());
    stepper =
        from.scheme().stepper(from.checkpoint().field(), from.equation(), safeTime, schedule.to());

    var whole = new Problem(from.first(), from.equation(), from.time(0), schedule.to());
    audit = new Audit(whole, from.scheme(), from.warnings());
  }

  public static Run inMemory(Trajectory from) {
    requireRoom(from.finalBytes());
    return onHeap(from, true).get();
  }

  /** For callers that reduce the snapshots as they come. */
  public static Run keepingEnds(Trajectory from) {
    return onHeap(from, false).get();
  }

  /** Checks the settings now, and leaves the work for later. */
  static Supplier<Run> onHeap(Trajectory from, boolean keepsAll) {
    if (from.isFinished()) {
      return () -> {
        remember(List.of());
        from.setup().observer().see(from.lastTime(), from.last());
        return from;
      };
    }
    var loop = new TimeLoop(from);
    int kept = from.scheduledSize();
    return () ->
        loop.runInto(
            new MemoryStore(
                from.timeList().subList(0, kept), from.fields().subList(0, kept), keepsAll));
  }

  static void requireRoom(double bytes) {
    Require.fitsHeap(
        "The snapshots", bytes, "Take fewer snapshots, stream them with RunFile.record");
  }

  public static List<Run> lastStopped() {
    return Call.stopped(Run[].class).map(List::of).orElse(List.of());
  }

  static void remember(List<Run> stopped) {
    Call.stoppedWith(stopped.toArray(Run[]::new));
  }

  /** The store holds the scheduled snapshots so far. */
  public Run runInto(Store store) {
    long began = System.nanoTime();
    try (var progress = Call.progress(from.scheme().name())) {
      loop(store, progress);
      remember(List.of());
      return result(store, new Snapshot(schedule.to(), stepper.fieldAt(schedule.to())), began);
    } catch (RuntimeException | OutOfMemoryError failure) {
      throw stop(store, failure, began);
    }
  }

  private void loop(Store store, Progress progress) {
    double origin = safeTime;
    audit.begin(from.log().companion());
    report(store);
    if (store.times().size() == 1) {
      observer.see(from.time(0), from.first());
    }
    DoubleConsumer outlook = share -> {};
    int next = schedule.indexAfter(store.times().get(store.times().size() - 1));
    while (next <= schedule.intervals()) {
      Require.notInterrupted();
      double reached = stepper.advance();
      steps++;
      if (!schedule.isBefore(safeTime, reached)) {
        throw new IllegalStateException(Text.format("The scheme's step led to t = %s.", reached));
      }
      audit.after(steps, reached, stepper);
      report(store);
      for (;
          next <= schedule.intervals() && !schedule.isBefore(reached, schedule.time(next));
          next++) {
        takeSnapshot(store, schedule.time(next), reached);
      }
      safeTime = reached;
      double share = (reached - origin) / (schedule.to() - origin);
      // The first step may hold a search for its length.
      outlook = steps == 1 ? Warmup.outlook() : outlook;
      outlook.accept(share);
      progress.report(share);
    }
  }

  private void takeSnapshot(Store store, double time, double reached) {
    Require.notInterrupted();
    var snapshot = new Snapshot(time, stepper.fieldAt(time));
    store.add(snapshot, () -> time == reached ? snapshot : safeState());

    observer.see(time, snapshot.field());
  }

  private void report(Store store) {
    for (String warning : audit.takeNew()) {
      Call.warn(warning);
      store.warn(audit.warnings());
    }
  }

  private Snapshot safeState() {
    return safeTime == from.checkpoint().time()
        ? from.checkpoint()
        : new Snapshot(safeTime, stepper.fieldAt(safeTime));
  }

  private RunStoppedException stop(Store store, Throwable failure, long began) {
    Snapshot state = from.checkpoint();
    try {
      state = safeState();
      if (schedule.isBefore(store.times().get(store.times().size() - 1), safeTime)) {
        store.stoppedAt(state);
      }
      audit.conclude();
      report(store);
    } catch (RuntimeException | OutOfMemoryError second) {
      // The snapshots are still good, and the older checkpoint still leads to the same end.
      failure.addSuppressed(second);
    }
    Trajectory sofar = result(store, state, began);
    remember(store.whereKept().isEmpty() ? List.of() : List.of(sofar));
    String what =
        failure instanceof CancellationException
            ? Text.format(
                "The %s run was interrupted at t = %s.", from.scheme().name(), sofar.lastTime())
            : Text.format(
                "The %s run failed after t = %s. %s",
                from.scheme().name(), safeTime, Text.reason(failure));
    return new RunStoppedException((what + " " + store.whereKept()).strip(), sofar, failure);
  }

  private Trajectory result(Store store, Snapshot checkpoint, long began) {
    double seconds = from.seconds() + (System.nanoTime() - began) / 1e9;
    return new Trajectory(
        from.setup(),
        schedule,
        new Trajectory.Snapshots(
            Collections.unmodifiableList(store.times()),
            Collections.unmodifiableList(store.fields())),
        checkpoint,
        new Trajectory.Log(
            audit.warnings(),
            from.steps() + steps,
            seconds,
            audit.companionState(checkpoint.time())));
  }
}
