package kdvlab.scheme.stepping;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The elapsed times on which a step must end, such as those at which a source switches. */
public final class Stops {
  private final double duration;

  /** The absolute values of the elapsed times, in order. */
  private final double[] distances;

  /** A switch is known to within this much, so sources are read at least this far from it. */
  private final double margin;

  Stops(Problem problem, DoubleStream distances) {
    duration = problem.duration();
    this.distances = distances.sorted().toArray();
    margin = this.distances.length == 0 ? 0 : 8 * Math.ulp(duration);
  }

  /** No stop but the end of the run. */
  public static Stops none(Problem problem) {
    return new Stops(problem, DoubleStream.empty());
  }

  /** The first stop after an elapsed time, or else the end. */
  public double after(double elapsed) {
    int found = Arrays.binarySearch(distances, Math.abs(elapsed) + 4 * margin);
    int next = found >= 0 ? found : -found - 1;
    return next < distances.length && distances[next] < Math.abs(duration) - 4 * margin
        ? Math.copySign(distances[next], duration)
        : duration;
  }

  /**
   * The time at a share of a step. At either end it lies just inside, on the step's side of a
   * switch.
   */
  public double node(double start, double step, double node) {
    double inward = node == 0 ? 1 : node == 1 ? -1 : 0;
    return start + node * step + inward * Math.copySign(margin, step);
  }
}
