package kdvlab.io.runfile;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import kdvlab.io.netcdf.NetcdfFile;
import kdvlab.io.netcdf.NetcdfHeader;
import kdvlab.io.netcdf.NetcdfHeader.Dimension;
import kdvlab.io.netcdf.NetcdfHeader.Variable;
import kdvlab.io.netcdf.NumberType;
import kdvlab.io.netcdf.StoredArray;
import kdvlab.model.Snapshot;
import kdvlab.model.Term;
import kdvlab.run.Trajectory;
import kdvlab.run.checks.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Writes a run file so that it is whole at every moment. A record is counted only once it is
 * written, and the two checkpoints take turns, so that one is always complete. It uses no channel,
 * as an interrupt would close one in the middle of a write.
 */
public final class RunWriter {
  /** The header has room to grow, and within one page a rewrite of it cannot be cut by a kill. */
  private static final int PAGE = 4096;

  private static final String CUT = " [The file has no room for more.]";

  private final RandomAccessFile file;
  private final Map<String, Object> attributes;
  private final NetcdfHeader layout;
  private int records;
  private int freeSlot;
  private boolean headerIsOurs;

  private RunWriter(RandomAccessFile file, Trajectory run, long dataStart) {
    this.file = file;
    attributes = RunAttributes.of(run.equation(), run.scheme(), run.grid(), run.schedule());
    layout = layout(run, dataStart);
  }

  public static void writeWhole(Trajectory run, Path path) throws IOException {
    try (var file = new RandomAccessFile(path.toFile(), "rw")) {
      begin(file, run, run.size());
    }
  }

  /** Fills an empty file with a run's first so many snapshots. */
  static RunWriter begin(RandomAccessFile file, Trajectory run, int count) throws IOException {
    String names = run.equation().lengthUnit() + run.equation().timeUnit() + run.scheme().name();
    long pages =
        1
            + (2L * names.length() + 60L * run.scheme().settings().size()) / 512
            + String.join("\n", run.warnings()).getBytes(StandardCharsets.UTF_8).length / 1024;
    var writer = new RunWriter(file, run, PAGE * pages);
    double[] x = run.grid().positions();
    writer.write("x", 0, x);
    for (var profile : run.equation().profiles().entrySet()) {
      writer.write(
          profile.getKey().name(), 0, Arrays.stream(x).map(profile.getValue()::at).toArray());
    }
    for (Term term : StoredOverK.termsOf(run.equation())) {
      writer.write("k", 0, StoredOverK.wavenumbers(run.grid()));
      writer.write(term.name(), 0, StoredOverK.valuesOf(run.equation().overK(term), run.grid()));
    }
    writer.writeCheckpoint(run.checkpoint());
    writer.writeCheckpoint(run.checkpoint());
    for (; writer.records < count; writer.records++) {
      writer.writeRecord(new Snapshot(run.time(writer.records), run.field(writer.records)));
    }
    writer.writeHeader(run.log().warnings());
    return writer;
  }

  /** For a file that {@link #canGrow}. It writes nothing yet. */
  static RunWriter after(RunReader reader, RandomAccessFile file, Trajectory run) {
    NetcdfHeader header = Objects.requireNonNull(reader.contents.header());
    var writer = new RunWriter(file, run, header.variables().get(0).begin());
    writer.records = header.records();
    writer.freeSlot = reader.checkpointSlot == 0 ? 1 : 0;
    return writer;
  }

  private static NetcdfHeader layout(Trajectory run, long dataStart) {
    var time = new Dimension("time", 0);
    var x = new Dimension("x", run.grid().points());
    var slot = new Dimension("checkpoint", 2);
    var k = new Dimension("k", StoredOverK.count(run.grid()));
    String length = run.equation().lengthUnit();
    String duration = run.equation().timeUnit();
    String rate = duration.isEmpty() ? "" : "1/" + duration;
    String speed = duration.isEmpty() ? "" : length + "/" + duration;
    List<Term> overK = StoredOverK.termsOf(run.equation());
    var file = new Layout(dataStart, new ArrayList<>());
    file.add("x", "position", length, x);
    run.equation()
        .profiles()
        .keySet()
        .forEach(term -> file.add(term.name(), term.meaning(), rate, x));
    if (!overK.isEmpty()) {
      file.add("k", "wavenumber", length.isEmpty() ? "" : "1/" + length, k);
    }
    for (Term term : overK) {
      file.add(
          term.name(), "added " + term.meaning(), term.side() == Term.Side.LEFT ? speed : rate, k);
    }
    file.add("checkpoint_time", "time of a whole step to resume from", duration, slot);
    file.add("checkpoint_u", "field at a whole step to resume from", length, slot, x);
    file.add("time", "time", duration, time);
    file.add("u", "wave field", length, time, x);
    var dimensions = overK.isEmpty() ? List.of(time, x, slot) : List.of(time, x, slot, k);
    return new NetcdfHeader(0, dimensions, Map.of(), file.variables);
  }

