package kdvlab.io;

import static java.util.stream.Collectors.joining;

import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import kdvlab.support.SafeFiles;
import kdvlab.support.Text;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Saves tables for spreadsheets and for papers. */
public final class TableFile {
  private static final int LATEX_DIGITS = 6;

  private TableFile() {}

  /**
   * Saves a table as a .csv file, or as a .tex file that holds a LaTeX tabular.
   *
   * <p>CSV keeps every digit, and LaTeX keeps six. An existing file is replaced only if you add the
   * argument {@code REPLACE_EXISTING}.
   */
  public static void save(Table table, Path path, CopyOption... options) {
    SafeFiles.Content csv = file -> Files.writeString(file, csv(table));
    SafeFiles.Content tex = file -> Files.writeString(file, latex(table));
    SafeFiles.saveByExtension(path, options, Map.of("csv", csv, "tex", tex));
  }

  /** Does the same as the call with a Path, for a file name such as "errors.csv". */
  public static void save(Table table, String fileName, CopyOption... options) {
    save(table, SafeFiles.named(fileName), options);
  }

  /** A line for the header, and one for each row. A missing value is an empty cell. */
  private static List<String> lines(
      Table table, String separator, UnaryOperator<String> text, Function<Object, String> number) {
    var lines = new ArrayList<String>();
    lines.add(table.columnNames().stream().map(text).collect(joining(separator)));
    for (int i = 0; i < table.rowCount(); i++) {
      var row = new StringJoiner(separator);
      for (Column<?> column : table.columns()) {
        row.add(
            column.isMissing(i)
                ? ""
                : column instanceof NumericColumn
                    ? number.apply(column.get(i))
                    : text.apply(column.getString(i)));
      }
      lines.add(row.toString());
    }
    return lines;
  }

  private static String csv(Table table) {
    return String.join("\n", lines(table, ",", TableFile::csvText, String::valueOf)) + "\n";
  }

  /** A spreadsheet would run text that starts like a formula, unless an apostrophe comes first. */
  private static String csvText(String text) {
    String inert = text.matches("(?s)\\s*[=+@-].*") ? "'" + text : text;
    return inert.matches("[^\",;\\r\\n\\t]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
  }

  private static String latex(Table table) {
    var alignment = table.columns().stream().map(one -> one instanceof NumericColumn ? "r" : "l");
    List<String> lines = lines(table, " & ", Latex::text, TableFile::latexNumber);
    lines.replaceAll(line -> line + " \\\\\n");
    lines.add(1, "\\hline\n");
    return "\\begin{tabular}{%s}\n\\hline\n%s\\hline\n\\end{tabular}\n"
        .formatted(alignment.collect(joining()), String.join("", lines));
  }

  private static String latexNumber(Object value) {
    String number =
        value instanceof Double real ? Text.number(real, LATEX_DIGITS) : String.valueOf(value);
    return "$"
        + number.replaceAll("[eE](-?\\d+)", " \\\\times 10^{$1}").replace("Infinity", "\\infty")
        + "$";
  }
}
