package kdvlab.jupyter;

import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import kdvlab.analysis.History;
import kdvlab.analysis.Measure;
import kdvlab.jupyter.install.KernelBoot;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Warmup;
import kdvlab.numerics.band.CyclicBand;
import kdvlab.numerics.rungekutta.StageSolver;
import kdvlab.numerics.transform.Transport;
import kdvlab.plot.Plots;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.support.Call;
import kdvlab.waves.Soliton;

/** Loads and compiles what a first cell needs, while the kernel waits for it. Nothing is shown. */
final class Preloader {
  /** How often it looks whether a cell is running: too short for a user to notice. */
  private static final long PAUSE_NANOS = 50_000_000;

  /** A cell that is sent as soon as the kernel answers comes within this many pauses. */
  private static final int PAUSES_UNTIL_IDLE = 10;

  /** Two threads that set up classes which refer to each other would wait for ever. */
  private final ReentrantLock loading = new ReentrantLock(true);

  private final BooleanSupplier cellIsRunning;
  private volatile boolean kernelIsReady;

  Preloader(BooleanSupplier cellIsRunning) {
    this.cellIsRunning = cellIsRunning;
  }

  /** The first figure's code loads beside the kernel's own start, and the rest when it is idle. */
  void start() {
    var thread = new Thread(this::preload, KernelBoot.PRELOADER);
    thread.setDaemon(true);
    thread.start();
  }

  void kernelIsReady() {
    kernelIsReady = true;
  }

  /** A cell waits here until the classes that are being loaded are ready. */
  void awaitLoading() {
    holdingLock(() -> {});
  }

  private void preload() {
    try {
      load(() -> Renderers.figure(Plots.profile(smallRun(2))));
      for (int idle = 0; idle < PAUSES_UNTIL_IDLE; ) {
        LockSupport.parkNanos(PAUSE_NANOS);
        idle = kernelIsReady && !cellIsRunning.getAsBoolean() ? idle + 1 : 0;
      }
      load(() -> Renderers.run(smallRun(40)));
      // An interrupt in tablesaw's first use would break it for good, and none comes here.
      load(() -> TableView.of(History.drift(smallRun(1), Measure.I2)));
      compile(Transport.WARMUP, ModeAlgebra.WARMUP);
      load(() -> Renderers.figure(Plots.profile(smallRun(40))));
      compile(CyclicBand.WARMUP, StageSolver.WARMUP);
    } catch (RuntimeException | LinkageError | InternalError failure) {
      // Such as missing fonts: the cell that needs them says so.
    }
  }

  private void compile(Warmup... families) {
    for (Warmup family : families) {
      waitWhileCellRuns();
      family.complete(this::waitWhileCellRuns);
    }
  }

  private void load(Runnable work) {
    waitWhileCellRuns();
    holdingLock(work);
  }

  private void holdingLock(Runnable work) {
    loading.lock();
    try {
      work.run();
    } finally {
      loading.unlock();
    }
  }

  private static Run smallRun(int endTime) {
    Field start = Soliton.ofSpeed(0.5).on(Grid.periodic(-40, 40, 256));
    return Call.part(
        share -> {},
        warning -> {},
        () -> Simulation.of(start).snapshots(endTime).runUntil(endTime));
  }

  private void waitWhileCellRuns() {
    while (cellIsRunning.getAsBoolean()) {
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }
}
