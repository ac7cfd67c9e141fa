package kdvlab.scheme.box;

import kdvlab.model.Equation;
import kdvlab.model.Term;
import kdvlab.numerics.band.Stencil;
import kdvlab.scheme.midpoint.MidpointStepper;
import kdvlab.scheme.stepping.Clock;
import kdvlab.scheme.stepping.Problem;
import kdvlab.scheme.stepping.SideStepper;
import kdvlab.support.Require;

/** The paper's 8-point box scheme, as a stencil for the midpoint in time m. */
public final class Box {
  private Box() {}

  /** M^3 u_t + D M F(M m) + beta D^3 m = 0, with M the mean and D the difference of neighbours. */
  public static SideStepper start(Clock clock) {
    Problem problem = clock.problem;
    Equation equation = problem.equation();
    problem.requirePeriodic("box");
    String remedy = "Use Scheme.spectral().";
    equation.requireOnly(Term.gardner()::contains, "The box scheme", remedy);
    Require.that(
        equation.dispersion() != 0,
        "The box scheme cannot take a dispersion beta of 0. %s",
        remedy);
    double dx = problem.grid().spacing();
    double third = equation.dispersion() / (dx * dx * dx);
    var flux = problem.flux(equation.advection(), 0.5 / dx);
    // Which of the four points an equation is numbered after leaves the solution as it is. But the
    // symbol must not wind around zero, or elimination without pivoting grows exponentially.
    var stencil =
        third * clock.step() > 0
            ? new Stencil(
                new double[] {0, 0.125, 0.375, 0.375, 0.125},
                new double[] {0, third, -2 * third, third},
                new double[] {0, 0.5, 0.5},
                new double[] {0, 0.5, 0.5},
                flux)
            : new Stencil(
                new double[] {0.125, 0.375, 0.375, 0.125, 0},
                new double[] {third, -2 * third, third, 0},
                new double[] {0.5, 0.5, 0},
                new double[] {0.5, 0.5, 0},
                flux);
    return new MidpointStepper(stencil, clock);
  }
}
