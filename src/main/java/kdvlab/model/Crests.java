package kdvlab.model;

import java.util.Comparator;
import java.util.stream.IntStream;
import kdvlab.numerics.Interpolation;
import kdvlab.numerics.transform.Fourier;
import kdvlab.support.Require;

/**
 * Finds the top of a field's interpolant. A crest between two points can be taller than one on a
 * point with a larger value, so the crests are ranked on a finer grid.
 */
final class Crests {
  private static final int REFINEMENT = 8;

  /** The ranking's error at worst, as a share of the field's range. */
  private static final double DOUBT = 1e-3;

  /** A wave train has many equal crests. */
  private static final int MOST_RIVALS = 6;

  private final Field field;
  private final Grid grid;
  private final double from;
  private final double to;
  private final double[] fine;

  private Crests(Field field, double from, double to) {
    this.field = field;
    this.grid = field.grid();
    this.from = from;
    this.to = to;
    fine = refined();
  }

  static double tallest(Field field, double from, double to) {
    return new Crests(field, from, to).tallest();
  }

  private double tallest() {
    int top = -1;
    for (int i = 0; i < grid.points(); i++) {
      if (inWindow(grid.x(i)) && (top < 0 || field.value(i) > field.value(top))) {
        top = i;
      }
    }
    Require.that(top >= 0, "The %s has no point from x = %s to %s.", grid, from, to);
    double roundOff = 1e-14 * field.maxNorm();
    double best = climb(grid.x(top), grid.spacing());
    double height = field.at(best);
    for (double rival : rivals(height)) {
      double x = climb(rival, grid.spacing() / REFINEMENT);
      if (field.at(x) > height + roundOff) {
        best = x;
        height = field.at(x);
      }
    }
    if (best < grid.left() && inWindow(best + grid.length())) {
      return field.value(0) >= height - roundOff ? grid.left() : best + grid.length();
    }
    return best;
  }

  /** The places of the crests that may be taller than a height, the likeliest first. */
  private double[] rivals(double height) {
    double step = grid.spacing() / REFINEMENT;
    double least = height - DOUBT * (field.max() - field.min());
    return IntStream.range(0, fine.length)
        .filter(j -> inWindow(grid.left() + j * step) && peak(fine, j, step) >= least)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -peak(fine, j, step)))
        .limit(MOST_RIVALS)
        .mapToDouble(j -> Math.min(grid.right(), grid.left() + j * step))
        .toArray();
  }

  private double[] refined() {
    Require.fitsHeap("Finding a crest", 40.0 * REFINEMENT * grid.points(), "Use fewer points");
    double[] values = field.values();
    return grid.isPeriodic()
        ? Fourier.resample(values, REFINEMENT * values.length)
        : IntStream.rangeClosed(0, REFINEMENT * (values.length - 1))
            .mapToDouble(j -> Interpolation.cubic(values, (double) j / REFINEMENT))
            .toArray();
  }

  /** About how tall u gets beside a fine point, or minus infinity if it is on a slope. */
  private double peak(double[] fine, int j, double step) {
    int last = fine.length - 1;
    double before = fine[j > 0 ? j - 1 : grid.isPeriodic() ? last : 0];
    double after = fine[j < last ? j + 1 : grid.isPeriodic() ? 0 : last];
    double neighbour = Math.max(before, after);
    if (fine[j] > neighbour) {
      return fine[j] + (after - before) / (2 * fine[j] - before - after) * (after - before) / 8;
    }
    int uphill = after > before ? j + 1 : j - 1;
    boolean endsHere = uphill < 0 || uphill > last || !inWindow(grid.left() + uphill * step);
    return fine[j] == neighbour || endsHere ? neighbour : Double.NEGATIVE_INFINITY;
  }

  /** A ternary search; a peak's place is only defined to half the digits. */
  private double climb(double near, double reach) {
    double left = grid.left() - (grid.isPeriodic() ? reach : 0);
    double low = Math.max(Math.max(from, left), near - reach);
    double high = Math.min(Math.min(to, grid.right()), near + reach);
    for (int i = 0; i < 40; i++) {
      double third = (high - low) / 3;
      if (quickly(low + third) < quickly(high - third)) {
        low += third;
      } else {
        high -= third;
      }
    }
    return (low + high) / 2;
  }

  /** The field's own interpolant would cost a sum over all its points for each value. */
  private double quickly(double x) {
    return grid.isPeriodic()
        ? Interpolation.oversampled(fine, (x - grid.left()) / grid.spacing() * REFINEMENT)
        : field.at(x);
  }

  private boolean inWindow(double x) {
    return x >= from && x <= to;
  }
}
