package kdvlab.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.numerics.Interpolation;
import kdvlab.support.Call;
import kdvlab.support.Internal;
import kdvlab.support.Require;
import kdvlab.support.Text;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Measured values, evenly spaced or not: a profile u(x), or a gauge record with time as its x. */
public final class Samples {
  private final double[] x;
  private final double[] u;
  private final Beyond beyond;

  /** What lies beyond the ends. A record that repeats has both ends of its period. */
  private enum Beyond {
    UNKNOWN,
    ZERO,
    REPEATS
  }

  private Samples(double[] x, double[] u, Beyond beyond) {
    this.x = x;
    this.u = u;
    this.beyond = beyond;
  }

  /** The positions must rise or fall strictly; falling ones are turned round. */
  public static Samples of(double[] positions, double[] values) {
    int n = Require.atLeast("The number of samples", positions.length, 4);
    Require.that(values.length == n, "There are %s positions but %s values.", n, values.length);
    boolean falling = positions[n - 1] < positions[0];
    double[] x = new double[n];
    double[] u = new double[n];
    for (int i = 0; i < n; i++) {
      if (!Double.isFinite(positions[i]) || !Double.isFinite(values[i])) {
        Require.that(
            false,
            "Sample %s is (%s, %s). Gaps are not filled: mend it or cut the data there.",
            i,
            positions[i],
            values[i]);
      }
      if (i > 0
          && (falling ? positions[i] >= positions[i - 1] : positions[i] <= positions[i - 1])) {
        Require.that(
            false, "Sample %s at %s is out of order after %s.", i, positions[i], positions[i - 1]);
      }
      x[falling ? n - 1 - i : i] = positions[i];
      u[falling ? n - 1 - i : i] = values[i];
    }
    return new Samples(x, u, Beyond.UNKNOWN);
  }

  public double[] positions() {
    return x.clone();
  }

  public double[] values() {
    return u.clone();
  }

  /** Two columns with the given names. */
  public Table table(String position, String value) {
    return Table.create(DoubleColumn.create(position, x), DoubleColumn.create(value, u));
  }

  /** In other units: positions and values each times a factor. */
  public Samples scaled(double positionFactor, double valueFactor) {
    Samples scaled =
        of(
            Arrays.stream(x).map(v -> v * positionFactor).toArray(),
            Arrays.stream(u).map(v -> v * valueFactor).toArray());
    return new Samples(scaled.x, scaled.u, beyond);
  }

  /** Measured from a level, such as that of still water or {@link #mean}. */
  public Samples minus(double level) {
    Require.finite("The level", level);
    return new Samples(
        x,
        Arrays.stream(u).map(v -> v - level).toArray(),
        isTapered() && level != 0 ? Beyond.UNKNOWN : beyond);
  }

  /** The mean over the span. Even samples count alike, so that whole periods give the true mean. */
  public double mean() {
    if (Spacing.isEven(x) && !repeats()) {
      return Arrays.stream(u).average().orElseThrow();
    }
    double twice =
        IntStream.range(1, x.length).mapToDouble(i -> (x[i] - x[i - 1]) * (u[i] + u[i - 1])).sum();
    return twice / (2 * (last() - first()));
  }

  /** Brought smoothly to zero over this share of the span at each end, and zero beyond the ends. */
  public Samples tapered(double share) {
    Require.that(
        share > 0 && share <= 0.5,
        "The taper's share must be above 0 and at most 0.5, but is %s.",
        share);
    double width = share * (last() - first());
    double[] faded = new double[u.length];
    for (int i = 0; i < u.length; i++) {
      double s = Math.min(1, Math.min(x[i] - first(), last() - x[i]) / width);
      faded[i] = u[i] * (s == 1 ? 1 : s - Math.sin(2 * Math.PI * s) / (2 * Math.PI));
    }
    return new Samples(x, faded, Beyond.ZERO);
  }

