package kdvlab.analysis;

import java.util.List;
import java.util.stream.IntStream;
import kdvlab.model.Curve;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.OpenEnds;
import kdvlab.model.OverK;
import kdvlab.model.Term;
import kdvlab.numerics.Modes;
import kdvlab.numerics.transform.Fourier;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** The invariant I3, with a spectral derivative or with forward differences. */
final class Hamiltonian {
  private static final List<Term> SPECTRAL = List.of(Term.PHASE_SPEED, Term.ROTATION);

  /** Mixed dispersion changes how the Hamiltonian moves a wave, but not the Hamiltonian. */
  private static final List<Term> LOCAL = List.of(Term.MIXED_DISPERSION, Term.FLUX);

  /** The rule is slow to build, so it has a class that is loaded only for a flux. */
  private static final class Quadrature {
    /** It integrates a flux exactly if that is a whole or half power of u, up to the 23rd. */
    static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(24, 0, 1);
  }

  private Hamiltonian() {}

  static double spectral(Field field, Equation equation) {
    Grid grid = field.grid();
    if (!grid.isPeriodic()) {
      return discrete(field, equation);
    }

    // On twice the points, the powers of u do not alias onto the mean.
    Field doubled = field.on(grid.withPoints(2 * grid.points()));
    return potential(OpenEnds.measured(doubled, equation), equation)
        - equation.dispersion() / 2 * ofSquaredSlope(field, equation);
  }

  /** The integral of u_x^2, with a spectral derivative. */
  static double ofSquaredSlope(Field field, Equation equation) {
    return OpenEnds.measured(field.derivative(), equation).integral(ux -> ux * ux);
  }

  static double discrete(Field whole, Equation equation) {
    Field field = OpenEnds.measured(whole, equation);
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
    equation.requireOnly(
        term ->
            term.keepsGardnerWaves()
                || LOCAL.contains(term)
                || (field.grid().isPeriodic() && SPECTRAL.contains(term)),
        "I3",
        "Measure I1 or I2 instead.");
    double c = equation.advection();
    double alpha = equation.nonlinearity();
    double cubic = equation.cubic();
    return field.integral(u -> u * u * (c / 2 + u * (alpha / 6 + u * cubic / 12)))
        + ofPhaseSpeed(field, equation)
        + equation.value(Term.FLUX, Curve.class).map(flux -> ofFlux(field, flux)).orElse(0.0);
  }

  /** The integral of G(u), where G' = F. Writing F's argument as u s^2 makes a root of u smooth. */
  private static double ofFlux(Field field, Curve flux) {
    return field.integral(u -> Quadrature.RULE.integrate(s -> 2 * u * s * flux.at(u * s * s)));
  }

  /** The integral of u (c(k) u) / 2, for the speed that the equation adds to Gardner's. */
  private static double ofPhaseSpeed(Field field, Equation equation) {
    if (equation.terms().stream().noneMatch(SPECTRAL::contains)) {
      return 0;
    }
    Grid grid = field.grid();
    Modes modes = Fourier.modesOf(field.values());
    OverK added = equation.overK(Term.PHASE_SPEED);
    double sum = added.atZero(grid) * modes.re[0] * modes.re[0] / 2;
    for (int j = 1; 2 * j < grid.points(); j++) {
      double k = 2 * Math.PI * j / grid.length();
      double speed = added.at(k) + equation.coefficient(Term.ROTATION) / (k * k);
      sum += speed * (modes.re[j] * modes.re[j] + modes.im[j] * modes.im[j]);
    }
    return grid.length() * sum;
  }
}
