package kdvlab.plot;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import kdvlab.analysis.Samples;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.support.Require;

/**
 * The values of a space-time map at its pixels. The data is a set of slices, between which it is
 * interpolated linearly: a run's snapshots at their times, or gauge records at their places.
 *
 * @param subject what an error calls the data
 * @param positions the time or the place of each slice; they all rise or all fall
 * @param slicesAreRows true for snapshots, false for records
 */
@SuppressWarnings("ArrayRecordComponent") // Rasters are never compared, and own their array.
record Raster(String subject, double[] positions, boolean slicesAreRows, Slices slices) {
  /** With fewer grid points in a pixel, straight pieces between them would show as corners. */
  private static final double SMOOTH_BELOW = 0.5;

  /** With more grid points in a pixel, its centre could miss a narrow crest. */
  private static final double KEEP_CRESTS_ABOVE = 2;

  /** Reads one slice at the pixels along an axis, so that a run need not be held in memory. */
  interface Slices {
    double[] read(int index, Axis along, int pixels);
  }

  static Raster of(Run run) {
    return new Raster(
        "the run: " + run, run.times(), true, (i, x, pixels) -> row(run.field(i), x, pixels));
  }

  static Raster of(double[] places, List<Samples> given) {
    List<Samples> records = List.copyOf(given);
    Slices columns =
        (i, t, pixels) ->
            Arrays.stream(centres(t.high, t.low, pixels)).map(records.get(i)::atOrNaN).toArray();
    return new Raster("the records", places.clone(), false, columns);
  }

  /** The values at the pixels' centres, in rows from the latest time down; NaN outside the data. */
  double[][] sample(Axis x, Axis t, int columns, int rows) {
    double[] targets =
        slicesAreRows ? centres(t.high, t.low, rows) : centres(x.low, x.high, columns);
    int pixels = slicesAreRows ? columns : rows;
    double direction = Math.signum(positions[positions.length - 1] - positions[0]);
    double[] rising = Arrays.stream(positions).map(position -> direction * position).toArray();
    double[][] read = new double[rising.length][];
    double[][] values = new double[rows][columns];
    for (int k = 0; k < targets.length; k++) {
      Require.notInterrupted();
      int found = Arrays.binarySearch(rising, direction * targets[k]);
      int next = Math.max(1, Math.min(found >= 0 ? found : -found - 1, rising.length - 1));
      for (int i = next - 1; i <= next; i++) {
        read[i] = read[i] == null ? slices.read(i, slicesAreRows ? x : t, pixels) : read[i];
      }
      double weight =
          (direction * targets[k] - rising[next - 1]) / (rising[next] - rising[next - 1]);
      for (int j = 0; j < pixels; j++) {
        double value = (1 - weight) * read[next - 1][j] + weight * read[next][j];
        values[slicesAreRows ? k : j][slicesAreRows ? j : k] =
            weight < 0 || weight > 1 ? Double.NaN : value;
      }
    }
    return values;
  }

  /** The centres of the pixels that divide a range. */
  static double[] centres(double from, double to, int pixels) {
    return IntStream.range(0, pixels)
        .mapToDouble(i -> from + (i + 0.5) / pixels * (to - from))
        .toArray();
  }

  /** A pixel that covers several grid points shows the largest in magnitude. */
  private static double[] row(Field field, Axis x, int columns) {
    Grid grid = field.grid();
    int n = grid.points();
    double perPixel = (x.high - x.low) / columns / grid.spacing();
    Optional<DoubleUnaryOperator> smooth =
        perPixel < SMOOTH_BELOW ? field.smoothCurve() : Optional.empty();
    double[] row = new double[columns];
    for (int c = 0; c < columns; c++) {
      double centre = (x.low - grid.left()) / grid.spacing() + (c + 0.5) * perPixel;
      if (centre < 0 || centre > (grid.isPeriodic() ? n : n - 1)) {
        row[c] = Double.NaN;
        continue;
      }
      if (smooth.isPresent()) {
        double at = Math.min(grid.right(), grid.left() + centre * grid.spacing());
        row[c] = smooth.get().applyAsDouble(at);
        continue;
      }
      int i = (int) centre;
      row[c] = (1 - (centre - i)) * field.value(i % n) + (centre - i) * field.value((i + 1) % n);
      int end = (int) Math.min(n - 1, centre + perPixel / 2);
      for (int j = (int) Math.max(0, Math.ceil(centre - perPixel / 2));
          perPixel > KEEP_CRESTS_ABOVE && j <= end;
          j++) {
        row[c] = Math.abs(field.value(j)) > Math.abs(row[c]) ? field.value(j) : row[c];
      }
    }
    return row;
  }
}
