package kdvlab.io;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import kdvlab.io.NetcdfHeader.Dimension;
import kdvlab.io.NetcdfHeader.Variable;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.numerics.Require;
import kdvlab.numerics.SafeFiles;
import kdvlab.run.internal.Schedule;
import kdvlab.run.internal.Snapshot;
import kdvlab.run.internal.Trajectory;

/** Reads a run file, as written here or as another NetCDF program has laid it out again. */
final class RunReader {
  final NetcdfHeader header;

  /** The checkpoint that {@link #read} chose, or -1 if it had to take the last snapshot. */
  int checkpointSlot = -1;

  private final Path path;
  private final RandomAccessFile file;
  private final RunAttributes attributes;
  private final Variable u;
  private final Grid grid;

  RunReader(Path path, RandomAccessFile file) throws IOException {
    this.path = path;
    this.file = file;
    header = NetcdfParser.parse(file);
    attributes = new RunAttributes(header.attributes());
    attributes.requireKnownVersion();
    u = variable("u", "time", "x");
    grid = attributes.grid(u.shape().get(1).length());
    Require.fitsHeap("One snapshot", 32.0 * grid.points(), "Use a smaller file");
    double[] x = values(file, variable("x", "x"), 0, grid.points());
    for (int i = 0; i < x.length; i++) {
      Require.that(
          Math.abs(x[i] - grid.x(i)) < 0.01 * grid.spacing(),
          "its x is not the %s that its attributes describe",
          grid);
    }
  }

  /** With the snapshots left on disk. */
  Trajectory read() throws IOException {
    Schedule schedule = attributes.schedule();
    Variable time = variable("time", "time");
    int count = time.isRecord() ? header.records() : time.shape().get(0).length();
    Require.that(count > 0, "it holds no snapshot");
    var times = new ArrayList<Double>();
    for (int i = 0; i < count; i++) {
      double t = Require.finite("its time", values(file, time, i, 1)[0]);
      Require.that(
          i == 0 || schedule.isBefore(times.get(i - 1), t),
          "its times are out of order at snapshot %s",
          i);
      times.add(t);
    }
    Equation equation = attributes.equation().withUnits(unit(u), unit(time));
    if (has("sponge")) {
      Field sponge = Field.of(grid, values(file, variable("sponge", "x"), 0, grid.points()));
      equation = equation.withSponge(x -> sponge.value(nearestPoint(sponge.grid(), x)));
    }
    return new Trajectory(
        equation,
        attributes.scheme(),
        schedule,
        List.copyOf(times),
        onDisk(times),
        checkpoint(schedule, times),
        attributes.warnings(),
        0,
        0);
  }

  private static int nearestPoint(Grid grid, double x) {
    return (int)
        Math.max(0, Math.min(grid.points() - 1, Math.rint((x - grid.left()) / grid.spacing())));
  }

  /** The latest complete one that no missing snapshot precedes. */
  private Snapshot checkpoint(Schedule schedule, List<Double> times) throws IOException {
    double last = times.get(times.size() - 1);
    double best = schedule.from();
    for (int slot = 0; slot < 2 && has("checkpoint_u") && has("checkpoint_time"); slot++) {
      double t = values(file, variable("checkpoint_time", "checkpoint"), slot, 1)[0];
      if (Double.isFinite(t) && !schedule.isBefore(last, t) && !schedule.isBefore(t, best)) {
        best = t;
        checkpointSlot = slot;
      }
    }
    return checkpointSlot < 0
        ? new Snapshot(last, field(file, u, times.size() - 1))
        : new Snapshot(
            best, field(file, variable("checkpoint_u", "checkpoint", "x"), checkpointSlot));
  }

  /**
   * A view that opens the file for each snapshot, and so holds nothing open. The times may grow.
   */
  List<Field> onDisk(List<Double> times) throws IOException {
    Object identity = identity();
    return new AbstractList<>() {
      @Override
      public int size() {
        return times.size();
      }

      @Override
      public Field get(int index) {
        try {
          if (!identity.equals(identity())) {
            throw new IOException("it has been replaced since it was loaded. Load it again");
          }
          try (var again = new RandomAccessFile(path.toFile(), "r")) {
            return field(again, u, Objects.checkIndex(index, size()));
          }
        } catch (IOException e) {
          throw SafeFiles.failure("read snapshot " + index + " of", path, e);
        }
      }
    };
  }

  private Object identity() throws IOException {
    var found = Files.readAttributes(path, BasicFileAttributes.class);
    return Objects.requireNonNullElse(found.fileKey(), found.creationTime());
  }

  private Field field(RandomAccessFile from, Variable variable, int index) throws IOException {
    try {
      return Field.of(grid, values(from, variable, index, grid.points()));
    } catch (IllegalArgumentException e) {
      throw new IOException("it is damaged. " + e.getMessage(), e);
    }
  }

  /** Slice {@code index} along the first dimension, which has {@code count} values. */
  private double[] values(RandomAccessFile from, Variable variable, int index, int count)
      throws IOException {
    boolean single = variable.type() == NetcdfHeader.FLOAT;
    var bytes = ByteBuffer.allocate(count * (single ? 4 : 8));
    from.seek(
        variable.begin() + index * (variable.isRecord() ? header.recordSize() : bytes.capacity()));
    from.readFully(bytes.array());
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = single ? bytes.getFloat() : bytes.getDouble();
    }
    return values;
  }

  private boolean has(String name) {
    return header.variables().stream().anyMatch(variable -> variable.name().equals(name));
  }

  private Variable variable(String name, String... dimensions) throws IOException {
    Variable found =
        header.variables().stream()
            .filter(
                variable ->
                    variable.name().equals(name)
                        && variable.shape().stream()
                            .map(Dimension::name)
                            .toList()
                            .equals(List.of(dimensions)))
            .findFirst()
            .orElseThrow(
                () ->
                    new IOException(
                        "it has no variable " + name + "(" + String.join(", ", dimensions) + ")"));
    boolean packed =
        found.attributes().containsKey("scale_factor")
            || found.attributes().containsKey("add_offset");
    if (packed || found.type() < NetcdfHeader.FLOAT) {
      throw new IOException("its variable " + name + " is packed or not floating-point");
    }
    return found;
  }

  private static String unit(Variable variable) {
    return variable.attributes().get("units") instanceof String unit && !unit.equals("1")
        ? unit
        : "";
  }
}
