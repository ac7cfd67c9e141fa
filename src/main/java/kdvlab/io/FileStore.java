package kdvlab.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import kdvlab.model.Field;
import kdvlab.numerics.SafeFiles;
import kdvlab.run.internal.Snapshot;
import kdvlab.run.internal.Store;
import kdvlab.run.internal.Trajectory;

/** Sends a run's snapshots to its file, and keeps only their times. */
final class FileStore implements Store {
  private final Path path;
  private final RunWriter writer;
  private final List<Double> times;
  private final List<Field> fields;

  FileStore(Path path, RunReader reader, RunWriter writer, Trajectory sofar) throws IOException {
    this.path = path;
    this.writer = writer;
    times = new ArrayList<>(sofar.timeList().subList(0, sofar.scheduledSize()));
    fields = reader.onDisk(times);
  }

  @Override
  public void add(Snapshot snapshot, Supplier<Snapshot> checkpoint) {
    try {
      writer.writeCheckpoint(checkpoint.get());
      writer.append(snapshot);
      times.add(snapshot.time());
    } catch (IOException e) {
      throw SafeFiles.failure("write to", path, e);
    }
  }

  @Override
  public void warn(List<String> allWarnings) {
    try {
      writer.writeHeader(allWarnings);
    } catch (IOException e) {
      throw SafeFiles.failure("write to", path, e);
    }
  }

  @Override
  public List<Double> times() {
    return times;
  }

  @Override
  public List<Field> fields() {
    return fields;
  }

  @Override
  public String whereKept() {
    return "The snapshots so far are in " + path + ", and RunFile.resume goes on from there.";
  }
}
