package kdvlab.scheme.gauss;

import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Modes;
import kdvlab.numerics.rungekutta.GaussTableau;
import kdvlab.numerics.rungekutta.StageSolver;
import kdvlab.scheme.fourier.Band;
import kdvlab.scheme.fourier.FourierSystem;
import kdvlab.scheme.stepping.StoppingRule;
import org.jspecify.annotations.Nullable;

/** One collocation step: the linear part solved exactly, with iteration on the source alone. */
final class GaussStep {
  private static final int MOST_ITERATIONS = 100;

  /** An update of this many times the field shows that the iteration diverges. */
  private static final double DIVERGED = 1e3;

  private final FourierSystem system;
  private final Band band;
  private final GaussTableau tableau;
  private final StageSolver solver;
  private final Sweep sweep;
  private final StoppingRule stop;
  private final Modes lastStage;
  private final @Nullable ExactDecay decay;

  /** How many iterations the last step took. */
  int iterations;

  /** The error of the last step's first guess, relative to the field. */
  double guessError;

  /** The iteration stops at a relative error of the tolerance, and I2 drifts by that much. */
  GaussStep(FourierSystem system, Band band, GaussTableau tableau, double iterationTolerance) {
    stop = new StoppingRule(iterationTolerance);
    this.system = system;
    this.band = band;
    this.tableau = tableau;
    solver = new StageSolver(tableau, band.rate);
    sweep = new Sweep(band, solver, tableau.nodes);
    lastStage = new Modes(band.count);
    decay = system.decays ? new ExactDecay(band.rate, this::blank) : null;
  }

  Polynomial blank() {
    return new Polynomial(tableau, system.zero, band.count);
  }

  /** As {@link #improve}, with a constant source as the first guess. */
  boolean take(Modes u, double t, double h, Polynomial step, Modes result) {
    band.source(u, system.stops.node(t, h, 0), step.stages[0]);
    for (int i = 1; i < tableau.stages; i++) {
      step.stages[i].copyFrom(step.stages[0]);
    }
    solver.prepare(h);
    solver.solve(u, step.stages, result);
    return iterate(u, t, h, step, result);
  }

  /**
   * Takes a step from the guess that the polynomial holds. Says whether the iteration converged.
   */
  boolean improve(Modes u, double t, double h, Polynomial step, Modes result) {
    return iterate(u, t, h, step, result) || take(u, t, h, step, result);
  }

  private boolean iterate(Modes u, double t, double h, Polynomial step, Modes result) {
    double size = system.norm(u);
    Modes[] stages = step.stages;
    Modes watched = stages[stages.length - 1];
    step.start.copyFrom(u);
    solver.prepare(h);
    stop.restart();
    for (iterations = 1; iterations <= MOST_ITERATIONS; iterations++) {
      // The iteration's error builds up along the step, so the last stage shows the most of it.
      lastStage.copyFrom(watched);
      sweep.run(u, t, h, stages, result);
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
          decay.correct(solver, h, step, result);
        }
        return true;
      }
    }
    return false;
  }
}
