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
 * An equation of the KdV family, built up term by term.
 *
 * <pre>u_t + c u_x + alpha u u_x + alpha2 u^2 u_x + beta u_xxx = nu u_xx - gamma(x) u + f(x, t)
 * </pre>
 *
 * <p>Here c is the advection, alpha the nonlinearity, alpha2 the cubic coefficient, beta the
 * dispersion, nu the viscosity, gamma the damping and f the forcing. Any other dispersion or decay
 * can be added as a function of the wavenumber k, and any other flux or source as a function of u.
 * The term -mu u_xxt gives the BBM equation. An equation never changes: each {@code with} method
 * returns a new one.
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

  /** The KdV equation u_t + u u_x + u_xxx = 0, which is the default everywhere. */
  public static Equation kdv() {
    return kdv(1, 1);
  }

  /**
   * The KdV equation u_t + alpha u u_x + beta u_xxx = 0.
   *
   * <p>Write a fraction with a decimal point, as {@code 1.0 / 6}: in Java, {@code 1 / 6} is 0.
   */
  public static Equation kdv(double alpha, double beta) {
    return new Equation().with(Term.NONLINEARITY, alpha).with(Term.DISPERSION, beta);
  }

  /**
   * The KdV equation for long waves on water of a given depth, in metres and seconds.
   *
   * <p>The field u is the height of the surface above still water, as seen from the shore. Gravity
   * is 9.81 m/s^2.
   */
  public static Equation shallowWater(double depth) {
    double speed = Math.sqrt(Gravity.G * Require.positive("The depth", depth));
    return kdv(1.5 * speed / depth, speed * depth * depth / 6)
        .withAdvection(speed)
        .withUnits("m", "s");
  }

  /**
   * Whitham's equation: {@link #shallowWater}, but with the exact phase speed of linear water
   * waves.
   *
   * <p>That speed is sqrt(g tanh(k h) / k), where h is the depth in metres.
   */
  public static Equation whitham(double depth) {
    Equation water = shallowWater(depth);
    double speed = water.advection();
    return water
        .with(Term.DISPERSION, 0.0)
        .withPhaseSpeed(k -> speed * (Math.sqrt(Math.tanh(k * depth) / (k * depth)) - 1));
  }

  /**
   * The same equation seen from a frame that moves at the speed c, so without the term c u_x. Under
   * mixed dispersion, the change of frame also adds mu c to the dispersion beta.
   */
  public Equation inMovingFrame() {
    requireOnly(
        term -> !term.dependsOnPosition(),
        "A moving frame",
        "That term acts at fixed places, which would move in the frame. Call inMovingFrame() first,"
            + " and then give the term as it is seen in the frame.");
    return withAdvection(0).with(Term.DISPERSION, dispersion() + mixedDispersion() * advection());
  }

  /** Sets the speed c of long linear waves, in the term c u_x. */
  public Equation withAdvection(double c) {
    return with(Term.ADVECTION, c);
  }

  /**
   * Sets alpha2 in the term alpha2 u^2 u_x, which gives Gardner's equation.
   *
   * <p>If the nonlinearity alpha is 0, this is the modified KdV equation.
   */
  public Equation withCubic(double alpha2) {
    return with(Term.CUBIC, alpha2);
  }

  /**
   * Sets mu in the term -mu u_xxt on the left, which gives the Benjamin-Bona-Mahony (BBM) equation.
   *
   * <p>BBM itself is {@code Equation.kdv(1, 0).withAdvection(1).withMixedDispersion(1)}. The term
   * divides the phase speed and the decay rate from all other terms by 1 + mu k^2.
   */
  public Equation withMixedDispersion(double mu) {
    return with(Term.MIXED_DISPERSION, Require.notNegative("The mixed dispersion mu", mu));
  }

  /**
   * Adds the term F(u)_x on the left, for a flux F of your own.
   *
   * <p>For example, {@code u -> Math.pow(u, 4) / 4} adds u^3 u_x. The term alpha u u_x stays, so
   * start from {@code Equation.kdv(0, 1)} if you do not want it. Each call adds to the flux.
   */
  public Equation withFlux(Curve fluxOfU) {
    return plus(Term.FLUX, fluxOfU);
  }

  /**
   * Adds the term F(x, t, u)_x on the left, for a flux that also varies in space or time.
   *
   * <p>The derivative is that of the whole flux: F = c(x) u adds c u_x + c_x u. Each call adds to
   * the flux.
   */
  public Equation withFlux(LocalFunction flux) {
    return plus(Term.VARYING_FLUX, flux);
  }

  /**
   * Adds a source S(x, t, u) on the right-hand side.
   *
   * <p>For example, {@code (x, t, u) -> -u / (2 * t)} gives the cylindrical KdV equation. Each call
   * adds to the source. A source that does not depend on u runs faster as a {@link #withForcing
   * forcing}.
   */
  public Equation withSource(LocalFunction source) {
    return plus(Term.SOURCE, source);
  }

  /**
   * Adds a function of the wavenumber k to the phase speed of linear waves.
   *
   * <p>The phase speed is c - beta k^2 to begin with, and each call adds to it. The function is
   * called only for k &gt; 0.
   */
  public Equation withPhaseSpeed(Curve speedOfK) {
    return plus(Term.PHASE_SPEED, speedOfK);
  }

  /**
   * Adds a function of the wavenumber k to the rate at which linear waves decay.
   *
   * <p>A rate d makes an amplitude fall as exp(-d t), so a negative rate makes it grow. The
   * function is called only for k &gt; 0. The mean of u decays at the rate that it tends to as k
   * goes to 0.
   */
  public Equation withDecayRate(Curve rateOfK) {
    return plus(Term.DECAY_RATE, rateOfK);
  }

  private Equation plus(Term term, Curve more) {
    Curve earlier = addedTo(term, Curve.class, more);
    return with(term, earlier == null ? more : (Curve) k -> earlier.at(k) + more.at(k));
  }

  private Equation plus(Term term, LocalFunction more) {
    LocalFunction earlier = addedTo(term, LocalFunction.class, more);
    return with(
        term,
        earlier == null
            ? more
            : (LocalFunction) (x, t, u) -> earlier.at(x, t, u) + more.at(x, t, u));
  }

  /** The function that another is added to, if there is one. */
  private <T> @Nullable T addedTo(Term term, Class<T> type, @Nullable T more) {
    Require.that(more != null, "The %s must be a function, but it is null.", term.meaning());
    return value(term, type).filter(found -> !(found instanceof Term.Missing)).orElse(null);
  }

  /**
   * Adds the Earth's rotation, with the Coriolis parameter f, which gives Ostrovsky's equation.
   *
   * <p>This adds f^2 / (2 c k^2) to the phase speed. It uses the advection c as it is now, so call
   * it before {@link #inMovingFrame}. The mean of u must be zero.
   */
  public Equation withRotation(double coriolis) {
    Require.finite("The Coriolis parameter f", coriolis);
    Require.that(
        advection() != 0,
        "Rotation needs the speed c of long waves, but %s has no term c u_x. Write"
            + " withAdvection(c).withRotation(f), and then inMovingFrame() if you want that term"
            + " gone.",
        this);
    return with(Term.ROTATION, coriolis * coriolis / (2 * advection()));
  }

  /** Sets the viscosity nu in the term nu u_xx, which gives the KdV-Burgers equation. */
  public Equation withViscosity(double nu) {
    return with(Term.VISCOSITY, Require.notNegative("The viscosity nu", nu));
  }

  /** Sets a damping gamma that is the same everywhere, in the term -gamma u. */
  public Equation withDamping(double gamma) {
    return with(Term.DAMPING, Require.notNegative("The damping gamma", gamma));
  }

  /**
   * Sets a sponge: a damping gamma(x) that absorbs waves where it is above zero.
   *
   * <p>It must not be negative, and it acts in addition to {@link #withDamping}.
   */
  public Equation withSponge(Curve gamma) {
    return with(Term.SPONGE, gamma);
  }

  /**
   * Sets the forcing f(x, t) on the right-hand side.
   *
   * <p>The function must give the same value whenever it is called with the same x and t.
   */
  public Equation withForcing(Forcing f) {
    return with(Term.FORCING, f);
  }

  /**
   * Sets a wavemaker: the value u(t) at the wall where waves come in, which is otherwise 0.
   *
   * <p>It needs a {@link Grid#bounded bounded grid}. Waves come in at the left wall if the
   * dispersion beta is positive, and at the right wall if it is negative.
   */
  public Equation withWavemaker(Curve signal) {
    return with(Term.WAVEMAKER, signal);
  }

  /**
   * Sets the value u(t) and the slope u_x(t) at the far wall, which are otherwise 0.
   *
   * <p>It needs a {@link Grid#bounded bounded grid}. The far wall is the one opposite the {@link
   * #withWavemaker wavemaker}: the right wall, unless the dispersion beta is negative. Without
   * dispersion, the slope is not used.
   */
  public Equation withFarWall(Curve value, Curve slope) {
    return with(Term.FAR_WALL, value).with(Term.FAR_WALL_SLOPE, slope);
  }

  /**
   * Names the unit of x and u, and the unit of t, for figures and files.
   *
   * <p>No value is converted.
   */
  public Equation withUnits(String length, String time) {
    return copy(
        copy -> {
          copy.lengthUnit = length;
          copy.timeUnit = time;
        });
  }

  /** The speed c in the term c u_x. */
  public double advection() {
    return coefficient(Term.ADVECTION);
  }

  /** The coefficient alpha of the term u u_x. */
  public double nonlinearity() {
    return coefficient(Term.NONLINEARITY);
  }

  /** The coefficient alpha2 of the term u^2 u_x. */
  public double cubic() {
    return coefficient(Term.CUBIC);
  }

  /** The coefficient beta of the term u_xxx. */
  public double dispersion() {
    return coefficient(Term.DISPERSION);
  }

  /** The coefficient mu of the term -u_xxt. */
  public double mixedDispersion() {
    return coefficient(Term.MIXED_DISPERSION);
  }

  /**
   * The factor 1 + mu k^2 on u_t for a wave with the wavenumber k. It divides every other term.
   *
   * @hidden
   */
  @Internal
  public double inertia(double k) {
    return 1 + mixedDispersion() * k * k;
  }

  /** The coefficient nu of the term u_xx. */
  public double viscosity() {
    return coefficient(Term.VISCOSITY);
  }

  /** The part of the damping gamma that is the same everywhere. */
  public double damping() {
    return coefficient(Term.DAMPING);
  }

  /** The phase speed of a linear wave with the wavenumber k, from all terms together. */
  public double phaseSpeed(double k) {
    Require.positive("The wavenumber k", k);
    return (advection()
            - dispersion() * k * k
            + coefficient(Term.ROTATION) / (k * k)
            + overK(Term.PHASE_SPEED).at(k))
        / inertia(k);
  }

  /**
   * The rate at which a linear wave decays, from all terms but a sponge.
   *
   * @hidden
   */
  @Internal
  public double decayRate(double k) {
    Require.positive("The wavenumber k", k);
    return (viscosity() * k * k + damping() + overK(Term.DECAY_RATE).at(k)) / inertia(k);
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

  /** The sponge's damping gamma(x), if there is one. */
  public Optional<Curve> sponge() {
    return value(Term.SPONGE, Curve.class);
  }

  /** The forcing f(x, t), if there is one. */
  public Optional<Forcing> forcing() {
    return value(Term.FORCING, Forcing.class);
  }

  /** The wavemaker's signal u(t), if there is one. */
  public Optional<Curve> wavemaker() {
    return value(Term.WAVEMAKER, Curve.class);
  }

  /**
   * The sum of the fluxes that {@link #withFlux} added, if there are any.
   *
   * @hidden
   */
  @Internal
  public Optional<LocalFunction> flux() {
    Curve fixed = value(Term.FLUX, Curve.class).orElse(null);
    LocalFunction varying = value(Term.VARYING_FLUX, LocalFunction.class).orElse(null);
    if (fixed == null) {
      return Optional.ofNullable(varying);
    }
    return Optional.of(
        varying == null
            ? (x, t, u) -> fixed.at(u)
            : (x, t, u) -> fixed.at(u) + varying.at(x, t, u));
  }

  /**
   * The source S(x, t, u), if there is one.
   *
   * @hidden
   */
  @Internal
  public Optional<LocalFunction> source() {
    return value(Term.SOURCE, LocalFunction.class);
  }

  /** The unit of x and u, which is empty for a dimensionless equation. */
  public String lengthUnit() {
    return lengthUnit;
  }

  /** The unit of t, which is empty for a dimensionless equation. */
  public String timeUnit() {
    return timeUnit;
  }

  /**
   * Whether the equation is free of viscosity, damping, decay, a sponge, a forcing, a source and a
   * flux that varies in space or time.
   */
  public boolean isConservative() {
    return OpenEnds.of(this).isEmpty()
        && terms().stream()
            .noneMatch(term -> term.side() == Term.Side.RIGHT || term.equals(Term.VARYING_FLUX));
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
   * A term's coefficient: 1 for a term that is a function, and 0 for one that is absent.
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
          term.name().replace('_', ' '),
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
        + written(Term.Side.WALL).replace(" + ", ", ")
        + OpenEnds.of(this).map(ends -> ", " + ends).orElse("");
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
