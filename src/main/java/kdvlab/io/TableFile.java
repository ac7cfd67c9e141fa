package kdvlab.io;

import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import kdvlab.support.SafeFiles;
import kdvlab.support.Text;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Tables for spreadsheets and papers. */
public final class TableFile {
  private static final int LATEX_DIGITS = 6;

  private TableFile() {}

  /**
   * Saves as .csv, with every digit, or as .tex, a tabular with six digits. An existing file is
   * replaced only on REPLACE_EXISTING.
   */
  public static void save(Table table, Path path, CopyOption... options) {
    String text =
        switch (SafeFiles.extension(path)) {
          case "csv" -> csv(table);
          case "tex" -> latex(table);
          default ->
              throw new IllegalArgumentException(
                  "A table's file must end in .csv or .tex, unlike " + path + ".");
        };
    SafeFiles.save(path, options, file -> Files.writeString(file, text));
  }

  private interface Cell {
    String of(Column<?> column, int row);
  }

  private static String rows(Table table, Cell cell, String separator, String end) {
    var text = new StringBuilder();
    for (int i = 0; i < table.rowCount(); i++) {
      int row = i;
      text.append(
          table.columns().stream()
              .map(column -> column.isMissing(row) ? "" : cell.of(column, row))
              .collect(Collectors.joining(separator, "", end)));
    }
    return text.toString();
  }

  private static String csv(Table table) {
    Cell cell =
        (column, row) ->
            column instanceof NumericColumn
                ? String.valueOf(column.get(row))
                : csvText(column.getString(row));
    return table.columnNames().stream()
            .map(TableFile::csvText)
            .collect(Collectors.joining(",", "", "\n"))
        + rows(table, cell, ",", "\n");
  }

  /** A spreadsheet would run text that starts like a formula, unless an apostrophe comes first. */
  private static String csvText(String text) {
    String inert = text.matches("(?s)\\s*[=+@-].*") ? "'" + text : text;
    return inert.matches("[^\",;\\r\\n\\t]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
  }

  private static String latex(Table table) {
    String alignment =
        table.columns().stream()
            .map(column -> column instanceof NumericColumn ? "r" : "l")
            .collect(Collectors.joining());
    return "\\begin{tabular}{"
        + alignment
        + "}\n\\hline\n"
        + table.columnNames().stream()
            .map(TableFile::latexText)
            .collect(Collectors.joining(" & ", "", " \\\\\n"))
        + "\\hline\n"
        + rows(table, TableFile::latexCell, " & ", " \\\\\n")
        + "\\hline\n\\end{tabular}\n";
  }

  private static String latexCell(Column<?> column, int row) {
    if (!(column instanceof NumericColumn)) {
      return latexText(column.getString(row));
    }
    String number =
        column instanceof DoubleColumn doubles
            ? Text.number(doubles.getDouble(row), LATEX_DIGITS)
            : String.valueOf(column.get(row));
    return "$"
        + number.replaceAll("[eE](-?\\d+)", " \\\\times 10^{$1}").replace("Infinity", "\\infty")
        + "$";
  }

  private static String latexText(String text) {
    var escaped = new StringBuilder();
    for (char c : text.replaceAll("\\s+", " ").toCharArray()) {
      escaped.append(
          switch (c) {
            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + c;
            case '[', '*' -> "{" + c + "}";
            case '\\' -> "\\textbackslash{}";
            case '^' -> "\\textasciicircum{}";
            case '~' -> "\\textasciitilde{}";
            case '|' -> "\\textbar{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            default -> String.valueOf(c);
          });
    }
    return escaped.toString();
  }
}
