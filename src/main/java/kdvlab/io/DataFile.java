package kdvlab.io;

import java.nio.file.Path;
import kdvlab.analysis.Samples;
import kdvlab.io.columns.ColumnChoice;
import kdvlab.io.columns.ColumnReader;
import kdvlab.io.columns.TextLines;
import kdvlab.support.Require;
import kdvlab.support.SafeFiles;

/**
 * A profile or a gauge record from CSV, TSV or whitespace columns. The encoding, separator, decimal
 * mark, titles, comments and header are found out. A gap or a doubt is an error that names the
 * line.
 */
public final class DataFile {
  private DataFile() {}

  /** The file's two columns of numbers, or among more, those named like x or t and u or eta. */
  public static Samples read(Path path) {
    return read(path, ColumnChoice::guess);
  }

  /** Columns by name, in any letter case, with or without a unit in brackets. */
  public static Samples read(Path path, String positionColumn, String valueColumn) {
    return read(
        path,
        (headers, rows, width) ->
            new ColumnChoice(
                ColumnChoice.named(positionColumn, headers),
                ColumnChoice.named(valueColumn, headers)));
  }

  /** Columns by number, counted from 1. */
  public static Samples read(Path path, int positionColumn, int valueColumn) {
    var choice =
        new ColumnChoice(
            Require.atLeast("A column's number", positionColumn, 1) - 1,
            Require.atLeast("A column's number", valueColumn, 1) - 1);
    return read(path, (headers, rows, width) -> choice);
  }

  private static Samples read(Path path, ColumnReader.Chooser chooser) {
    return SafeFiles.reading(
        path,
        () -> {
          try (var lines = new TextLines(path)) {
            return new ColumnReader(lines).read(chooser);
          }
        });
  }
}
