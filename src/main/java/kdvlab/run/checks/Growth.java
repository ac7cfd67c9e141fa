package kdvlab.run.checks;

import static kdvlab.run.checks.Thresholds.DIFFERENCE_STEP;

import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.LocalFunction;
import kdvlab.model.Resampling;
import kdvlab.numerics.Flux;
import kdvlab.scheme.stepping.Problem;

/**
 * How fast a small error w can grow on a periodic field. Dispersion and a forcing do not change the
 * integral of w^2, and decay only lowers it. It grows where the nonlinear speed F'(u) falls along
 * x, and where a source grows with u. Gain is left out, since such a run always has a twin.
 */
final class Growth {
  private Growth() {}

  /** An upper bound on the rate at which the L2 norm of w grows. */
  static double fastestRate(Problem problem, Field u, double time) {
    double fromSource = 0;
    LocalFunction source = problem.equation().source().orElse(null);
    for (int i = 0; source != null && i < u.grid().points(); i++) {
      fromSource =
          Math.max(fromSource, Math.signum(problem.duration()) * slope(source, u, i, time));
    }
    return steepening(problem, u, time) / 2 + fromSource;
  }

  /** The inverse of the time in which the field would break, if nothing resisted. */
  static double steepening(Problem problem, Field u, double time) {
    Grid grid = u.grid();
    Flux flux = problem.flux(0, 1);
    LocalFunction own = problem.equation().flux().orElse(null);
    double largest = 0;
    double behind = 0;
    for (int i = 0; i < grid.points(); i++) {
      double speed = flux.slopeAt(u.value(i)) + (own == null ? 0 : slope(own, u, i, time));
      largest = i == 0 ? 0 : Math.max(largest, Math.signum(problem.duration()) * (behind - speed));
      behind = speed;
    }
    return largest / grid.spacing();
  }

  /** The derivative by u at a point; 0 where the function has none. */
  private static double slope(LocalFunction function, Field u, int i, double time) {
    double x = u.grid().x(i);
    double value = u.value(i);
    double step = DIFFERENCE_STEP * (value == 0 ? 1 : Math.abs(value));
    return Resampling.attempt(
            () -> (function.at(x, time, value + step) - function.at(x, time, value)) / step)
        .filter(Double::isFinite)
        .orElse(0.0);
  }
}
