package kdvlab.model;

import java.io.Serializable;
import java.util.Objects;
import java.util.stream.IntStream;
import kdvlab.support.Require;
import kdvlab.support.Text;
import org.jspecify.annotations.Nullable;

/** Evenly spaced points on a periodic or a bounded interval. */
public final class Grid implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MOST_POINTS = 1 << 26;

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
        left < right, "The domain from %s to %s is empty: left must lie below right.", left, right);
    Require.finite("The domain's length", right - left);
    Require.that(
        points <= MOST_POINTS, "A grid has at most %s points, not %s.", MOST_POINTS, points);
    Require.that(
        spacing() > 1e3 * Math.ulp(Math.max(Math.abs(left), Math.abs(right))),
        "A spacing of %s is lost in round-off at x = %s. Move the domain towards 0.",
        spacing(),
        left);
  }

  /** The interval [left, right), whose right end is the left end again. */
  public static Grid periodic(double left, double right, int points) {
    return new Grid(left, right, points, true);
  }

  /**
   * The interval [left, right], with a point on each wall. For positive dispersion u is given at
   * the left (see {@link Equation#withWavemaker}) and u = u_x = 0 at the right; for negative
   * dispersion the walls swap.
   */
  public static Grid bounded(double left, double right, int points) {
    return new Grid(left, right, points, false);
  }

  /** The same interval with another number of points. */
  public Grid withPoints(int count) {
    return new Grid(left, right, count, periodic);
  }

  /** The position of point i, counted from 0. */
  public double x(int i) {
    Objects.checkIndex(i, points);
    return !periodic && i == points - 1 ? right : left + i * spacing();
  }

  /** The positions of all points. */
  public double[] positions() {
    return IntStream.range(0, points).mapToDouble(this::x).toArray();
  }

  public double left() {
    return left;
  }

  public double right() {
    return right;
  }

  public int points() {
    return points;
  }

  public double length() {
    return right - left;
  }

  /** The distance dx between neighbours. */
  public double spacing() {
    return length() / (periodic ? points : points - 1);
  }

  public boolean isPeriodic() {
    return periodic;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Grid grid
        && left == grid.left
        && right == grid.right
        && points == grid.points
        && periodic == grid.periodic;
  }

  @Override
  public int hashCode() {
    // Adding zero makes -0.0 hash as 0.0 does.
    return Objects.hash(left + 0.0, right + 0.0, points, periodic);
  }

  @Override
  public String toString() {
    return Text.format(
        periodic ? "periodic grid [%s, %s) of %s points" : "bounded grid [%s, %s] of %s points",
        left,
        right,
        points);
  }
}