  /**
   * The value between samples, by piecewise cubics. A periodic record that has been carried along a
   * channel repeats.
   */
  public double at(double position) {
    if (isTapered() && (position < first() || position > last())) {
      return 0;
    }
    if (repeats()) {
      double period = last() - first();
      double within =
          position
              - period * Math.floor((Require.finite("The position", position) - first()) / period);
      return Interpolation.hermite(x, u, within);
    }
    double slack = Spacing.SLACK * (last() - first()) / x.length;
    if (!(position >= first() - slack && position <= last() + slack)) {
      Require.that(
          false,
          "The data runs from %s to %s and has no value at %s. With tapered(share) it is zero"
              + " outside.",
          Text.number(first(), 13),
          Text.number(last(), 13),
          Text.number(position, 13));
    }
    return Interpolation.hermite(x, u, position);
  }

  /**
   * As {@link #at}, with NaN where that refuses.
   *
   * @hidden
   */
  @Internal
  public double atOrNaN(double position) {
    return beyond == Beyond.UNKNOWN && (position < first() || position > last())
        ? Double.NaN
        : at(position);
  }

  /**
   * The data on a grid. Even samples of exactly one period, with or without the repeated end point,
   * are Fourier-interpolated; any others as in {@link #at}. Holes in the data get a warning.
   */
  public Field on(Grid grid) {
    Spacing.findHole(x).ifPresent(Call::warn);
    if (grid.isPeriodic() && Spacing.isEven(x)) {
      double step = (last() - first()) / (x.length - 1);
      int points = (int) Math.min(Integer.MAX_VALUE, Math.round(grid.length() / step));
      boolean onePeriod = points == x.length || (points == x.length - 1 && endsAgree());
      if (onePeriod
          && Math.abs(first() - grid.left()) + Math.abs(points * step - grid.length())
              < 2 * Spacing.SLACK * step) {
        return Field.of(grid.withPoints(points), Arrays.copyOf(u, points)).on(grid);
      }
    }
    return Field.of(grid, this::at);
  }

  /** The data as one period on a grid of its own, with a repeated end point left out. */
  public Field field() {
    int points = x.length - (repeatsEnd() ? 1 : 0);
    double step = (last() - first()) / (x.length - 1);
    return on(Grid.periodic(first(), points < x.length ? last() : last() + step, points));
  }

  private boolean endsAgree() {
    var range = Arrays.stream(u).summaryStatistics();
    return Math.abs(u[u.length - 1] - u[0]) <= 1e-6 * (range.getMax() - range.getMin());
  }

  /** Equal ends may also be the two sides of a crest, or flat; the smoother reading is taken. */
  private boolean repeatsEnd() {
    int n = u.length - 1;
    double seam = Math.abs(u[n] - u[0]);
    double beside = Math.min(Math.abs(u[1] - u[0]), Math.abs(u[n] - u[n - 1]));
    if (beyond != Beyond.UNKNOWN || !endsAgree() || seam > 0.1 * beside) {
      return beyond != Beyond.UNKNOWN;
    }
    if (Math.abs(u[1] - u[n - 1]) > 0.1 * beside) {
      return true;
    }
    double ifKept = Math.abs(u[2] - 4 * u[1] + 6 * u[0] - 4 * u[n] + u[n - 1]);
    double ifDropped = Math.abs(u[2] - 4 * u[1] + 6 * u[0] - 4 * u[n - 1] + u[n - 2]);
    Require.that(
        ifKept > 3 * ifDropped
            || ifDropped > 3 * ifKept
            || (beside > 0 && Math.abs(u[0]) < 1e-3 * maxNorm()),
        "The data ends on the value that it starts with, %s, which may or may not be the same point"
            + " again. Give the period with on(Grid.periodic(left, right, points)).",
        u[0]);
    return ifDropped <= 3 * ifKept;
  }

  Samples repeating() {
    return new Samples(x, u, Beyond.REPEATS);
  }

  boolean repeats() {
    return beyond == Beyond.REPEATS;
  }

  boolean isTapered() {
    return beyond == Beyond.ZERO;
  }

  double first() {
    return x[0];
  }

  double last() {
    return x[x.length - 1];
  }

  double maxNorm() {
    return Arrays.stream(u).map(Math::abs).max().orElseThrow();
  }

  @Override
  public String toString() {
    return Text.format("%s samples from %s to %s", x.length, first(), last());
  }
}
