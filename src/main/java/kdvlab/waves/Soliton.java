package kdvlab.waves;

import java.util.Optional;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Origin;
import kdvlab.model.Term;
import kdvlab.support.Call;
import kdvlab.support.Internal;
import kdvlab.support.Require;
import kdvlab.support.Text;
import kdvlab.waves.steady.Dispersion;
import kdvlab.waves.steady.Nonlinearity;
import kdvlab.waves.steady.SteadyWave;
import org.jspecify.annotations.Nullable;

/**
 * A solitary wave: a single hump that travels without changing its shape.
 *
 * <p>For KdV it is a sech^2. For Gardner's equation, with amplitude a and V = alpha a / 3 + alpha2
 * a^2 / 6, it is 6 V / (alpha + (alpha + alpha2 a) cosh(sqrt(V / beta) x)). Here V is its velocity
 * relative to the linear long waves. If alpha2 and beta have opposite signs, it becomes a wide
 * table-top as a nears -alpha / alpha2. With mixed dispersion mu, as in the BBM equation, beta + mu
 * (c + V) takes the place of beta.
 *
 * <p>For an equation with an added phase speed, a flux of your own or rotation, the wave is
 * computed numerically. If its tails fall exponentially, the error is below 1e-9 of its height.
 */
public final class Soliton implements Wave {
  private static final long serialVersionUID = 1;

  private final SolitonRequest request;
  private final double position;
  private final Equation equation;

  /** Null where the formula holds. */
  private final @Nullable ComputedSoliton computed;

  private Soliton(
      SolitonRequest request,
      double position,
      Equation equation,
      @Nullable ComputedSoliton computed) {
    this.request = request;
    this.position = position;
    this.equation = equation;
    this.computed = computed;
  }

  private static Soliton of(SolitonRequest request, double position, Equation equation) {
    boolean computes = Exact.needsComputing(equation);
    return new Soliton(
        request, position, equation, computes ? new ComputedSoliton(request, equation) : null);
  }

  /**
   * Makes a soliton from its speed relative to the linear long waves. The speed is positive: the
   * soliton is that much faster than they are if beta is positive, and slower if beta is negative.
   * Neither rotation nor a flux of your own counts in the speed of the long waves. If both a crest
   * and a trough have this speed, you get the smaller one, unless you call {@link #asCrest} or
   * {@link #asTrough}.
   */
  public static Soliton ofSpeed(double speed) {
    Require.positive("A soliton's speed", speed);
    return of(new SolitonRequest(speed, 0, 0), 0, Equation.kdv().assumed());
  }

  /**
   * Makes a soliton from its height. A negative height always gives a trough. A positive height
   * gives a trough of that depth if the equation has such a trough but no such crest, as u_t - 6 u
   * u_x + u_xxx = 0 does.
   */
  public static Soliton ofHeight(double height) {
    Require.that(
        Require.finite("A soliton's height", height) != 0, "A soliton's height must not be 0.");
    return of(new SolitonRequest(0, height, 0), 0, Equation.kdv().assumed());
  }

  /** Puts the crest at this position at t = 0. The default is x = 0. */
  public Soliton at(double x) {
    return new Soliton(request, Require.finite("A soliton's position", x), equation, computed);
  }

  /**
   * Asks for a crest of this height or speed, and not a trough. An equation has both kinds if
   * alpha2 has the sign of beta. One that has no such crest is refused.
   */
  public Soliton asCrest() {
    return of(new SolitonRequest(request.speed(), request.height(), 1), position, equation);
  }

  /**
   * Asks for a trough of this depth or speed, and not a crest. An equation that has no such trough
   * is refused.
   */
  public Soliton asTrough() {
    return of(new SolitonRequest(request.speed(), request.height(), -1), position, equation);
  }

  /**
   * Makes this the soliton of another equation, with the height or speed that you gave. The default
   * equation is u_t + u u_x + u_xxx = 0.
   */
  public Soliton equation(Equation chosen) {
    Soliton soliton = of(request, position, Exact.travelling("A soliton", chosen));
    double amplitude = Require.finite("A soliton's amplitude", soliton.amplitude());
    boolean flipped = request.polarity() == 0 && request.height() > 0 && amplitude < 0;
    if (flipped && soliton.computed == null && SolitonRequest.hasBothSigns(chosen)) {
      Call.warn(
          Text.format(
              "The %s is a trough, because %s has no crest so low. %s If you want the trough, add"
                  + " asTrough().",
              request, chosen, SolitonRequest.rangeOf(chosen)));
    }
    return soliton;
  }

  /** Returns the equation that the soliton solves. */
  public Equation equation() {
    return equation;
  }

  /** Returns the value of u at the crest, which is negative for a trough. */
  public double amplitude() {
    if (computed != null) {
      return computed.wave.crest();
    }
    return request
        .amplitude(equation)
        .orElseThrow(
            () ->
                Require.error(
                    "%s has no %s. %s", equation, request, SolitonRequest.rangeOf(equation)));
  }

  /** Returns the velocity of the crest, with its sign, including the speed of the long waves. */
  public double velocity() {
    return computed != null ? computed.wave.velocity : equation.advection() + relativeVelocity();
  }

  private double relativeVelocity() {
    return new Nonlinearity(equation).speedOf(amplitude());
  }

  /** Returns the position of the crest at a time, without wrapping round a periodic grid. */
  public double position(double t) {
    return position + velocity() * t;
  }

  /** The tails fall as exp(-decayRate |x|). */
  double decayRate() {
    return Math.sqrt(relativeVelocity() / Dispersion.beta(equation, relativeVelocity()));
  }

  /**
   * Refuses an equation whose solitons differ from those of this one's.
   *
   * @hidden
   */
  @Internal
  public void requireSameSolitons(Equation other) {
    Require.that(
        Term.gardner(Term.MIXED_DISPERSION).stream()
            .allMatch(term -> equation.coefficient(term) == other.coefficient(term)),
        "The solitons must share one equation, but there are two: %s and %s. Give each the same one"
            + " with equation(...).",
        equation,
        other);
  }

  boolean isOutside(Grid grid, double t) {
    return position(t) < grid.left() || position(t) > grid.right();
  }

  /** Returns u at a place and a time, for the soliton alone on the whole line. */
  @Override
  public double value(double x, double t) {
    return shape().value(x, t);
  }

  /**
   * Samples the soliton on a grid at a given time. It wraps round a periodic grid. If the tails of
   * a computed soliton reach round the grid, the result is the periodic wave of the same speed.
   */
  @Override
  public Field on(Grid grid, double t) {
    double centre = position(Require.finite("The time", t));
    return Optional.ofNullable(computed)
        .flatMap(found -> found.periodicOn(grid))
        .map(
            row ->
                Field.of(grid, x -> row.periodicAt(x - centre)).madeFor(equation, Origin.Cut.NONE))
        .orElseGet(() -> Exact.around(centre, shape(), equation, grid, t));
  }

  private Wave shape() {
    if (computed != null) {
      SteadyWave wave = computed.wave;
      return (x, t) -> wave.solitaryAt(x - position(t));
    }
    double height = amplitude();
    double alpha = equation.nonlinearity();
    double slope = alpha + equation.cubic() * height;
    double top = height * (alpha + slope);
    double rate = decayRate();
    double velocity = velocity();
    return (x, t) -> top / (alpha + slope * Math.cosh(rate * (x - position - velocity * t)));
  }

  /** Gives the amplitude, the velocity and the position at t = 0. */
  @Override
  public String toString() {
    return Text.format(
        "Soliton of amplitude %s and velocity %s at x = %s", amplitude(), velocity(), position);
  }
}
