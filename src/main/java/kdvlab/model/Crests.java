package kdvlab.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import kdvlab.numerics.Interpolation;
import kdvlab.numerics.Search;
import kdvlab.numerics.transform.PeriodicInterpolant;
import kdvlab.support.Require;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Finds the tallest crest of a field. A crest between two grid points can be taller than the
 * largest value at a point, so the crests are looked for on a finer grid.
 */
final class Crests {
  /** The shortest wave has 16 points on the finer grid, so no crest is missed. */
  private static final int REFINEMENT = 8;

  /** The step of the difference that gives the slope, in cells. It balances the two errors. */
  private static final double SLOPE_STEP = 1e-4;

  /** The tolerance of a crest's position, in cells. */
  private static final double TOLERANCE = 1e-10;

  /** Crests that differ by less than this fraction of the field's size are equally tall. */
  private static final double ROUND_OFF = 1e-14;

  private final Field field;
  private final Grid grid;
  private final double from;
  private final double to;
  private final double roundOff;
  private final double[] fine;
  private final DoubleUnaryOperator u;
  private double best;
  private double height = Double.NEGATIVE_INFINITY;

  Crests(Field field, double from, double to) {
    this.field = field;
    grid = field.grid();
    this.from = from;
    this.to = to;
    roundOff = ROUND_OFF * field.maxNorm();
    Require.fitsHeap("Finding a crest", 40.0 * REFINEMENT * grid.points(), "Use fewer points");
    double[] values = field.values();
    if (grid.isPeriodic()) {
      var curve = PeriodicInterpolant.of(values, REFINEMENT, grid.left(), grid.length());
      fine = curve.table();
      u = curve::at;
    } else {
      fine = new double[REFINEMENT * (values.length - 1) + 1];
      Arrays.setAll(fine, j -> Interpolation.cubic(values, (double) j / REFINEMENT));
      u = x -> Interpolation.cubic(values, (x - grid.left()) / grid.spacing());
    }
  }

  /** Of equally tall crests, the one with the largest value at a grid point wins. */
  double tallest() {
    var inside =
        IntStream.range(0, grid.points()).filter(i -> grid.x(i) >= from && grid.x(i) <= to);
    int top = Search.largest(inside, field::value);
    Require.that(
        top >= 0,
        "The %s has no point from x = %s to %s. Search a wider interval.",
        grid,
        from,
        to);
    double step = grid.spacing() / REFINEMENT;
    searchAround(grid.x(top), grid.spacing());
    searchAround(Math.max(from, grid.left()), step);
    searchAround(Math.min(to, grid.right()), step);
    for (int j = 1; j < fine.length; j++) {
      double after = fine[j + 1 < fine.length ? j + 1 : grid.isPeriodic() ? 0 : j];
      // A parabola's top is at most an eighth of its second difference above its highest sample.
      double atMost = fine[j] + (2 * fine[j] - fine[j - 1] - after) / 4;
      double x = Math.min(grid.right(), grid.left() + j * step);
      if (fine[j] >= Math.max(fine[j - 1], after)
          && atMost > height + roundOff
          && x >= from
          && x <= to) {
        searchAround(x, step);
      }
    }
    return best;
  }

  private void searchAround(double x, double reach) {
    double low = Math.max(Math.max(from, grid.left()), x - reach);
    double high = Math.min(Math.min(to, grid.right()), x + reach);
    double h = SLOPE_STEP * grid.spacing();
    UnivariateFunction rise = at -> u.applyAsDouble(at + h) - u.applyAsDouble(at - h);
    if (rise.value(low) > 0 && rise.value(high) < 0) {
      consider(new BrentSolver(1e-15, TOLERANCE * grid.spacing(), 0).solve(1000, rise, low, high));
    }
    // Between walls, the top can also be a corner where two cubics meet.
    consider(x);
  }

  private void consider(double x) {
    double value = u.applyAsDouble(x);
    if (value > height + roundOff) {
      best = x;
      height = value;
    }
  }
}
