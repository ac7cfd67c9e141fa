package kdvlab.scheme.gauss;

import java.util.Arrays;
import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Modes;
import kdvlab.numerics.rungekutta.GaussTableau;
import kdvlab.numerics.rungekutta.StageSolver;
import kdvlab.scheme.fourier.FourierSystem;
import kdvlab.scheme.stepping.StoppingRule;
import kdvlab.support.Require;
import org.jspecify.annotations.Nullable;

/** One collocation step: the linear part solved exactly, with iteration on the source alone. */
final class GaussStep {
  private static final int MOST_ITERATIONS = 100;

  /** An update of this many times the field shows that the iteration diverges. */
  private static final double DIVERGED = 1e3;

  private final FourierSystem system;
  private final GaussTableau tableau;
  private final StageSolver solver;
  private final StoppingRule stop;
  private final Modes lastStage;
  private final @Nullable ExactDecay decay;

  /** The stages of the step under way. Their sources overwrite them, which spares the cache. */
  private Modes[] stages;

  /** The stages of the last step that was kept. */
  private Modes[] kept;

  final double iterationTolerance;

  /** How many iterations the last step took. */
  int iterations;

  /** The error of the last step's first guess, relative to the field. */
  double guessError;

  /** The iteration stops at a relative error of the tolerance, and I2 drifts by that much. */
  GaussStep(FourierSystem system, GaussTableau tableau, double iterationTolerance) {
    this.iterationTolerance = iterationTolerance;
    stop = new StoppingRule(iterationTolerance);
    this.system = system;
    this.tableau = tableau;
    solver = new StageSolver(tableau, system.rate);
    stages = Modes.several(tableau.stages, system.count);
    kept = Modes.several(tableau.stages, system.count);
    lastStage = new Modes(system.count);
    decay = system.decays ? new ExactDecay(system, tableau.nodes) : null;
  }

  int order() {
    return 2 * tableau.stages;
  }

  /**
   * Takes a step, with a constant source as the first guess. Says whether the iteration converged.
   */
  boolean take(Modes u, double t, double h, Modes result) {
    system.source(u, system.stops.node(t, h, 0), stages[0]);
    for (int i = 1; i < stages.length; i++) {
      stages[i].copyFrom(stages[0]);
    }
    solver.prepare(h);
    solver.solve(u, stages, result);
    return iterate(u, t, h, result);
  }

  /** Takes the next step of the same length, with the kept step's polynomial as the first guess. */
  boolean takeNext(Modes u, double t, double h, Modes result) {
    for (int i = 0; i < stages.length; i++) {
      ModeAlgebra.combine(stages[i], system.zero, 1, tableau.extrapolation[i], kept, null);
    }
    return iterate(u, t, h, result) || take(u, t, h, result);
  }

  /** Takes a share of the kept step again, with that step's polynomial as the first guess. */
  boolean takePart(Modes u, double t, double h, double share, Modes result) {
    for (int i = 0; i < stages.length; i++) {
      double[] weights = tableau.interpolation(share * tableau.nodes[i]);
      double rest = 1 - Arrays.stream(weights).sum();
      ModeAlgebra.combine(stages[i], system.zero, 1, weights, kept, null);
      ModeAlgebra.scaleAndAdd(stages[i].re, u.re, rest, stages[i].re);
      ModeAlgebra.scaleAndAdd(stages[i].im, u.im, rest, stages[i].im);
    }
    return iterate(u, t, h, result) || take(u, t, h, result);
  }

  /** Remembers the step just taken for {@link #takeNext}. */
  void keep() {
    Modes[] spare = kept;
    kept = stages;
    stages = spare;
  }

  private boolean iterate(Modes u, double t, double h, Modes result) {
    double size = system.norm(u);
    Modes watched = stages[stages.length - 1];
    solver.prepare(h);
    stop.restart();
    for (iterations = 1; iterations <= MOST_ITERATIONS; iterations++) {
      // The iteration's error builds up along the step, so the last stage shows the most of it.
      lastStage.copyFrom(watched);
      for (int i = 0; i < stages.length; i++) {
        Require.notInterrupted();
        system.source(stages[i], t + tableau.nodes[i] * h, stages[i]);
      }
      solver.solve(u, stages, result);
      double change = ModeAlgebra.distance(watched, lastStage);
      if (iterations == 1) {
        size = Math.max(size, Math.min(system.norm(result), change));
        guessError = change / size;
      }
      if (!(change < DIVERGED * size)) {
        return false;
      }
      if (stop.reached(change, size)) {
        if (decay != null) {
          decay.correct(solver, h, u, stages, result);
        }
        return true;
      }
    }
    return false;
  }
}
