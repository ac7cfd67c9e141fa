package kdvlab.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import kdvlab.support.Require;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Builds a table of your own, one row at a time. Each column holds either numbers or text. */
public final class Rows {
  private final List<String> names;
  private final List<List<Object>> rows = new ArrayList<>();

  private Rows(List<String> names) {
    this.names = names;
  }

  /** Starts an empty table with these column names. */
  public static Rows of(String... columns) {
    Require.atLeast("The number of columns", columns.length, 1);
    Require.that(
        Arrays.stream(columns).map(name -> name.toLowerCase(Locale.ROOT)).distinct().count()
            == columns.length,
        "Two of the columns %s have the same name, or differ only by upper and lower case. Rename"
            + " one.",
        Arrays.asList(columns));
    return new Rows(List.of(columns));
  }

  /** Adds a row with one value for each column, and returns these same rows. */
  public Rows add(Object... values) {
    Require.that(
        values.length == names.size(),
        "Row %s has %s values, but needs one for each of the columns %s.",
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
    rows.add(Arrays.stream(values).map(Rows::kept).toList());
    return this;
  }

  private static Object kept(Object value) {
    if (value instanceof Long || value instanceof Integer) {
      return ((Number) value).longValue();
    }
    return value instanceof Number n ? n.doubleValue() : value.toString();
  }

  /** Whole numbers of which a double might lose digits, such as seeds. */
  private static boolean needLongs(List<Object> cells) {
    return cells.stream().allMatch(Long.class::isInstance)
        && cells.stream().anyMatch(cell -> Math.abs(((Long) cell).doubleValue()) >= 0x1p53);
  }

  /**
   * Returns the rows so far as a table. Numbers become doubles, except for integers that a double
   * cannot hold exactly, such as seeds.
   */
  public Table table() {
    return Table.create(IntStream.range(0, names.size()).mapToObj(this::column));
  }

  private Column<?> column(int c) {
    List<Object> cells = rows.stream().map(row -> row.get(c)).toList();
    String name = names.get(c);
    if (needLongs(cells)) {
      return LongColumn.create(name, cells.stream().mapToLong(Long.class::cast).toArray());
    }
    return cells.isEmpty() || cells.get(0) instanceof Number
        ? DoubleColumn.create(name, cells.stream().mapToDouble(n -> ((Number) n).doubleValue()))
        : StringColumn.create(name, cells.stream().map(String.class::cast));
  }

  /** Shows the rows so far as a table. */
  @Override
  public String toString() {
    return table().toString();
  }
}
