package kdvlab.io.runfile;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import kdvlab.io.netcdf.NetcdfHeader;
import kdvlab.io.netcdf.NetcdfHeader.Dimension;
import kdvlab.io.netcdf.NetcdfHeader.Variable;
import kdvlab.io.netcdf.NetcdfParser;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Snapshot;
import kdvlab.model.Term;
import kdvlab.run.Trajectory;
import kdvlab.run.snapshots.Schedule;
import kdvlab.support.Require;
import kdvlab.support.SafeFiles;
import org.jspecify.annotations.Nullable;

/** Reads a run file, as written here or as another NetCDF program has laid it out again. */
public final class RunReader {
  final NetcdfHeader header;

  /** With the snapshots left on disk. */
  public final Trajectory run;

  /** The checkpoint that the run has, or -1 if it had to take the last snapshot. */
  int checkpointSlot = -1;

  private final Path path;
  private final BasicFileAttributes state;
  private final Variable u;
  private final Grid grid;
  private volatile @Nullable Field first;

  /** Reads all but the snapshots, and holds nothing open. */
  public static RunReader of(Path path) {
    return SafeFiles.reading(
        path,
        () -> {
          try (var file = SafeFiles.open(path)) {
            return new RunReader(path, file);
          }
        });
  }

  private RunReader(Path path, RandomAccessFile file) throws IOException {
    this.path = path;
    state = Files.readAttributes(path, BasicFileAttributes.class);
    header = NetcdfParser.parse(file);
    var attributes = new RunAttributes(header.attributes());
    attributes.requireKnownVersion();
    u = variable("u", "time", "x");
    grid = attributes.grid(u.shape().get(1).length());
    Require.fitsHeap("One snapshot", 32.0 * grid.points(), "Use a smaller file");
    Variable positions = variable("x", "x");
    double[] x = header.values(file, positions, 0, grid.points());
    for (int i = 0; i < x.length; i++) {
      Require.that(
          Math.abs(x[i] - grid.x(i)) < 0.01 * grid.spacing() || x[i] == (float) grid.x(i),
          "its x is not the %s that its attributes describe. Use the original file",
          grid);
    }
    Schedule schedule = attributes.schedule();
    Variable time = variable("time", "time");
    List<Double> times = times(file, time, schedule);
    Equation equation = attributes.equation().withUnits(unit(u), unit(time));
    for (Term term : Term.all()) {
      if (term.shape() == Term.Shape.OVER_X && header.variable(term.name()).isPresent()) {
        double[] rates = field(file, variable(term.name(), "x"), 0).values();
        equation = equation.with(term, new StoredRate(grid, rates));
      }
      if (term.shape() == Term.Shape.OVER_K && attributes.addedTerms().contains(term.name())) {
        Variable table = variable(term.name(), "k");
        int count = StoredOverK.count(grid);
        Require.that(
            table.shape().get(0).length() == count,
            "its %s lacks the %s values that its grid needs. Use the original file",
            term.name(),
            count);
        equation =
            equation.with(term, new StoredOverK(term, grid, header.values(file, table, 0, count)));
      }
    }
    var last = new Snapshot(times.get(times.size() - 1), field(file, u, times.size() - 1));
    // The ends are kept, since a run that goes on needs them after its file has been written anew.
    var fields =
        new FieldsOnDisk(
            times.size(),
            i -> i == times.size() - 1 ? last.field() : i == 0 ? first() : snapshot(i));
    run =
        new Trajectory(
            new Trajectory.Setup(equation, attributes.scheme(), (t, field) -> {}),
            schedule,
            new Trajectory.Snapshots(times, fields),
            checkpoint(file, schedule, last),
            Trajectory.Log.of(attributes.warnings()));
  }

  private List<Double> times(RandomAccessFile file, Variable time, Schedule schedule)
      throws IOException {
    int count = time.isRecord() ? header.records() : time.shape().get(0).length();
    Require.that(count > 0, "it holds no snapshot");
    var times = new ArrayList<Double>();
    for (int i = 0; i < count; i++) {
      double t = Require.finite("its time", header.values(file, time, i, 1)[0]);
      t = time.type() == NetcdfHeader.FLOAT ? unrounded(t, schedule) : t;
      Require.that(
          i == 0 || schedule.isBefore(times.get(i - 1), t),
          "its times are out of order at snapshot %s. Use the original file",
          i);
      times.add(t);
    }
    return List.copyOf(times);
  }

