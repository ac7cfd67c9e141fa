package kdvlab.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import kdvlab.analysis.Samples;
import kdvlab.io.columns.ColumnChoice;
import kdvlab.io.columns.ColumnReader;
import kdvlab.io.columns.Series.Options;
import kdvlab.io.variables.BinaryFiles;
import kdvlab.support.Require;
import kdvlab.support.SafeFiles;

/**
 * Profiles and gauge records from text columns, Sea-Bird's .cnv, MATLAB's .mat or classic NetCDF.
 * For text, the encoding, separator, decimal mark, titles, comments and header are found out. Dates
 * and clock times become seconds from the first sample. A gap or a doubt is an error that names the
 * line.
 */
public final class DataFile {
  private final Path path;
  private final Options options;

  private DataFile(Path path, Options options) {
    this.path = path;
    this.options = options;
  }

  /** The file's two columns of numbers, or among more, those named like x or t and u or eta. */
  public static Samples read(Path path) {
    return of(path).read();
  }

  /** Columns or variables by name, in any letter case, with or without a unit in brackets. */
  public static Samples read(Path path, String positionColumn, String valueColumn) {
    return of(path).read(positionColumn, valueColumn);
  }

  /** Columns by number, counted from 1. */
  public static Samples read(Path path, int positionColumn, int valueColumn) {
    return of(path).read(positionColumn, valueColumn);
  }

  /** For a file that needs more to be said, or that holds several gauges. Nothing is read yet. */
  public static DataFile of(Path path) {
    return new DataFile(path, new Options(0, 0, null));
  }

  /** For a file of values alone: its samples lie at 0, dt, 2 dt and so on. */
  public DataFile sampledEvery(double dt) {
    Require.positive("The sampling interval", dt);
    return new DataFile(path, new Options(dt, options.longestGap(), options.dayFirst()));
  }

  /**
   * Fills gaps of up to so many samples by cubics, and says how many in a warning. A gap is an
   * empty cell, NaN, or a logger's mark such as -9999.
   */
  public DataFile fillingGaps(int longest) {
    Require.atLeast("The longest gap", longest, 0);
    return new DataFile(path, new Options(options.interval(), longest, options.dayFirst()));
  }

  /**
   * Whether 03/04/2024 is the third of April. It is needed only where the file leaves that open.
   */
  public DataFile dayFirst(boolean isSo) {
    return new DataFile(path, new Options(options.interval(), options.longestGap(), isSo));
  }

  /** As {@link #read(Path)}. */
  public Samples read() {
    return only(heading -> ColumnChoice.guess(heading, isCounted()));
  }

  /** One column by name, against the positions that {@link #readAll} takes. */
  public Samples read(String valueColumn) {
    return only(
        heading ->
            new ColumnChoice(
                ColumnChoice.positionIn(heading, isCounted()),
                List.of(heading.named(valueColumn))));
  }

  /** As {@link #read(Path, String, String)}. */
  public Samples read(String positionColumn, String valueColumn) {
    requirePositions();
    return only(
        heading ->
            new ColumnChoice(heading.named(positionColumn), List.of(heading.named(valueColumn))));
  }

  /** As {@link #read(Path, int, int)}. */
  public Samples read(int positionColumn, int valueColumn) {
    requirePositions();
    var choice =
        new ColumnChoice(
            Require.atLeast("A column's number", positionColumn, 1) - 1,
            List.of(Require.atLeast("A column's number", valueColumn, 1) - 1));
    return only(heading -> choice);
  }

  /**
   * Every column of numbers, by name and in the file's order. The positions are the column named
   * like x or t, or else the dates or times, or else the first.
   */
  public Map<String, Samples> readAll() {
    return chosen(heading -> ColumnChoice.all(heading, isCounted()));
  }

  private boolean isCounted() {
    return options.interval() > 0;
  }

  private void requirePositions() {
    Require.that(
        !isCounted(), "Give either a sampling interval or a column of positions, not both.");
  }

  private Samples only(ColumnChoice.Chooser chooser) {
    return chosen(chooser).values().iterator().next();
  }

  private Map<String, Samples> chosen(ColumnChoice.Chooser chooser) {
    return SafeFiles.reading(
        path,
        () -> {
          Optional<Map<String, Samples>> binary = BinaryFiles.read(path, chooser, options);
          return binary.isPresent() ? binary.get() : ColumnReader.read(path, chooser, options);
        });
  }
}
