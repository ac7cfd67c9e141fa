package kdvlab.scheme.stepping;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import kdvlab.model.Curve;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Forcing;
import kdvlab.model.Grid;
import kdvlab.model.LocalFunction;
import kdvlab.model.OpenEnds;
import kdvlab.model.Snapshot;
import kdvlab.model.Term;
import kdvlab.numerics.Flux;
import kdvlab.support.Require;
import kdvlab.support.Text;

/**
 * An initial-value problem: a start, an equation, and the times between which to solve it.
 *
 * <p>Steppers count the time elapsed since {@code from}, so that a late start, such as a date in
 * seconds, costs no digits.
 */
public record Problem(Field start, Equation equation, double from, double to) {
  /** A disturbance has spread over the wavelength whose phase has turned by this many radians. */
  private static final double SPREAD_PHASE = 0.75;

  /** The search for that wavelength starts at this many times the grid's highest wavenumber. */
  private static final double SPREAD_SEARCH_START = 8;

  /** Each try of that search divides the wavenumber by this. */
  private static final double SPREAD_SEARCH_STEP = 1.1;

  /** The slope of a user's function is a difference over this share of u, to either side. */
  private static final double NUDGE = 1e-4;

  /** Refuses what no scheme can do. */
  public Problem {
    Require.that(
        !hasWallData(equation) || !start.grid().isPeriodic(),
        "%s needs a wall, and a periodic grid has none. Use Grid.bounded with Scheme.symplectic().",
        equation.wavemaker().isPresent() ? "A wavemaker" : "withFarWall");
    Require.that(
        OpenEnds.of(equation).isEmpty() || (start.grid().isPeriodic() && to >= from),
        "Open ends need a periodic grid, and a run that goes forward in time.");
    if (to < from) {
      equation.requireOnly(
          Term::runsBackward,
          "A run backward in time",
          "Short waves would grow without bound. Run forward in time, or leave the term out.");
    }
    Require.that(
        to > from || start.grid().isPeriodic(),
        "A bounded grid cannot be run backward in time, because its walls absorb waves. Use a"
            + " periodic grid.");
  }

  /** The same equation and end time, from another state. */
  public Problem startingFrom(Snapshot state) {
    return new Problem(state.field(), equation, state.time(), to);
  }

  public Grid grid() {
    return start.grid();
  }

  /** Negative when time runs backward. */
  public double duration() {
    return to - from;
  }

  public double timeAt(double elapsed) {
    return elapsed == duration() ? to : from + elapsed;
  }

  /** The share of the duration that has passed at a time. */
  public double shareAt(double time) {
    return (time - from) / duration();
  }

  /** The round-off in a time, as the user and the user's functions see it. */
  public double timeRoundOff() {
    return 4 * Math.ulp(Math.max(Math.abs(from), Math.abs(to)));
  }

  public boolean isDriven() {
    return equation.forcing().isPresent() || hasWallData(equation);
  }

  private static boolean hasWallData(Equation equation) {
    return equation.terms().stream().anyMatch(term -> term.side() == Term.Side.WALL);
  }

  /** Whether there is a source, or a flux that varies in space or time. */
  public boolean hasVaryingFunctionOfU() {
    return equation.terms().stream().anyMatch(term -> term.shape() == Term.Shape.OVER_X_T_AND_U);
  }

  public void requirePeriodic(String scheme) {
    Require.that(
        grid().isPeriodic(),
        "The %s scheme needs a periodic grid, not a %s. Use Scheme.symplectic() between walls.",
        scheme,
        grid());
  }

  /** The user's flux as it is solved. Open ends join the values that it has at the two ends. */
  public Optional<LocalFunction> ownFlux() {
    return equation.flux().map(this::joined);
  }

  /** The same for the user's source. */
  public Optional<LocalFunction> ownSource() {
    return equation.source().map(this::joined);
  }

  /** A function of the user's, made periodic if there are open ends. */
  public LocalFunction joined(LocalFunction function) {
    return OpenEnds.of(equation).map(ends -> ends.joined(function, grid())).orElse(function);
  }

  /** F with F(u)_x = speed u_x + alpha u u_x + alpha2 u^2 u_x, times a scale. */
  public Flux flux(double speed, double scale) {
    return new Flux(
        scale * speed, scale * equation.nonlinearity() / 2, scale * equation.cubic() / 3);
  }

  /**
   * The phase speed of a linear wave. It is for estimates, and works beyond the grid's limit too.
   */
  public double phaseSpeed(double k) {
    return (equation.advection()
            - equation.dispersion() * k * k
            + equation.coefficient(Term.ROTATION) / (k * k)
            + equation.overK(Term.PHASE_SPEED).near(k, grid()))
        / equation.inertia(k);
  }

  /** As {@link #phaseSpeed}, for the rate at which a short wave decays. Growth does not count. */
  public double shortWaveDecay(double k) {
    return (equation.viscosity() * k * k
            + Math.max(0, equation.overK(Term.DECAY_RATE).near(k, grid())))
        / equation.inertia(k);
  }

  /** The range of the decay rates of the waves that the grid holds. */
  private DoubleSummaryStatistics decayRates() {
    int last = grid().points() / 2;
    // Only the user's own rate can have its extremes between the longest and the shortest wave.
    return (equation.coefficient(Term.DECAY_RATE) == 0
            ? IntStream.of(1, last)
            : IntStream.rangeClosed(1, last))
        .mapToDouble(j -> equation.decayRate(2 * Math.PI * j / grid().length()))
        .summaryStatistics();
  }

