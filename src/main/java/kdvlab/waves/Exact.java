package kdvlab.waves;

import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Origin;
import kdvlab.model.Term;
import kdvlab.support.Require;

/** Checks that an equation has a kind of wave, and samples solitary waves on a grid. */
final class Exact {
  private static final String REMEDY =
      "Make the wave without that term, and add the term for the simulation.";

  private Exact() {}

  static Equation conservative(String wave, Equation equation) {
    equation.requireOnly(Term.gardner(Term.WAVEMAKER)::contains, wave, REMEDY);
    requireThat(equation.dispersion() != 0, wave, "dispersion", equation);
    return equation;
  }

  /** Whether a travelling wave has to be computed. If so, the other terms have been checked. */
  static boolean needsComputing(String wave, Equation equation) {
    if (equation.coefficient(Term.PHASE_SPEED) == 0 && equation.coefficient(Term.ROTATION) == 0) {
      return false;
    }
    equation.requireOnly(
        Term.gardner(Term.PHASE_SPEED, Term.ROTATION, Term.WAVEMAKER)::contains, wave, REMEDY);
    boolean nonlinear = equation.nonlinearity() != 0 || equation.cubic() != 0;
    requireThat(nonlinear, wave, "a nonlinear term", equation);
    return true;
  }

  static Equation travelling(String wave, Equation equation) {
    return needsComputing(wave, equation) ? equation : conservative(wave, equation);
  }

  static Equation plainKdv(String wave, Equation equation) {
    boolean quadratic = equation.cubic() == 0 && equation.nonlinearity() != 0;
    requireThat(quadratic, wave, "a nonlinearity alpha and no cubic term", equation);
    return conservative(wave, equation);
  }

  static void requireThat(boolean holds, String wave, String need, Equation equation) {
    Require.that(holds, "%s needs an equation with %s, unlike %s.", wave, need, equation);
  }

  /** Samples a wave around its centre, taking the nearest image on a periodic grid. */
  static Field around(double centre, Wave wave, Equation equation, Grid grid, double t) {
    Require.finite("The time", t);
    if (!grid.isPeriodic()) {
      return Field.of(grid, x -> wave.value(x, t)).madeFor(equation, Origin.Cut.NONE);
    }
    var cut = Origin.Cut.of(x -> wave.value(x, t), centre - grid.length() / 2, grid);
    return Field.of(
            grid, x -> wave.value(centre + Math.IEEEremainder(x - centre, grid.length()), t))
        .madeFor(equation, cut);
  }
}
