package kdvlab.model;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import kdvlab.support.Gravity;
import kdvlab.support.Internal;
import kdvlab.support.Require;
import kdvlab.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * A member of the KdV family:
 *
 * <pre>u_t + c u_x + alpha u u_x + alpha2 u^2 u_x + beta u_xxx = nu u_xx - gamma(x) u + f(x, t)
 * </pre>
 *
 * <p>The coefficients are named advection, nonlinearity, cubic, dispersion, viscosity, damping and
 * forcing. Any other dispersion or decay can be added as a function of the wavenumber k. Each
 * {@code with} method returns a new equation.
 */
public final class Equation implements Serializable {
  private static final long serialVersionUID = 1;

  // These are set only on a fresh copy, inside copy().
  private final LinkedHashMap<String, Given> given = new LinkedHashMap<>();
  private String lengthUnit = "";
  private String timeUnit = "";
  private boolean assumed;

  private record Given(Term term, Serializable value) implements Serializable {}

  private Equation() {}

  /** u_t + u u_x + u_xxx = 0, the default everywhere. */
  public static Equation kdv() {
    return kdv(1, 1);
  }

  /** u_t + alpha u u_x + beta u_xxx = 0. */
  public static Equation kdv(double alpha, double beta) {
    return new Equation().with(Term.NONLINEARITY, alpha).with(Term.DISPERSION, beta);
  }

  /**
   * Long waves on water of a depth in metres, with g = 9.81 m/s^2, seen from the shore. The field
   * is the surface elevation in metres, and time is in seconds.
   */
  public static Equation shallowWater(double depth) {
    double speed = Math.sqrt(Gravity.G * Require.positive("The depth", depth));
    return kdv(1.5 * speed / depth, speed * depth * depth / 6)
        .withAdvection(speed)
        .withUnits("m", "s");
  }

  /** As {@link #shallowWater}, with the exact phase speed sqrt(g tanh(k h) / k) of linear waves. */
  public static Equation whitham(double depth) {
    Equation water = shallowWater(depth);
    double speed = water.advection();
    return water
        .with(Term.DISPERSION, 0.0)
        .withPhaseSpeed(k -> speed * (Math.sqrt(Math.tanh(k * depth) / (k * depth)) - 1));
  }

  /** The equation seen from a frame that moves at the speed c: the term c u_x is gone. */
  public Equation inMovingFrame() {
    requireOnly(
        term -> !term.dependsOnPosition(),
        "A moving frame",
        "It would move in that frame: call inMovingFrame() first, and give the term there.");
    return withAdvection(0);
  }

  /** Sets c in c u_x. */
  public Equation withAdvection(double c) {
    return with(Term.ADVECTION, c);
  }

  /** Sets alpha2 in alpha2 u^2 u_x: Gardner's equation, or modified KdV if alpha is 0. */
  public Equation withCubic(double alpha2) {
    return with(Term.CUBIC, alpha2);
  }

  /**
   * Adds to the phase speed c - beta k^2 of linear waves, and to any that was added before. The
   * function is called for k &gt; 0.
   */
  public Equation withPhaseSpeed(Curve speedOfK) {
    return plus(Term.PHASE_SPEED, speedOfK);
  }

  /**
   * Adds to the rate at which a linear wave's amplitude decays; a negative rate is gain. The
   * function is called for k &gt; 0, and the mean decays at its limit for long waves.
   */
  public Equation withDecayRate(Curve rateOfK) {
    return plus(Term.DECAY_RATE, rateOfK);
  }

  private Equation plus(Term term, Curve more) {
    Curve earlier = overK(term).function();
    return with(term, earlier == null ? more : (Curve) k -> earlier.at(k) + more.at(k));
  }

  /**
   * Sets the Coriolis parameter f of Ostrovsky's equation, which adds f^2 / (2 c k^2) to the phase
   * speed. It takes c as it is now, so call it before {@link #inMovingFrame}. The field must have
   * no mean.
   */
  public Equation withRotation(double coriolis) {
    Require.finite("The Coriolis parameter f", coriolis);
    Require.that(
        advection() != 0,
        "Rotation needs the speed c of long waves, which %s has not. Write"
            + " withAdvection(c).withRotation(f), and then inMovingFrame() if you like.",
        this);
    return with(Term.ROTATION, coriolis * coriolis / (2 * advection()));
  }

  /** Sets nu in nu u_xx: KdV-Burgers. */
  public Equation withViscosity(double nu) {
    return with(Term.VISCOSITY, Require.notNegative("The viscosity nu", nu));
  }

  /** Sets the part of gamma that is the same everywhere. */
  public Equation withDamping(double gamma) {
    return with(Term.DAMPING, Require.notNegative("The damping gamma", gamma));
  }

  /** Sets the part of gamma that varies with x, to absorb waves. It must not be negative. */
  public Equation withSponge(Curve gamma) {
    return with(Term.SPONGE, gamma);
  }

  /** Sets f(x, t). */
  public Equation withForcing(Forcing f) {
    return with(Term.FORCING, f);
  }

  /** Sets u(t) at the inflow wall of a {@link Grid#bounded bounded grid}, in place of zero. */
  public Equation withWavemaker(Curve signal) {
    return with(Term.WAVEMAKER, signal);
  }

  /** Names the unit of x and u, and that of t, for axes and files. Nothing is converted. */
  public Equation withUnits(String length, String time) {
    return copy(
        copy -> {
          copy.lengthUnit = length;
          copy.timeUnit = time;
        });
  }

