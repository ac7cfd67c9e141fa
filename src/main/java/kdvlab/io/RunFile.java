package kdvlab.io;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.CopyOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.UnaryOperator;
import kdvlab.numerics.SafeFiles;
import kdvlab.run.Observer;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.run.internal.TimeLoop;
import kdvlab.run.internal.Trajectory;

/** Runs on disk, as NetCDF files that xarray and ncdump open. */
public final class RunFile {
  private static final Observer NOBODY = (time, field) -> {};

  private RunFile() {}

  /** An existing file is replaced only on REPLACE_EXISTING. */
  public static void save(Run run, Path path, CopyOption... options) {
    SafeFiles.save(path, options, file -> RunWriter.writeWhole(Trajectory.of(run), file));
  }

  /** A file above a tenth of the heap stays on disk, and its snapshots are read when asked for. */
  public static Run load(Path path) {
    return SafeFiles.reading(
        path,
        () -> {
          try (var file = new RandomAccessFile(path.toFile(), "r")) {
            return cached(new RunReader(path, file).read());
          }
        });
  }

  private static Run cached(Trajectory run) {
    boolean small =
        8.0 * run.size() * run.grid().points() < Runtime.getRuntime().maxMemory() / 10.0;
    return !small
        ? run
        : new Trajectory(
            run.equation(),
            run.scheme(),
            run.schedule(),
            run.timeList(),
            List.copyOf(run.fields()),
            run.checkpoint(),
            run.warnings(),
            run.steps(),
            run.seconds());
  }

  /**
   * Runs a simulation with each snapshot going to the file, in constant memory. However the run is
   * stopped, the file opens with every completed snapshot, and {@link #resume} goes on from there.
   */
  public static Run record(
      Simulation simulation, double endTime, Path path, CopyOption... options) {
    Trajectory start = Trajectory.begin(simulation, endTime);
    if (start.isFinished()) {
      save(start, path, options);
      return start;
    }
    // Settings are refused before a file is made or replaced.
    var loop = new TimeLoop(start, simulation.observer());
    save(start, path, options);
    try (var file = SafeFiles.openLocked(path)) {
      var reader = new RunReader(path, file);
      return fill(path, reader, new RunWriter(file, start), start, loop);
    } catch (IOException e) {
      throw SafeFiles.failure("write to", path, e);
    }
  }

  /** Takes the file's run on to the end that it was aimed at, in the same file. */
  public static Run resume(Path path) {
    return goOn(path, run -> run, NOBODY);
  }

  /**
   * As {@link #resume(Path)}, with what a file cannot hold given again: forcing, a wavemaker, a
   * scheme of your own, an observer. The simulation must be the one that made the file.
   */
  public static Run resume(Path path, Simulation original) {
    return goOn(path, run -> SameSettings.adopt(run, original), original.observer());
  }

  /** Takes the file's finished run further, in the same file. */
  public static Run extend(Path path, double endTime) {
    return goOn(path, run -> run.aimedAt(endTime), NOBODY);
  }

  /** See {@link #resume(Path, Simulation)}. */
  public static Run extend(Path path, double endTime, Simulation original) {
    return goOn(
        path, run -> SameSettings.adopt(run, original).aimedAt(endTime), original.observer());
  }

  private static Run goOn(Path path, UnaryOperator<Trajectory> aim, Observer observer) {
    Trajectory stored = Trajectory.of(load(path));
    Trajectory run = aim.apply(stored);
    if (run.isFinished()) {
      return run;
    }
    Unstored.requireNone(run.equation());
    var loop = new TimeLoop(run, observer);
    try {
      try (var file = SafeFiles.openLocked(path)) {
        var reader = new RunReader(path, file);
        var writer = new RunWriter(file, run);
        if (reader.read().size() != stored.size()) {
          throw new IOException("another run has just written to it");
        }
        if (writer.fits(reader.header) && reader.checkpointSlot >= 0) {
          return fill(path, reader, writer, run, loop);
        }
        requireNothingForeign(reader.header);
      }
      // Another program has laid the file out anew, with no room to grow.
      save(stored, path, StandardCopyOption.REPLACE_EXISTING);
      return goOn(path, aim, observer);
    } catch (IOException e) {
      throw SafeFiles.failure("write to", path, e);
    }
  }

  private static void requireNothingForeign(NetcdfHeader header) throws IOException {
    for (var variable : header.variables()) {
      if (!List.of("x", "time", "u", "sponge", "checkpoint_time", "checkpoint_u")
          .contains(variable.name())) {
        throw new IOException(
            "its added variable '"
                + variable.name()
                + "' would be lost. Save the run to a new file first");
      }
    }
  }

  private static Run fill(
      Path path, RunReader reader, RunWriter writer, Trajectory run, TimeLoop loop)
      throws IOException {
    writer.continueAfter(run.scheduledSize(), Math.max(0, reader.checkpointSlot));
    Run result = loop.runInto(new FileStore(path, reader, writer, run));
    writer.sync();
    return cached(Trajectory.of(result));
  }
}
