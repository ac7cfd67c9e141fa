package kdvlab.scheme.stepping;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import kdvlab.model.Curve;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Forcing;
import kdvlab.model.Grid;
import kdvlab.model.Term;
import kdvlab.numerics.Flux;
import kdvlab.support.Require;
import kdvlab.support.Text;

/**
 * What one stepper solves, with checked samples of the user's functions. Steppers count the time
 * elapsed since {@code from}, so that a late start, such as a date in seconds, costs no digits.
 */
public record Problem(Field start, Equation equation, double from, double to) {
  /** Refuses what no scheme can do. */
  public Problem {
    Require.that(
        equation.wavemaker().isEmpty() || !start.grid().isPeriodic(),
        "A wavemaker needs a wall: use Grid.bounded with Scheme.symplectic().");
    if (to < from) {
      equation.requireOnly(
          term ->
              term.side() != Term.Side.RIGHT
                  || !(term.shape() == Term.Shape.OVER_K || term.factor().contains("u_x")),
          "A run backward in time",
          "Short waves would grow without bound.");
    }
    Require.that(
        to > from || start.grid().isPeriodic(),
        "A bounded grid cannot be run backward in time: its walls absorb waves.");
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

  /** How finely times are known to the user, and to the user's functions. */
  public double timeRoundOff() {
    return 4 * Math.ulp(Math.max(Math.abs(from), Math.abs(to)));
  }

  public boolean isDriven() {
    return equation.forcing().isPresent() || equation.wavemaker().isPresent();
  }

  public void requirePeriodic(String scheme) {
    Require.that(
        grid().isPeriodic(),
        "The %s scheme needs a periodic grid, not a %s. Use Scheme.symplectic() between walls.",
        scheme,
        grid());
  }

  /** F with F(u)_x = speed u_x + alpha u u_x + alpha2 u^2 u_x, times a scale. */
  public Flux flux(double speed, double scale) {
    return new Flux(
        scale * speed, scale * equation.nonlinearity() / 2, scale * equation.cubic() / 3);
  }

  /** Of a linear wave, for estimates: it has a value beyond the grid's limit too. */
  public double phaseSpeed(double k) {
    return equation.advection()
        - equation.dispersion() * k * k
        + equation.coefficient(Term.ROTATION) / (k * k)
        + equation.overK(Term.PHASE_SPEED).near(k, grid());
  }

  /** As {@link #phaseSpeed}, for the rate at which a short wave decays. Gain does not count. */
  public double shortWaveDecay(double k) {
    return equation.viscosity() * k * k
        + Math.max(0, equation.overK(Term.DECAY_RATE).near(k, grid()));
  }

  public boolean hasDecayRate() {
    return equation.coefficient(Term.DECAY_RATE) != 0;
  }

  /** The range of the decay rates of the grid's own waves. */
  public DoubleSummaryStatistics decayRates() {
    return IntStream.rangeClosed(1, grid().points() / 2)
        .mapToDouble(j -> equation.decayRate(2 * Math.PI * j / grid().length()))
        .summaryStatistics();
  }

  public boolean hasGain() {
    return hasDecayRate() && decayRates().getMin() < 0;
  }

  /** At the grid's limit. */
  public double shortWaveDecay() {
    return shortWaveDecay(Math.PI / grid().spacing());
  }

  /**
   * How far a point's disturbance spreads in a time: the length at which it has turned or decayed.
   */
  public double spread(double time) {
    double k = 8 * Math.PI / grid().spacing();
    while (k * grid().length() > 1
        && (k * Math.abs(phaseSpeed(k) - phaseSpeed(k / 2)) + shortWaveDecay(k)) * Math.abs(time)
            > 0.75) {
      k /= 1.1;
    }
    return 1 / k;
  }

  /** The largest nonlinear speed among values up to a size. */
  public double nonlinearSpeed(double size) {
    return Math.abs(equation.nonlinearity()) * size + Math.abs(equation.cubic()) * size * size;
  }

  /** The sponge at each point; zeros if there is none. */
  public double[] sponge() {
    Curve sponge = equation.sponge().orElse(x -> 0);
    double[] values = grid().positions();
    for (int i = 0; i < values.length; i++) {
      values[i] = sponge.at(values[i]);
      if (!(values[i] >= 0 && Double.isFinite(values[i]))) {
        Require.notNegative(Text.format("The sponge at x = %s", grid().x(i)), values[i]);
      }
    }
    return values;
  }

  public double forcing(Forcing forcing, double x, double elapsed) {
    double t = from + elapsed;
    double value = forcing.at(x, t);
    return Double.isFinite(value)
        ? value
        : Require.finite(Text.format("The forcing at x = %s, t = %s", x, t), value);
  }

  public double wavemaker(Curve signal, double elapsed) {
    double t = from + elapsed;
    double value = signal.at(t);
    return Double.isFinite(value)
        ? value
        : Require.finite(Text.format("The wavemaker's signal at t = %s", t), value);
  }
}
