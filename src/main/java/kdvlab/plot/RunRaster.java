package kdvlab.plot;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.support.Require;
import kdvlab.support.Text;

/** A run's snapshots for a space-time map. They are read one at a time, so it may be on disk. */
record RunRaster(Run run) implements SpaceTimeMap.Raster {
  static Figure map(Run run) {
    Require.atLeast("The number of snapshots in a space-time map", run.size(), 2);
    String unit = run.equation().lengthUnit();
    var figure =
        new Figure(Text.withUnit("x", unit), Text.withUnit("t", run.equation().timeUnit()));
    double[] x = {run.grid().left(), run.grid().right()};
    double[] t = {run.time(0), run.time(run.size() - 1)};
    return SpaceTimeMap.on(
        figure, new Line("corners", x, t), new RunRaster(run), Text.withUnit("u", unit));
  }

  @Override
  public double[][] sample(Axis x, Axis t, int columns, int rows) {
    double[] times = run.times();
    double direction = Math.signum(times[times.length - 1] - times[0]);
    double[] rising = Arrays.stream(times).map(time -> direction * time).toArray();
    double[][] strips = new double[times.length][];
    double[][] values = new double[rows][columns];
    for (int row = 0; row < rows; row++) {
      Require.notInterrupted();
      double time = direction * (t.high - (row + 0.5) / rows * (t.high - t.low));
      int found = Arrays.binarySearch(rising, time);
      int later = found >= 0 ? Math.max(1, found) : -found - 1;
      if (later == 0 || later == times.length) {
        Arrays.fill(values[row], Double.NaN);
        continue;
      }
      for (int i = later - 1; i <= later; i++) {
        strips[i] = strips[i] == null ? strip(run.field(i), x, columns) : strips[i];
      }
      double share = (time - rising[later - 1]) / (rising[later] - rising[later - 1]);
      Arrays.setAll(
          values[row], c -> (1 - share) * strips[later - 1][c] + share * strips[later][c]);
    }
    return values;
  }

  /**
   * A pixel that covers several points takes the largest in size, so narrow crests stay visible.
   */
  private static double[] strip(Field field, Axis x, int columns) {
    Grid grid = field.grid();
    int n = grid.points();
    double perPixel = (x.high - x.low) / columns / grid.spacing();
    Optional<DoubleUnaryOperator> smooth = perPixel < 0.5 ? field.smoothCurve() : Optional.empty();
    double[] strip = new double[columns];
    for (int c = 0; c < columns; c++) {
      double centre = (x.low - grid.left()) / grid.spacing() + (c + 0.5) * perPixel;
      if (centre < 0 || centre > (grid.isPeriodic() ? n : n - 1)) {
        strip[c] = Double.NaN;
        continue;
      }
      if (smooth.isPresent()) {
        double at = Math.min(grid.right(), grid.left() + centre * grid.spacing());
        strip[c] = smooth.get().applyAsDouble(at);
        continue;
      }
      int i = (int) centre;
      strip[c] = (1 - (centre - i)) * field.value(i % n) + (centre - i) * field.value((i + 1) % n);
      int end = (int) Math.min(n - 1, centre + perPixel / 2);
      for (int j = (int) Math.max(0, Math.ceil(centre - perPixel / 2));
          perPixel > 2 && j <= end;
          j++) {
        strip[c] = Math.abs(field.value(j)) > Math.abs(strip[c]) ? field.value(j) : strip[c];
      }
    }
    return strip;
  }

  @Override
  public String toString() {
    return "the run: " + run;
  }
}
