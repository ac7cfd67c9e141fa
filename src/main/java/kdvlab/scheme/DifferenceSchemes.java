package kdvlab.scheme;

import kdvlab.model.Equation;
import kdvlab.numerics.Require;
import kdvlab.numerics.Stencil;
import kdvlab.scheme.stepping.Clock;
import kdvlab.scheme.stepping.Leg;

/** The two finite-difference schemes of the paper, as stencils for the midpoint in time m. */
final class DifferenceSchemes {
  private DifferenceSchemes() {}

  /** u_t + (F(m[1]) - F(m[-1])) / 2dx + beta (m[2] - 2m[1] + 2m[-1] - m[-2]) / 2dx^3 = ... */
  static Stepper symplectic(Clock clock) {
    Leg leg = clock.leg;
    Equation equation = leg.equation();
    Require.that(
        leg.grid().isPeriodic() || equation.dispersion() != 0,
        "Walls need a dispersion beta other than 0, whose sign says which wall takes the inflow.");
    double dx = leg.grid().spacing();
    double third = equation.dispersion() / (2 * dx * dx * dx);
    double second = equation.viscosity() / (dx * dx);
    var stencil =
        new Stencil(
            new double[] {0, 0, 1, 0, 0},
            new double[] {third, second - third, -second - third, third},
            new double[] {0, 1, 0},
            new double[] {0, 1, 0},
            leg.flux(equation.advection(), 0.5 / dx));
    return new MidpointStepper(stencil, clock);
  }

  /** M^3 u_t + D M F(M m) + beta D^3 m = 0, with M the mean and D the difference of neighbours. */
  static Stepper box(Clock clock) {
    Leg leg = clock.leg;
    Equation equation = leg.equation();
    leg.requirePeriodic("box");
    refuse(equation.viscosity() != 0, "viscosity");
    refuse(equation.damping() != 0, "damping");
    refuse(equation.sponge().isPresent(), "a sponge");
    refuse(equation.forcing().isPresent(), "forcing");
    refuse(equation.dispersion() == 0, "a dispersion beta of 0");
    double dx = leg.grid().spacing();
    double third = equation.dispersion() / (dx * dx * dx);
    var flux = leg.flux(equation.advection(), 0.5 / dx);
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

  private static void refuse(boolean present, String term) {
    Require.that(
        !present,
        "The box scheme cannot take %s. Use Scheme.symplectic() or Scheme.spectral().",
        term);
  }
}
