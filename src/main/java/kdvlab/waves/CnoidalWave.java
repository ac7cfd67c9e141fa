package kdvlab.waves;

import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Origin;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.support.Text;
import kdvlab.waves.steady.SteadyWave;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.elliptic.carlson.CarlsonEllipticIntegral;
import org.hipparchus.special.elliptic.jacobi.JacobiEllipticBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The periodic travelling wave of KdV with zero mean: (12 beta k^2 / alpha) (dn^2(k x | m) - E /
 * K), where k = 2 K / wavelength. It is a sine for small m, and a train of solitons as m nears 1.
 * Under an equation with a phase speed of its own, or with rotation, the wave is computed.
 */
public final class CnoidalWave implements Wave {
  private static final long serialVersionUID = 1;

  /** The range of ln(m / (1 - m)) that doubles can hold. */
  private static final double LOGIT_RANGE = 600;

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
    boolean hasFormula = !Exact.needsComputing("A cnoidal wave", equation);
    this.equation = hasFormula ? Exact.plainKdv("A cnoidal wave", equation) : equation;
    computed = hasFormula ? null : compute();
  }

  private SteadyWave compute() {
    return SteadyWave.train(equation, height, wavelength)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    Text.format(
                        "No wave of height %s and wavelength %s could be computed for %s. It may be"
                            + " above the highest wave, or share its speed with one of its"
                            + " harmonics, or be held back by a cubic term.",
                        height, wavelength, equation)));
  }

  /** The height runs from trough to crest. */
  public static CnoidalWave of(double height, double wavelength) {
    return new CnoidalWave(height, wavelength, 0, Equation.kdv().assumed());
  }

  /** Puts a crest here at t = 0; a trough, if the equation's solitons are troughs. */
  public CnoidalWave at(double x) {
    return new CnoidalWave(height, wavelength, x, equation);
  }

  public CnoidalWave equation(Equation chosen) {
    return new CnoidalWave(height, wavelength, position, chosen);
  }

  /** The wave with the nearest wavelength of which the grid holds a whole number. */
  public CnoidalWave fittedTo(Grid grid) {
    double periods = Math.max(1, Math.rint(grid.length() / wavelength));
    return new CnoidalWave(height, grid.length() / periods, position, equation);
  }

  public double wavelength() {
    return wavelength;
  }

  /** The elliptic parameter m. */
  public double parameter() {
    Require.that(
        computed == null, "The wave of %s is no elliptic function, and has no m.", equation);
    return elliptic().m;
  }

  public double velocity() {
    return computed == null ? velocity(elliptic()) : computed.velocity;
  }

  private double velocity(Elliptic elliptic) {
    double k = 2 * elliptic.quarter / wavelength;
    return equation.advection()
        + 4 * equation.dispersion() * k * k * (2 - elliptic.m - 3 * elliptic.meanSquare);
  }

  @Override
  public double value(double x, double t) {
    return shape().value(x, t);
  }

  @Override
  public Field on(Grid grid, double t) {
    double periods = grid.length() / wavelength;
    if (grid.isPeriodic() && Math.abs(periods - Math.rint(periods)) > 1e-9 * periods) {
      Call.warn(
          Text.format(
              "The grid holds %s periods of the cnoidal wave, so the wave breaks at the boundary."
                  + " Use fittedTo(grid).",
              Text.number(periods, 11)));
    }
    return shape().on(grid, t).madeFor(equation, Origin.Cut.NONE);
  }

  private Wave shape() {
    if (computed != null) {
      SteadyWave wave = computed;
      return (x, t) -> wave.inRow(x - position - wave.velocity * t);
    }
    Elliptic elliptic = elliptic();
    double k = 2 * elliptic.quarter / wavelength;
    double scale = 12 * equation.dispersion() * k * k / equation.nonlinearity();
    double velocity = velocity(elliptic);
    return (x, t) ->
        scale * elliptic.excess(k * Math.IEEEremainder(x - position - velocity * t, wavelength));
  }

  private Elliptic elliptic() {
    double target =
        height
            * wavelength
            * wavelength
            * Math.abs(equation.nonlinearity() / equation.dispersion())
            / 48;
    Require.that(
        target < Elliptic.of(LOGIT_RANGE).size(),
        "A wave of height %s and wavelength %s is a row of lone solitons. Use Soliton.",
        height,
        wavelength);
    double logit =
        new BrentSolver(1e-15, 1e-15, 0)
            .solve(500, p -> Math.log(Elliptic.of(p).size() / target), -LOGIT_RANGE, LOGIT_RANGE);
    return Elliptic.of(logit);
  }

  /** The parameter, K(m), K(1 - m), and E / K, which is the mean of dn^2. */
  private record Elliptic(double m, double quarter, double otherQuarter, double meanSquare) {
    static Elliptic of(double logit) {
      double m = 1 / (1 + Math.exp(-logit));
      double complement = 1 / (1 + Math.exp(logit));
      double quarter = CarlsonEllipticIntegral.rF(0, complement, 1);
      double meanSquare = 1 - m * CarlsonEllipticIntegral.rD(0, complement, 1) / (3 * quarter);
      return new Elliptic(m, quarter, CarlsonEllipticIntegral.rF(0, m, 1), meanSquare);
    }

    double size() {
      return m * quarter * quarter;
    }

    /**
     * dn^2 less its mean. Near m = 1 the parameter has lost its digits, but a sum of sech^2 has
     * not.
     */
    double excess(double z) {
      if (m < 0.9) {
        double sn = JacobiEllipticBuilder.build(m).valuesN(z).sn();
        return 1 - meanSquare - m * sn * sn;
      }
      double rate = Math.PI / (2 * otherQuarter);
      double sum = 0;
      for (int n = -5; n <= 5; n++) {
        sum += Math.pow(Math.cosh(rate * (z - 2 * n * quarter)), -2);
      }
      return rate * (rate * sum - 1 / quarter);
    }
  }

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
