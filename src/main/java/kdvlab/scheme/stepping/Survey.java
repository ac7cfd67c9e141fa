package kdvlab.scheme.stepping;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import kdvlab.model.Term;
import kdvlab.numerics.Probes;
import kdvlab.numerics.Search;
import kdvlab.support.Require;

/**
 * A survey of a function of x and the elapsed time. The function is first probed at all points and
 * over the whole run, and then followed closely where it varied most.
 */
final class Survey {
  /** The grid is divided into so many parts, and the function is followed at one point of each. */
  private static final int PLACES = 16;

  /** The first pass probes the function so often in all, and at least so often at each point. */
  private static final int PROBES = 8 * Signal.SAMPLES;

  private static final int LEAST_PROBES_OF_A_POINT = 16;

  /** These uneven weights keep the two sides of a symmetric function from cancelling. */
  private static final double[] WEIGHTS =
      IntStream.range(0, PLACES).mapToDouble(i -> 0.5 + Probes.share(i * i + 1)).toArray();

  /** A weighted sum over the places that are followed. */
  final Signal signal;

  /** The largest size that was seen, and the elapsed time at which it was. */
  double largest;

  double strongestTime;

  /** The integral of the size over time, where it is largest. */
  double impulse;

  private final DoubleBinaryOperator function;

  Survey(Term term, DoubleBinaryOperator function, Problem problem) {
    this.function = function;
    double duration = problem.duration();
    double[] places =
        problem.equation().coefficient(term) == 0
            ? new double[0]
            : placesOfMostVariation(problem.grid().positions(), duration);
    signal =
        new Signal(
            term,
            distance -> blend(places, Math.copySign(distance, duration)),
            Math.abs(duration),
            places.length > 0);
  }

  /** In each part of the grid, the point at which the function varies most, if it does at all. */
  private double[] placesOfMostVariation(double[] x, double duration) {
    double[] first = Arrays.stream(x).map(place -> function.applyAsDouble(place, 0)).toArray();
    double[] variation = new double[x.length];
    int visits = Math.max(LEAST_PROBES_OF_A_POINT, PROBES / x.length);
    // The remainder in Probes.share costs more than most functions do.
    double[] shares = IntStream.range(0, x.length + visits).mapToDouble(Probes::share).toArray();
    for (int i = 0; i < x.length; i++) {
      Require.notInterrupted();
      double sum = 0;
      for (int visit = 0; visit < visits; visit++) {
        double elapsed = (visit + shares[i + visit]) / visits * duration;
        double value = function.applyAsDouble(x[i], elapsed);
        variation[i] = Math.max(variation[i], Math.abs(value - first[i]));
        sum += Math.abs(value);
        if (Math.abs(value) > largest) {
          largest = Math.abs(value);
          strongestTime = elapsed;
        }
      }
      impulse = Math.max(impulse, sum / visits * Math.abs(duration));
    }
    int part = (x.length + PLACES - 1) / PLACES;
    return IntStream.range(0, PLACES)
        .mapToObj(p -> IntStream.range(p * part, Math.min(x.length, (p + 1) * part)))
        .mapToInt(points -> Search.largest(points, i -> variation[i]))
        .filter(i -> i >= 0 && variation[i] > 0)
        .mapToDouble(i -> x[i])
        .toArray();
  }

  private double blend(double[] places, double elapsed) {
    double sum = 0;
    for (int i = 0; i < places.length; i++) {
      sum += WEIGHTS[i] * function.applyAsDouble(places[i], elapsed);
    }
    return sum;
  }
}
