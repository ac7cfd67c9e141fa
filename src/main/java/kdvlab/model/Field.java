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

/**
 * The values of u on a grid at one instant. The values are always finite. A field never changes:
 * each operation returns a new one.
 */
public final class Field implements Serializable {
  private static final long serialVersionUID = 1;

  /** The refined grid of {@link #smoothCurve} would be slow to make for more points than this. */
  private static final int MOST_SMOOTHED_POINTS = 1 << 18;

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

  /** Makes a field from an array with one value for each grid point. The array is copied. */
  public static Field of(Grid grid, double[] values) {
    Require.that(
        values.length == grid.points(),
        "There are %s values for a %s. Give one for each point.",
        values.length,
        grid);
    return new Field(grid, i -> values[i], Origin.UNKNOWN);
  }

  /**
   * Makes a field by sampling a function of x at the grid points. The field keeps the function, and
   * the checks of a run's accuracy call it again between the points.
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

  /** Returns the grid that the field lies on. */
  public Grid grid() {
    return grid;
  }

  /** Returns a copy of the values at the grid points. */
  public double[] values() {
    return values.clone();
  }

  /** Returns the value at grid point i, counted from 0. */
  public double value(int i) {
    return values[i];
  }

  /**
   * Returns the value at any x, by interpolation. A periodic grid uses the Fourier series, and a
   * bounded grid uses cubics.
   */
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
    boolean fits = grid.isPeriodic() && values.length <= MOST_SMOOTHED_POINTS;
    return fits && !PeriodicInterpolant.rings(values)
        ? Optional.of(PeriodicInterpolant.of(values, 2, grid.left(), grid.length())::at)
        : Optional.empty();
  }

  /**
   * Moves the field to a grid with the same interval and another number of points. It interpolates
   * as {@link #at} does. On a coarser periodic grid, the modes that do not fit are cut off, to
   * avoid aliasing. To sample the field at the coarse points instead, write {@code Field.of(other,
   * x -> field.at(x))}.
   */
  public Field on(Grid other) {
    Require.that(
        other.withPoints(grid.points()).equals(grid),
        "A field on the %s cannot move to the %s, because only the number of points may differ. For"
            + " another interval, use Field.of(grid, x -> field.at(x)).",
        grid,
        other);
    double[] moved =
        grid.isPeriodic()
            ? Fourier.resample(values, other.points())
            : Arrays.stream(other.positions()).map(this::at).toArray();
    return new Field(other, i -> moved[i], new Origin(null, 0, origin().designs()));
  }

  /** Adds another field on the same grid, point by point. */
  public Field plus(Field other) {
    return combined(other, (a, b) -> a + b, true);
  }

  /** Subtracts another field on the same grid, point by point. */
  public Field minus(Field other) {
    return combined(other, (a, b) -> a - b, false);
  }

  /** Multiplies every value by a number. */
  public Field times(double factor) {
    Require.finite("The factor", factor);
    return new Field(
        grid,
        i -> factor * values[i],
        origin().combined(new Origin(x -> factor, 1, Set.of()), (a, b) -> a * b, false));
  }

  /** Multiplies by another field on the same grid, point by point. */
  public Field times(Field other) {
    return combined(other, (a, b) -> a * b, false);
  }

  /** Returns the derivative u_x of a periodic field, by the Fourier transform. */
  public Field derivative() {
    Require.that(grid.isPeriodic(), "A spectral derivative needs a periodic grid, not a %s.", grid);
    return of(grid, Fourier.derivative(values, grid.length()));
  }

  /** Returns the largest value at a grid point. */
  public double max() {
    return Arrays.stream(values).max().orElseThrow();
  }

  /** Returns the smallest value at a grid point. */
  public double min() {
    return Arrays.stream(values).min().orElseThrow();
  }

  /** Returns the position of the tallest crest, which may lie between grid points. */
  public double crest() {
    return crest(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the position at which u is largest between two positions. The interval does not wrap
   * round a periodic grid.
   */
  public double crest(double from, double to) {
    return new Crests(this, from, to).tallest();
  }

  /** Returns the largest |u| at a grid point. */
  public double maxNorm() {
    return Math.max(Math.abs(max()), Math.abs(min()));
  }

  /** Returns the L2 norm, which is the square root of the integral of u^2. */
  public double l2Norm() {
    return Math.sqrt(integral(u -> u * u));
  }

  /**
   * Integrates a function of u over the domain, by the trapezoidal rule. For example, {@code
   * field.integral(u -> u * u)} is the integral of u^2.
   */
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

  /** Tells whether another field has the same grid and exactly the same values. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Field field
        && grid.equals(field.grid)
        && Arrays.equals(values, field.values);
  }

  /** Returns a hash code that is the same for equal fields. */
  @Override
  public int hashCode() {
    return 31 * grid.hashCode() + Arrays.hashCode(values);
  }

  /** Gives the range of the values, and the grid. */
  @Override
  public String toString() {
    return Text.format("Field from %s to %s on a %s", min(), max(), grid);
  }
}
