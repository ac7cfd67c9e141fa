package kdvlab.plot;

import java.awt.Color;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import kdvlab.model.Curve;
import kdvlab.model.Field;
import kdvlab.model.OpenEnds;
import kdvlab.run.Run;
import kdvlab.support.Require;
import org.jspecify.annotations.Nullable;

/** All the data of one series. The chart gets only the part that is in view. */
final class Line {
  /** More than the pixels across a figure, so that thinning a long curve cannot be seen. */
  private static final int BUCKETS = 2000;

  /** A field with fewer grid points in view is interpolated to this many, about one for a pixel. */
  private static final int SMOOTH_POINTS = 1000;

  enum Kind {
    CURVE,
    /** A shaded outline, which must not have gaps. */
    BAND,
    /** A curve that hides what lies below it. */
    RIDGE,
    /** A straight line with its name along it. */
    SLOPE
  }

  final String name;
  final double[] x;
  final double[] y;
  Kind kind = Kind.CURVE;

  /** The series whose pen draws this one. */
  String owner;

  /** A function has no range of its own, and is drawn across that of the figure. */
  @Nullable Curve function;

  private double end;
  private @Nullable Field field;
  private DoubleUnaryOperator height = u -> u;

  /** A field whose value u is drawn at {@code height(u)}, as in a waterfall. */
  Line(String name, Field field, DoubleUnaryOperator height) {
    this(name, field, field, height);
  }

  /** A field of a run, without the margins of any open ends. */
  Line(String name, Run run, Field field, DoubleUnaryOperator height) {
    this(name, field, OpenEnds.measured(field, run.equation()), height);
  }

  /** The whole field is kept, since only that can be interpolated smoothly. */
  private Line(String name, Field whole, Field shown, DoubleUnaryOperator height) {
    this(name, shown.grid().positions(), Arrays.stream(shown.values()).map(height).toArray());
    field = whole;
    end = shown.grid().right();
    this.height = height;
  }

  Line(String name, Curve function, Axis axis) {
    this(
        name,
        axis.spread(BUCKETS),
        Arrays.stream(axis.spread(BUCKETS)).map(function::at).toArray());
    this.function = function;
  }

  Line(String name, double[] x, double[] y) {
    Require.that(
        x.length == y.length && x.length > 0,
        "The series '%s' has %s x values and %s y values. Give as many of each, and at least one.",
        name,
        x.length,
        y.length);
    this.name = name;
    this.x = x.clone();
    this.y = y.clone();
    owner = name;
    end = x[x.length - 1];
  }

  /** Whether it is drawn through the user's own points, and not interpolated. */
  boolean isData() {
    return field == null && function == null;
  }

  Line as(Kind chosen) {
    kind = chosen;
    return this;
  }

  /** The last x. A periodic field goes on to the end of its domain. */
  double end() {
    return end;
  }

  static Color shadeOf(Color colour) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 50);
  }

  /**
   * A function's curve across the present range. A cell's lambda sees later values of the cell's
   * variables, so a function that no longer gives this curve is not used again.
   */
  Line across(Axis axis) {
    if (function == null || Arrays.equals(x, axis.spread(BUCKETS))) {
      return this;
    }
    boolean unchanged = Arrays.equals(y, Arrays.stream(x).map(function::at).toArray());
    return unchanged ? new Line(name, function, axis) : this;
  }

  /** This line, or the smooth field in view where straight pieces would show as corners. */
  Line in(Axis axis) {
    double from = Math.max(x[0], axis.low - overhang(axis));
    double to = Math.min(end(), axis.high + overhang(axis));
    if (field == null
        || axis.logarithmic
        || from >= to
        || to - from > SMOOTH_POINTS * field.grid().spacing()) {
      return this;
    }
    Optional<DoubleUnaryOperator> smooth = field.smoothCurve();
    if (smooth.isEmpty()) {
      return this;
    }
    double[] at = new double[SMOOTH_POINTS + 1];
    Arrays.setAll(at, i -> Math.min(to, from + (to - from) * i / SMOOTH_POINTS));
    return new Line(name, at, Arrays.stream(at).map(smooth.get().andThen(height)).toArray())
        .as(kind);
  }

  /** The y values at both ends of each straight piece that crosses the whole range of x. */
  DoubleStream around(Axis axis) {
    return IntStream.range(1, x.length)
        .filter(i -> Math.min(x[i - 1], x[i]) < axis.low && Math.max(x[i - 1], x[i]) > axis.high)
        .boxed()
        .flatMapToDouble(i -> DoubleStream.of(y[i - 1], y[i]));
  }

  /** The frame lies a little outside the range, and a zoomed curve should reach it. */
  private static double overhang(Axis axis) {
    return 0.03 * (axis.high - axis.low);
  }

  /**
   * The indices of the points to draw. A long curve is cut into narrow buckets, and keeps only the
   * lowest and the highest point of each.
   */
  int[] visible(Axis axis) {
    int[] all = IntStream.range(0, x.length).filter(i -> axis.canShow(x[i])).toArray();
    if (all.length == 0 || IntStream.range(1, x.length).anyMatch(i -> x[i] < x[i - 1])) {
      return all;
    }
    int[] near =
        Arrays.stream(all)
            .filter(
                i ->
                    x[Math.min(i + 1, x.length - 1)] >= axis.low - overhang(axis)
                        && x[Math.max(i - 1, 0)] <= axis.high + overhang(axis))
            .toArray();
    int size = near.length / BUCKETS;
    if (size < 3 || axis.logarithmic) {
      return near;
    }
    var kept = IntStream.builder().add(near[0]);
    for (int from = 0; from < near.length; from += size) {
      int lowest = near[from];
      int highest = lowest;
      for (int k = from; k < Math.min(from + size, near.length); k++) {
        lowest = y[near[k]] < y[lowest] ? near[k] : lowest;
        highest = y[near[k]] > y[highest] ? near[k] : highest;
      }
      kept.add(Math.min(lowest, highest)).add(Math.max(lowest, highest));
    }
    return kept.add(near[near.length - 1]).build().toArray();
  }
}
