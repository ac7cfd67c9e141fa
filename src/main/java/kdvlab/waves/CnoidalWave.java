package kdvlab.waves;

import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Origin;
import kdvlab.support.Require;
import kdvlab.support.Text;
import kdvlab.support.Warn;
import kdvlab.waves.steady.Dispersion;
import kdvlab.waves.steady.SteadyWave;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.elliptic.carlson.CarlsonEllipticIntegral;
import org.hipparchus.special.elliptic.jacobi.JacobiEllipticBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The periodic travelling wave of KdV, with zero mean.
 *
 * <p>It is (12 beta k^2 / alpha) (dn^2(k x | m) - E / K), where k = 2 K / wavelength, and K and E
 * are the complete elliptic integrals. It is a sine wave for a small parameter m, and a train of
 * solitons as m nears 1. With mixed dispersion mu, as in the BBM equation, beta + mu V takes the
 * place of beta, where V is the wave's velocity. For an equation with a cubic term, a flux of your
 * own, an added phase speed or rotation, the wave is computed numerically.
 */
public final class CnoidalWave implements Wave {
  private static final long serialVersionUID = 1;

  /** The range of ln(m / (1 - m)) that doubles can hold. */
  private static final double LOGIT_RANGE = 600;

  /** A number of periods within this fraction of a whole number differs only by round-off. */
  private static final double WHOLE = 1e-9;

  /** From this m on, eleven sech^2 humps give the wave to round-off. */
  private static final double ROW_OF_HUMPS = 0.9;

  private final double height;
  private final double wavelength;
  private final double position;
  private final Equation equation;

  /** Null where the formula holds. */
  private final @Nullable SteadyWave computed;

  private CnoidalWave(double height, double wavelength, double position, Equation equation) {
    this.height = Require.positive("The wave's height", height);
    this.wavelength = Require.positive("The wavelength", wavelength);
    this.position = Require.finite("The crest's position", position);
    this.equation = Exact.travelling("A cnoidal wave", equation);
    boolean hasFormula = !Exact.needsComputing(equation) && equation.cubic() == 0;
    computed = hasFormula ? null : compute();
  }

  private SteadyWave compute() {
    return SteadyWave.train(equation, height, wavelength)
        .orElseThrow(
            () ->
                Require.error(
                    "A periodic wave of height %s and wavelength %s was not found for %s. It may be"
                        + " above the highest wave, have the speed of one of its harmonics, or be"
                        + " too long for its steep fronts. Try a smaller height or wavelength.",
                    height, wavelength, equation));
  }

  /** Makes a cnoidal wave from its height, measured from trough to crest, and its wavelength. */
  public static CnoidalWave of(double height, double wavelength) {
    return new CnoidalWave(height, wavelength, 0, Equation.kdv().assumed());
  }

  /**
   * Puts a crest at this position at t = 0. If the equation's solitons are troughs, it puts a
   * trough there. The default is x = 0.
   */
  public CnoidalWave at(double x) {
    return new CnoidalWave(height, wavelength, x, equation);
  }

  /**
   * Makes this the wave of another equation, with the same height and wavelength. The default
   * equation is u_t + u u_x + u_xxx = 0.
   */
  public CnoidalWave equation(Equation chosen) {
    return new CnoidalWave(height, wavelength, position, chosen);
  }

  /** Adjusts the wavelength so that the grid holds a whole number of periods. */
  public CnoidalWave fittedTo(Grid grid) {
    double periods = Math.max(1, Math.rint(grid.length() / wavelength));
    return new CnoidalWave(height, grid.length() / periods, position, equation);
  }

  /** Returns the distance from one crest to the next. */
  public double wavelength() {
    return wavelength;
  }

  /**
   * Returns the elliptic parameter m, which is near 0 for a sine wave and near 1 for solitons. A
   * wave that is computed numerically has none.
   */
  public double parameter() {
    Require.that(
        computed == null,
        "The wave of %s is computed numerically. It is not an elliptic function, so it has no"
            + " parameter m.",
        equation);
    return elliptic().m;
  }

  /** Returns the velocity of the crests, with its sign, including the speed of the long waves. */
  public double velocity() {
    return computed == null ? velocity(elliptic()) : computed.velocity;
  }

  private double velocity(Elliptic elliptic) {
    double k = 2 * elliptic.quarter / wavelength;
    return equation.advection() + 4 * beta(elliptic) * k * k * (elliptic.gain() - 1);
  }

