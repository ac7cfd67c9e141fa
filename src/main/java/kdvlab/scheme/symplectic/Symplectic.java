package kdvlab.scheme.symplectic;

import java.util.List;
import kdvlab.model.Equation;
import kdvlab.model.Term;
import kdvlab.numerics.band.Stencil;
import kdvlab.scheme.midpoint.MidpointStepper;
import kdvlab.scheme.stepping.Clock;
import kdvlab.scheme.stepping.Problem;
import kdvlab.scheme.stepping.SideStepper;
import kdvlab.support.Require;

/** The paper's symplectic scheme, as a stencil for the midpoint in time m. */
public final class Symplectic {
  private static final List<Term> TERMS =
      Term.gardner(
          Term.VISCOSITY,
          Term.DAMPING,
          Term.SPONGE,
          Term.FORCING,
          Term.WAVEMAKER,
          Term.FAR_WALL,
          Term.FAR_WALL_SLOPE);

  private Symplectic() {}

  /** u_t + (F(m[1]) - F(m[-1])) / 2dx + beta (m[2] - 2m[1] + 2m[-1] - m[-2]) / 2dx^3 = ... */
  public static SideStepper start(Clock clock) {
    Problem problem = clock.problem;
    Equation equation = problem.equation();
    equation.requireOnly(
        term -> TERMS.contains(term) || term.side() == Term.Side.ENDS,
        "The symplectic scheme",
        problem.grid().isPeriodic()
            ? "Leave out the scheme, since the default one takes it."
            : "No scheme takes it between walls. Use a periodic grid, with openEnds if the waves"
                + " should leave.");
    Require.that(
        problem.grid().isPeriodic() || equation.dispersion() != 0 || equation.viscosity() > 0,
        "Walls need a dispersion or a viscosity, because u cannot be given at both walls without"
            + " one. Give the equation one of them, or use a periodic grid.");
    double dx = problem.grid().spacing();
    double third = equation.dispersion() / (2 * dx * dx * dx);
    double second = equation.viscosity() / (dx * dx);
    var stencil =
        new Stencil(
            new double[] {0, 0, 1, 0, 0},
            new double[] {third, second - third, -second - third, third},
            new double[] {0, 1, 0},
            new double[] {0, 1, 0},
            problem.flux(equation.advection(), 0.5 / dx));
    return new MidpointStepper(stencil, clock);
  }
}
