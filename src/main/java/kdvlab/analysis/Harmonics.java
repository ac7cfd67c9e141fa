package kdvlab.analysis;

import java.util.stream.IntStream;
import kdvlab.model.Grid;
import kdvlab.model.OpenEnds;
import kdvlab.numerics.ModeAlgebra;
import kdvlab.run.Run;
import kdvlab.support.Require;
import kdvlab.support.Text;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** A least-squares fit in time, at every point, of a mean and the multiples of one frequency. */
final class Harmonics {
  /** Times within this fraction of the period differ only by round-off. */
  private static final double ROUND_OFF = 1e-9;

  private Harmonics() {}

  static Table of(Run run, double period, int count) {
    Require.positive("The period", period);
    Require.atLeast("The number of harmonics", count, 1);
    int last = run.size() - 1;
    double end = run.time(last);
    double span = Math.abs(end - run.time(0));
    double slack = ROUND_OFF * period;
    Require.that(
        span > period - slack,
        "The run lasts %s, which is shorter than the period %s. Run it for longer.",
        span,
        period);
    int[] late =
        IntStream.rangeClosed(0, last)
            .filter(s -> Math.abs(end - run.time(s)) < period - slack)
            .toArray();
    Require.that(
        late.length > 2L * count,
        "%s harmonics need more than %s snapshots in the last period, but it has %s. Ask the"
            + " simulation for more snapshots.",
        count,
        2L * count,
        late.length);
    RealMatrix waves = MatrixUtils.createRealMatrix(late.length, 2 * count + 1);
    for (int s = 0; s < late.length; s++) {
      double phase = 2 * Math.PI * (run.time(late[s]) - end) / period;
      waves.setEntry(s, 2 * count, 1);
      for (int n = 0; n < count; n++) {
        waves.setEntry(s, 2 * n, Math.cos((n + 1) * phase));
        waves.setEntry(s, 2 * n + 1, Math.sin((n + 1) * phase));
      }
    }
    RealMatrix weights = new QRDecomposition(waves).getSolver().getInverse();
    Grid grid = OpenEnds.measured(run.last(), run.equation()).grid();
    double[][] sums = new double[2 * count][grid.points()];
    for (int s = 0; s < late.length; s++) {
      Require.notInterrupted();
      double[] values = OpenEnds.measured(run.field(late[s]), run.equation()).values();
      for (int k = 0; k < sums.length; k++) {
        ModeAlgebra.scaleAndAdd(sums[k], values, weights.getEntry(k, s), sums[k]);
      }
    }
    String x = Text.withUnit("x", run.equation().lengthUnit());
    var table = Table.create(DoubleColumn.create(x, grid.positions()));
    for (int n = 0; n < count; n++) {
      double[] cosine = sums[2 * n];
      double[] sine = sums[2 * n + 1];
      table.addColumns(
          DoubleColumn.create(
              "harmonic " + (n + 1),
              IntStream.range(0, sine.length).mapToDouble(i -> Math.hypot(cosine[i], sine[i]))));
    }
    return table;
  }
}
