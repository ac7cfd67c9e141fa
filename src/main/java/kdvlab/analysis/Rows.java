package kdvlab.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import kdvlab.support.Require;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A table of your own, written a row at a time. Each column holds numbers or else text. */
public final class Rows {
  private final List<String> names;
  private final List<List<Object>> rows = new ArrayList<>();

  private Rows(List<String> names) {
    this.names = names;
  }

  /** No rows yet, under these headings. */
  public static Rows of(String... columns) {
    Require.atLeast("The number of columns", columns.length, 1);
    Require.that(
        Arrays.stream(columns).map(name -> name.toLowerCase(Locale.ROOT)).distinct().count()
            == columns.length,
        "Columns need names that differ by more than case, unlike %s.",
        Arrays.asList(columns));
    return new Rows(List.of(columns));
  }

  /** Adds a row, with a value for each column, and returns these rows. */
  public Rows add(Object... values) {
    Require.that(
        values.length == names.size(),
        "Row %s has %s values for the columns %s.",
        rows.size() + 1,
        values.length,
        names);
    for (int c = 0; c < values.length; c++) {
      Require.that(
          values[c] != null
              && (rows.isEmpty()
                  || (values[c] instanceof Number) == (rows.get(0).get(c) instanceof Number)),
          "The column '%s' must hold only numbers or only text, but row %s has '%s'.",
          names.get(c),
          rows.size() + 1,
          values[c]);
    }
    rows.add(
        Arrays.stream(values)
            .<Object>map(value -> value instanceof Number n ? n.doubleValue() : value.toString())
            .toList());
    return this;
  }

  /** The rows so far. */
  public Table table() {
    Table table = Table.create();
    for (int c = 0; c < names.size(); c++) {
      int column = c;
      var cells = rows.stream().map(row -> row.get(column));
      table.addColumns(
          rows.isEmpty() || rows.get(0).get(c) instanceof Number
              ? DoubleColumn.create(names.get(c), cells.mapToDouble(Double.class::cast))
              : StringColumn.create(names.get(c), cells.map(String.class::cast)));
    }
    return table;
  }

  @Override
  public String toString() {
    return table().toString();
  }
}
