package kdvlab.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import kdvlab.analysis.Samples;
import kdvlab.support.Require;

/** Records at several places for a space-time map. */
final class RecordsRaster implements SpaceTimeMap.Raster {
  /** Times before and after which no record reaches this share of its size are left out. */
  private static final double CALM = 0.02;

  private final double[] places;
  private final List<Samples> records;

  private RecordsRaster(double[] places, List<Samples> records) {
    this.places = places.clone();
    this.records = List.copyOf(records);
  }

  static Figure map(double[] places, List<Samples> records) {
    int count = Require.atLeast("The number of places in a space-time map", places.length, 2);
    Require.that(
        records.size() == count, "There are %s places but %s records.", count, records.size());
    for (int i = 1; i < count; i++) {
      Require.that(
          places[i] > places[i - 1],
          "The places must rise, but %s follows %s.",
          places[i],
          places[i - 1]);
    }
    var times = new DoubleSummaryStatistics();
    for (Samples record : records) {
      double[] t = record.positions();
      double[] u = record.values();
      double calm = CALM * Arrays.stream(u).map(Math::abs).max().orElseThrow();
      IntStream.range(0, t.length)
          .filter(i -> Math.abs(u[i]) >= calm)
          .forEach(i -> times.accept(t[i]));
    }
    double[] x = {places[0], places[count - 1]};
    var corners = new Line("corners", x, new double[] {times.getMin(), times.getMax()});
    return SpaceTimeMap.on(
        new Figure("x (m)", "t (s)"), corners, new RecordsRaster(places, records), "eta (m)");
  }

  @Override
  public double[][] sample(Axis x, Axis t, int columns, int rows) {
    double[][] strips = new double[places.length][];
    double[][] values = new double[rows][columns];
    for (int c = 0; c < columns; c++) {
      Require.notInterrupted();
      double place = x.low + (c + 0.5) / columns * (x.high - x.low);
      int found = Arrays.binarySearch(places, place);
      int next = Math.max(1, Math.min(found >= 0 ? found : -found - 1, places.length - 1));
      for (int i = next - 1; i <= next; i++) {
        strips[i] = strips[i] == null ? strip(records.get(i), t, rows) : strips[i];
      }
      double share = (place - places[next - 1]) / (places[next] - places[next - 1]);
      for (int row = 0; row < rows; row++) {
        double value = (1 - share) * strips[next - 1][row] + share * strips[next][row];
        values[row][c] = share < 0 || share > 1 ? Double.NaN : value;
      }
    }
    return values;
  }

  private static double[] strip(Samples record, Axis t, int rows) {
    double[] strip = new double[rows];
    Arrays.setAll(strip, row -> record.atOrNaN(t.high - (row + 0.5) / rows * (t.high - t.low)));
    return strip;
  }

  @Override
  public String toString() {
    return "the records";
  }
}
