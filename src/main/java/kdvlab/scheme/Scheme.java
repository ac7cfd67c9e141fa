package kdvlab.scheme;

import java.io.Serializable;
import java.util.Map;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.scheme.Traits.Order;
import kdvlab.scheme.box.Box;
import kdvlab.scheme.symplectic.Symplectic;
import kdvlab.support.Internal;
import kdvlab.support.Require;

/**
 * A numerical method that advances the equation in time, together with its settings.
 *
 * <p>The descriptions below name three integrals that the KdV equation conserves: I1 of u, I2 of
 * u^2, and the energy I3.
 */
public interface Scheme extends Serializable {
  /**
   * The paper's symplectic scheme: second order, and the only one that works between walls.
   *
   * <p>It uses central differences and the implicit midpoint rule, and conserves I1. It takes the
   * terms of Gardner's equation, viscosity, damping, a sponge, a forcing and open ends.
   */
  static FixedStepScheme symplectic() {
    return new FixedStepScheme("symplectic", Traits.defaults(Order.SECOND), Symplectic::start);
  }

  /**
   * The paper's multi-symplectic box scheme: second order, on a periodic grid.
   *
   * <p>This is Ascher and McLachlan's 8-point scheme, and it conserves I1. It takes advection,
   * nonlinearity, the cubic term and dispersion.
   */
  static FixedStepScheme box() {
    return new FixedStepScheme("box", Traits.defaults(Order.SECOND), Box::start);
  }

  /**
   * The paper's Fourier scheme, which picks its own steps and is the fastest for ripples.
   *
   * <p>It solves the linear terms exactly, and the others with Verner's Runge-Kutta method of order
   * 9, without aliasing. It conserves I1 exactly, and I2 and I3 as well as its tolerance allows. It
   * takes every term. Where short waves decay too fast for Verner's method, it takes the steps of
   * {@link #gauss}.
   */
  static SpectralScheme spectral() {
    return SpectralScheme.DEFAULT;
  }

  /**
   * A Fourier scheme with long implicit steps, which is the fastest for solitons.
   *
   * <p>It uses Gauss-Legendre collocation in time, which is symplectic and conserves I1 and I2. It
   * takes every term on a periodic grid.
   */
  static GaussScheme gauss() {
    return GaussScheme.DEFAULT;
  }

  /**
   * A scheme of your own, made from a rule for one step.
   *
   * <p>Set its step with {@code cfl} or {@code timeStep}, or leave it to kdvlab.
   */
  static FixedStepScheme custom(String name, StepRule rule) {
    Require.that(
        !name.isBlank() && !Schemes.names().contains(name),
        "A scheme of your own cannot be called '%s'. Give it a name that is not blank, and that no"
            + " built-in scheme has.",
        name);
    return new FixedStepScheme(
        name, Traits.defaults(Order.UNKNOWN), clock -> new RuleStepper(rule, clock));
  }

  /** The scheme's name, as legends and tables show it. */
  String name();

  /**
   * The scheme's settings, each under the name of the method that sets it.
   *
   * <p>The entry "automatic" marks a step that kdvlab chose. The entry "frame" is the speed of the
   * moving frame that the Gauss scheme chose.
   */
  default Map<String, Double> settings() {
    return Map.of();
  }

  /**
   * This scheme with its automatic choices, such as the step, fixed for a given start.
   *
   * <p>A run keeps the result, so that it goes on in the same way when it is resumed.
   */
  default Scheme settledFor(Field start, Equation equation, double startTime, double endTime) {
    return this;
  }

  /**
   * Starts a run that you advance step by step yourself.
   *
   * <p>The end time may lie before the start time, but must differ from it.
   *
   * @throws IllegalArgumentException if the scheme cannot take the grid or a term of the equation
   */
  Stepper stepper(Field start, Equation equation, double startTime, double endTime);

  /**
   * What the accuracy checks need to know. A scheme from outside kdvlab has only its settings to
   * tell it by.
   *
   * @hidden
   */
  @Internal
  default Traits traits() {
    return Traits.of(Order.UNKNOWN, settings());
  }

  /**
   * The same method with other traits. A scheme from outside kdvlab stays as it is.
   *
   * @hidden
   */
  @Internal
  default Scheme withTraits(Traits other) {
    return this;
  }
}
