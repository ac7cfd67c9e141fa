package kdvlab.plot;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.knowm.xchart.XYSeries;

/** Finds lines that hide one another, and places for the few markers that tell them apart. */
final class Overlap {
  /** Lines are compared on a raster whose cells are about as wide as they are. */
  private static final Rectangle2D.Double RASTER = new Rectangle2D.Double(0, 0, 300, 150);

  /** The number of cells in a row of the raster, with a margin on both sides. */
  private static final int ROW = 304;

  /** A line counts as hidden if another covers this share of it. */
  private static final double HIDDEN_SHARE = 0.8;

  /** A curve that covers more cells is too dense for a marker to be traced to it. */
  private static final int MOST_CELLS = 4000;

  private Overlap() {}

  /** The series that hide another series, or that are hidden by one, along most of their length. */
  static List<XYSeries> among(List<XYSeries> series, Axis x, Axis y) {
    List<BitSet> cells = series.stream().map(one -> cells(one, x, y)).toList();
    var found = new BitSet();
    for (int a = 0; a < cells.size(); a++) {
      for (int b = 0; b < cells.size(); b++) {
        if (a != b && hides(cells.get(a), cells.get(b))) {
          found.set(a);
          found.set(b);
        }
      }
    }
    return found.stream().mapToObj(series::get).toList();
  }

  private static boolean hides(BitSet over, BitSet under) {
    return Math.max(over.cardinality(), under.cardinality()) <= MOST_CELLS
        && under.stream().filter(c -> over.get(c) || over.get(c - ROW) || over.get(c + ROW)).count()
            > HIDDEN_SHARE * under.cardinality();
  }

  private static BitSet cells(XYSeries series, Axis x, Axis y) {
    double[] across =
        Arrays.stream(series.getXData()).map(v -> RASTER.width * x.fraction(v)).toArray();
    double[] up =
        Arrays.stream(series.getYData()).map(v -> RASTER.height * y.fraction(v)).toArray();
    var cells = new BitSet();
    walk(across, up, new Rectangle2D.Double(-0.5, -0.5, RASTER.width + 1, RASTER.height + 1))
        .forEach(at -> cells.set(((int) (at.y + 2)) * ROW + (int) (at.x + 1)));
    return cells;
  }

  /**
   * Places for markers, evenly spread along a curve and staggered against those of the other
   * curves. One curve's markers are at least 130 points apart, and any two markers at least 32.
   */
  static List<Point2D.Double> places(
      double[] x, double[] y, Rectangle2D.Double area, int turn, int curves) {
    List<Point2D.Double> steps = walk(x, y, area);
    int count = (int) Math.max(2, area.width / Math.max(130, 32 * curves));
    return IntStream.range(0, steps.isEmpty() ? 0 : count)
        .mapToObj(k -> steps.get((int) (steps.size() * (k + (turn + 0.5) / curves) / count)))
        .toList();
  }

  /**
   * Points one unit apart along a curve, where it is inside the area. The walk skips pieces that
   * reach far out of view, and ends early on a curve that is too dense for markers.
   */
  private static List<Point2D.Double> walk(double[] x, double[] y, Rectangle2D.Double area) {
    var steps = new ArrayList<Point2D.Double>();
    double along = 0;
    for (int i = 1; i < x.length && steps.size() < 25 * MOST_CELLS; i++) {
      double length = Math.hypot(x[i] - x[i - 1], y[i] - y[i - 1]);
      if (!(length < 1e5) || !area.intersectsLine(x[i - 1], y[i - 1], x[i], y[i])) {
        continue;
      }
      for (; along < length; along++) {
        double share = along / length;
        var at =
            new Point2D.Double(
                x[i - 1] + share * (x[i] - x[i - 1]), y[i - 1] + share * (y[i] - y[i - 1]));
        if (area.contains(at)) {
          steps.add(at);
        }
      }
      along -= length;
    }
    return steps;
  }
}
