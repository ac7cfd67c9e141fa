package kdvlab.analysis;

import java.util.LinkedHashMap;
import java.util.Map;
import kdvlab.support.Require;
import kdvlab.support.Warn;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Fits a rate of convergence to each study in a table, which may hold several studies. */
final class Rates {
  static final String POINTS = "points";
  static final String SCHEME = "scheme";

  private Rates() {}

  static Table of(Table study, String... columns) {
    var series = new LinkedHashMap<String, Table>();
    split(study, Tables.RUN).forEach((name, rows) -> series.putAll(bySettings(name, rows)));
    var rates = Table.create(StringColumn.create(Tables.RUN, series.keySet()));
    for (String column : columns) {
      rates.addColumns(
          DoubleColumn.create(
              column + " rate", series.values().stream().mapToDouble(rows -> rate(rows, column))));
    }
    series.forEach(Rates::warnIfMixed);
    return rates;
  }

  private static Map<String, Table> bySettings(String name, Table rows) {
    Map<String, Table> parts = rows.containsColumn(SCHEME) ? split(rows, SCHEME) : Map.of();
    if (parts.size() < 2 || parts.values().stream().allMatch(part -> grids(part) < 2)) {
      // Studies of one grid each, with a step that follows it, are one study.
      return Map.of(name, rows);
    }
    var named = new LinkedHashMap<String, Table>();
    parts.forEach(
        (scheme, part) ->
            named.put((scheme + " ").startsWith(name + " ") ? scheme : name + ": " + scheme, part));
    return named;
  }

  private static void warnIfMixed(String name, Table rows) {
    Warn.when(
        grids(rows) < rows.rowCount(),
        "The rate of '%s' is fitted to several runs on the same grid. If they are different"
            + " studies, give each its own name in the column '%s'.",
        name,
        Tables.RUN);
  }

  private static Map<String, Table> split(Table table, String column) {
    var parts = new LinkedHashMap<String, Table>();
    StringColumn names = table.stringColumn(column);
    names.forEach(name -> parts.computeIfAbsent(name, key -> table.where(names.isEqualTo(key))));
    return parts;
  }

  private static int grids(Table rows) {
    return rows.column(POINTS).countUnique();
  }

  private static double rate(Table rows, String column) {
    Require.atLeast("The number of different grids in a fit", grids(rows), 2);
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
