package kdvlab.ensemble;

import java.util.Arrays;
import kdvlab.numerics.Require;
import org.hipparchus.distribution.continuous.TDistribution;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The running mean of a curve across members, and its 95% confidence band, by Welford's method. */
final class MeanCurve {
  private final String unavailable;
  private double[] abscissae = {};
  private double[] mean = {};
  private double[] squares = {};
  private int count;
  private boolean comparable = true;

  /** The message is for members whose curves are missing or have different abscissae. */
  MeanCurve(String unavailable) {
    this.unavailable = unavailable;
  }

  void add(double[] x, double[] values) {
    if (count++ == 0) {
      abscissae = x;
      mean = new double[x.length];
      squares = new double[x.length];
    }
    comparable &= values.length > 0 && values.length == x.length && Arrays.equals(x, abscissae);
    for (int i = 0; comparable && i < values.length; i++) {
      double gap = values[i] - mean[i];
      mean[i] += gap / count;
      squares[i] += gap * (values[i] - mean[i]);
    }
  }

  /**
   * The abscissae, the mean, and its "low" and "high" bounds, which one member alone leaves
   * missing.
   */
  Table table(String x, String name) {
    Require.that(comparable, "%s", unavailable);
    double factor =
        count < 2 ? Double.NaN : new TDistribution(count - 1.0).inverseCumulativeProbability(0.975);
    double[] low = new double[mean.length];
    double[] high = new double[mean.length];
    for (int i = 0; i < mean.length; i++) {
      double halfWidth = factor * Math.sqrt(squares[i] / (count - 1.0) / count);
      low[i] = mean[i] - halfWidth;
      high[i] = mean[i] + halfWidth;
    }
    return Table.create(
        DoubleColumn.create(x, abscissae),
        DoubleColumn.create(name, mean),
        DoubleColumn.create(name + " low", low),
        DoubleColumn.create(name + " high", high));
  }
}
