package kdvlab.run.internal;

import java.util.List;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.numerics.Require;
import kdvlab.numerics.Text;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;

/**
 * A run, with what it takes to go on. Snapshots come from side steps, so only the checkpoint, a
 * whole step, lies on the scheme's own trajectory. The fields may be read from disk on demand.
 */
public record Trajectory(
    Equation equation,
    Scheme scheme,
    Schedule schedule,
    List<Double> timeList,
    List<Field> fields,
    Snapshot checkpoint,
    List<String> warnings,
    long steps,
    double seconds)
    implements Run {

  /** A run that holds only its start. */
  public static Trajectory begin(Simulation simulation, double endTime) {
    Field start = simulation.start();
    double from = simulation.startTime();
    var schedule = new Schedule(from, endTime, simulation.snapshots() - 1);
    Scheme scheme = simulation.scheme();
    return new Trajectory(
        simulation.equation(),
        from == endTime ? scheme : scheme.settledFor(start, simulation.equation(), from, endTime),
        schedule,
        List.of(from),
        List.of(start),
        new Snapshot(from, start),
        List.of(),
        0,
        0);
  }

  public static Trajectory of(Run run) {
    Require.that(run instanceof Trajectory, "This run was not made by kdvlab: %s.", run);
    return (Trajectory) run;
  }

  /** The same snapshots, to be continued to a later end. */
  public Trajectory aimedAt(double endTime) {
    Require.that(
        isFinished(),
        "The run stopped at t = %s, short of %s. Resume it before you extend it.",
        lastTime(),
        schedule.to());
    return new Trajectory(
        equation,
        scheme,
        schedule.extendedTo(endTime),
        timeList,
        fields,
        new Snapshot(lastTime(), last()),
        warnings,
        steps,
        seconds);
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
  public Grid grid() {
    return checkpoint.field().grid();
  }

  @Override
  public int size() {
    return timeList.size();
  }

  @Override
  public double time(int snapshot) {
    return timeList.get(checked(snapshot));
  }

  @Override
  public double[] times() {
    return timeList.stream().mapToDouble(Double::doubleValue).toArray();
  }

  @Override
  public Field field(int snapshot) {
    return fields.get(checked(snapshot));
  }

  private int checked(int snapshot) {
    Require.that(
        snapshot >= 0 && snapshot < size(),
        "There is no snapshot %s: the run has 0 to %s.",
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
    int nearest = 0;
    for (int i = 1; i < size(); i++) {
      nearest = Math.abs(time(i) - time) < Math.abs(time(nearest) - time) ? i : nearest;
    }
    Require.that(
        Math.abs(time(nearest) - time) <= 1e-12 * Math.max(Math.abs(time(0)), Math.abs(lastTime())),
        "There is no snapshot at t = %s. The nearest is run.field(%s), at t = %s.",
        time,
        nearest,
        time(nearest));
    return field(nearest);
  }

  @Override
  public boolean isFinished() {
    return lastTime() == schedule.to();
  }

  @Override
  public Run resume() {
    return isFinished() ? this : TimeLoop.inMemory(this, (time, field) -> {});
  }

  @Override
  public Run extendTo(double endTime) {
    return aimedAt(endTime).resume();
  }

  @Override
  public String toString() {
    return Text.format(
        "Run of %s with %s on a %s: %s snapshots from t = %s to %s%s",
        equation,
        scheme,
        grid(),
        size(),
        time(0),
        lastTime(),
        isFinished() ? "" : " (stopped early)");
  }
}
