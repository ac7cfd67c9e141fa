package kdvlab.waves;

import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.support.Require;
import kdvlab.support.Text;

/**
 * The breather of modified KdV: 2 sqrt(6 beta / alpha2) d/dx arctan(b sin(a x) / (a cosh(b x))) at
 * t = 0, with carrier wavenumber a and decay rate b.
 */
public final class Breather implements Wave {
  private static final long serialVersionUID = 1;

  private final double a;
  private final double b;
  private final double position;
  private final Equation equation;

  private Breather(double a, double b, double position, Equation equation) {
    this.a = Require.positive("The breather's wavenumber", a);
    this.b = Require.positive("The breather's decay rate", b);
    this.position = Require.finite("The breather's position", position);
    this.equation = Exact.conservative("A breather", equation);
    Require.that(
        equation.nonlinearity() == 0 && equation.cubic() * equation.dispersion() > 0,
        "A breather needs alpha = 0 and a cubic term with the sign of beta, so it does not solve"
            + " %s.",
        equation);
  }

  /** Under u_t + 6 u^2 u_x + u_xxx = 0, unless {@link #equation} says otherwise. */
  public static Breather of(double wavenumber, double decayRate) {
    return new Breather(wavenumber, decayRate, 0, Equation.kdv(0, 1).withCubic(6).assumed());
  }

  /** Puts the envelope's centre here at t = 0. */
  public Breather at(double x) {
    return new Breather(a, b, x, equation);
  }

  public Breather equation(Equation chosen) {
    return new Breather(a, b, position, chosen);
  }

  public Equation equation() {
    return equation;
  }

  /** The velocity of the envelope. */
  public double velocity() {
    return equation.advection() + equation.dispersion() * (b * b - 3 * a * a);
  }

  @Override
  public double value(double x, double t) {
    double carrierVelocity = equation.advection() + equation.dispersion() * (3 * b * b - a * a);
    double carrier = a * (x - position - carrierVelocity * t);
    double envelope = b * (x - position - velocity() * t);
    double sech = 1 / Math.cosh(envelope);
    double ratio = b / a * Math.sin(carrier) * sech;
    double slope = b * sech * Math.cos(carrier) - b * ratio * Math.tanh(envelope);
    return 2
        * Math.sqrt(6 * equation.dispersion() / equation.cubic())
        * slope
        / (1 + ratio * ratio);
  }

  @Override
  public Field on(Grid grid, double t) {
    return Exact.around(position + velocity() * t, this, equation, grid, t);
  }

  @Override
  public String toString() {
    return Text.format("Breather of wavenumber %s and decay rate %s at x = %s", a, b, position);
  }
}
