package kdvlab.waves;

import java.util.List;
import java.util.stream.Stream;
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

  /** Data at the ends of the domain do not change a wave's shape. */
  private static void requireOnly(List<Term> taken, String wave, Equation equation) {
    equation.requireOnly(
        term ->
            taken.contains(term)
                || (term.side() != Term.Side.LEFT && term.side() != Term.Side.RIGHT),
        wave,
        REMEDY);
  }

  static Equation gardner(String wave, Equation equation) {
    requireOnly(Term.gardner(), wave, equation);
    requireThat(equation.dispersion() != 0, wave, "dispersion", equation);
    return equation;
  }

  /** Refuses an equation without waves of permanent form. */
  static Equation travelling(String wave, Equation equation) {
    requireOnly(
        Term.gardner(Term.MIXED_DISPERSION, Term.PHASE_SPEED, Term.ROTATION, Term.FLUX),
        wave,
        equation);
    requireThat(
        hasAny(equation, Term.DISPERSION, Term.MIXED_DISPERSION, Term.PHASE_SPEED, Term.ROTATION),
        wave,
        "dispersion",
        equation);
    requireThat(
        hasAny(equation, Term.NONLINEARITY, Term.CUBIC, Term.FLUX),
        wave,
        "a nonlinear term",
        equation);
    return equation;
  }

  /** Whether the equation has a term for which no formula gives the travelling waves. */
  static boolean needsComputing(Equation equation) {
    return hasAny(equation, Term.PHASE_SPEED, Term.ROTATION, Term.FLUX);
  }

  private static boolean hasAny(Equation equation, Term... terms) {
    return Stream.of(terms).anyMatch(term -> equation.coefficient(term) != 0);
  }

  static Equation plainKdv(String wave, Equation equation) {
    boolean quadratic = gardner(wave, equation).cubic() == 0 && equation.nonlinearity() != 0;
    requireThat(quadratic, wave, "a nonlinearity alpha and no cubic term", equation);
    return equation;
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
