package kdvlab.run.checks;

import static kdvlab.run.checks.Thresholds.ADVICE_FOR_LARGE_ERROR;
import static kdvlab.run.checks.Thresholds.BREAKING_POINTS;
import static kdvlab.run.checks.Thresholds.LEAST_STEPS_BETWEEN_LOOKS;
import static kdvlab.run.checks.Thresholds.MOST_ADVICE;
import static kdvlab.run.checks.Thresholds.SHOCK_VISCOSITY;
import static kdvlab.run.checks.Thresholds.STEEPENED;
import static kdvlab.run.checks.Thresholds.SUSPICIOUS;
import static kdvlab.run.checks.Thresholds.TWIN_TOLERANCE;

import java.util.List;
import java.util.Optional;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Resampling;
import kdvlab.model.Snapshot;
import kdvlab.model.Term;
import kdvlab.model.WaveSize;
import kdvlab.run.checks.Finding.Kind;
import kdvlab.scheme.Integrator;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.stepping.Problem;

/** Finds out whether a wave breaks: its front becomes vertical, and then no grid holds it. */
final class Breaking {
  /** With these terms alone, the slopes at any time tell when the wave breaks. */
  private static final List<Term> FLUXES =
      List.of(Term.ADVECTION, Term.NONLINEARITY, Term.CUBIC, Term.FLUX);

  private Breaking() {}

  /** Follows the wave on a far finer grid, until that no longer resolves it. */
  static Optional<Finding> of(Problem problem, double size) {
    if (isResisted(problem, size)) {
      return Optional.empty();
    }
    double factor = Math.max(ADVICE_FOR_LARGE_ERROR, BREAKING_POINTS / problem.grid().points());
    Grid fine = Twin.scaled(problem.grid(), Math.ceil(factor));
    var start = new Snapshot(problem.from(), Resampling.resampled(problem.start(), fine));
    var twin = new Twin(problem, Scheme.spectral(), start, 0, TWIN_TOLERANCE);
    var truncation = new Truncation(twin.problem());
    Integrator steps = twin.integrator();
    Field u = start.field();
    double time = problem.from();
    double largest = size;
    while (truncation.of(u, time) < SUSPICIOUS * largest && time != problem.to()) {
      for (int step = 0; step < LEAST_STEPS_BETWEEN_LOOKS && time != problem.to(); step++) {
        time = steps.step();
      }
      u = steps.fieldAt(time);
      largest = Math.max(largest, WaveSize.of(u));
    }
    // So close to breaking only the nonlinear term counts, and the slope grows as 1 / (t* - t).
    double rate = problem.steepeningRate(u, time);
    double breaksAt = time + Math.copySign(1 / rate, problem.duration());
    boolean isClose = rate > STEEPENED * problem.steepeningRate(start.field(), problem.from());
    boolean isExact = FLUXES.containsAll(problem.equation().terms());
    boolean breaks = (isClose || isExact) && problem.shareAt(breaksAt) <= 1;
    double viscosity = SHOCK_VISCOSITY * problem.nonlinearSpeed(largest) * problem.grid().spacing();
    return breaks
        ? Optional.of(new Finding(Kind.BREAKING, 0, breaksAt).advising(viscosity))
        : Optional.empty();
  }

  /** Whether dispersion or decay stops the steepening on a scale that a grid can reach. */
  private static boolean isResisted(Problem problem, double size) {
    double k = MOST_ADVICE * Math.PI / problem.grid().spacing();
    double resistance =
        Math.abs(problem.phaseSpeed(k) - problem.phaseSpeed(k / 2)) + problem.shortWaveDecay(k) / k;
    return resistance >= problem.nonlinearSpeed(size) / problem.equation().inertia(k);
  }
}
