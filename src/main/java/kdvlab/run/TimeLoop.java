package kdvlab.run;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import kdvlab.model.Field;
import kdvlab.model.Snapshot;
import kdvlab.numerics.Warmup;
import kdvlab.run.checks.Audit;
import kdvlab.run.snapshots.MemoryStore;
import kdvlab.run.snapshots.Schedule;
import kdvlab.run.snapshots.Store;
import kdvlab.scheme.Integrator;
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
  private final Integrator integrator;

  /** The end of the last step whose snapshots have all been taken. */
  private double safeTime;

  private int nextSnapshot;
  private DoubleConsumer warmup = share -> {};

  /** Refuses bad settings before anything is stored. */
  public TimeLoop(Trajectory from) {
    this.from = from;
    observer = from.setup().observer();
    schedule = from.schedule();
    safeTime = from.checkpoint().time();
    Require.that(
        !from.isFinished(), "The run has already reached its end time, %s.", schedule.to());
    integrator = new Integrator(from.scheme(), from.problem().startingFrom(from.checkpoint()));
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
    Trajectory.Snapshots kept = from.snapshots().first(from.scheduledSize());
    return () -> loop.runInto(new MemoryStore(kept.times(), kept.fields(), keepsAll));
  }

  static void requireRoom(double bytes) {
    Require.fitsHeap(
        "The snapshots", bytes, "Take fewer snapshots, stream them with RunFile.record");
  }

  /** Keeps the runs for {@link Simulation#stopped}. */
  static void remember(List<Run> stopped) {
    Call.stoppedWith(stopped.toArray(Run[]::new));
  }

  /** The store holds the scheduled snapshots so far. */
  public Run runInto(Store store) {
    long began = System.nanoTime();
    var audit =
        new Audit(from.problem(), from.scheme(), from.log().warnings(), store::keepWarnings);
    try (var progress = Call.progress(from.scheme().name())) {
      audit.beforeRun(from.log().twin());
      if (store.times().size() == 1) {
        observer.see(from.time(0), from.first());
      }
      nextSnapshot = schedule.indexAfter(store.times().get(store.times().size() - 1));
      Field end =
          integrator.advanceTo(
              schedule.to(),
              reached -> {
                audit.afterStep(reached, integrator);
                takeSnapshots(store, reached);
                showProgress(progress, reached);
              });
      remember(List.of());
      return result(store, audit, new Snapshot(schedule.to(), end), began);
    } catch (RuntimeException | OutOfMemoryError failure) {
      throw stop(store, audit, failure, began);
    }
  }

  private void showProgress(Progress progress, double reached) {
    double origin = from.checkpoint().time();
    double share = (reached - origin) / (schedule.to() - origin);
    // The first step may hold a search for its length, so the warm-up times the run from its end.
    warmup = integrator.steps() == 1 ? Warmup.outlook() : warmup;
    warmup.accept(share);
    progress.report(share);
  }

  private void takeSnapshots(Store store, double reached) {
    while (nextSnapshot <= schedule.intervals()
        && !schedule.isBefore(reached, schedule.time(nextSnapshot))) {
      Require.notInterrupted();
      double time = schedule.time(nextSnapshot++);
      var snapshot = new Snapshot(time, integrator.fieldAt(time));
      store.add(snapshot, () -> time == reached ? snapshot : safeState());
      observer.see(time, snapshot.field());
    }
    safeTime = reached;
  }

  private Snapshot safeState() {
    return safeTime == from.checkpoint().time()
        ? from.checkpoint()
        : new Snapshot(safeTime, integrator.fieldAt(safeTime));
  }

  private RunStoppedException stop(Store store, Audit audit, Throwable failure, long began) {
    Snapshot state = from.checkpoint();
    try {
      state = safeState();
      if (schedule.isBefore(store.times().get(store.times().size() - 1), safeTime)) {
        store.stoppedAt(state);
      }
      audit.afterStop();
    } catch (RuntimeException | OutOfMemoryError second) {
      // The snapshots are still good, and the older checkpoint still leads to the same end.
      failure.addSuppressed(second);
    }
    Trajectory sofar = result(store, audit, state, began);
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

  private Trajectory result(Store store, Audit audit, Snapshot checkpoint, long began) {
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
            from.steps() + integrator.steps(),
            seconds,
            audit.twinState(checkpoint.time())));
  }
}