  /** The dispersion that the wave feels. Under mixed dispersion it follows from the height. */
  private double beta(Elliptic elliptic) {
    double size = Math.abs(height * equation.nonlinearity()) * wavelength * wavelength / 48;
    return equation.mixedDispersion() == 0
        ? equation.dispersion()
        : (Dispersion.beta(equation, 0) < 0 ? -size : size) / elliptic.size();
  }

  /** Returns u at a place and a time. */
  @Override
  public double value(double x, double t) {
    return shape().value(x, t);
  }

  /**
   * Samples the wave on a grid at a given time. It warns if a periodic grid does not hold a whole
   * number of periods.
   */
  @Override
  public Field on(Grid grid, double t) {
    double periods = grid.length() / wavelength;
    Warn.when(
        grid.isPeriodic() && Math.abs(periods - Math.rint(periods)) > WHOLE * periods,
        "The grid holds %s periods of the cnoidal wave, which is not a whole number, so the wave"
            + " does not join at the ends. Use fittedTo(grid).",
        Text.number(periods, 11));
    return shape().on(grid, t).madeFor(equation, Origin.Cut.NONE);
  }

  private Wave shape() {
    if (computed != null) {
      SteadyWave wave = computed;
      return (x, t) -> wave.periodicAt(x - position - wave.velocity * t);
    }
    Elliptic elliptic = elliptic();
    double k = 2 * elliptic.quarter / wavelength;
    double scale = 12 * beta(elliptic) * k * k / equation.nonlinearity();
    double velocity = velocity(elliptic);
    return (x, t) ->
        scale * elliptic.excess(k * Math.IEEEremainder(x - position - velocity * t, wavelength));
  }

  private Elliptic elliptic() {
    double nonlinear = Math.abs(height * equation.nonlinearity());
    double beta = Math.abs(Dispersion.beta(equation, 0));
    double mixed = nonlinear * equation.mixedDispersion() / 3;
    // The height that a parameter gives over the one that is wanted, with both sides kept positive.
    UnivariateFunction misfit =
        p -> {
          Elliptic e = Elliptic.of(p);
          double length = wavelength / e.quarter;
          return Math.log(
              (beta * e.m + mixed * e.gain()) / (nonlinear * length * length / 48 + mixed));
        };
    Require.that(
        misfit.value(LOGIT_RANGE) > 0,
        "A cnoidal wave of height %s and wavelength %s has crests so far apart that they are"
            + " separate solitons. Use Soliton instead.",
        height,
        wavelength);
    double logit = new BrentSolver(1e-15, 1e-15, 0).solve(500, misfit, -LOGIT_RANGE, LOGIT_RANGE);
    return Elliptic.of(logit);
  }

  /** The parameter, K(m), K(1 - m), and the mean of sn^2, which is (1 - E / K) / m. */
  private record Elliptic(double m, double quarter, double otherQuarter, double meanSquare) {
    static Elliptic of(double logit) {
      double m = 1 / (1 + Math.exp(-logit));
      double complement = 1 / (1 + Math.exp(logit));
      double quarter = CarlsonEllipticIntegral.rF(0, complement, 1);
      double meanSquare = CarlsonEllipticIntegral.rD(0, complement, 1) / (3 * quarter);
      return new Elliptic(m, quarter, CarlsonEllipticIntegral.rF(0, m, 1), meanSquare);
    }

    /** How much faster the wave is than a sine wave, in units of 4 beta k^2. */
    double gain() {
      return m * (3 * meanSquare - 1);
    }

    double size() {
      return m * quarter * quarter;
    }

    /**
     * dn^2 less its mean. Near m = 1 the parameter has lost its digits, but a sum of sech^2 has
     * not.
     */
    double excess(double z) {
      if (m < ROW_OF_HUMPS) {
        double sn = JacobiEllipticBuilder.build(m).valuesN(z).sn();
        return m * (meanSquare - sn * sn);
      }
      double rate = Math.PI / (2 * otherQuarter);
      double sum = 0;
      for (int n = -5; n <= 5; n++) {
        sum += Math.pow(Math.cosh(rate * (z - 2 * n * quarter)), -2);
      }
      return rate * (rate * sum - 1 / quarter);
    }
  }

  /** Gives the height, the wavelength, and the parameter m or the velocity. */
  @Override
  public String toString() {
    return Text.format(
        "Cnoidal wave of height %s, wavelength %s and %s %s",
        height,
        wavelength,
        computed == null ? "m =" : "velocity",
        computed == null ? parameter() : velocity());
  }
}
