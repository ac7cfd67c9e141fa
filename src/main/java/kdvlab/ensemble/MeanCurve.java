package kdvlab.ensemble;

import java.util.Arrays;
import java.util.HashMap;
import kdvlab.support.Require;
import org.hipparchus.distribution.continuous.TDistribution;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The running mean of a curve across members, and its 95% confidence band, by Welford's method. */
final class MeanCurve {
  private final String unavailable;
  private double[] abscissae = {};
  private double[] mean = {};
  private double[] squares = {};
  private int[] counts = {};
  private boolean comparable = true;

  /** The message is for members whose curves are missing or have different abscissae. */
  MeanCurve(String unavailable) {
    this.unavailable = unavailable;
  }

  /** A value of NaN is missing, and is left out of the mean at its point. */
  void add(double[] x, double[] values) {
    if (comparable && counts.length == 0) {
      counts = new int[x.length];
      abscissae = x;
      mean = new double[x.length];
      squares = new double[x.length];
    }
    comparable &= values.length > 0 && values.length == x.length && Arrays.equals(x, abscissae);
    for (int i = 0; comparable && i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        double deviation = values[i] - mean[i];
        mean[i] += deviation / ++counts[i];
        squares[i] += deviation * (values[i] - mean[i]);
      }
    }
  }

  /**
   * The abscissae, the mean, and its "low" and "high" bounds, which one member alone leaves
   * missing.
   */
  Table table(String x, String name) {
    Require.that(comparable, "%s", unavailable);
    var factors = new HashMap<Integer, Double>();
    double[] centre = new double[mean.length];
    double[] low = new double[mean.length];
    double[] high = new double[mean.length];
    for (int i = 0; i < mean.length; i++) {
      int count = counts[i];
      double factor = factors.computeIfAbsent(count, MeanCurve::studentFactor);
      centre[i] = count == 0 ? Double.NaN : mean[i];
      double halfWidth = factor * Math.sqrt(squares[i] / (count - 1.0) / count);
      low[i] = mean[i] - halfWidth;
      high[i] = mean[i] + halfWidth;
    }
    return Table.create(
        DoubleColumn.create(x, abscissae),
        DoubleColumn.create(name, centre),
        DoubleColumn.create(name + " low", low),
        DoubleColumn.create(name + " high", high));
  }

  /** For a quantity that cannot be negative: with few members, Student's lower bound can be. */
  Table nonNegativeTable(String x, String name) {
    Table table = table(x, name);
    DoubleColumn low = table.doubleColumn(name + " low");
    low.set(low.isNegative(), 0.0);
    return table;
  }

  private static double studentFactor(int count) {
    return count < 2
        ? Double.NaN
        : new TDistribution(count - 1.0).inverseCumulativeProbability(0.975);
  }
}
