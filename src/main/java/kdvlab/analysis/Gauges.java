package kdvlab.analysis;

import java.util.ArrayList;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.numerics.Require;
import kdvlab.numerics.Warnings;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;

/**
 * What a gauge downstream would record. To the order at which KdV holds, u_x = -u_t / c may be used
 * in its small terms. That gives KdV again, with x as the time and t - x / c as the space.
 */
public final class Gauges {
  private static final int MOST_REFINEMENT = 8;

  private Gauges() {}

  /**
   * The record at a distance downstream of the given one, on the same clock. The equation is that
   * of the fixed frame, such as {@link Equation#shallowWater}. The water is taken to be still
   * before and after the record, which must therefore be {@link Samples#tapered}.
   */
  public static Samples downstream(Samples record, Equation equation, double distance) {
    double c = equation.advection();
    Require.that(
        c > 0,
        "Gauges need the equation of the fixed frame, with a positive speed c, not %s.",
        equation);
    Require.that(
        equation.sponge().isEmpty()
            && equation.forcing().isEmpty()
            && equation.wavemaker().isEmpty(),
        "A record cannot be carried through a sponge, forcing or a wavemaker.");
    Require.positive("The distance", distance);
    double span = record.last() - record.first();
    // Tall waves run ahead and short ones lag. What strays beyond the margin meets a sponge.
    double lead = distance * Math.abs(equation.nonlinearity()) * record.maxNorm() / (c * c);
    double spread = 3 * Math.abs(equation.dispersion()) * distance / Math.pow(c, 4);
    double lag = Math.min(10 * span, spread * Math.pow(5 * typicalFrequency(record), 2));
    double margin = span / 2 + lead + lag + 10 * Math.cbrt(spread);
    double left = record.first() - margin;
    double right = record.last() + margin;
    double points = record.positions().length * (right - left + margin) / span;
    Require.that(
        points < 1 << 22, "A record of %s is too long to carry %s downstream.", record, distance);
    Equation marching =
        Equation.kdv(-equation.nonlinearity() / (c * c), -equation.dispersion() / Math.pow(c, 4))
            .withCubic(-equation.cubic() / (c * c))
            .withViscosity(equation.viscosity() / (c * c * c))
            .withDamping(equation.damping() / c)
            .withSponge(
                t ->
                    t <= right
                        ? 0
                        : 100 / distance * Math.pow(Math.sin(Math.PI * (t - right) / margin), 4));
    var grid = Grid.periodic(left, right + margin, 2 * Integer.highestOneBit((int) points));
    Field end = march(record.on(grid), marching, distance);
    int kept = (int) ((right - left) / end.grid().spacing());
    double[] times = new double[kept];
    double[] values = new double[kept];
    for (int i = 0; i < kept; i++) {
      times[i] = end.grid().x(i) + distance / c;
      values[i] = end.value(i);
    }
    return Samples.of(times, values).tapered(0.02);
  }

  /** The user has no grid to refine, so that is done here until the wave is resolved. */
  private static Field march(Field start, Equation equation, double distance) {
    var simulation =
        Simulation.of(start)
            .equation(equation)
            .scheme(Scheme.spectral().tolerance(1e-7))
            .snapshots(2);
    for (int refinement = 2; ; refinement *= 2) {
      Simulation fine =
          simulation.start(start.on(start.grid().withPoints(refinement * start.grid().points())));
      Run run = Warnings.collecting(new ArrayList<>(), () -> fine.runUntil(distance));
      if (run.warnings().isEmpty()) {
        return run.last();
      }
      if (refinement == MOST_REFINEMENT) {
        Warnings.show(
            "The wave grows too steep downstream for the record's sampling, so the result is"
                + " unreliable.");
        return run.last();
      }
    }
  }

  private static double typicalFrequency(Samples record) {
    double[] t = record.positions();
    double[] u = record.values();
    double slopes = 0;
    double squares = 0;
    for (int i = 1; i < t.length; i++) {
      slopes += (u[i] - u[i - 1]) * (u[i] - u[i - 1]) / (t[i] - t[i - 1]);
      squares += u[i] * u[i] * (t[i] - t[i - 1]);
    }
    return squares == 0 ? 0 : Math.sqrt(slopes / squares);
  }
}
