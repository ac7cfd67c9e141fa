package kdvlab.waves;

import java.util.Optional;
import java.util.OptionalDouble;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Origin;
import kdvlab.model.Term;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.support.Text;
import kdvlab.waves.steady.Dispersion;
import kdvlab.waves.steady.SteadyWave;
import org.jspecify.annotations.Nullable;

/**
 * The solitary wave of KdV, modified KdV or Gardner's equation. With amplitude a and V = alpha a /
 * 3 + alpha2 a^2 / 6 it is 6 V / (alpha + (alpha + alpha2 a) cosh(sqrt(V / beta) x)), which for KdV
 * is a sech^2. Where alpha2 opposes the dispersion, it becomes a table-top as a nears -alpha /
 * alpha2.
 *
 * <p>Under an equation with a phase speed of its own the wave is computed, to 1e-9 of its height if
 * its tails fall exponentially. Where they reach round a periodic grid, {@link #on} gives the
 * periodic wave of the same speed.
 */
public final class Soliton implements Wave {
  private static final long serialVersionUID = 1;

  // One of these two is given, and the other is zero.
  private final double givenSpeed;
  private final double givenHeight;

  private final double position;
  private final Equation equation;

  /** 1 for a crest and -1 for a trough; 0 leaves it to the equation. */
  private final int polarity;

  /** Null where the formula holds. */
  private final @Nullable ComputedSoliton computed;

  private Soliton(
      double givenSpeed, double givenHeight, double position, Equation equation, int polarity) {
    this.polarity = polarity;
    this.givenSpeed = givenSpeed;
    this.givenHeight = givenHeight;
    this.position = position;
    this.equation = equation;
    computed = Exact.needsComputing("A soliton", equation) ? compute() : null;
  }

  private Soliton(Soliton same, double position) {
    this.position = position;
    polarity = same.polarity;
    givenSpeed = same.givenSpeed;
    givenHeight = same.givenHeight;
    equation = same.equation;
    computed = same.computed;
  }

  private ComputedSoliton compute() {
    Require.that(
        equation.coefficient(Term.ROTATION) == 0,
        "%s has no solitary wave: with rotation, any radiates longer waves and decays. Make the"
            + " soliton without rotation, take off its mean, and add rotation for the simulation.",
        equation);
    return ComputedSoliton.find(
            equation,
            givenSpeed,
            givenHeight,
            gardner -> new Soliton(givenSpeed, givenHeight, 0, gardner, polarity).byFormula())
        .orElseThrow(
            () ->
                none(
                    " None could be computed: it may be above the highest wave, have the wrong"
                        + " sign, or share its speed with linear waves."));
  }

  /**
   * By its speed relative to the linear long waves: to the right if beta is positive, else left.
   * Where a crest and a trough both have this speed, it is the smaller; see {@link #asCrest}.
   */
  public static Soliton ofSpeed(double speed) {
    return new Soliton(
        Require.positive("A soliton's speed", speed), 0, 0, Equation.kdv().assumed(), 0);
  }

  /**
   * By its height. Where the equation has no such crest but a trough, as u_t - 6 u u_x + u_xxx = 0
   * has, this is the trough's depth. A negative height always asks for a trough.
   */
  public static Soliton ofHeight(double height) {
    Require.that(
        Require.finite("A soliton's height", height) != 0, "A soliton's height must not be 0.");
    return new Soliton(0, height, 0, Equation.kdv().assumed(), 0);
  }

  /** Puts the crest here at t = 0. */
  public Soliton at(double x) {
    return new Soliton(this, Require.finite("A soliton's position", x));
  }

  /**
   * Asks for a crest of this height or speed, and for a refusal if there is none. Both polarities
   * exist where alpha2 has the sign of beta.
   */
  public Soliton asCrest() {
    return new Soliton(givenSpeed, givenHeight, position, equation, 1);
  }

  /** Asks for a trough of this depth or speed; see {@link #asCrest}. */
  public Soliton asTrough() {
    return new Soliton(givenSpeed, givenHeight, position, equation, -1);
  }

