package kdvlab.scheme.fourier;

import java.util.Optional;
import kdvlab.model.Curve;
import kdvlab.model.Equation;
import kdvlab.model.LocalFunction;
import kdvlab.model.Term;
import kdvlab.numerics.Flux;
import kdvlab.numerics.transform.Transport;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * The flux and the source that the user wrote, taken at the samples of a transform. Only the run's
 * thread may use them, since the user's functions need not be thread-safe.
 *
 * <p>A step that is too long can try a value of u that the solution never has. So a value that is
 * not finite only spoils its step, and is named if shorter steps do not get past it.
 */
final class UserTerms {
  /** After so many spoiled evaluations, the solution itself is at the edge of what is defined. */
  private static final int MOST_FAILURES = 300;

  private final Problem problem;
  private final Flux polynomial;
  private final double level;
  private final double scale;
  private final double left;
  private final double length;
  private final @Nullable Curve fixedFlux;
  private final @Nullable LocalFunction varyingFlux;
  private final @Nullable LocalFunction source;

  /** The time as the user's functions see it. */
  private double time;

  private boolean spoiled;
  private int failures;
  private double failureTime;
  private @Nullable String failure;

  /** The polynomial is the rest of the flux, in the units of v, where u = level + scale v. */
  UserTerms(Problem problem, Flux polynomial, double level, double scale) {
    this.problem = problem;
    this.polynomial = polynomial;
    this.level = level;
    this.scale = scale;
    left = problem.grid().left();
    length = problem.grid().length();
    Equation equation = problem.equation();
    fixedFlux = equation.value(Term.FLUX, Curve.class).orElse(null);
    varyingFlux =
        equation.value(Term.VARYING_FLUX, LocalFunction.class).map(problem::joined).orElse(null);
    source = problem.ownSource().orElse(null);
  }

  boolean isEmpty() {
    return !hasFlux() && source == null;
  }

  boolean hasFlux() {
    return fixedFlux != null || varyingFlux != null;
  }

  /**
   * The round-off that the functions leave in u, however faint the wave is. A source such as 1 -
   * exp(u) has that of the start. A flux such as exp(u) has its own, which adds up until the wave
   * has crossed a cell.
   */
  double noise() {
    if (isEmpty()) {
      return 0;
    }
    double size = problem.start().maxNorm();
    double constant =
        problem
            .equation()
            .flux()
            .map(f -> Problem.probe(f, left, problem.from(), level))
            .orElse(0.0);
    double slowest = problem.grid().spacing() / Math.abs(problem.duration());
    return Math.ulp(size) + Math.ulp(constant) / Math.max(slowest, problem.nonlinearSpeed(size));
  }

  /** Gives -d/dx of the whole flux. */
  Transport fluxOn(int count, int samples) {
    return hasFlux()
        ? Transport.of(this::replaceByFlux, count, samples, j -> 2 * Math.PI * j / length)
        : Transport.of(polynomial, count, samples, length);
  }

  /** Gives -i times the source; null if there is none. */
  @Nullable Transport sourceOn(int count, int samples) {
    return source == null ? null : Transport.of(this::replaceBySource, count, samples, j -> 1);
  }

  /** Begins an evaluation of the terms. */
  void turnTo(double elapsed) {
    time = problem.from() + elapsed;
    spoiled = false;
  }

  private void replaceByFlux(double[] values, int origin, double[] shares, int from, int to) {
    double inverse = 1 / scale;
    for (int i = from; i < to; i++) {
      double v = values[origin + i];
      double u = level + scale * v;
      double flux = fixedFlux == null ? 0 : fixedFlux.at(u);
      if (varyingFlux != null) {
        flux += varyingFlux.at(left + length * shares[i], time, u);
      }
      if (!Double.isFinite(flux)) {
        note(Term.FLUX, flux, shares[i], u);
      }
      values[origin + i] = polynomial.at(v) + inverse * flux;
    }
  }

  private void replaceBySource(double[] values, int origin, double[] shares, int from, int to) {
    double inverse = 1 / scale;
    for (int i = from; source != null && i < to; i++) {
      double u = level + scale * values[origin + i];
      double value = source.at(left + length * shares[i], time, u);
      if (!Double.isFinite(value)) {
        note(Term.SOURCE, value, shares[i], u);
      }
      values[origin + i] = inverse * value;
    }
  }

  private void note(Term term, double value, double share, double u) {
    if (spoiled || !Double.isFinite(u)) {
      return;
    }
    spoiled = true;
    failureTime = time;
    failure = complaint(term, value, left + length * share, time, u);
    if (++failures > MOST_FAILURES) {
      throw new ArithmeticException(failure);
    }
  }

  /** What a function last returned that was not finite, unless the run has got past that time. */
  Optional<String> failureAfter(double elapsed) {
    return Optional.ofNullable(failure)
        .filter(found -> (failureTime - (problem.from() + elapsed)) / problem.duration() >= 0);
  }

  /** Refuses a function that is not finite on the start itself. */
  static void requireFiniteAtStart(Problem problem) {
    problem.equation().flux().ifPresent(flux -> requireFinite(Term.FLUX, flux, problem));
    problem.equation().source().ifPresent(source -> requireFinite(Term.SOURCE, source, problem));
  }

  private static void requireFinite(Term term, LocalFunction function, Problem problem) {
    for (int i = 0; i < problem.grid().points(); i++) {
      double x = problem.grid().x(i);
      double u = problem.start().value(i);
      double value = function.at(x, problem.from(), u);
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException(complaint(term, value, x, problem.from(), u));
      }
    }
  }

  private static String complaint(Term term, double value, double x, double t, double u) {
    String advice =
        Double.isNaN(value) && u < 0
            ? "A computed u can dip below zero, so write a root or a power of u with Math.abs(u)."
            : t == 0
                ? "If the function divides by t, start later with startingAt."
                : "Look for a division by zero, an overflow, or the root or logarithm of a negative"
                    + " number.";
    return Text.format(
        "The %s returned %s for u = %s, at x = %s and t = %s. %s",
        term.meaning(), value, u, x, t, advice);
  }
}
