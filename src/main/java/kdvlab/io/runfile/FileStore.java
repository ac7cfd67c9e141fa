package kdvlab.io.runfile;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.CopyOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import kdvlab.model.Field;
import kdvlab.model.Snapshot;
import kdvlab.run.Trajectory;
import kdvlab.run.checks.Warning;
import kdvlab.run.snapshots.Store;
import kdvlab.support.Require;
import kdvlab.support.SafeFiles;
import org.jspecify.annotations.Nullable;

/**
 * Sends a run's snapshots to its file, and keeps only their times. It locks the file at once, but
 * changes no byte of it until there is a snapshot to add.
 */
public final class FileStore implements Store, Closeable {
  private final Path path;
  private final Trajectory run;
  private final List<Double> times;
  private final Trajectory.Snapshots earlier;
  private List<Warning> warnings;
  private RandomAccessFile file;

  /** Null while the file holds something other than this run. */
  private @Nullable RunReader reader;

  /** Null while the file cannot grow in place. */
  private @Nullable RunWriter writer;

  /** The reader is the one that read the run. Without one, the run replaces the file. */
  public FileStore(Path path, Trajectory run, @Nullable RunReader reader) throws IOException {
    this.path = path;
    this.run = run;
    this.reader = reader;
    Require.that(
        run.schedule().isBefore(run.lastTime(), run.schedule().to()),
        "The last snapshot of %s is at t = %s, beyond the run's end at %s.",
        path,
        run.lastTime(),
        run.schedule().to());
    int kept = reader != null && reader.endsOnStop() ? run.size() - 1 : run.size();
    earlier = run.snapshots().first(kept);
    times = new ArrayList<>(earlier.times());
    warnings = run.log().warnings();
    file = SafeFiles.openLocked(path);
    try {
      if (reader != null) {
        reader.requireUnchanged();
        if (kept == run.size() && RunWriter.canGrow(reader.contents.header(), run)) {
          writer = RunWriter.after(reader, file, run);
        } else {
          RunWriter.requireNothingForeign(reader.contents, run);
        }
      }
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  @Override
  public void add(Snapshot snapshot, Supplier<Snapshot> checkpoint) {
    try {
      if (writer != null) {
        writer.append(snapshot, checkpoint.get(), warnings);
      } else {
        writeAnew(snapshot, checkpoint.get());
      }
      times.add(snapshot.time());
    } catch (IOException e) {
      throw SafeFiles.failure("write to", path, e);
    }
  }

  private void writeAnew(Snapshot snapshot, Snapshot checkpoint) throws IOException {
    SafeFiles.save(
        path.toRealPath(),
        new CopyOption[] {StandardCopyOption.REPLACE_EXISTING},
        fresh -> {
          try (var copy = new RandomAccessFile(fresh.toFile(), "rw")) {
            RunWriter.begin(copy, run, times.size()).append(snapshot, checkpoint, warnings);
          }
          // Windows replaces no file that is open.
          file.close();
        });
    file = SafeFiles.openLocked(path);
    reader = RunReader.of(path);
    if (reader.run.size() != times.size() + 1) {
      throw new IOException("another run has just written to it. Wait until that run ends");
    }
    writer = RunWriter.after(reader, file, run);
  }

  @Override
  public void keepWarnings(List<Warning> all) {
    warnings = all;
    try {
      if (writer != null && times.size() > earlier.times().size()) {
        writer.writeHeader(warnings);
      }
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
    int inMemory = run.snapshots().fields() instanceof FieldsOnDisk ? 0 : earlier.times().size();
    return new FieldsOnDisk(
        times.size(),
        i -> i < inMemory ? earlier.fields().get(i) : Objects.requireNonNull(reader).snapshot(i));
  }

  @Override
  public String whereKept() {
    return reader == null
        ? "It had taken no snapshot yet, so " + path + " still holds what it held before."
        : "The snapshots so far are in " + path + ", and RunFile.resume goes on from there.";
  }

  public void sync() throws IOException {
    file.getFD().sync();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
