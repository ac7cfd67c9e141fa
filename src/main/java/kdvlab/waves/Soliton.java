package kdvlab.waves;

import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.numerics.Require;
import kdvlab.numerics.Text;

/**
 * The solitary wave of KdV, modified KdV or Gardner's equation. With amplitude a and V = alpha a /
 * 3 + alpha2 a^2 / 6 it is 6 V / (alpha + (alpha + alpha2 a) cosh(sqrt(V / beta) x)), which for KdV
 * is a sech^2. Where alpha2 opposes the dispersion, it becomes a table-top as a nears -alpha /
 * alpha2.
 */
public final class Soliton implements Wave {
  private static final long serialVersionUID = 1;

  // One of these two is given, and the other is zero.
  private final double givenSpeed;
  private final double givenHeight;

  private final double position;
  private final Equation equation;

  private Soliton(double givenSpeed, double givenHeight, double position, Equation equation) {
    this.givenSpeed = givenSpeed;
    this.givenHeight = givenHeight;
    this.position = position;
    this.equation = equation;
  }

  /**
   * By its speed relative to the linear long waves: to the right if beta is positive, else left.
   */
  public static Soliton ofSpeed(double speed) {
    return new Soliton(Require.positive("A soliton's speed", speed), 0, 0, Equation.kdv());
  }

  /**
   * By its height. Where the equation has only troughs, as under u_t - 6 u u_x + u_xxx = 0, this is
   * the trough's depth. A negative height always asks for a trough.
   */
  public static Soliton ofHeight(double height) {
    Require.that(
        Require.finite("A soliton's height", height) != 0, "A soliton's height must not be 0.");
    return new Soliton(0, height, 0, Equation.kdv());
  }

  /** Puts the crest here at t = 0. */
  public Soliton at(double x) {
    return new Soliton(
        givenSpeed, givenHeight, Require.finite("A soliton's position", x), equation);
  }

  public Soliton equation(Equation chosen) {
    var soliton =
        new Soliton(givenSpeed, givenHeight, position, Exact.conservative("A soliton", chosen));
    Require.finite("A soliton's amplitude", soliton.amplitude());
    return soliton;
  }

  public Equation equation() {
    return equation;
  }

  /** The value of u at the crest: negative for a trough. */
  public double amplitude() {
    double alpha = equation.nonlinearity();
    if (givenSpeed > 0) {
      double v = Math.copySign(givenSpeed, equation.dispersion());
      double root = Math.sqrt(alpha * alpha + 6 * equation.cubic() * v);
      double height = 6 * v / (alpha + (alpha < 0 ? -root : root));
      Require.that(
          exists(height), "%s has no soliton of speed %s.%s", equation, givenSpeed, limit());
      return height;
    }
    boolean flipped = givenHeight > 0 && alpha * equation.dispersion() < 0 && !exists(givenHeight);
    double height = flipped ? -givenHeight : givenHeight;
    Require.that(
        exists(height), "%s has no soliton of height %s.%s", equation, givenHeight, limit());
    return height;
  }

  private boolean exists(double height) {
    double alpha = equation.nonlinearity();
    double slope = alpha + equation.cubic() * height;
    return excessSpeed(height) / equation.dispersion() > 0 && slope * (alpha + slope) > 0;
  }

  private String limit() {
    double alpha = equation.nonlinearity();
    double cubic = equation.cubic();
    return alpha != 0 && cubic * equation.dispersion() < 0
        ? Text.format(
            " The table-top limit is a height of %s and a speed of %s.",
            -alpha / cubic, Math.abs(alpha * alpha / (6 * cubic)))
        : "";
  }

  private double excessSpeed(double height) {
    return height * (equation.nonlinearity() / 3 + equation.cubic() * height / 6);
  }

  /** The velocity of the crest, with its sign and with the equation's advection. */
  public double velocity() {
    return equation.advection() + excessSpeed(amplitude());
  }

  /** Where the crest is at a time, on the whole line. */
  public double position(double t) {
    return position + velocity() * t;
  }

  /** The tails fall as exp(-decayRate |x|). */
  double decayRate() {
    return Math.sqrt(excessSpeed(amplitude()) / equation.dispersion());
  }

  @Override
  public double value(double x, double t) {
    return shape().value(x, t);
  }

  @Override
  public Field on(Grid grid, double t) {
    return Exact.around(position(t), shape(), grid, t);
  }

  private Wave shape() {
    double height = amplitude();
    double alpha = equation.nonlinearity();
    double slope = alpha + equation.cubic() * height;
    double rate = decayRate();
    double velocity = velocity();
    return (x, t) ->
        height
            * (alpha + slope)
            / (alpha + slope * Math.cosh(rate * (x - position - velocity * t)));
  }

  @Override
  public String toString() {
    return Text.format(
        "Soliton of amplitude %s and velocity %s at x = %s", amplitude(), velocity(), position);
  }
}