  /** The scheduled time that single precision has turned into this one, if there is one. */
  private static double unrounded(double time, Schedule schedule) {
    double share = (time - schedule.from()) / (schedule.to() - schedule.from());
    long index = Math.round(share * schedule.intervals());
    double scheduled = schedule.time((int) Math.max(0, Math.min(schedule.intervals(), index)));
    return (float) scheduled == time ? scheduled : time;
  }

  /** The latest complete and exact one that no missing snapshot precedes, or else the last. */
  private Snapshot checkpoint(RandomAccessFile file, Schedule schedule, Snapshot last) {
    Snapshot best = last;
    for (int slot = 0; slot < 2; slot++) {
      try {
        Variable time = variable("checkpoint_time", "checkpoint");
        double t = header.values(file, time, slot, 1)[0];
        if (slot < time.shape().get(0).length()
            && time.type() == NetcdfHeader.DOUBLE
            && Double.isFinite(t)
            && !schedule.isBefore(last.time(), t)
            && !schedule.isBefore(t, checkpointSlot < 0 ? schedule.from() : best.time())) {
          best = new Snapshot(t, field(file, variable("checkpoint_u", "checkpoint", "x"), slot));
          checkpointSlot = slot;
        }
      } catch (IOException droppedOrDamaged) {
        // A run can do without.
      }
    }
    return best;
  }

  /** Whether the last snapshot is only the state between two in which a run in memory stopped. */
  boolean endsOnStop() {
    return run.scheduledSize() < run.size()
        && checkpointSlot >= 0
        && run.checkpoint().time() == run.lastTime();
  }

  void requireUnchanged() throws IOException {
    var now = Files.readAttributes(path, BasicFileAttributes.class);
    if (!identity(now).equals(identity(state))
        || now.size() != state.size()
        || !now.lastModifiedTime().equals(state.lastModifiedTime())) {
      throw new IOException("another run has just written to it. Wait until that run ends");
    }
  }

  /** Also one that was added after the file was read. */
  Field snapshot(int index) {
    try {
      var now = Files.readAttributes(path, BasicFileAttributes.class);
      if (!identity(now).equals(identity(state))) {
        throw new IOException("it has been replaced since it was loaded. Load it again");
      }
      try (var file = SafeFiles.open(path)) {
        return field(file, u, index);
      }
    } catch (IOException e) {
      throw SafeFiles.failure("read snapshot " + index + " of", path, e);
    }
  }

  private static Object identity(BasicFileAttributes file) {
    return Objects.requireNonNullElse(file.fileKey(), file.creationTime());
  }

  private Field first() {
    Field field = Objects.requireNonNullElseGet(first, () -> snapshot(0));
    first = field;
    return field;
  }

  private Field field(RandomAccessFile from, Variable variable, int index) throws IOException {
    try {
      return Field.of(grid, header.values(from, variable, index, grid.points()));
    } catch (IllegalArgumentException e) {
      throw new IOException("it is damaged. " + e.getMessage(), e);
    }
  }

  private Variable variable(String name, String... dimensions) throws IOException {
    Variable found = header.variable(name).orElse(null);
    if (found == null
        || !found.shape().stream().map(Dimension::name).toList().equals(List.of(dimensions))) {
      throw new IOException(
          "it has no variable " + name + "(" + String.join(", ", dimensions) + ")");
    }
    boolean packed =
        found.attributes().containsKey("scale_factor")
            || found.attributes().containsKey("add_offset");
    if (packed || found.type() < NetcdfHeader.FLOAT) {
      throw new IOException(
          "its variable " + name + " is packed, or not of floats. Save it as float64");
    }
    return found;
  }

  private static String unit(Variable variable) {
    return variable.attributes().get("units") instanceof String unit && !unit.equals("1")
        ? unit
        : "";
  }
}