  /** The variables of a file, each placed after the one before. */
  private record Layout(long dataStart, List<Variable> variables) {
    void add(String name, String meaning, String unit, Dimension... shape) {
      long size = Double.BYTES * NetcdfHeader.valuesIn(List.of(shape));
      long begin = dataStart + variables.stream().mapToLong(Variable::size).sum();
      var notes =
          new TreeMap<String, Object>(
              Map.of("long_name", meaning, "units", unit.isEmpty() ? "1" : unit));
      variables.add(new Variable(name, List.of(shape), notes, NumberType.DOUBLE, size, begin));
    }
  }

  /** Whether a file is laid out as it would be here, with room in its header. */
  static boolean canGrow(@Nullable NetcdfHeader header, Trajectory run) {
    if (header == null) {
      return false;
    }
    long dataStart = header.variables().get(0).begin();
    return dataStart % PAGE == 0 && header.variables().equals(layout(run, dataStart).variables());
  }

  static void requireNothingForeign(NetcdfFile contents, Trajectory run) throws IOException {
    NetcdfHeader ours = layout(run, PAGE);
    for (StoredArray variable : contents.arrays()) {
      if (ours.variable(variable.name()).isEmpty()) {
        throw new IOException(
            "its added variable '"
                + variable.name()
                + "' would be lost. Save the run to a new file first");
      }
    }
  }

  /** Warnings for which there is no room are cut short, as that is no reason to stop a run. */
  void writeHeader(List<Warning> warnings) throws IOException {
    int room = Math.toIntExact(layout.variables().get(0).begin());
    String text = warnings.stream().map(Warning::text).collect(Collectors.joining("\n"));
    attributes.compute(
        RunAttributes.WARNING_KINDS,
        (name, old) -> warnings.isEmpty() ? null : StoredWarnings.kindsOf(warnings));
    byte[] header = header(text);
    while (header.length > room && text.length() > CUT.length()) {
      int kept = text.length() - CUT.length() - Math.max(1, (header.length - room) / 3);
      text = text.substring(0, Math.max(0, kept)) + CUT;
      header = header(text);
    }
    if (header.length > room) {
      throw new IOException(
          "the run's names take " + header.length + " bytes, and the header holds " + room);
    }
    file.seek(0);
    file.write(Arrays.copyOf(header, room));
    headerIsOurs = true;
  }

  private byte[] header(String warnings) throws IOException {
    attributes.put(RunAttributes.WARNINGS, warnings);
    return new NetcdfHeader(records, layout.dimensions(), attributes, layout.variables()).encode();
  }

  /** The record comes first, since only that can fill the disk, and it can be taken back. */
  void append(Snapshot snapshot, Snapshot checkpoint, List<Warning> warnings) throws IOException {
    long length = file.length();
    try {
      writeRecord(snapshot);
    } catch (IOException e) {
      file.setLength(length);
      throw e;
    }
    writeCheckpoint(checkpoint);
    records++;
    if (headerIsOurs) {
      file.seek(NetcdfHeader.RECORDS_OFFSET);
      // One write, where writeInt would make four.
      file.write(ByteBuffer.allocate(4).putInt(records).array());
    } else {
      writeHeader(warnings);
    }
  }

  private void writeRecord(Snapshot snapshot) throws IOException {
    write("time", records * layout.recordSize(), snapshot.time());
    write("u", records * layout.recordSize(), snapshot.field().values());
  }

  private void writeCheckpoint(Snapshot state) throws IOException {
    double[] values = state.field().values();
    write("checkpoint_time", 8L * freeSlot, Double.NaN);
    write("checkpoint_u", 8L * freeSlot * values.length, values);
    write("checkpoint_time", 8L * freeSlot, state.time());
    freeSlot = 1 - freeSlot;
  }

  private void write(String variable, long offset, double... values) throws IOException {
    var bytes = ByteBuffer.allocate(8 * values.length);
    bytes.asDoubleBuffer().put(values);
    file.seek(layout.variable(variable).orElseThrow().begin() + offset);
    file.write(bytes.array());
  }
}
