package kdvlab.analysis.march;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import kdvlab.numerics.Interpolation;
import kdvlab.support.Require;

/** Several functions of x as a table of straight pieces, which are short at kinks and jumps. */
public final class Transect {
  /** A bump narrower than half of such a piece can be missed, unless it has a knot. */
  private static final int FIRST_PIECES = 2048;

  /** Bounds the work for a function that is rough everywhere. */
  private static final int MOST_PIECES = 200_000;

  /** Stops the halving at a jump, which is then 3e-11 of the distance wide. */
  private static final int MOST_HALVINGS = 24;

  /** The error of a piece, as a fraction of the function's largest size: about that of a step. */
  private static final double TOLERANCE = 4e-6;

  public final double[] places;
  public final double[][] rows;
  private final double[][] integrals;
  private final DoubleFunction<double[]> functions;

  /** The largest size of each function. */
  private final double[] sizes;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Point(double x, double[] row) {}

  /** The knots are places that the table must hold, such as the corners of a bed. */
  public Transect(DoubleFunction<double[]> functions, double from, double to, double[] knots) {
    this.functions = functions;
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
    sizes = new double[first.get(0).row.length];
    for (Point point : first) {
      Arrays.setAll(sizes, c -> Math.max(sizes[c], Math.abs(point.row[c])));
    }
    var points = new ArrayList<>(List.of(first.get(0)));
    for (int i = 1; i < first.size(); i++) {
      Require.notInterrupted();
      extend(points, first.get(i), MOST_HALVINGS);
    }
    places = points.stream().mapToDouble(Point::x).toArray();
    rows = points.stream().map(Point::row).toArray(double[][]::new);
    integrals = new double[rows.length][sizes.length];
    for (int i = 1; i < rows.length; i++) {
      integrals[i] = integrateFrom(i - 1, places[i], rows[i].clone());
    }
  }

  /** Adds the piece up to {@code end}, halved as often as it takes to be straight. */
  private void extend(List<Point> points, Point end, int halvings) {
    Point start = points.get(points.size() - 1);
    double x = (start.x + end.x) / 2;
    if (halvings > 0 && points.size() < MOST_PIECES && x > start.x && x < end.x) {
      var middle = new Point(x, functions.apply(x));
      IntToDoubleFunction bend = c -> Math.abs(middle.row[c] - (start.row[c] + end.row[c]) / 2);
      if (IntStream.range(0, sizes.length)
          .anyMatch(c -> bend.applyAsDouble(c) > TOLERANCE * sizes[c])) {
        extend(points, middle, halvings - 1);
        extend(points, end, halvings - 1);
        return;
      }
    }
    points.add(end);
  }

  public double[] at(double x) {
    int i = Interpolation.intervalOf(places, x);
    double share = (x - places[i]) / (places[i + 1] - places[i]);
    double[] row = new double[rows[i].length];
    Arrays.setAll(row, c -> rows[i][c] + share * (rows[i + 1][c] - rows[i][c]));
    return row;
  }

  /** The integrals of the functions from the first place to x. */
  double[] integralsTo(double x) {
    return integrateFrom(Interpolation.intervalOf(places, x), x, at(x));
  }

  /** Overwrites the row at x, within piece i, by the integrals up to there. */
  private double[] integrateFrom(int i, double x, double[] row) {
    Arrays.setAll(row, c -> integrals[i][c] + (x - places[i]) * (rows[i][c] + row[c]) / 2);
    return row;
  }
}
