package kdvlab.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import kdvlab.support.Require;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.lines.SeriesLines;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Turns columns into series: one for each column and each name in the first text column. */
final class TableFigures {
  /** On a curve with more points, the markers would hide the line. */
  private static final int MOST_MARKED_POINTS = 20;

  /** A text column with more names than this describes its rows, and does not group them. */
  private static final int MOST_GROUPS = 20;

  private TableFigures() {}

  static List<String> numericNames(Table table) {
    return table.numericColumns().stream()
        .map(NumericColumn::name)
        .filter(name -> !name.endsWith(" low") && !name.endsWith(" high"))
        .toList();
  }

  static double[] column(Table table, String name) {
    Require.that(
        table.containsColumn(name) && table.column(name) instanceof NumericColumn,
        "The table has no column of numbers called '%s'. Choose one of %s.",
        name,
        numericNames(table));
    return table.numberColumn(name).asDoubleArray();
  }

  /** All other columns of numbers against the first. */
  static Figure of(Table table, boolean joined) {
    List<String> names = numericNames(table);
    Require.that(
        names.size() >= 2,
        "A plot needs two columns of numbers, one for each axis, but the table has only %s.",
        names);
    return of(table, names.get(0), names.subList(1, names.size()), joined);
  }

  static Figure of(Table table, String x, List<String> ys, boolean joined) {
    Require.that(
        table.rowCount() > 0 && !ys.isEmpty(),
        "There is nothing to plot against '%s'. The table needs a row, and you must name a column"
            + " for y.",
        x);
    var figure = new Figure(x, ys.size() == 1 ? ys.get(0) : "value");
    StringColumn[] text = table.stringColumns();
    List<String> groups =
        text.length == 0 ? List.of() : text[0].asList().stream().distinct().toList();
    boolean grouped = !groups.isEmpty() && groups.size() <= MOST_GROUPS && !groups.contains("");
    for (String group : grouped ? groups : List.of("")) {
      Table rows = grouped ? table.where(text[0].isEqualTo(group)) : table;
      for (String y : ys) {
        String name = !grouped ? y : ys.size() == 1 ? group : group + ": " + y;
        addSeries(figure, name, rows, x, y, joined);
      }
    }
    return figure.refreshed();
  }

  private static void addSeries(
      Figure figure, String name, Table rows, String x, String y, boolean joined) {
    double[] xs = column(rows, x);
    XYSeries series = figure.add(new Line(name, xs, column(rows, y)));
    if (!joined) {
      figure.mark(series).setLineStyle(SeriesLines.NONE);
    } else if (xs.length <= MOST_MARKED_POINTS) {
      figure.mark(series);
    }
    if (rows.containsColumn(y + " low") && rows.containsColumn(y + " high")) {
      double[] edges = thereAndBack(column(rows, y + " low"), column(rows, y + " high"));
      figure.shade(series, thereAndBack(xs, xs), edges);
    }
  }

  /** The outline of a band: along one edge, and back along the other. */
  private static double[] thereAndBack(double[] there, double[] back) {
    return DoubleStream.concat(
            Arrays.stream(there),
            IntStream.range(0, back.length).mapToDouble(i -> back[back.length - 1 - i]))
        .toArray();
  }
}
