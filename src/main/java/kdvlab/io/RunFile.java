package kdvlab.io;

import java.io.IOException;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.UnaryOperator;
import kdvlab.io.runfile.Checkpoints;
import kdvlab.io.runfile.FileStore;
import kdvlab.io.runfile.RunReader;
import kdvlab.io.runfile.RunWriter;
import kdvlab.io.runfile.SameSettings;
import kdvlab.io.runfile.Unstored;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.run.TimeLoop;
import kdvlab.run.Trajectory;
import kdvlab.support.SafeFiles;
import org.jspecify.annotations.Nullable;

/** Runs on disk, as NetCDF files that xarray and ncdump open. */
public final class RunFile {

  private RunFile() {}

  /** An existing file is replaced only on REPLACE_EXISTING. */
  public static void save(Run run, Path path, CopyOption... options) {
    SafeFiles.save(path, options, file -> RunWriter.writeWhole(Trajectory.of(run), file));
  }

  /** A file above a tenth of the heap stays on disk, and its snapshots are read when asked for. */
  public static Run load(Path path) {
    Trajectory run = RunReader.of(path).run;
    run = RunReader.inMemoryIfSmall(run, run.size());
    return run.isFinished() || Unstored.isNeededBy(run) ? run : Checkpoints.reconciled(run);
  }

  /**
   * Runs a simulation with each snapshot going to the file, in constant memory. However the run is
   * stopped, the file opens with every completed snapshot, and {@link #resume} goes on from there.
   * An existing file is replaced only on REPLACE_EXISTING, and once there is a snapshot to add.
   */
  public static Run record(
      Simulation simulation, double endTime, Path path, CopyOption... options) {
    Trajectory start = Trajectory.begin(simulation, endTime);
    if (start.isFinished()) {
      save(start, path, options);
      return start;
    }
    // Settings are refused before a file is made or replaced.
    var loop = new TimeLoop(start);
    if (List.of(options).contains(StandardCopyOption.REPLACE_EXISTING)
        && Files.isRegularFile(path)) {
      return fill(path, start, null, loop);
    }
    save(start, path, options);
    return fill(path, start, RunReader.of(path), loop);
  }

  /**
   * Takes the file's run on from its last snapshot to the end that it was aimed at, in the same
   * file. A call that fails changes nothing there, apart from the snapshots that it added.
   */
  public static Run resume(Path path) {
    return goOn(path, run -> run, null);
  }

  /**
   * As {@link #resume(Path)}, with what a file cannot hold given again: forcing, a wavemaker, a
   * scheme of your own, an observer. The simulation must be the one that made the file.
   */
  public static Run resume(Path path, Simulation original) {
    return goOn(path, run -> run, original);
  }

  /** Takes the file's finished run further, in the same file. */
  public static Run extend(Path path, double endTime) {
    return goOn(path, run -> run.aimedAt(endTime), null);
  }

  /** See {@link #resume(Path, Simulation)}. */
  public static Run extend(Path path, double endTime, Simulation original) {
    return goOn(path, run -> run.aimedAt(endTime), original);
  }

  private static Run goOn(Path path, UnaryOperator<Trajectory> aim, @Nullable Simulation original) {
    var reader = RunReader.of(path);
    Trajectory stored = original == null ? reader.run : SameSettings.adopt(reader.run, original);
    Trajectory aimed = aim.apply(stored);
    if (aimed.isFinished()) {
      return RunReader.inMemoryIfSmall(aimed, aimed.size());
    }
    Unstored.requireNone(stored);
    // The result of a small run holds every snapshot, so a damaged one is best met now.
    double finalSize = aimed.size() + (double) aimed.schedule().intervals();
    Trajectory run =
        aim.apply(Checkpoints.reconciled(RunReader.inMemoryIfSmall(stored, finalSize)));

    return fill(path, run, reader, new TimeLoop(run));
  }

  private static Run fill(Path path, Trajectory run, @Nullable RunReader reader, TimeLoop loop) {
    try (var store = new FileStore(path, run, reader)) {
      Trajectory result = Trajectory.of(loop.runInto(store));
      store.sync();
      return RunReader.inMemoryIfSmall(result, result.size());
    } catch (IOException e) {
      throw SafeFiles.failure("write to", path, e);
    }
  }
}
