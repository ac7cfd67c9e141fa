package kdvlab.scheme.fourier;

import kdvlab.model.LocalFunction;
import kdvlab.model.Term;
import kdvlab.numerics.Probes;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Require;

/**
 * A source or a varying flux that is not zero at u = 0 raises a wave from rest, as a forcing does.
 */
final class FromRest {
  /** The functions are probed so often in all, and at least so often at each point. */
  private static final int PROBES = 1 << 16;

  private static final int LEAST_PROBES_OF_A_POINT = 16;

  private FromRest() {}

  /** Roughly the integral over time of their push on u = 0, where that is largest. */
  static double impulse(Problem problem) {
    if (!problem.hasVaryingFunctionOfU()) {
      return 0;
    }
    LocalFunction none = (x, t, u) -> 0;
    LocalFunction source = problem.equation().source().orElse(none);
    LocalFunction flux =
        problem.equation().value(Term.VARYING_FLUX, LocalFunction.class).orElse(none);
    double[] x = problem.grid().positions();
    double duration = Math.abs(problem.duration());
    double size = problem.start().maxNorm();
    int visits = Math.max(LEAST_PROBES_OF_A_POINT, PROBES / x.length);
    double largest = 0;
    for (int i = 0; i < x.length; i++) {
      Require.notInterrupted();
      double sum = 0;
      for (int visit = 0; visit < visits; visit++) {
        double t = problem.timeAt((visit + Probes.share(i + visit)) / visits * problem.duration());
        double drop = Problem.probe(flux, x[0], t, 0) - Problem.probe(flux, x[i], t, 0);
        double push = Math.abs(Problem.probe(source, x[i], t, 0) + drop / problem.grid().length());
        // A source that pulls u toward some value cannot raise it beyond that value.
        double pull = push == 0 ? 0 : Math.abs(Problem.slope(source, x[i], t, 0, size));
        sum += push / (1 / duration + pull);
      }
      largest = Math.max(largest, sum / visits);
    }
    return largest;
  }
}