  public Soliton equation(Equation chosen) {
    var soliton =
        new Soliton(
            givenSpeed, givenHeight, position, Exact.travelling("A soliton", chosen), polarity);
    double amplitude = Require.finite("A soliton's amplitude", soliton.amplitude());
    if (polarity == 0
        && givenHeight > 0
        && amplitude < 0
        && soliton.computed == null
        && soliton.hasBothPolarities()) {
      Call.warn(
          Text.format(
              "The soliton of height %s is a trough, although %s has crests too.%s To ask for the"
                  + " trough, write Soliton.ofHeight(%s).asTrough().",
              givenHeight, chosen, soliton.limit(), givenHeight));
    }
    return soliton;
  }

  public Equation equation() {
    return equation;
  }

  /** The value of u at the crest: negative for a trough. */
  public double amplitude() {
    return computed != null ? computed.wave.crest() : byFormula().orElseThrow(() -> none(limit()));
  }

  private OptionalDouble byFormula() {
    double height = givenSpeed > 0 ? amplitudeForSpeed() : amplitudeForHeight();
    return exists(height) && height * polarity >= 0
        ? OptionalDouble.of(height)
        : OptionalDouble.empty();
  }

  private IllegalArgumentException none(String reason) {
    return new IllegalArgumentException(
        Text.format(
            "%s has no soliton of %s %s%s.%s",
            equation,
            givenSpeed > 0 ? "speed" : "height",
            givenSpeed + givenHeight,
            polarity == 0 ? "" : polarity > 0 ? " that is a crest" : " that is a trough",
            reason));
  }

  private double amplitudeForSpeed() {
    double alpha = equation.nonlinearity();
    double v = Math.copySign(givenSpeed, equation.dispersion());
    double root = Math.sqrt(alpha * alpha + 6 * equation.cubic() * v);
    double sum = alpha + (alpha < 0 ? -root : root);
    double smaller = 6 * v / sum;
    return smaller * polarity < 0 && hasBothPolarities() ? -sum / equation.cubic() : smaller;
  }

  private double amplitudeForHeight() {
    if (polarity != 0) {
      return Math.copySign(givenHeight, polarity);
    }
    boolean prefersTroughs = equation.nonlinearity() * equation.dispersion() < 0;
    return givenHeight > 0 && prefersTroughs && !exists(givenHeight) ? -givenHeight : givenHeight;
  }

  private boolean hasBothPolarities() {
    return equation.cubic() * equation.dispersion() > 0;
  }

  private boolean exists(double height) {
    double alpha = equation.nonlinearity();
    double slope = alpha + equation.cubic() * height;
    return excessSpeed(height) / equation.dispersion() > 0 && slope * (alpha + slope) > 0;
  }

  private String limit() {
    double alpha = equation.nonlinearity();
    double cubic = equation.cubic();
    if (alpha != 0 && hasBothPolarities()) {
      double least = -2 * alpha / cubic;
      return Text.format(
          least > 0 ? " Its crests are taller than %s." : " Its troughs are deeper than %s.",
          Math.abs(least));
    }
    return alpha != 0 && cubic * equation.dispersion() < 0
        ? Text.format(
            " The table-top limit is a height of %s and a speed of %s.",
            -alpha / cubic, Math.abs(alpha * alpha / (6 * cubic)))
        : "";
  }

  private double excessSpeed(double height) {
    return Dispersion.nonlinearSpeed(height, equation);
  }

  /** The velocity of the crest, with its sign and with the equation's advection. */
  public double velocity() {
    return computed != null
        ? computed.wave.velocity
        : equation.advection() + excessSpeed(amplitude());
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
    double centre = position(Require.finite("The time", t));
    return Optional.ofNullable(computed)
        .flatMap(found -> found.rowOn(grid))
        .map(row -> Field.of(grid, x -> row.inRow(x - centre)).madeFor(equation, Origin.Cut.NONE))
        .orElseGet(() -> Exact.around(centre, shape(), equation, grid, t));
  }

  private Wave shape() {
    if (computed != null) {
      SteadyWave wave = computed.wave;
      return (x, t) -> wave.alone(x - position(t));
    }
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
