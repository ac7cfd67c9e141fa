package kdvlab.waves;

import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Origin;
import kdvlab.model.Term;
import kdvlab.support.Require;

/** What the exact solutions share. */
final class Exact {
  private static final String REMEDY =
      "Make it without that term, and add the term for the simulation.";

  private Exact() {}

  static Equation conservative(String wave, Equation equation) {
    equation.requireOnly(Term.gardner(Term.WAVEMAKER)::contains, wave, REMEDY);
    Require.that(
        equation.dispersion() != 0,
        "%s needs dispersion, so it does not solve %s.",
        wave,
        equation);
    return equation;
  }

  /** Whether a travelling wave has to be computed. If so, the other terms have been checked. */
  static boolean needsComputing(String wave, Equation equation) {
    if (equation.coefficient(Term.PHASE_SPEED) == 0 && equation.coefficient(Term.ROTATION) == 0) {
      return false;
    }
    equation.requireOnly(
        Term.gardner(Term.PHASE_SPEED, Term.ROTATION, Term.WAVEMAKER)::contains, wave, REMEDY);
    Require.that(
        equation.nonlinearity() != 0 || equation.cubic() != 0,
        "%s needs a nonlinearity, so it does not solve %s.",
        wave,
        equation);
    return true;
  }

  static Equation travelling(String wave, Equation equation) {
    return needsComputing(wave, equation) ? equation : conservative(wave, equation);
  }

  static Equation plainKdv(String wave, Equation equation) {
    Require.that(
        equation.cubic() == 0 && equation.nonlinearity() != 0,
        "%s needs a nonlinearity alpha and no cubic term, so it does not solve %s.",
        wave,
        equation);
    return conservative(wave, equation);
  }

  /** Samples a wave around its centre, taking the nearest image on a periodic grid. */
  static Field around(double centre, Wave wave, Equation equation, Grid grid, double t) {
    Require.finite("The time", t);
    var cut =
        grid.isPeriodic()
            ? Origin.Cut.of(x -> wave.value(x, t), centre - grid.length() / 2, grid)
            : Origin.Cut.NONE;
    return Field.of(
            grid,
            x ->
                wave.value(
                    grid.isPeriodic() ? centre + Math.IEEEremainder(x - centre, grid.length()) : x,
                    t))
        .madeFor(equation, cut);
  }
}
