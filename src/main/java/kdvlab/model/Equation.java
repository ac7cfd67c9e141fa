package kdvlab.model;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.Consumer;
import kdvlab.numerics.Require;
import kdvlab.numerics.Text;
import kdvlab.support.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A member of the KdV family:
 *
 * <pre>u_t + c u_x + alpha u u_x + alpha2 u^2 u_x + beta u_xxx = nu u_xx - gamma(x) u + f(x, t)
 * </pre>
 *
 * <p>The coefficients are named advection, nonlinearity, cubic, dispersion, viscosity, damping and
 * forcing. Each {@code with} method returns a new equation.
 */
public final class Equation implements Serializable {
  private static final long serialVersionUID = 1;
  private static final double GRAVITY = 9.81;

  private final double nonlinearity;
  private final double dispersion;

  // These are set only on a fresh copy, inside with().
  private double advection;
  private double cubic;
  private double viscosity;
  private double damping;
  private @Nullable Curve sponge;
  private @Nullable Forcing forcing;
  private @Nullable Curve wavemaker;
  private String lengthUnit = "";
  private String timeUnit = "";
  private boolean assumed;

  private Equation(double nonlinearity, double dispersion) {
    this.nonlinearity = Require.finite("The nonlinearity alpha", nonlinearity);
    this.dispersion = Require.finite("The dispersion beta", dispersion);
  }

  /** u_t + u u_x + u_xxx = 0, the default everywhere. */
  public static Equation kdv() {
    return kdv(1, 1);
  }

  /** u_t + alpha u u_x + beta u_xxx = 0. */
  public static Equation kdv(double alpha, double beta) {
    return new Equation(alpha, beta);
  }

  /**
   * Long waves on water of a depth in metres, with g = 9.81 m/s^2, seen from the shore. The field
   * is the surface elevation in metres, and time is in seconds.
   */
  public static Equation shallowWater(double depth) {
    double speed = Math.sqrt(GRAVITY * Require.positive("The depth", depth));
    return kdv(1.5 * speed / depth, speed * depth * depth / 6)
        .withAdvection(speed)
        .withUnits("m", "s");
  }

  /** The equation seen from a frame that moves at the speed c: the term c u_x is gone. */
  public Equation inMovingFrame() {
    Require.that(
        sponge == null && forcing == null && wavemaker == null,
        "A sponge, forcing or wavemaker would move in the new frame. Call inMovingFrame() first,"
            + " and give them in that frame.");
    return withAdvection(0);
  }

  /** Sets c in c u_x. */
  public Equation withAdvection(double c) {
    return with(copy -> copy.advection = Require.finite("The advection speed c", c));
  }

  /** Sets alpha2 in alpha2 u^2 u_x: Gardner's equation, or modified KdV if alpha is 0. */
  public Equation withCubic(double alpha2) {
    return with(copy -> copy.cubic = Require.finite("The cubic coefficient alpha2", alpha2));
  }

  /** Sets nu in nu u_xx: KdV-Burgers. */
  public Equation withViscosity(double nu) {
    return with(copy -> copy.viscosity = Require.notNegative("The viscosity nu", nu));
  }

  /** Sets the part of gamma that is the same everywhere. */
  public Equation withDamping(double gamma) {
    return with(copy -> copy.damping = Require.notNegative("The damping gamma", gamma));
  }

  /** Sets the part of gamma that varies with x, to absorb waves. It must not be negative. */
  public Equation withSponge(Curve gamma) {
    return with(copy -> copy.sponge = gamma);
  }

  /** Sets f(x, t). */
  public Equation withForcing(Forcing f) {
    return with(copy -> copy.forcing = f);
  }

  /** Sets u(t) at the inflow wall of a {@link Grid#bounded bounded grid}, in place of zero. */
  public Equation withWavemaker(Curve signal) {
    return with(copy -> copy.wavemaker = signal);
  }

  /** Names the unit of x and u, and that of t, for axes and files. Nothing is converted. */
  public Equation withUnits(String length, String time) {
    return with(
        copy -> {
          copy.lengthUnit = length;
          copy.timeUnit = time;
        });
  }

  public double advection() {
    return advection;
  }

  public double nonlinearity() {
    return nonlinearity;
  }

  public double cubic() {
    return cubic;
  }

  public double dispersion() {
    return dispersion;
  }

  public double viscosity() {
    return viscosity;
  }

  public double damping() {
    return damping;
  }

  public Optional<Curve> sponge() {
    return Optional.ofNullable(sponge);
  }

  public Optional<Forcing> forcing() {
    return Optional.ofNullable(forcing);
  }

  public Optional<Curve> wavemaker() {
    return Optional.ofNullable(wavemaker);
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
    return viscosity == 0 && damping == 0 && sponge == null && forcing == null;
  }

  /**
   * This equation as a default, which the user has not chosen.
   *
   * @hidden
   */
  @Internal
  public Equation assumed() {
    return with(copy -> copy.assumed = true);
  }

  /**
   * @hidden
   */
  @Internal
  public boolean isAssumed() {
    return assumed;
  }

  private Equation with(Consumer<Equation> change) {
    var copy = new Equation(nonlinearity, dispersion);
    copy.advection = advection;
    copy.cubic = cubic;
    copy.viscosity = viscosity;
    copy.damping = damping;
    copy.sponge = sponge;
    copy.forcing = forcing;
    copy.wavemaker = wavemaker;
    copy.lengthUnit = lengthUnit;
    copy.timeUnit = timeUnit;
    change.accept(copy);
    return copy;
  }

  /** The formula, such as {@code u_t - 6 u u_x + u_xxx = 0}. */
  @Override
  public String toString() {
    String left =
        term(advection, "u_x")
            + term(nonlinearity, "u u_x")
            + term(cubic, "u^2 u_x")
            + term(dispersion, "u_xxx");
    String right =
        term(viscosity, "u_xx")
            + term(-damping, "u")
            + term(sponge == null ? 0 : -1, "gamma(x) u")
            + term(forcing == null ? 0 : 1, "f(x, t)");
    return "u_t"
        + left
        + " = "
        + (right.isEmpty() ? "0" : (right.startsWith(" -") ? "-" : "") + right.substring(3))
        + (wavemaker == null ? "" : ", u = g(t) at the wall");
  }

  private static String term(double coefficient, String factor) {
    if (coefficient == 0) {
      return "";
    }
    String size = Math.abs(coefficient) == 1 ? "" : Text.number(Math.abs(coefficient)) + " ";
    return (coefficient < 0 ? " - " : " + ") + size + factor;
  }
}
