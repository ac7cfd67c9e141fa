package kdvlab.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import kdvlab.model.Field;
import kdvlab.numerics.Require;
import kdvlab.run.Run;
import kdvlab.run.internal.Progress;
import kdvlab.waves.Wave;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** How errors fall as the grid is refined. */
public final class Convergence {
  private static final String POINTS = "points";

  private Convergence() {}

  /**
   * A row for each number of points: "L2 error" and "max error" at the end, the largest "I2
   * change", "I3 change" and "discrete I3 change" over the snapshots, and "seconds". The runs go
   * one after another, for fair times. Coarse grids are meant here, so no warnings are shown.
   */
  public static Table study(int[] points, IntFunction<Run> runOn, Wave exact) {
    Require.atLeast("The number of grids", points.length, 1);
    var rows = new ArrayList<Table>();
    try (var progress = Progress.begin("convergence")) {
      for (int n : points) {
        Run run =
            Progress.quietly(
                part -> progress.report((rows.size() + part) / points.length),
                () -> runOn.apply(n));
        rows.add(row(run, exact));
      }
    }
    return rows.stream().reduce(Table::append).orElseThrow();
  }

  private static Table row(Run run, Wave exact) {
    Field error = run.last().minus(exact.on(run.grid(), run.time(run.size() - 1)));
    var row =
        Table.create(
            IntColumn.create(POINTS).append(run.grid().points()),
            DoubleColumn.create("L2 error", error.l2Norm()),
            DoubleColumn.create("max error", error.maxNorm()));
    for (Measure invariant : List.of(Measure.I2, Measure.I3, Measure.I3_DISCRETE)) {
      double[] values = History.values(run, invariant)[0];
      double change =
          Arrays.stream(values).map(value -> Math.abs(value - values[0])).max().orElse(0);
      row.addColumns(DoubleColumn.create(invariant.name() + " change", change));
    }
    return Tables.labelled(
        run.scheme().name(), row.addColumns(DoubleColumn.create("seconds", run.seconds())));
  }

  /**
   * For each scheme of a study, the p in column ~ points^-p, by least squares on the logarithms.
   * Studies of several schemes can be appended to one another first.
   */
  public static Table rates(Table study, String... columns) {
    List<String> schemes = study.stringColumn(Tables.RUN).asList().stream().distinct().toList();
    var rates = Table.create(StringColumn.create(Tables.RUN, schemes));
    Function<String, Table> rowsOf =
        scheme -> study.where(study.stringColumn(Tables.RUN).isEqualTo(scheme));
    for (String column : columns) {
      rates.addColumns(
          DoubleColumn.create(
              column + " rate",
              schemes.stream().map(rowsOf).mapToDouble(rows -> rate(rows, column))));
    }
    return rates;
  }

  private static double rate(Table rows, String column) {
    Require.atLeast("The number of different grids in a fit", rows.column(POINTS).countUnique(), 2);
    var design = MatrixUtils.createRealMatrix(rows.rowCount(), 2);
    var logs = MatrixUtils.createRealVector(rows.rowCount());
    for (int i = 0; i < rows.rowCount(); i++) {
      double n = rows.numberColumn(POINTS).getDouble(i);
      double value = rows.numberColumn(column).getDouble(i);
      Require.that(
          value > 0,
          "'%s' is %s at %s points, so no rate can be fitted. Leave that row out.",
          column,
          value,
          n);
      design.setRow(i, new double[] {1, -Math.log(n)});
      logs.setEntry(i, Math.log(value));
    }
    return new QRDecomposition(design).getSolver().solve(logs).getEntry(1);
  }
}