  /** The largest rate at which a wave on the grid decays or grows. */
  public double fastestDecay() {
    var rates = decayRates();
    return Math.max(rates.getMax(), -rates.getMin());
  }

  /** Whether some waves grow, because their decay rate is negative. */
  public boolean hasGain() {
    return decayRates().getMin() < 0;
  }

  /** The decay rate of the shortest wave that the grid holds. */
  public double shortWaveDecay() {
    return shortWaveDecay(Math.PI / grid().spacing());
  }

  /** How far dispersion and decay spread a disturbance at one point in a given time. */
  public double spread(double time) {
    double k = SPREAD_SEARCH_START * Math.PI / grid().spacing();
    while (k * grid().length() > 1
        && (k * Math.abs(phaseSpeed(k) - phaseSpeed(k / 2)) + shortWaveDecay(k)) * Math.abs(time)
            > SPREAD_PHASE) {
      k /= SPREAD_SEARCH_STEP;
    }
    return 1 / k;
  }

  /** The largest nonlinear speed among values up to a size. */
  public double nonlinearSpeed(double size) {
    double speed =
        Math.abs(equation.nonlinearity()) * size + Math.abs(equation.cubic()) * size * size;
    return speed + equation.flux().map(flux -> steepestSlope(flux, size)).orElse(0.0);
  }

  /** It tries the start, scaled to a size, since a function may be defined for one sign only. */
  private double steepestSlope(LocalFunction function, double size) {
    double height = start.maxNorm();
    double steepest = 0;
    for (int i = 0; i < grid().points(); i++) {
      double u = height == 0 ? size : size * (start.value(i) / height);
      steepest = Math.max(steepest, Math.abs(slope(function, grid().x(i), from, u, size)));
    }
    return steepest;
  }

  /** The speed at which the nonlinear terms carry a value of u. It includes the user's flux. */
  public double speedAt(double x, double t, double u) {
    return flux(0, 1).slopeAt(u)
        + ownFlux().map(flux -> slope(flux, x, t, u, start.maxNorm())).orElse(0.0);
  }

  /** The same at each point of a field. */
  public double[] speeds(Field u, double t) {
    Flux polynomial = flux(0, 1);
    LocalFunction added = equation.flux().orElse(null);
    double size = u.maxNorm();
    double[] speeds = u.values();
    for (int i = 0; i < speeds.length; i++) {
      double value = speeds[i];
      speeds[i] =
          polynomial.slopeAt(value)
              + (added == null ? 0 : slope(added, u.grid().x(i), t, value, size));
    }
    return speeds;
  }

  /**
   * An estimate of a function's derivative by u, for a wave of some size. It is 0 where the
   * function is not defined.
   */
  public static double slope(LocalFunction function, double x, double t, double u, double size) {
    double nudge = NUDGE * (size == 0 ? NUDGE : size);
    return probe(
        (place, time, value) ->
            (function.at(place, time, value + nudge) - function.at(place, time, value - nudge))
                / (2 * nudge),
        x,
        t,
        u);
  }

  /** A function's value for a u that the run may never have, and so 0 where it is not defined. */
  public static double probe(LocalFunction function, double x, double t, double u) {
    try {
      double value = function.at(x, t, u);
      return Double.isFinite(value) ? value : 0;
    } catch (RuntimeException beyondItsRange) {
      return 0;
    }
  }

  /** The inverse of the time in which a field would break, if nothing resisted. */
  public double steepeningRate(Field u, double t) {
    double[] speeds = speeds(u, t);
    double largest = 0;
    for (int i = 1; i < speeds.length; i++) {
      largest = Math.max(largest, Math.signum(duration()) * (speeds[i - 1] - speeds[i]));
    }
    return largest / u.grid().spacing();
  }

  public boolean hasSponge() {
    return equation.sponge().isPresent() || OpenEnds.of(equation).isPresent();
  }

  /** The sponge at each point, with that of open ends; zeros if there is none. */
  public double[] sponge() {
    Curve sponge = equation.sponge().orElse(x -> 0);
    double[] values = grid().positions();
    for (int i = 0; i < values.length; i++) {
      values[i] = sponge.at(values[i]);
      if (!(values[i] >= 0 && Double.isFinite(values[i]))) {
        Require.notNegative(Text.format("The sponge at x = %s", grid().x(i)), values[i]);
      }
    }
    OpenEnds.of(equation)
        .ifPresent(
            ends ->
                Arrays.setAll(
                    values, i -> values[i] + ends.sponge(OpenEnds.offset(grid(), grid().x(i)))));
    return values;
  }

  /** A value of the forcing, which is refused unless it is finite. */
  public double forcing(Forcing forcing, double x, double elapsed) {
    double t = from + elapsed;
    double value = forcing.at(x, t);
    return Double.isFinite(value)
        ? value
        : Require.finite(Text.format("The forcing at x = %s, t = %s", x, t), value);
  }

  /** What a wall holds: the value of a term over t, or 0 if the equation lacks it. */
  public DoubleUnaryOperator wall(Term term) {
    Curve signal = equation.value(term, Curve.class).orElse(t -> 0);
    return elapsed -> {
      double t = from + elapsed;
      double value = signal.at(t);
      return Double.isFinite(value)
          ? value
          : Require.finite(Text.format("The %s at t = %s", term.meaning(), t), value);
    };
  }
}
