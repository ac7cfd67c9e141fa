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
import kdvlab.scheme.stepping.Sources;
import kdvlab.support.Call;
import kdvlab.support.SafeFiles;
import kdvlab.support.Text;
import org.jspecify.annotations.Nullable;

/** Saves and loads runs as NetCDF files, which xarray and ncdump can open too. */
public final class RunFile {

  private RunFile() {}

  /**
   * Saves a run with all its snapshots and warnings.
   *
   * <p>An existing file is replaced only if you pass {@code StandardCopyOption.REPLACE_EXISTING}.
   */
  public static void save(Run run, Path path, CopyOption... options) {
    Trajectory saved = Trajectory.of(run);
    SafeFiles.save(path, options, file -> RunWriter.writeWhole(saved, file));
    try {
      saved.requireSameFunctions();
    } catch (IllegalArgumentException changed) {
      // The snapshots are still right, and worth keeping.
      Call.warn(
          "The file has the run's snapshots, but it describes the equation's functions as they are"
              + " now. "
              + Text.reason(changed));
    }
  }

  /** Does the same as the call with a Path, for a file name such as "run.nc". */
  public static void save(Run run, String fileName, CopyOption... options) {
    save(run, SafeFiles.named(fileName), options);
  }

  /**
   * Loads a saved run.
   *
   * <p>If the file is larger than a tenth of Java's memory, each snapshot is read only when you ask
   * for it.
   */
  public static Run load(Path path) {
    Trajectory run = RunReader.of(path).run;
    run = run.inMemoryIfSmall(run.size());
    return run.isFinished() || Unstored.isNeededBy(run) ? run : Checkpoints.reconciled(run);
  }

  /** Does the same as the call with a Path, for a file name such as "run.nc". */
  public static Run load(String fileName) {
    return load(SafeFiles.named(fileName));
  }

  /**
   * Runs a simulation and writes each snapshot to a file at once, instead of keeping it in memory.
   *
   * <p>However the run is stopped, the file holds every completed snapshot, and {@link #resume}
   * goes on from there. An existing file is replaced only if you pass {@code
   * StandardCopyOption.REPLACE_EXISTING}, and not before the first new snapshot is ready.
   */
  public static Run record(
      Simulation simulation, double endTime, Path path, CopyOption... options) {
    return Sources.sharing(() -> recordFrom(Trajectory.begin(simulation, endTime), path, options));
  }

  /** Does the same as the call with a Path, for a file name such as "run.nc". */
  public static Run record(
      Simulation simulation, double endTime, String fileName, CopyOption... options) {
    return record(simulation, endTime, SafeFiles.named(fileName), options);
  }

  /**
   * Continues a file's unfinished run to its end time, in the same file.
   *
   * <p>If this fails, the file keeps all that it held, and any snapshots that were added.
   */
  public static Run resume(Path path) {
    return goOn(path, run -> run, null);
  }

  /** Does the same as the call with a Path, for a file name such as "run.nc". */
  public static Run resume(String fileName) {
    return resume(SafeFiles.named(fileName));
  }

  /**
   * Continues a file's unfinished run that needs functions of yours, which a file cannot hold.
   *
   * <p>Pass the simulation that made the file. It supplies the forcing, the flux, the source, the
   * data at the walls, a scheme of your own and the observer.
   */
  public static Run resume(Path path, Simulation original) {
    return goOn(path, run -> run, original);
  }

  /** Does the same as the call with a Path, for a file name such as "run.nc". */
  public static Run resume(String fileName, Simulation original) {
    return resume(SafeFiles.named(fileName), original);
  }

  /** Continues a file's finished run to a later end time, in the same file. */
  public static Run extend(Path path, double endTime) {
    return goOn(path, run -> run.aimedAt(endTime), null);
  }

  /** Does the same as the call with a Path, for a file name such as "run.nc". */
  public static Run extend(String fileName, double endTime) {
    return extend(SafeFiles.named(fileName), endTime);
  }

  /**
   * Continues a file's finished run that needs functions of yours to a later end time.
   *
   * <p>Pass the simulation that made the file, as for {@link #resume(Path, Simulation)}.
   */
  public static Run extend(Path path, double endTime, Simulation original) {
    return goOn(path, run -> run.aimedAt(endTime), original);
  }

  /** Does the same as the call with a Path, for a file name such as "run.nc". */
  public static Run extend(String fileName, double endTime, Simulation original) {
    return extend(SafeFiles.named(fileName), endTime, original);
  }

  private static Run recordFrom(Trajectory start, Path path, CopyOption... options) {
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

  private static Run goOn(Path path, UnaryOperator<Trajectory> aim, @Nullable Simulation original) {
    var reader = RunReader.of(path);
    Trajectory stored = original == null ? reader.run : SameSettings.adopt(reader.run, original);
    Trajectory aimed = aim.apply(stored);
    if (aimed.isFinished()) {
      return aimed.inMemoryIfSmall(aimed.size());
    }
    Unstored.requireNone(stored);
    // A small run is returned with all its snapshots, so a damaged one should be found before the
    // work.
    double finalSize = aimed.size() + (double) aimed.schedule().intervals();
    Trajectory run = aim.apply(Checkpoints.reconciled(stored.inMemoryIfSmall(finalSize)));

    return fill(path, run, reader, new TimeLoop(run));
  }

  private static Run fill(Path path, Trajectory run, @Nullable RunReader reader, TimeLoop loop) {
    try (var store = new FileStore(path, run, reader)) {
      Trajectory result = Trajectory.of(loop.runInto(store));
      store.sync();
      return result.inMemoryIfSmall(result.size());
    } catch (IOException e) {
      throw SafeFiles.failure("write to", path, e);
    }
  }
}
