package kdvlab.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import kdvlab.numerics.Interpolation;
import kdvlab.numerics.transform.Fourier;
import kdvlab.numerics.transform.PeriodicInterpolant;
import kdvlab.support.Internal;
import kdvlab.support.Require;
import kdvlab.support.Text;
import org.jspecify.annotations.Nullable;

/** The values of u on a grid at one instant. They are always finite. */
public final class Field implements Serializable {
  private static final long serialVersionUID = 1;

  /** The refined grid of {@link #smoothCurve} would be slow to make for more points than this. */
  private static final int MOST_SMOOTHED_POINTS = 1 << 18;

  /** The Fourier series rings visibly if the shortest waves exceed this fraction of the range. */
  private static final double RINGING = 0.01;

  /** So many halved differences leave only the waves that are nearly the grid's shortest. */
  private static final int HIGH_PASSES = 8;

  private final Grid grid;
  private final double[] values;

  /** Null once the field has been to another JVM. */
  private final transient @Nullable Origin origin;

  Field(Grid grid, IntToDoubleFunction valueAtPoint, Origin origin) {
    this.origin = origin;
    Require.fitsHeap("A field", 8.0 * grid.points(), "Use fewer points");
    this.grid = grid;
    values = new double[grid.points()];
    for (int i = 0; i < values.length; i++) {
      values[i] = valueAtPoint.applyAsDouble(i);
      if (!Double.isFinite(values[i])) {
        Require.finite(Text.format("The field at x = %s (point %s)", grid.x(i), i), values[i]);
      }
    }
  }

  /** A copy of one value for each point. */
  public static Field of(Grid grid, double[] values) {
    Require.that(
        values.length == grid.points(), "There are %s values for a %s.", values.length, grid);
    return new Field(grid, i -> values[i], Origin.UNKNOWN);
  }

  /**
   * A function of x, sampled at the points. The field keeps the function, and checks of a run's
   * accuracy call it again between the points.
   */
  public static Field of(Grid grid, DoubleUnaryOperator function) {
    return new Field(
        grid, i -> function.applyAsDouble(grid.x(i)), new Origin(function, 1, Set.of()));
  }

  /**
   * What the field was made from.
   *
   * @hidden
   */
  @Internal
  public Origin origin() {
    return origin == null ? Origin.UNKNOWN : origin;
  }

  /**
   * These values, known as an exact wave of an equation.
   *
   * @hidden
   */
  @Internal
  public Field madeFor(Equation e, Origin.Cut cut) {
    var design = new Origin.Design(e, cut);
    return new Field(
        grid, this::value, new Origin(origin().formula(), origin().terms(), Set.of(design)));
  }

  public Grid grid() {
    return grid;
  }

  /** A copy of the values. */
  public double[] values() {
    return values.clone();
  }

  /** The value at point i. */
  public double value(int i) {
    return values[i];
  }

  /** The value at any x: by Fourier interpolation on a periodic grid, by cubics between walls. */
  public double at(double x) {
    double position = (Require.finite("x", x) - grid.left()) / grid.spacing();
    if (grid.isPeriodic()) {
      return PeriodicInterpolant.valueAt(values, position);
    }
    Require.that(x >= grid.left() && x <= grid.right(), "x = %s lies outside the %s.", x, grid);
    return Interpolation.cubic(values, position);
  }

  /**
   * The same as {@link #at}, but quick enough for drawing. It is empty between walls, and for a
   * field with jumps or noise.
   *
   * @hidden
   */
  @Internal
  public Optional<DoubleUnaryOperator> smoothCurve() {
    if (!grid.isPeriodic() || values.length > MOST_SMOOTHED_POINTS || rings()) {
      return Optional.empty();
    }
    var curve = new PeriodicInterpolant(Fourier.resample(values, 2 * values.length), grid.length());
    return Optional.of(x -> curve.at(x - grid.left()));
  }

  private boolean rings() {
    double[] u = values();
    for (int pass = 0; pass < HIGH_PASSES; pass++) {
      double first = u[0];
      Arrays.setAll(u, i -> (i + 1 < u.length ? u[i + 1] : first) / 2 - u[i] / 2);
    }
    return of(grid, u).maxNorm() > RINGING * (max() - min());
  }

  /**
   * The same wave on another number of points, interpolated as in {@link #at}. A coarser periodic
   * grid is the exception: the modes that it cannot hold are cut off, so that none is aliased. For
   * the values at its points instead, write {@code Field.of(other, field::at)}.
   */
  public Field on(Grid other) {
    Require.that(
        other.withPoints(grid.points()).equals(grid),
        "A field on the %s cannot move to the %s: only the number of points may differ.",
        grid,
        other);
    double[] moved =
        grid.isPeriodic()
            ? Fourier.resample(values, other.points())
            : Arrays.stream(other.positions()).map(this::at).toArray();
    return new Field(other, i -> moved[i], new Origin(null, 0, origin().designs()));
  }

  public Field plus(Field other) {
    return combined(other, (a, b) -> a + b, true);
  }

  public Field minus(Field other) {
    return combined(other, (a, b) -> a - b, false);
  }

  public Field times(double factor) {
    Require.finite("The factor", factor);
    return new Field(
        grid,
        i -> factor * values[i],
        origin().combined(new Origin(x -> factor, 1, Set.of()), (a, b) -> a * b, false));
  }

  /** The product at each point. */
  public Field times(Field other) {
    return combined(other, (a, b) -> a * b, false);
  }

  /** The spectral derivative u_x, on a periodic grid. */
  public Field derivative() {
    Require.that(grid.isPeriodic(), "A spectral derivative needs a periodic grid, not a %s.", grid);
    return of(grid, Fourier.derivative(values, grid.length()));
  }

  /** The largest value at a grid point. */
  public double max() {
    return Arrays.stream(values).max().orElseThrow();
  }

  /** The smallest value at a grid point. */
  public double min() {
    return Arrays.stream(values).min().orElseThrow();
  }

  /** Where u is largest, found between the grid points. The place lies within the domain. */
  public double crest() {
    return crest(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Where u is largest between two positions. The window does not wrap round a periodic grid. */
  public double crest(double from, double to) {
    return new Crests(this, from, to).tallest();
  }

  /** The largest |u| at a grid point. */
  public double maxNorm() {
    return Math.max(Math.abs(max()), Math.abs(min()));
  }

  /** The square root of the integral of u^2. */
  public double l2Norm() {
    return Math.sqrt(integral(u -> u * u));
  }

  /** The integral of a function of u over the domain, by the trapezoidal rule. */
  public double integral(DoubleUnaryOperator function) {
    double sum = Arrays.stream(values).map(function).sum();
    if (!grid.isPeriodic()) {
      double last = values[values.length - 1];
      sum -= (function.applyAsDouble(values[0]) + function.applyAsDouble(last)) / 2;
    }
    return Require.finite("The integral", sum * grid.spacing());
  }

  private Field combined(Field other, DoubleBinaryOperator operation, boolean keepsShapes) {
    Require.that(
        grid.equals(other.grid),
        "The grids differ: a %s and a %s. Move one field with field.on(grid).",
        grid,
        other.grid);
    return new Field(
        grid,
        i -> operation.applyAsDouble(values[i], other.values[i]),
        origin().combined(other.origin(), operation, keepsShapes));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Field field
        && grid.equals(field.grid)
        && Arrays.equals(values, field.values);
  }

  @Override
  public int hashCode() {
    return 31 * grid.hashCode() + Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Text.format("Field from %s to %s on a %s", min(), max(), grid);
  }
}
