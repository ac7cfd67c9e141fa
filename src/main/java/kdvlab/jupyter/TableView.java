package kdvlab.jupyter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import kdvlab.support.Text;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table for the screen. It has no colours of its own, and so follows the notebook's theme. */
final class TableView {
  /** About one screen. Of a longer table only the first and the last rows are shown. */
  private static final int MOST_ROWS = 40;

  private static final int ROWS_AT_EACH_END = 6;
  private static final int DIGITS = 6;

  private TableView() {}

  static Output of(Table table) {
    int count = table.rowCount();
    boolean cut = count > MOST_ROWS;
    var rows = new ArrayList<List<String>>();
    for (int i = 0; i < count; i++) {
      if (cut && i == ROWS_AT_EACH_END) {
        rows.add(Collections.nCopies(table.columnCount(), "…"));
        i = count - ROWS_AT_EACH_END;
      }
      int row = i;
      rows.add(table.columns().stream().map(column -> cell(column, row)).toList());
    }
    String name = table.name() == null ? "" : table.name();
    String size = cut ? count + " rows × " + table.columnCount() + " columns" : "";
    String text =
        rows.stream().map(row -> String.join("\t", row)).collect(Collectors.joining("\n"));
    String html =
        paragraph(name)
            + "<table><thead>"
            + row("th", table.columnNames())
            + "</thead><tbody>"
            + rows.stream().map(row -> row("td", row)).collect(Collectors.joining())
            + "</tbody></table>"
            + paragraph(size);
    return Output.html(
        String.join("\n", name, String.join("\t", table.columnNames()), text, size).strip(), html);
  }

  private static String cell(Column<?> column, int row) {
    if (column.isMissing(row)) {
      return "";
    }
    if (column instanceof DoubleColumn || column instanceof FloatColumn) {
      double value = ((NumericColumn<?>) column).getDouble(row);
      return Text.number(value, value == Math.rint(value) && Math.abs(value) < 1e7 ? 7 : DIGITS);
    }
    return column.getString(row);
  }

  private static String row(String tag, List<String> cells) {
    return cells.stream()
        .map(cell -> "<" + tag + ">" + literal(cell) + "</" + tag + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>"));
  }

  private static String paragraph(String text) {
    return text.isEmpty() ? "" : "<p>" + literal(text) + "</p>";
  }

  /** On its own in an element, a dollar sign does not start a formula. */
  private static String literal(String text) {
    return Text.escapeHtml(text).replace("$", "<span>$</span>");
  }
}
