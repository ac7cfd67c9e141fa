package kdvlab.scheme.gauss;

import kdvlab.numerics.Modes;
import kdvlab.numerics.rungekutta.StageSolver;
import kdvlab.scheme.fourier.Band;
import kdvlab.support.Require;
import kdvlab.support.Team;

/**
 * One iteration on the stages of a step. The stages' sources are independent of each other, and so
 * are the modes' equations. A large run therefore shares first the stages and then the modes among
 * the {@link Team}.
 */
final class Sweep {
  /** With fewer modes, moving them between the cores costs more than a second core gains. */
  private static final int LEAST_MODES_TO_SHARE = 1024;

  private final Band band;
  private final StageSolver solver;
  private final double[] nodes;

  // The jobs and their arguments are fields, so that a step allocates nothing.
  private final Team.Job findSources = this::findSources;
  private final Team.Job solve = this::solve;
  private Thread owner = Thread.currentThread();
  private Modes[] stages = {};
  private Modes start;
  private Modes end;
  private boolean vectors;

  Sweep(Band band, StageSolver solver, double[] nodes) {
    this.band = band;
    this.solver = solver;
    this.nodes = nodes;
    start = new Modes(0);
    end = start;
  }

  /** Replaces the stages by better ones, and finds the step's end from them. */
  void run(Modes u, double t, double h, Modes[] guessed, Modes result) {
    owner = Thread.currentThread();
    start = u;
    stages = guessed;
    end = result;
    share(findSources);
    for (int i = 0; i < stages.length; i++) {
      Require.notInterrupted();
      band.addForcing(t + nodes[i] * h, stages[i]);
    }
    vectors = solver.usesVectors();
    share(solve);
  }

  private void share(Team.Job job) {
    if (band.count < LEAST_MODES_TO_SHARE) {
      job.run(0, 1);
    } else {
      Team.share(job);
    }
  }

  /** The sources overwrite the stages, which spares the cache. */
  private void findSources(int part, int parts) {
    for (int i = part; i < stages.length && !owner.isInterrupted(); i += parts) {
      band.unforcedSource(stages[i], stages[i], part);
    }
  }

  private void solve(int part, int parts) {
    solver.solve(start, stages, end, vectors, part, parts);
  }
}