  public double advection() {
    return coefficient(Term.ADVECTION);
  }

  public double nonlinearity() {
    return coefficient(Term.NONLINEARITY);
  }

  public double cubic() {
    return coefficient(Term.CUBIC);
  }

  public double dispersion() {
    return coefficient(Term.DISPERSION);
  }

  public double viscosity() {
    return coefficient(Term.VISCOSITY);
  }

  public double damping() {
    return coefficient(Term.DAMPING);
  }

  /** The phase speed of a linear wave, from all terms together. */
  public double phaseSpeed(double k) {
    Require.positive("The wavenumber k", k);
    return advection()
        - dispersion() * k * k
        + coefficient(Term.ROTATION) / (k * k)
        + overK(Term.PHASE_SPEED).at(k);
  }

  /**
   * The rate at which a linear wave decays, from all terms but a sponge.
   *
   * @hidden
   */
  @Internal
  public double decayRate(double k) {
    Require.positive("The wavenumber k", k);
    return viscosity() * k * k + damping() + overK(Term.DECAY_RATE).at(k);
  }

  /**
   * A term that is a function of k.
   *
   * @hidden
   */
  @Internal
  public OverK overK(Term term) {
    return new OverK(term, value(term, Curve.class).orElse(null));
  }

  public Optional<Curve> sponge() {
    return value(Term.SPONGE, Curve.class);
  }

  public Optional<Forcing> forcing() {
    return value(Term.FORCING, Forcing.class);
  }

  public Optional<Curve> wavemaker() {
    return value(Term.WAVEMAKER, Curve.class);
  }

  /** Empty for a dimensionless equation. */
  public String lengthUnit() {
    return lengthUnit;
  }

  /** Empty for a dimensionless equation. */
  public String timeUnit() {
    return timeUnit;
  }

  /** Whether the right-hand side is zero. */
  public boolean isConservative() {
    return terms().stream().noneMatch(term -> term.side() == Term.Side.RIGHT);
  }

  /**
   * This equation as a default, which the user has not chosen.
   *
   * @hidden
   */
  @Internal
  public Equation assumed() {
    return copy(copy -> copy.assumed = true);
  }

  /**
   * See {@link #assumed}.
   *
   * @hidden
   */
  @Internal
  public boolean isAssumed() {
    return assumed;
  }

  /**
   * The terms that are there and not zero, in the order of the formula.
   *
   * @hidden
   */
  @Internal
  public List<Term> terms() {
    return Stream.concat(Term.all().stream(), given.values().stream().map(Given::term))
        .distinct()
        .filter(term -> coefficient(term) != 0)
        .toList();
  }

  /**
   * 1 for a term that is a function, and 0 for one that is absent.
   *
   * @hidden
   */
  @Internal
  public double coefficient(Term term) {
    Given found = given.get(term.name());
    return found == null ? 0 : found.value instanceof Double number ? number : 1;
  }

  /**
   * The terms that are functions of x alone.
   *
   * @hidden
   */
  @Internal
  public Map<Term, Curve> profiles() {
    var profiles = new LinkedHashMap<Term, Curve>();
    terms().stream()
        .filter(term -> term.shape() == Term.Shape.OVER_X)
        .forEach(term -> profiles.put(term, value(term, Curve.class).orElseThrow()));
    return profiles;
  }

  /**
   * A number or a function, as the term's shape says.
   *
   * @hidden
   */
  @Internal
  public <T> Optional<T> value(Term term, Class<T> type) {
    return Optional.ofNullable(given.get(term.name())).map(found -> type.cast(found.value));
  }

  /**
   * Sets any term; null removes it.
   *
   * @hidden
   */
  @Internal
  public Equation with(Term term, @Nullable Serializable value) {
    if (value instanceof Double number) {
      Require.finite("The " + term.meaning(), number);
    }
    return copy(
        copy ->
            copy.given.compute(
                term.name(), (name, old) -> value == null ? null : new Given(term, value)));
  }

  /**
   * Refuses by name the first term that something does not take.
   *
   * @hidden
   */
  @Internal
  public void requireOnly(Predicate<Term> taken, String taker, String remedy) {
    for (Term term : terms()) {
      Require.that(
          taken.test(term),
          "%s cannot take the %s term of %s.%s",
          taker,
          term.name(),
          this,
          (" " + remedy).stripTrailing());
    }
  }

  private Equation copy(Consumer<Equation> change) {
    var copy = new Equation();
    copy.given.putAll(given);
    copy.lengthUnit = lengthUnit;
    copy.timeUnit = timeUnit;
    change.accept(copy);
    return copy;
  }

  /** The formula, such as {@code u_t - 6 u u_x + u_xxx = 0}. */
  @Override
  public String toString() {
    String right = written(Term.Side.RIGHT);
    return "u_t"
        + written(Term.Side.LEFT)
        + " = "
        + (right.isEmpty() ? "0" : (right.startsWith(" -") ? "-" : "") + right.substring(3))
        + written(Term.Side.WALL).replace(" + ", ", ");
  }

  private String written(Term.Side side) {
    var text = new StringBuilder();
    for (Term term : terms()) {
      double size = Math.abs(coefficient(term));
      if (term.side() == side) {
        text.append((coefficient(term) < 0) != term.factor().startsWith("-") ? " - " : " + ")
            .append(size == 1 ? "" : Text.number(size) + " ")
            .append(term.factor().replaceFirst("^-", ""));
      }
    }
    return text.toString();
  }
}
