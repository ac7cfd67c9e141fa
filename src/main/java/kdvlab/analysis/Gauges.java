package kdvlab.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import kdvlab.analysis.march.March;
import kdvlab.analysis.march.Medium;
import kdvlab.analysis.march.Window;
import kdvlab.model.Equation;
import kdvlab.model.Term;
import kdvlab.support.Call;
import kdvlab.support.Internal;
import kdvlab.support.Require;

/**
 * Predicts what a wave gauge further downstream would record.
 *
 * <p>To the order at which KdV holds, u_x = -u_t / c may be used in its small terms. That gives KdV
 * again, with x as the time and t - x / c as the space. For the exact dispersion of water, or for
 * an uneven bed, use {@code Channel}.
 */
public final class Gauges {
  private Gauges() {}

  /** An equation with constant coefficients, as a medium. */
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
   * Predicts the record of a gauge at a distance downstream, on the same clock. The equation must
   * be that of the fixed frame, such as {@link Equation#shallowWater}.
   *
   * <p>The record may be sampled unevenly. It must be {@link Samples#tapered}, with still water
   * before and after it, or hold whole periods. Short waves that disperse too far to be followed
   * are left out, with a warning.
   */
  public static Samples downstream(Samples record, Equation equation, double distance) {
    double c = equation.advection();
    Require.that(
        c > 0,
        "A record is carried at the long-wave speed c, but %s has no positive c. Use an equation of"
            + " the fixed frame, such as Equation.shallowWater(depth).",
        equation);
    equation.requireOnly(
        Term.gardner(Term.VISCOSITY, Term.DAMPING)::contains,
        "A record that is carried downstream",
        "Use Channel for the exact dispersion of water, or for rotation.");
    double[] place = {Require.positive("The distance", distance)};
    return carry(record, new Uniform(equation, c), 0, place, place, new March.Watcher() {}).get(0);
  }

  /**
   * The records at several places, in their order, from one march through any medium.
   *
   * @hidden
   */
  @Internal
  public static List<Samples> carry(
      Samples record,
      Medium medium,
      double from,
      double[] places,
      double[] knots,
      March.Watcher watcher) {
    double[] stops = Arrays.stream(places).sorted().toArray();
    double to = stops[stops.length - 1];
    var march = new March(GaugeRecords.windowOf(record), medium, from, to, knots, watcher);
    var records = new TreeMap<Double, Samples>();
    try (var progress = Call.progress("downstream")) {
      for (double stop : stops) {
        Window window = march.recordAt(stop, progress);
        Require.fitsHeap(
            "The records", 128.0 * window.count() * stops.length, "Ask for fewer places");
        double delay = march.travelTime(stop);
        records.put(
            stop, GaugeRecords.samplesOf(window, record.first() + delay, record.last() + delay));
      }
    }
    return Arrays.stream(places).mapToObj(records::get).toList();
  }
}
