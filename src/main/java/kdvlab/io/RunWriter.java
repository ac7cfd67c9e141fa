package kdvlab.io;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import kdvlab.io.NetcdfHeader.Dimension;
import kdvlab.io.NetcdfHeader.Variable;
import kdvlab.model.Grid;
import kdvlab.run.internal.Snapshot;
import kdvlab.run.internal.Trajectory;

/**
 * Writes a run file so that it is whole at every moment. A record is counted only once it is
 * written, and the two checkpoints take turns, so that one is always complete. It uses no channel,
 * as an interrupt would close one in the middle of a write.
 */
final class RunWriter {
  /** The header has room to grow, and within one page a rewrite of it cannot be cut by a kill. */
  private static final int PAGE = 4096;

  private final RandomAccessFile file;
  private final Trajectory run;
  private final Map<String, Variable> variables = new TreeMap<>();
  private final NetcdfHeader layout;
  private int records;
  private int freeSlot;

  RunWriter(RandomAccessFile file, Trajectory run) throws IOException {
    this.file = file;
    this.run = run;
    int room =
        2
            * (run.equation().lengthUnit() + run.equation().timeUnit() + run.scheme().name())
                .length();
    layout = layout(run, PAGE * (1 + (long) (room + 60 * run.scheme().settings().size()) / 512));
    layout.variables().forEach(variable -> variables.put(variable.name(), variable));
  }

  static void writeWhole(Trajectory run, Path path) throws IOException {
    try (var file = new RandomAccessFile(path.toFile(), "rw")) {
      var writer = new RunWriter(file, run);
      writer.writeHeader(run.warnings());
      writer.write("x", 0, run.grid().positions());
      if (run.equation().sponge().isPresent()) {
        writer.write(
            "sponge",
            0,
            Arrays.stream(run.grid().positions()).map(run.equation().sponge().get()::at).toArray());
      }
      writer.writeCheckpoint(run.checkpoint());
      writer.writeCheckpoint(run.checkpoint());
      for (int i = 0; i < run.size(); i++) {
        writer.append(new Snapshot(run.time(i), run.field(i)));
      }
    }
  }

  private static NetcdfHeader layout(Trajectory run, long dataStart) {
    Grid grid = run.grid();
    var time = new Dimension("time", 0);
    var x = new Dimension("x", grid.points());
    var slot = new Dimension("checkpoint", 2);
    String length = run.equation().lengthUnit();
    String duration = run.equation().timeUnit();
    var variables = new ArrayList<Variable>();
    place(variables, dataStart, "x", "position", length, x);
    if (run.equation().sponge().isPresent()) {
      place(
          variables,
          dataStart,
          "sponge",
          "damping rate of the sponge",
          duration.isEmpty() ? "" : "1/" + duration,
          x);
    }
    place(
        variables,
        dataStart,
        "checkpoint_time",
        "time of a whole step to resume from",
        duration,
        slot);
    place(
        variables,
        dataStart,
        "checkpoint_u",
        "field at a whole step to resume from",
        length,
        slot,
        x);
    place(variables, dataStart, "time", "time", duration, time);
    place(variables, dataStart, "u", "wave field", length, time, x);
    return new NetcdfHeader(0, List.of(time, x, slot), Map.of(), variables);
  }

  private static void place(
      List<Variable> variables,
      long dataStart,
      String name,
      String meaning,
      String unit,
      Dimension... shape) {
    long size =
        Arrays.stream(shape)
            .mapToLong(dimension -> Math.max(1, dimension.length()))
            .reduce(8, (a, b) -> a * b);
    long begin = dataStart + variables.stream().mapToLong(Variable::size).sum();
    var attributes =
        new TreeMap<String, Object>(
            Map.of("long_name", meaning, "units", unit.isEmpty() ? "1" : unit));
    variables.add(new Variable(name, List.of(shape), attributes, NetcdfHeader.DOUBLE, size, begin));
  }

  /** Whether a file is laid out as this writer would lay it out, so that it can grow in place. */
  boolean fits(NetcdfHeader header) {
    return header.variables().equals(layout.variables());
  }

  /** Goes on after so many records, without touching the checkpoint that the run starts from. */
  void continueAfter(int kept, int slotInUse) throws IOException {
    records = kept;
    freeSlot = 1 - slotInUse;
    write("checkpoint_time", 8L * freeSlot, Double.NaN);
    writeHeader(run.warnings());
  }

  void writeHeader(List<String> warnings) throws IOException {
    var attributes =
        RunAttributes.of(run.equation(), run.scheme(), run.grid(), run.schedule(), warnings);
    byte[] header =
        new NetcdfHeader(records, layout.dimensions(), attributes, layout.variables()).encode();
    long room = layout.variables().get(0).begin();
    if (header.length > room) {
      throw new IOException(
          "the run's names and warnings take "
              + header.length
              + " bytes, and the header holds "
              + room);
    }
    file.seek(0);
    file.write(Arrays.copyOf(header, (int) room));
  }

  void writeCheckpoint(Snapshot state) throws IOException {
    write("checkpoint_time", 8L * freeSlot, Double.NaN);
    write("checkpoint_u", 8L * freeSlot * run.grid().points(), state.field().values());
    write("checkpoint_time", 8L * freeSlot, state.time());
    freeSlot = 1 - freeSlot;
  }

  void append(Snapshot snapshot) throws IOException {
    write("time", records * layout.recordSize(), snapshot.time());
    write("u", records * layout.recordSize(), snapshot.field().values());
    file.seek(NetcdfHeader.RECORDS_OFFSET);
    // One write, where writeInt would make four.
    file.write(ByteBuffer.allocate(4).putInt(records + 1).array());
    records++;
  }

  void sync() throws IOException {
    file.getFD().sync();
  }

  private void write(String variable, long offset, double... values) throws IOException {
    var bytes = ByteBuffer.allocate(8 * values.length);
    bytes.asDoubleBuffer().put(values);
    file.seek(Objects.requireNonNull(variables.get(variable)).begin() + offset);
    file.write(bytes.array());
  }
}
