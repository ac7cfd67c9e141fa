package kdvlab.analysis.march;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import kdvlab.support.Require;

/** Several functions of x, as straight pieces that follow their kinks and jumps, with integrals. */
public final class Transect {
  private static final int FIRST_PIECES = 2048;
  private static final int MOST_PIECES = 200_000;
  private static final int MOST_HALVINGS = 24;

  /** How far a piece may be off, as a share of the function's largest size. */
  private static final double TOLERANCE = 4e-6;

  public final double[] places;
  public final double[][] rows;
  private final double[][] integrals;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Point(double x, double[] row) {}

  /** The knots are places that must not be passed over. */
  public Transect(DoubleFunction<double[]> functions, double from, double to, double[] knots) {
    List<Point> first =
        DoubleStream.concat(
                IntStream.rangeClosed(0, FIRST_PIECES)
                    .mapToDouble(
                        i -> i == FIRST_PIECES ? to : from + (to - from) * i / FIRST_PIECES),
                Arrays.stream(knots).filter(x -> x > from && x < to))
            .sorted()
            .distinct()
            .mapToObj(x -> new Point(x, functions.apply(x)))
            .toList();
    double[] sizes = new double[first.get(0).row.length];
    for (Point point : first) {
      Arrays.setAll(sizes, c -> Math.max(sizes[c], Math.abs(point.row[c])));
    }
    var points = new ArrayList<>(List.of(first.get(0)));
    for (int i = 1; i < first.size(); i++) {
      Require.notInterrupted();
      extend(points, first.get(i), functions, sizes, MOST_HALVINGS);
    }
    places = points.stream().mapToDouble(Point::x).toArray();
    rows = points.stream().map(Point::row).toArray(double[][]::new);
    integrals = new double[rows.length][sizes.length];
    for (int i = 1; i < rows.length; i++) {
      for (int c = 0; c < sizes.length; c++) {
        double mean = (rows[i - 1][c] + rows[i][c]) / 2;
        integrals[i][c] = integrals[i - 1][c] + (places[i] - places[i - 1]) * mean;
      }
    }
  }

  private static void extend(
      List<Point> points,
      Point end,
      DoubleFunction<double[]> functions,
      double[] sizes,
      int halvings) {
    Point start = points.get(points.size() - 1);
    double x = (start.x + end.x) / 2;
    if (halvings > 0 && points.size() < MOST_PIECES && x > start.x && x < end.x) {
      var middle = new Point(x, functions.apply(x));
      for (int c = 0; c < sizes.length; c++) {
        if (Math.abs(middle.row[c] - (start.row[c] + end.row[c]) / 2) > TOLERANCE * sizes[c]) {
          extend(points, middle, functions, sizes, halvings - 1);
          break;
        }
      }
      if (points.get(points.size() - 1).x == x) {
        extend(points, end, functions, sizes, halvings - 1);
        return;
      }
    }
    points.add(end);
  }

  private int pieceAt(double x) {
    int found = Arrays.binarySearch(places, x);
    return Math.max(0, Math.min(found >= 0 ? found : -found - 2, places.length - 2));
  }

  public double[] at(double x) {
    int i = pieceAt(x);
    double share = (x - places[i]) / (places[i + 1] - places[i]);
    double[] row = new double[rows[i].length];
    Arrays.setAll(row, c -> rows[i][c] + share * (rows[i + 1][c] - rows[i][c]));
    return row;
  }

  /** From the first place. */
  double[] integralsTo(double x) {
    int i = pieceAt(x);
    double[] row = at(x);
    Arrays.setAll(row, c -> integrals[i][c] + (x - places[i]) * (rows[i][c] + row[c]) / 2);
    return row;
  }
}
