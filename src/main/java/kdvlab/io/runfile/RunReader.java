package kdvlab.io.runfile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import kdvlab.io.netcdf.NetcdfFile;
import kdvlab.io.netcdf.NetcdfHeader.Dimension;
import kdvlab.io.netcdf.NumberType;
import kdvlab.io.netcdf.StoredArray;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Snapshot;
import kdvlab.model.Term;
import kdvlab.run.Trajectory;
import kdvlab.run.snapshots.Schedule;
import kdvlab.support.Require;
import kdvlab.support.SafeFiles;
import kdvlab.support.Text;
import org.jspecify.annotations.Nullable;

/** Reads a run file, as written here or as another NetCDF program has laid it out again. */
public final class RunReader {
  final NetcdfFile contents;

  /** With the snapshots left on disk. */
  public final Trajectory run;

  /** The checkpoint that the run has, or -1 if it had to take the last snapshot. */
  int checkpointSlot = -1;

  private final Path path;
  private final BasicFileAttributes state;
  private final StoredArray u;
  private final Grid grid;
  private volatile @Nullable Field first;

  /** Reads all but the snapshots, and holds nothing open. */
  public static RunReader of(Path path) {
    return SafeFiles.reading(path, () -> new RunReader(path));
  }

  private RunReader(Path path) throws IOException {
    this.path = path;
    state = Files.readAttributes(path, BasicFileAttributes.class);
    contents = NetcdfFile.read(path);
    var attributes = new RunAttributes(contents.attributes());
    attributes.requireKnownVersion();
    u = variable("u", "time", "x");
    grid = attributes.grid(u.shape().get(1).length());
    Require.fitsHeap("One snapshot", 32.0 * grid.points(), "Use a smaller file");
    StoredArray positions = variable("x", "x");
    double[] x = values(positions);
    for (int i = 0; i < x.length; i++) {
      Require.that(
          Math.abs(x[i] - grid.x(i)) < 0.01 * grid.spacing() || x[i] == (float) grid.x(i),
          "its x is not the %s that its attributes describe. Use the original file",
          grid);
    }
    Schedule schedule = attributes.schedule();
    StoredArray time = variable("time", "time");
    List<Double> times = times(time, schedule);
    Equation equation = attributes.equation().withUnits(unit(u), unit(time));
    for (Term term : Term.all()) {
      if (term.shape() == Term.Shape.OVER_X && contents.array(term.name()).isPresent()) {
        double[] rates = field(values(variable(term.name(), "x"))).values();
        equation = equation.with(term, new StoredRate(grid, rates));
      }
      if (term.shape() == Term.Shape.OVER_K && attributes.addedTerms().contains(term.name())) {
        StoredArray table = variable(term.name(), "k");
        int count = StoredOverK.count(grid);
        Require.that(
            table.shape().get(0).length() == count,
            "its %s lacks the %s values that its grid needs. Use the original file",
            term.name(),
            count);
        equation = equation.with(term, new StoredOverK(term, grid, values(table)));
      }
    }
    for (Term term : Term.all()) {
      Require.that(
          equation.coefficient(term) != 0 || !attributes.addedTerms().contains(term.name()),
          "it lists the term '%s', but does not hold it. Use the original file",
          term.name());
    }
    var last = new Snapshot(times.get(times.size() - 1), field(values(u, times.size() - 1)));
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
            checkpoint(schedule, last),
            Trajectory.Log.of(attributes.warnings()));
  }

  private List<Double> times(StoredArray time, Schedule schedule) throws IOException {
    int count = time.shape().get(0).length();
    Require.that(count > 0, "it holds no snapshot");
    Require.fitsHeap("Its times", 40.0 * count, "Use a smaller file");
    double[] stored = values(time);
    var times = new ArrayList<Double>();
    for (int i = 0; i < count; i++) {
      double t = Require.finite("its time", stored[i]);
      t = time.type() == NumberType.FLOAT ? unrounded(t, schedule) : t;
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
  private Snapshot checkpoint(Schedule schedule, Snapshot last) {
    Snapshot best = last;
    for (int slot = 0; slot < 2; slot++) {
      try {
        StoredArray time = variable("checkpoint_time", "checkpoint");
        int slots = time.shape().get(0).length();
        double t = slot < slots && slots <= 2 ? time.real().line(new int[1], 0)[slot] : Double.NaN;
        if (t != time.type().defaultFill
            && time.type() == NumberType.DOUBLE
            && Double.isFinite(t)
            && !schedule.isBefore(last.time(), t)
            && !schedule.isBefore(t, checkpointSlot < 0 ? schedule.from() : best.time())) {
          best = new Snapshot(t, field(values(variable("checkpoint_u", "checkpoint", "x"), slot)));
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
      return field(values(u, index));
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

  /** A vector, or the row of a matrix that has this index. A value marked as missing is refused. */
  private static double[] values(StoredArray array, int... row) throws IOException {
    double[] values = array.real().line(Arrays.copyOf(row, row.length + 1), row.length);
    requireAbsent(
        array.type().defaultFill, "NetCDF's fill value for what was never written", array, values);
    for (String name : List.of("_FillValue", "missing_value")) {
      for (double mark : array.numbers(name)) {
        requireAbsent(mark, "its " + name, array, values);
      }
    }
    return values;
  }

  private static void requireAbsent(double mark, String meaning, StoredArray array, double[] values)
      throws IOException {
    if (Arrays.stream(values).anyMatch(value -> value == mark)) {
      throw new IOException(
          Text.format(
              "its variable %s has a gap: it holds %s, which is %s. Fill the gap, or cut the file"
                  + " before it",
              array.name(), mark, meaning));
    }
  }

  private Field field(double[] values) throws IOException {
    try {
      return Field.of(grid, values);
    } catch (IllegalArgumentException e) {
      throw new IOException("it is damaged. " + e.getMessage(), e);
    }
  }

  private StoredArray variable(String name, String... dimensions) throws IOException {
    StoredArray found = contents.array(name).orElse(null);
    if (found == null
        || !found.shape().stream().map(Dimension::name).toList().equals(List.of(dimensions))) {
      throw new IOException(
          "it has no variable "
              + name
              + "("
              + String.join(", ", dimensions)
              + "). If another program has renamed or transposed it, undo that");
    }
    if (found.isPacked() || !found.type().isFloating()) {
      throw new IOException(
          "its variable "
              + name
              + " is stored as integers or with a scale factor. Save it as plain float64");
    }
    return found;
  }

  private static String unit(StoredArray variable) {
    return variable.attributes().get("units") instanceof String unit && !unit.equals("1")
        ? unit
        : "";
  }
}
