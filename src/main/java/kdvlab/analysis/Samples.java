package kdvlab.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.numerics.Interpolation;
import kdvlab.support.Internal;
import kdvlab.support.Require;
import kdvlab.support.Text;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * Measured values at evenly or unevenly spaced positions, such as a profile or a gauge record.
 *
 * <p>In a gauge record, the positions are times. Samples never change: each method returns new
 * ones.
 */
public final class Samples {
  /** The two ends have the same value if they differ by less than this fraction of the range. */
  private static final double SAME_VALUE = 1e-6;

  /** A difference below this fraction of the change between neighbours counts as none. */
  private static final double NO_CHANGE = 0.1;

  /** One reading of the ends is chosen if it is so many times smoother than the other. */
  private static final double SMOOTHER = 3;

  /** Ends below this fraction of the data's size are a tail, where either reading will do. */
  private static final double TAIL = 1e-3;

  /** Positions that differ by less than this fraction of a step are the same. */
  private static final double ROUND_OFF = 1e-6;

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

  /**
   * Makes samples from four or more positions and their values. The positions must strictly
   * increase or strictly decrease. Decreasing ones are put in increasing order.
   */
  public static Samples of(double[] positions, double[] values) {
    int n = Require.atLeast("The number of samples", positions.length, 4);
    Require.that(
        values.length == n,
        "There are %s positions but %s values. Give one for each.",
        n,
        values.length);
    boolean falling = positions[n - 1] < positions[0];
    double[] x = new double[n];
    double[] u = new double[n];
    for (int i = 0; i < n; i++) {
      if (!Double.isFinite(positions[i]) || !Double.isFinite(values[i])) {
        throw Require.error(
            "Sample %s is (%s, %s), but both numbers must be finite. Correct it, or leave it out.",
            i, positions[i], values[i]);
      }
      if (i > 0 && (positions[i] - positions[i - 1]) * (falling ? -1 : 1) <= 0) {
        throw Require.error(
            "Sample %s at %s is out of order after %s. Sort the samples, and give each position"
                + " only once.",
            i, positions[i], positions[i - 1]);
      }
      x[falling ? n - 1 - i : i] = positions[i];
      u[falling ? n - 1 - i : i] = values[i];
    }
    return new Samples(x, u, Beyond.UNKNOWN);
  }

  /** Returns a copy of the positions, in increasing order. */
  public double[] positions() {
    return x.clone();
  }

  /** Returns a copy of the values, in the order of their positions. */
  public double[] values() {
    return u.clone();
  }

  /** Returns the positions and the values as a table, with the given column names. */
  public Table table(String position, String value) {
    return Table.create(DoubleColumn.create(position, x), DoubleColumn.create(value, u));
  }

  /** Multiplies the positions by one factor and the values by another, as for a change of units. */
  public Samples scaled(double positionFactor, double valueFactor) {
    Samples scaled =
        of(
            Arrays.stream(x).map(v -> v * positionFactor).toArray(),
            Arrays.stream(u).map(v -> v * valueFactor).toArray());
    return new Samples(scaled.x, scaled.u, beyond);
  }

  /**
   * Keeps only the samples whose positions lie between these two, both included. At least four must
   * remain. A part of a record is neither tapered nor periodic, even if the whole was.
   */
  public Samples between(double from, double to) {
    // A position such as 3 * 0.1 misses its round value by round-off.
    double slack = ROUND_OFF * (last() - first()) / x.length;
    int[] kept =
        IntStream.range(0, x.length)
            .filter(i -> x[i] >= from - slack && x[i] <= to + slack)
            .toArray();
    Require.that(
        kept.length >= 4,
        "Only %s of the %s lie between %s and %s, but at least 4 are needed. Choose a wider range,"
            + " and give its lower end first.",
        kept.length,
        this,
        from,
        to);
    int end = kept[0] + kept.length;
    return kept.length == x.length
        ? this
        : new Samples(
            Arrays.copyOfRange(x, kept[0], end),
            Arrays.copyOfRange(u, kept[0], end),
            Beyond.UNKNOWN);
  }

