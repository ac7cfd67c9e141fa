package kdvlab.scheme;

import java.io.Serializable;
import java.util.Map;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.scheme.box.Box;
import kdvlab.scheme.symplectic.Symplectic;
import kdvlab.support.Require;

/** A discretisation of the equation, with its settings. */
public interface Scheme extends Serializable {
  /**
   * Central differences of the Hamiltonian with the implicit midpoint rule. Second order and
   * symplectic; conserves I1. It takes every term of the equation, and walls.
   */
  static FixedStepScheme symplectic() {
    return new FixedStepScheme("symplectic", Symplectic::start);
  }

  /**
   * Ascher and McLachlan's 8-point box scheme. Second order and multi-symplectic; conserves I1. It
   * takes the conservative terms on a periodic grid.
   */
  static FixedStepScheme box() {
    return new FixedStepScheme("box", Box::start);
  }

  /**
   * Dealiased Fourier modes with an integrating factor and Verner's adaptive 9(8) pair. Conserves
   * I1, and the other invariants as far as its tolerance. It takes every term on a periodic grid.
   */
  static SpectralScheme spectral() {
    return SpectralScheme.DEFAULT;
  }

  /**
   * Dealiased Fourier modes with Gauss-Legendre collocation. Of order twice its stages, and
   * symplectic; conserves I1 and I2. It takes every term on a periodic grid.
   */
  static GaussScheme gauss() {
    return GaussScheme.DEFAULT;
  }

  /** A scheme of your own, from a rule for one step. Set the step as for {@link #symplectic}. */
  static FixedStepScheme custom(String name, StepRule rule) {
    Require.that(
        !name.isBlank() && !Schemes.names().contains(name),
        "A scheme of your own needs a name of its own, not '%s'.",
        name);
    return new FixedStepScheme(name, clock -> new RuleStepper(rule, clock));
  }

  /** A word for legends and tables. */
  String name();

  /**
   * The settings, each under the name of the method that sets it; "automatic" marks a step that
   * kdvlab chose, and "frame" is the speed of a frame that it chose.
   */
  default Map<String, Double> settings() {
    return Map.of();
  }

  /** This scheme with what it would infer from the start pinned, so that a resumed run keeps it. */
  default Scheme settledFor(Field start, Equation equation, double startTime, double endTime) {
    return this;
  }

  /**
   * Starts a run, or refuses by name what this scheme cannot honour. The end may lie before the
   * start, but is not equal to it.
   */
  Stepper stepper(Field start, Equation equation, double startTime, double endTime);
}
