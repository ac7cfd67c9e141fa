package kdvlab.io.runfile;

import kdvlab.model.Curve;
import kdvlab.model.Grid;
import kdvlab.numerics.Interpolation;

/**
 * A rate over x, such as a sponge, through its stored values: piecewise cubics with a continuous
 * slope, of fourth order where it is smooth. It does not wrap around, as many sponges jump at the
 * seam.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record StoredRate(Grid grid, double[] values) implements Curve {
  @Override
  public double at(double x) {
    int last = values.length - 1;
    double inside = Math.max(grid.left(), Math.min(grid.right(), x));
    double position = (inside - grid.left()) / grid.spacing();
    int nearest = (int) Math.min(last, Math.round(position));
    if (inside == grid.x(nearest)) {
      return values[nearest];
    }
    if (position >= last) {
      return Math.max(0, Interpolation.cubic(values, position));
    }
    int i = (int) position;
    double s = position - i;
    double rise = values[i + 1] - values[i];
    double bend = (1 - s) * (slope(i) - rise) - s * (slope(i + 1) - rise);
    return Math.max(0, values[i] + s * rise + s * (1 - s) * bend);
  }

  /** Per cell. A cubic whose slopes are within three times its values cannot dip below zero. */
  private double slope(int i) {
    int inward = i < 2 ? 1 : -1;
    double slope =
        i >= 2 && i < values.length - 2
            ? (8 * (values[i + 1] - values[i - 1]) - (values[i + 2] - values[i - 2])) / 12
            : inward * nearEnd(i < 2 ? 0 : values.length - 1, inward, i);
    return Math.max(-3 * values[i], Math.min(3 * values[i], slope));
  }

  /** The inward slope, at an end or next to it, of the cubic through the four values there. */
  private double nearEnd(int end, int inward, int i) {
    double a = values[end];
    double b = values[end + inward];
    double c = values[end + 2 * inward];
    double d = values[end + 3 * inward];
    return (i == end ? -11 * a + 18 * b - 9 * c + 2 * d : -2 * a - 3 * b + 6 * c - d) / 6;
  }
}
