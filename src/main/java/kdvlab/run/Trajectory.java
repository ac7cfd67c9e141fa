package kdvlab.run;

import java.util.List;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Snapshot;
import kdvlab.run.checks.StartChecks;
import kdvlab.run.checks.Warning;
import kdvlab.run.functions.Functions;
import kdvlab.run.snapshots.Schedule;
import kdvlab.scheme.Integrator;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.Schemes;
import kdvlab.scheme.stepping.Problem;
import kdvlab.scheme.stepping.Sources;
import kdvlab.support.Call;
import kdvlab.support.Internal;
import kdvlab.support.Require;
import kdvlab.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * A run, with all that is needed to resume it. Snapshots come from side steps, which the run does
 * not build on. So a run resumes from its checkpoint, which is the state at the end of a whole
 * step.
 *
 * @hidden
 */
@Internal
public record Trajectory(
    Setup setup, Schedule schedule, Snapshots snapshots, Snapshot checkpoint, Log log)
    implements Run {
  /** How the run is computed, who sees it, and what the user's functions gave when it began. */
  public record Setup(Equation equation, Scheme scheme, Observer observer, Functions functions) {
    /** For an equation that was read from a file, whose functions cannot change. */
    public Setup(Equation equation, Scheme scheme, Observer observer) {
      this(equation, scheme, observer, Functions.NONE);
    }
  }

  /** The fields may be read from disk on demand. */
  public record Snapshots(List<Double> times, List<Field> fields) {
    public Snapshots first(int count) {
      return new Snapshots(times.subList(0, count), fields.subList(0, count));
    }
  }

  /** What the work so far has found and cost, and where its twin has got to. */
  public record Log(List<Warning> warnings, long steps, double seconds, @Nullable Snapshot twin) {
    public static Log of(List<Warning> warnings) {
      return new Log(List.copyOf(warnings), 0, 0, null);
    }
  }

  /** The same run under another setup, whose functions are taken as they are now. */
  public Trajectory with(Setup other) {
    var functions = Functions.of(other.equation, grid(), time(0), schedule.to());
    var watched = new Setup(other.equation, other.scheme, other.observer, functions);
    return new Trajectory(watched, schedule, snapshots, checkpoint, log);
  }

  public Trajectory restartedAt(Snapshot state, List<Warning> warnings) {
    return new Trajectory(setup, schedule, snapshots, state, Log.of(warnings));
  }

  /** Reads every snapshot into memory, if so many take under a tenth of the heap. */
  public Trajectory inMemoryIfSmall(double count) {
    if (8 * count * grid().points() >= Runtime.getRuntime().maxMemory() / 10.0) {
      return this;
    }
    var read = new Snapshots(snapshots.times, List.copyOf(snapshots.fields));
    return new Trajectory(setup, schedule, read, checkpoint, log);
  }

  /** A run that holds only its start. */
  public static Trajectory begin(Simulation given, double endTime) {
    Simulation simulation = given.asSolved();
    Field start = simulation.start();
    double from = simulation.startTime();
    var schedule = new Schedule(from, endTime, simulation.snapshots() - 1);
    StartChecks.requireNoMeanUnderRotation(start, simulation.equation());
    var functions = Functions.of(simulation.equation(), start.grid(), from, endTime);
    Scheme scheme = simulation.scheme();
    Scheme settled =
        from == endTime
            ? Schemes.withoutChoice(scheme)
            : scheme.settledFor(start, simulation.equation(), from, endTime);
    return new Trajectory(
        new Setup(simulation.equation(), settled, simulation.observer(), functions),
        schedule,
        new Snapshots(List.of(from), List.of(start)),
        new Snapshot(from, start),
        Log.of(List.of()));
  }

  public static Trajectory of(Run run) {
    Require.that(
        run instanceof Trajectory,
        "This run was not made by kdvlab: %s. Use one from Simulation or RunFile.",
        run);
    return (Trajectory) run;
  }

  /** The same snapshots, to be continued to a later end. */
  public Trajectory aimedAt(double endTime) {
    Require.that(
        isFinished(),
        "The run stopped at t = %s, before its end time %s. Resume it before you extend it.",
        lastTime(),
        schedule.to());
    Schedule further = schedule.extendedTo(endTime);
    requireSameFunctions();
    var functions = Functions.of(equation(), grid(), time(0), endTime);
    Scheme settled = scheme().settledFor(last(), equation(), lastTime(), endTime);
    return new Trajectory(
        new Setup(equation(), settled, setup.observer(), functions),
        further,
        snapshots,
        new Snapshot(lastTime(), last()),
        log);
  }

  /** For a run that was computed quietly: shows its warnings, and its snapshots to an observer. */
  public Trajectory replayedTo(Observer observer) {
    log.warnings().forEach(Call::warn);
    for (int i = 0; i < size(); i++) {
      observer.see(time(i), field(i));
    }
    return with(new Setup(equation(), scheme(), observer));
  }

  /** Each call that computes more of a run, or computes it again, must ask this first. */
  public void requireSameFunctions() {
    setup.functions.requireUnchanged();
  }

  /** The whole run, from its first snapshot to the end of its schedule. */
  public Problem problem() {
    return new Problem(first(), equation(), time(0), schedule.to());
  }

  public double lastTime() {
    return time(size() - 1);
  }

  /** The number of snapshots without the extra one at which a run stopped. */
  public int scheduledSize() {
    return size() == 1 || schedule.contains(lastTime()) ? size() : size() - 1;
  }

  /** The memory that all snapshots take once the run has finished. */
  double finalBytes() {
    double count = size() + schedule.intervals() + 1.0 - schedule.indexAfter(lastTime());
    return count * (8.0 * grid().points() + 80);
  }

  @Override
  public Equation equation() {
    return setup.equation();
  }

  @Override
  public Scheme scheme() {
    return setup.scheme();
  }

  @Override
  public List<String> warnings() {
    return log.warnings().stream().map(Warning::text).toList();
  }

  @Override
  public long steps() {
    return log.steps();
  }

  @Override
  public double seconds() {
    return log.seconds();
  }

  @Override
  public Grid grid() {
    return checkpoint.field().grid();
  }

  @Override
  public int size() {
    return snapshots.times.size();
  }

  @Override
  public double time(int snapshot) {
    return snapshots.times.get(checked(snapshot));
  }

  @Override
  public double[] times() {
    return snapshots.times.stream().mapToDouble(Double::doubleValue).toArray();
  }

  @Override
  public Field field(int snapshot) {
    return snapshots.fields.get(checked(snapshot));
  }

  private int checked(int snapshot) {
    Require.that(
        snapshot >= 0 && snapshot < size(),
        "There is no snapshot %s: the run's snapshots are numbered from 0 to %s.",
        snapshot,
        size() - 1);
    return snapshot;
  }

  @Override
  public Field first() {
    return field(0);
  }

  @Override
  public Field last() {
    return field(size() - 1);
  }

  @Override
  public Field at(double time) {
    double roundOff =
        4 * Math.ulp(Math.max(Math.abs(time(0)), Math.abs(lastTime())))
            + 1e-12 * Math.abs(lastTime() - time(0));
    int before = -1;
    for (int i = 0; i < size(); i++) {
      if (Math.abs(time(i) - time) <= roundOff) {
        return field(i);
      }
      before = schedule.isBefore(time(i), time) ? i : before;
    }
    Require.that(
        before >= 0 && before < size() - 1,
        "t = %s lies outside the run, which goes from %s to %s. Ask for a time within it, or extend"
            + " the run.",
        time,
        time(0),
        lastTime());
    requireSameFunctions();
    var problem = new Problem(field(before), equation(), time(before), time);
    try (var progress = Call.progress(scheme().name())) {
      return new Integrator(scheme(), problem)
          .advanceTo(time, reached -> progress.report(problem.shareAt(reached)));
    }
  }

  @Override
  public boolean isFinished() {
    return lastTime() == schedule.to();
  }

  @Override
  public Run resume() {
    if (isFinished()) {
      return this;
    }
    requireSameFunctions();
    return Sources.sharing(() -> TimeLoop.inMemory(this));
  }

  @Override
  public Run extendTo(double endTime) {
    return Sources.sharing(() -> TimeLoop.inMemory(aimedAt(endTime)));
  }

  @Override
  public String toString() {
    return Text.format(
        "Run of %s with %s on a %s: %s snapshots from t = %s to %s%s",
        equation(),
        scheme(),
        grid(),
        size(),
        time(0),
        lastTime(),
        isFinished() ? "" : " (stopped early)");
  }
}
