package kdvlab.analysis;

import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.numerics.Require;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;

/**
 * What a gauge downstream would record. To the order at which KdV holds, u_x = -u_t / c may be used
 * in its small terms. That gives KdV again, with x as the time and t - x / c as the space.
 */
public final class Gauges {
  private static final int POINTS_PER_SAMPLE = 2;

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
    int samples = record.positions().length;
    // Short waves lag, and tall ones run ahead. What strays beyond the margin meets a sponge.
    double lead = distance * Math.abs(equation.nonlinearity()) * record.maxNorm() / (c * c);
    double lag = 10 * Math.cbrt(3 * Math.abs(equation.dispersion()) * distance / Math.pow(c, 4));
    double margin = span / 2 + lead + lag;
    double left = record.first() - margin;
    double right = record.last() + margin;
    double wanted = POINTS_PER_SAMPLE * samples * (right - left + margin) / span;
    Require.that(
        wanted < 1 << 25,
        "A record of %s samples is too long to carry %s downstream.",
        samples,
        distance);
    var grid =
        Grid.periodic(left, right + margin, Math.max(512, 2 * Integer.highestOneBit((int) wanted)));
    var marching =
        Equation.kdv(-equation.nonlinearity() / (c * c), -equation.dispersion() / Math.pow(c, 4))
            .withCubic(-equation.cubic() / (c * c))
            .withViscosity(equation.viscosity() / (c * c * c))
            .withDamping(equation.damping() / c)
            .withSponge(
                t ->
                    t <= right
                        ? 0
                        : 100 / distance * Math.pow(Math.sin(Math.PI * (t - right) / margin), 4));
    Field end =
        Simulation.of(record.on(grid))
            .equation(marching)
            .scheme(Scheme.spectral().tolerance(1e-7))
            .snapshots(2)
            .runUntil(distance)
            .last();
    int kept = (int) ((right - left) / grid.spacing());
    double[] times = new double[kept];
    double[] values = new double[kept];
    for (int i = 0; i < kept; i++) {
      times[i] = grid.x(i) + distance / c;
      values[i] = end.value(i);
    }
    return Samples.of(times, values);
  }
}
