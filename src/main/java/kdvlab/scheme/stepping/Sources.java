package kdvlab.scheme.stepping;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kdvlab.model.Curve;
import kdvlab.model.Forcing;
import kdvlab.numerics.Probes;
import kdvlab.numerics.Search;
import kdvlab.support.Require;

/**
 * A survey of a problem's forcing and wavemaker, so that steps can follow them. The forcing is
 * first probed at all points and over the whole run, and then followed closely where it varied
 * most.
 */
public final class Sources {
  /** A run with a source takes at least this many steps. */
  public static final int LEAST_STEPS = 100;

  /** The grid is divided into so many parts, and the forcing is followed at one point of each. */
  private static final int PLACES = 16;

  /** The first survey probes the forcing so often in all, and at least so often at each point. */
  private static final int PROBES = 8 * Signal.SAMPLES;

  private static final int LEAST_PROBES_OF_A_POINT = 16;

  final Signal forcing;
  final Signal wavemaker;
  public final Problem problem;
  private final Forcing function;
  private double largestForcing;
  private double impulse;
  private double strongestTime;

  public Sources(Problem problem) {
    this.problem = problem;
    function = problem.equation().forcing().orElse((x, t) -> 0);
    double length = Math.abs(problem.duration());
    double[] places =
        problem.equation().forcing().isEmpty() ? new double[0] : placesOfMostVariation();
    forcing = new Signal(distance -> blend(places, elapsed(distance)), length, places.length > 0);
    Curve signal = problem.equation().wavemaker().orElse(t -> 0);
    wavemaker =
        new Signal(
            distance -> problem.wavemaker(signal, elapsed(distance)),
            length,
            problem.equation().wavemaker().isPresent());
  }

  private double elapsed(double distance) {
    return Math.copySign(distance, problem.duration());
  }

  /** In each part of the grid, the point at which the forcing varies most, if it does at all. */
  private double[] placesOfMostVariation() {
    double[] x = problem.grid().positions();
    double[] first = Arrays.stream(x).map(place -> problem.forcing(function, place, 0)).toArray();
    double[] variation = new double[x.length];
    int visits = Math.max(LEAST_PROBES_OF_A_POINT, PROBES / x.length);
    for (int i = 0; i < x.length; i++) {
      Require.notInterrupted();
      double sum = 0;
      for (int visit = 0; visit < visits; visit++) {
        double elapsed = (visit + Probes.share(i + visit)) / visits * problem.duration();
        double value = problem.forcing(function, x[i], elapsed);
        variation[i] = Math.max(variation[i], Math.abs(value - first[i]));
        sum += Math.abs(value);
        if (Math.abs(value) > largestForcing) {
          largestForcing = Math.abs(value);
          strongestTime = elapsed;
        }
      }
      impulse = Math.max(impulse, sum / visits * Math.abs(problem.duration()));
    }
    int part = (x.length + PLACES - 1) / PLACES;
    return IntStream.range(0, PLACES)
        .mapToObj(p -> IntStream.range(p * part, Math.min(x.length, (p + 1) * part)))
        .mapToInt(points -> Search.largest(points, i -> variation[i]))
        .filter(i -> i >= 0 && variation[i] > 0)
        .mapToDouble(i -> x[i])
        .toArray();
  }

  /** The uneven weights keep the two sides of a symmetric forcing from cancelling. */
  private double blend(double[] places, double elapsed) {
    double sum = 0;
    for (int i = 0; i < places.length; i++) {
      sum += (0.5 + Probes.share(i * i + 1)) * problem.forcing(function, places[i], elapsed);
    }
    return sum;
  }

  /** The largest |f| that was seen. */
  public double largestForcing() {
    return largestForcing;
  }

  /** The integral of |f| over time, where it is largest. */
  public double impulse() {
    return impulse;
  }

  /** The forcing over x at the time when it was strongest. */
  public DoubleUnaryOperator strongestForcing() {
    return x -> problem.forcing(function, x, strongestTime);
  }

  /** The times at which a source jumps. Steps of a fixed length must end there. */
  public Stops switches() {
    return new Stops(problem, allSwitches());
  }

  /** The times of brief pulses too, which an adaptive step that has grown long could miss. */
  public Stops switchesAndPulses() {
    double longestStep = Math.abs(problem.duration()) / LEAST_STEPS;
    return new Stops(problem, DoubleStream.concat(allSwitches(), forcing.pulses(longestStep)));
  }

  private DoubleStream allSwitches() {
    return Stream.concat(forcing.switches.stream(), wavemaker.switches.stream())
        .mapToDouble(t -> t);
  }
}
