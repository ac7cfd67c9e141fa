package kdvlab.waves;

import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.support.Require;
import kdvlab.support.Text;

/**
 * The breather of modified KdV: a localised wave packet that oscillates as it travels. At t = 0 it
 * is 2 sqrt(6 beta / alpha2) d/dx arctan(b sin(a x) / (a cosh(b x))), where a is the wavenumber of
 * the carrier and b the decay rate of the envelope.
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
    this.equation = Exact.gardner("A breather", equation);
    boolean focusing = equation.nonlinearity() == 0 && SolitonRequest.hasBothSigns(equation);
    Exact.requireThat(
        focusing, "A breather", "alpha = 0 and a cubic term of beta's sign", equation);
  }

  /**
   * Makes a breather from the wavenumber of its carrier and the decay rate of its envelope. The
   * default equation is u_t + 6 u^2 u_x + u_xxx = 0.
   */
  public static Breather of(double wavenumber, double decayRate) {
    return new Breather(wavenumber, decayRate, 0, Equation.kdv(0, 1).withCubic(6).assumed());
  }

  /** Puts the centre of the envelope at this position at t = 0. The default is x = 0. */
  public Breather at(double x) {
    return new Breather(a, b, x, equation);
  }

  /**
   * Makes this the breather of another modified KdV equation. It needs alpha = 0, and alpha2 with
   * the sign of beta.
   */
  public Breather equation(Equation chosen) {
    return new Breather(a, b, position, chosen);
  }

  /** Returns the equation that the breather solves. */
  public Equation equation() {
    return equation;
  }

  /** Returns the velocity of the envelope. */
  public double velocity() {
    return equation.advection() + equation.dispersion() * (b * b - 3 * a * a);
  }

  /** Returns u at a place and a time, for the breather alone on the whole line. */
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

  /** Samples the breather on a grid at a given time. It wraps round a periodic grid. */
  @Override
  public Field on(Grid grid, double t) {
    return Exact.around(position + velocity() * t, this, equation, grid, t);
  }

  /** Gives the wavenumber, the decay rate and the position at t = 0. */
  @Override
  public String toString() {
    return Text.format("Breather of wavenumber %s and decay rate %s at x = %s", a, b, position);
  }
}
