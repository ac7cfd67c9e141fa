package kdvlab.analysis;

import kdvlab.analysis.march.March;
import kdvlab.analysis.march.Medium;
import kdvlab.model.Equation;
import kdvlab.model.Term;
import kdvlab.support.Call;
import kdvlab.support.Require;

/**
 * What a gauge downstream would record. To the order at which KdV holds, u_x = -u_t / c may be used
 * in its small terms. That gives KdV again, with x as the time and t - x / c as the space. For
 * water with its exact dispersion, or over an uneven bed, see {@code Channel}.
 */
public final class Gauges {
  private Gauges() {}

  private record Uniform(Equation equation, double c) implements Medium {
    @Override
    public double[] at(double x) {
      return new double[] {
        1 / c, equation.nonlinearity() / (2 * c * c), equation.cubic() / (3 * c * c), 1
      };
    }

    @Override
    public Response response(int term, double omega) {
      double k = omega / c;
      return new Response(
          (equation.viscosity() * k * k + equation.damping()) / c,
          equation.dispersion() * k * k * k / c,
          0);
    }
  }

  /**
   * The record at a distance downstream of the given one, on the same clock. The equation is that
   * of the fixed frame, such as {@link Equation#shallowWater}. The record is {@link
   * Samples#tapered}, with still water before and after it, or holds whole periods. It may be
   * sampled unevenly. Short waves that lag too far to be followed are left out, with a warning.
   */
  public static Samples downstream(Samples record, Equation equation, double distance) {
    double c = equation.advection();
    Require.that(
        c > 0,
        "Gauges need the equation of the fixed frame, with a positive speed c, not %s.",
        equation);
    equation.requireOnly(
        Term.gardner(Term.VISCOSITY, Term.DAMPING)::contains,
        "A record that is carried downstream",
        "Channel has the exact dispersion of water, and rotation.");
    Require.positive("The distance", distance);
    var march =
        new March(Records.windowOf(record), new Uniform(equation, c), 0, distance, new double[0]);
    try (var progress = Call.progress("downstream")) {
      return Records.samplesOf(march.recordAt(distance, progress, (place, size) -> {}));
    }
  }
}