  /** Subtracts a level from every value, such as the still water level or the {@link #mean}. */
  public Samples minus(double level) {
    Require.finite("The level", level);
    return new Samples(
        x,
        Arrays.stream(u).map(v -> v - level).toArray(),
        isTapered() && level != 0 ? Beyond.UNKNOWN : beyond);
  }

  /**
   * Returns the mean value over the span of the samples. Evenly spaced samples all have the same
   * weight, so that whole periods give the true mean.
   */
  public double mean() {
    if (Spacing.isEven(x) && !repeats()) {
      return Arrays.stream(u).average().orElseThrow();
    }
    double twice =
        IntStream.range(1, x.length).mapToDouble(i -> (x[i] - x[i - 1]) * (u[i] + u[i - 1])).sum();
    return twice / (2 * (last() - first()));
  }

  /**
   * Brings the values smoothly to zero at both ends, and makes them zero beyond the ends. The share
   * is the fraction of the span that is faded at each end, above 0 and at most 0.5.
   */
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
   * Returns the value at any position, by piecewise cubic interpolation. A position outside the
   * samples is refused, unless they are {@link #tapered}. A periodic record that a channel has
   * carried repeats for ever.
   */
  public double at(double position) {
    if (isTapered() && (position < first() || position > last())) {
      return 0;
    }
    if (repeats()) {
      double period = last() - first();
      double laps = Math.floor((Require.finite("The position", position) - first()) / period);
      return Interpolation.hermite(x, u, position - period * laps);
    }
    double slack = Spacing.SLACK * (last() - first()) / x.length;
    if (!(position >= first() - slack && position <= last() + slack)) {
      throw Require.error(
          "The data runs from %s to %s and has no value at %s. Stay within that range, or use"
              + " tapered(share) to make it zero outside.",
          Text.number(first(), 13), Text.number(last(), 13), Text.number(position, 13));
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
   * Interpolates the samples onto a grid. Even samples of exactly one period, with or without the
   * repeated end point, use Fourier interpolation. All others use cubics, as {@link #at} does. A
   * hole in the data gives a warning.
   */
  public Field on(Grid grid) {
    Spacing.warnOfHole(x);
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

  /**
   * Turns the samples into one period of a field, on a periodic grid that fits them. If the last
   * sample repeats the first, it is left out.
   */
  public Field field() {
    int points = x.length - (repeatsEnd() ? 1 : 0);
    double step = (last() - first()) / (x.length - 1);
    return on(Grid.periodic(first(), points < x.length ? last() : last() + step, points));
  }

  private boolean endsAgree() {
    var range = Arrays.stream(u).summaryStatistics();
    return Math.abs(u[u.length - 1] - u[0]) <= SAME_VALUE * (range.getMax() - range.getMin());
  }

  /** Equal ends may also be the two sides of a crest, so the smoother of both readings is taken. */
  private boolean repeatsEnd() {
    int n = u.length - 1;
    double seam = Math.abs(u[n] - u[0]);
    double beside = Math.min(Math.abs(u[1] - u[0]), Math.abs(u[n] - u[n - 1]));
    if (beyond != Beyond.UNKNOWN || !endsAgree() || seam > NO_CHANGE * beside) {
      return beyond != Beyond.UNKNOWN;
    }
    if (Math.abs(u[1] - u[n - 1]) > NO_CHANGE * beside) {
      return true;
    }
    double ifKept = Math.abs(u[2] - 4 * u[1] + 6 * u[0] - 4 * u[n] + u[n - 1]);
    double ifDropped = Math.abs(u[2] - 4 * u[1] + 6 * u[0] - 4 * u[n - 1] + u[n - 2]);
    Require.that(
        ifKept > SMOOTHER * ifDropped
            || ifDropped > SMOOTHER * ifKept
            || (beside > 0 && Math.abs(u[0]) < TAIL * maxNorm()),
        "The data's period is unclear: it starts and ends with the value %s, which may or may not"
            + " be the same point again. Give the period with on(Grid.periodic(left, right,"
            + " points)).",
        u[0]);
    return ifDropped <= SMOOTHER * ifKept;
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

  /** Gives the number of samples and their span. */
  @Override
  public String toString() {
    return Text.format("%s samples from %s to %s", x.length, first(), last());
  }
}
