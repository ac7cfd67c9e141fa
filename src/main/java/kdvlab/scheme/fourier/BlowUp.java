package kdvlab.scheme.fourier;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import kdvlab.model.Field;
import kdvlab.model.Term;
import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Modes;
import kdvlab.numerics.Search;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Text;

/**
 * Recognises a wave that the user's flux or source makes infinite.
 *
 * <p>Under a source, the steps collapse as the wave grows. Under a flux they do not: I2 is
 * conserved, so a crest stops growing when it is as narrow as the grid allows, and the run would go
 * on with a wrong answer.
 */
final class BlowUp {
  /** Steps that collapse are put down to a blow-up if the height has grown by this factor. */
  private static final double GROWN = 5;

  /** A crest that has become too narrow for the grid must have grown by this factor. */
  private static final double FOCUSED = 1.5;

  /** It is too narrow when the last quarter of the modes holds this share of the field. */
  private static final double UNRESOLVED = 1e-3;

  /** Its own speed must be the cause, by exceeding this many times beta / dx^2. */
  private static final double NARROWING = 1;

  /** Solitons of u^p u_x collapse if p is 4 or more. A lower power beside it hides a little. */
  private static final double CRITICAL_POWER = 3.8;

  /** Any other term could stop the collapse on a scale that the grid does not show. */
  private static final List<Term> POWERLESS =
      Term.gardner(
          Term.FLUX, Term.VARYING_FLUX, Term.SOURCE, Term.DAMPING, Term.SPONGE, Term.FORCING);

  private static final int STEPS_BETWEEN_LOOKS = 8;

  private final FourierSystem system;
  private final Problem problem;
  private final boolean canFocus;
  private long steps;

  BlowUp(FourierSystem system) {
    this.system = system;
    problem = system.problem;
    canFocus = system.userTerms.hasFlux() && POWERLESS.containsAll(problem.equation().terms());
  }

  /** Says how the wave has grown, if the user's terms have made it far higher than it was. */
  Optional<String> growth(Modes v, double elapsed) {
    if (system.userTerms.isEmpty()) {
      return Optional.empty();
    }
    double height = system.field(v, elapsed).maxNorm();
    return height > GROWN * problem.start().maxNorm()
        ? Optional.of(grownTo(height))
        : Optional.empty();
  }

  private String grownTo(double height) {
    return Text.format(
        "the largest |u| has grown from %s to %s", problem.start().maxNorm(), height);
  }

  /** Stops a run in which a crest is collapsing to a point. */
  void requireNoFocus(Modes v, double elapsed) {
    if (!canFocus || ++steps % STEPS_BETWEEN_LOOKS != 0 || isResolved(v)) {
      return;
    }
    Field u = system.field(v, elapsed);
    int peak = Search.largest(IntStream.range(0, u.grid().points()), i -> Math.abs(u.value(i)));
    double x = u.grid().x(peak);
    double t = problem.timeAt(elapsed);
    double atRest = problem.speedAt(x, t, 0);
    double speed = problem.speedAt(x, t, u.value(peak)) - atRest;
    double halfwayUp = problem.speedAt(x, t, u.value(peak) / 2) - atRest;
    double beta = problem.equation().dispersion();
    if (u.maxNorm() > FOCUSED * problem.start().maxNorm()
        && beta != 0
        && speed * Math.pow(u.grid().spacing(), 2) / beta > NARROWING
        && Math.abs(speed / halfwayUp) > Math.pow(2, CRITICAL_POWER)) {
      throw new ArithmeticException(
          Text.format(
              "The wave is blowing up: %s, and the crest at x = %s is now too narrow for the grid."
                  + " A flux that grows as u^5 or faster can make a wave infinite in a finite time."
                  + " End the run earlier, or use more points to follow it a little further.",
              grownTo(u.maxNorm()), x));
    }
  }

  private boolean isResolved(Modes v) {
    double tail = 0;
    for (int j = 3 * system.count / 4; j < v.count; j++) {
      tail += 2 * (v.re[j] * v.re[j] + v.im[j] * v.im[j]);
    }
    return Math.sqrt(tail) <= UNRESOLVED * ModeAlgebra.norm(v);
  }
}
