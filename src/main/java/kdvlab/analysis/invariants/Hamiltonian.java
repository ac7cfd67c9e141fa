package kdvlab.analysis.invariants;

import java.util.stream.IntStream;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Term;

/** The third invariant, in its two discrete forms. */
public final class Hamiltonian {
  private Hamiltonian() {}

  public static double spectral(Field field, Equation equation) {
    Grid grid = field.grid();
    if (!grid.isPeriodic()) {
      return discrete(field, equation);
    }

    // On twice the points, the powers of u do not alias onto the mean.
    return potential(field.on(grid.withPoints(2 * grid.points())), equation)
        - equation.dispersion() / 2 * field.derivative().integral(ux -> ux * ux);
  }

  public static double discrete(Field field, Equation equation) {
    int n = field.grid().points();
    double squares =
        IntStream.range(0, field.grid().isPeriodic() ? n : n - 1)
            .mapToDouble(i -> field.value((i + 1) % n) - field.value(i))
            .map(difference -> difference * difference)
            .sum();
    return potential(field, equation)
        - equation.dispersion() / 2 * squares / field.grid().spacing();
  }

  private static double potential(Field field, Equation equation) {
    equation.requireOnly(Term::keepsGardnerWaves, "I3", "");
    double c = equation.advection();
    double alpha = equation.nonlinearity();
    double cubic = equation.cubic();
    return field.integral(u -> u * u * (c / 2 + u * (alpha / 6 + u * cubic / 12)));
  }
}
