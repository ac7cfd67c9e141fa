package kdvlab.model;

import java.io.Serializable;
import java.util.Objects;
import java.util.stream.IntStream;
import kdvlab.support.Require;
import kdvlab.support.Text;
import org.jspecify.annotations.Nullable;

/** Evenly spaced points on an interval that is either periodic or bounded by walls. */
public final class Grid implements Serializable {
  private static final long serialVersionUID = 1;

  /** A field on so many points takes half a gigabyte, and a scheme needs dozens of them. */
  private static final int MOST_POINTS = 1 << 26;

  /** The spacing must be so many times the round-off of x, to keep three digits. */
  private static final double LEAST_ULPS = 1e3;

  private final double left;
  private final double right;
  private final int points;
  private final boolean periodic;

  private Grid(double left, double right, int points, boolean periodic) {
    this.left = Require.finite("The grid's left end", left);
    this.right = Require.finite("The grid's right end", right);
    this.points = Require.atLeast("The number of grid points", points, 4);
    this.periodic = periodic;
    Require.that(
        left < right,
        "The domain from %s to %s is empty. Give the smaller end first.",
        left,
        right);
    Require.finite("The domain's length", right - left);
    Require.that(
        points <= MOST_POINTS, "A grid can have at most %s points, not %s.", MOST_POINTS, points);
    Require.that(
        spacing() > LEAST_ULPS * Math.ulp(Math.max(Math.abs(left), Math.abs(right))),
        "A spacing of %s is lost in round-off at x = %s. Move the domain towards 0, or use fewer"
            + " points.",
        spacing(),
        left);
  }

  /**
   * Makes a periodic grid on [left, right), with four or more points. The right end is the left end
   * again, so it has no point of its own.
   */
  public static Grid periodic(double left, double right, int points) {
    return new Grid(left, right, points, true);
  }

  /**
   * Makes a grid between two walls, with a point on each wall. For positive dispersion, u is given
   * at the left wall (see {@link Equation#withWavemaker}), and u and u_x at the right wall (see
   * {@link Equation#withFarWall}). All three are 0 unless you set them. For negative dispersion the
   * walls swap. With viscosity and no dispersion, only the two values of u are used.
   */
  public static Grid bounded(double left, double right, int points) {
    return new Grid(left, right, points, false);
  }

  /** Returns a grid on the same interval with another number of points. */
  public Grid withPoints(int count) {
    return new Grid(left, right, count, periodic);
  }

  /** Returns the position of point i, counted from 0. */
  public double x(int i) {
    Objects.checkIndex(i, points);
    return !periodic && i == points - 1 ? right : left + i * spacing();
  }

  /** Returns the positions of all points, from left to right. */
  public double[] positions() {
    return IntStream.range(0, points).mapToDouble(this::x).toArray();
  }

  /** Returns the left end of the interval. */
  public double left() {
    return left;
  }

  /** Returns the right end of the interval. */
  public double right() {
    return right;
  }

  /** Returns the number of points. */
  public int points() {
    return points;
  }

  /** Returns the length of the interval. */
  public double length() {
    return right - left;
  }

  /** Returns the distance dx between neighbouring points. */
  public double spacing() {
    return length() / (periodic ? points : points - 1);
  }

  /** Tells whether the grid is periodic, and not bounded by walls. */
  public boolean isPeriodic() {
    return periodic;
  }

  /** Tells whether another grid has the same interval, points and kind of ends. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Grid grid
        && left == grid.left
        && right == grid.right
        && points == grid.points
        && periodic == grid.periodic;
  }

  /** Returns a hash code that is the same for equal grids. */
  @Override
  public int hashCode() {
    // Adding zero makes -0.0 hash as 0.0 does.
    return Objects.hash(left + 0.0, right + 0.0, points, periodic);
  }

  /** Gives the kind of grid, its interval and its number of points. */
  @Override
  public String toString() {
    return Text.format(
        periodic ? "periodic grid [%s, %s) of %s points" : "bounded grid [%s, %s] of %s points",
        left,
        right,
        points);
  }
}
