package kdvlab.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import kdvlab.model.Curve;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Term;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.support.Text;

/**
 * What a gauge downstream would record. To the order at which KdV holds, u_x = -u_t / c may be used
 * in its small terms. That gives KdV again, with x as the time and t - x / c as the space.
 */
public final class Gauges {
  private static final int MOST_REFINEMENT = 16;

  /** The share of the energy that may go missing without a word: 2% of the wave's size. */
  private static final double TOLERATED_LOSS = 4e-4;

  private Gauges() {}

  /**
   * The record at a distance downstream of the given one, on the same clock. The equation is that
   * of the fixed frame, such as {@link Equation#shallowWater}. The water is taken to be still
   * before and after the record, which must therefore be {@link Samples#tapered}. It may be sampled
   * unevenly. Short waves that lag too far to be followed are left out, with a warning.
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
        "");
    Require.positive("The distance", distance);
    Equation marching =
        Equation.kdv(-equation.nonlinearity() / (c * c), -equation.dispersion() / Math.pow(c, 4))
            .withCubic(-equation.cubic() / (c * c))
            .withViscosity(equation.viscosity() / (c * c * c))
            .withDamping(equation.damping() / c);
    GaugeBand band = GaugeBand.of(record, marching, distance);
    Require.that(
        band.cutShare() < 0.5,
        "Most of the record's energy is in short waves that disperse too far over %s to be"
            + " followed. Choose a shorter distance.",
        distance);
    Field end = carry(band, marching, distance);
    double expected = band.energy() * Math.exp(-2 * marching.damping() * distance);
    // Without viscosity the energy is known, so all that went missing on the way is counted.
    boolean known = marching.viscosity() == 0 && expected > 1e-12 * band.energy();
    double lost = known ? 1 - end.integral(u -> u * u) / expected : band.cutShare();
    if (lost > TOLERATED_LOSS) {
      Call.warn(
          Text.number(100 * lost, 2)
              + "% of the record's energy is left out: it is in short waves that disperse too far"
              + " to be followed. Smooth the record if they are noise, or choose a shorter"
              + " distance.");
    }
    double[] times = Arrays.stream(end.grid().positions()).map(t -> t + distance / c).toArray();
    double calm = (record.last() - record.first()) / 2;
    return Samples.of(times, end.values()).tapered(0.1 * calm / end.grid().length());
  }

  /** Marches in a window with room for tall waves to run ahead and for short ones to lag. */
  private static Field carry(GaugeBand band, Equation equation, double distance) {
    Field wave = band.wave();
    double step = wave.grid().spacing();
    double height = wave.maxNorm();
    double speed =
        height * (Math.abs(equation.nonlinearity()) + height * Math.abs(equation.cubic()));
    double margin =
        2 * speed * distance + 10 * Math.cbrt(3 * Math.abs(equation.dispersion()) * distance);
    double needed = wave.grid().points() + (2 * margin + band.lag()) / step;
    Require.that(
        needed < GaugeBand.MOST_POINTS / 2.0,
        "The record is too long to carry %s downstream.",
        distance);
    int before = (int) ((margin + (equation.dispersion() > 0 ? band.lag() : 0)) / step);
    double[] values = new double[2 * Integer.highestOneBit((int) (1.2 * needed))];
    System.arraycopy(wave.values(), 0, values, before, wave.grid().points());
    double left = wave.grid().left() - before * step;
    var grid = Grid.periodic(left, left + values.length * step, values.length);

    // What strays further still meets a sponge, in the rest of the period.
    double right = left + needed * step;
    double width = grid.right() - right;
    Curve sponge =
        t -> t <= right ? 0 : 200 / distance * Math.pow(Math.sin(Math.PI * (t - right) / width), 4);
    Field end = march(Field.of(grid, values), equation.withSponge(sponge), distance, band.step());

    // Samples are read by cubics, which need more points than a spectrum does.
    int points = end.grid().points();
    Field fine =
        end.on(grid.withPoints(Math.max(points, Math.min(4 * points, GaugeBand.MOST_POINTS))));
    int kept = (int) ((right - left) / fine.grid().spacing());
    return Field.of(
        Grid.bounded(left, fine.grid().x(kept - 1), kept), Arrays.copyOf(fine.values(), kept));
  }

  /**
   * The user has no grid to refine, so that is done here until the wave is resolved. With its
   * tolerance given, a run checks only its spectrum's tail, which is cheap.
   */
  private static Field march(Field start, Equation equation, double distance, double recordStep) {
    var simulation =
        Simulation.of(start)
            .equation(equation)
            .scheme(Scheme.spectral().tolerance(1e-7))
            .snapshots(5);
    for (int points = 2 * start.grid().points(); ; points *= 2) {
      Simulation fine = simulation.start(start.on(start.grid().withPoints(points)));
      Run run = Call.collecting(new ArrayList<>(), () -> fine.runUntil(distance));
      if (run.warnings().isEmpty() && !hasHighHarmonics(run.last())) {
        return run.last();
      }
      if (run.grid().spacing() * MOST_REFINEMENT <= 1.001 * recordStep
          || points >= GaugeBand.MOST_POINTS) {
        Call.warn(
            "The wave grows too steep downstream for the record's sampling, so the result is"
                + " unreliable.");
        return run.last();
      }
    }
  }

  /** A wave train's harmonics can skip the tail of the spectrum, but not its upper half. */
  private static boolean hasHighHarmonics(Field field) {
    Field lowerHalf = field.on(field.grid().withPoints(field.grid().points() / 2));
    return field.minus(lowerHalf.on(field.grid())).l2Norm() > 0.01 * field.l2Norm();
  }
}
