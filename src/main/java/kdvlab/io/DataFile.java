package kdvlab.io;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import kdvlab.analysis.Samples;
import kdvlab.io.columns.ColumnChoice;
import kdvlab.io.columns.ColumnReader;
import kdvlab.io.columns.ReadSettings;
import kdvlab.io.variables.BinaryFiles;
import kdvlab.support.Require;
import kdvlab.support.SafeFiles;
import org.jspecify.annotations.Nullable;

/**
 * Reads measured profiles and gauge records from a file.
 *
 * <p>The file can be text in columns (such as CSV), a Sea-Bird .cnv, a MATLAB .mat or classic
 * NetCDF. In a text file, kdvlab detects the encoding, the separator, the decimal mark, titles,
 * comments and the header. Dates and clock times become seconds from the first sample. A missing or
 * ambiguous value gives an error that names the line.
 */
public final class DataFile {
  private final ReadSettings settings;

  private DataFile(ReadSettings settings) {
    this.settings = settings;
  }

  /**
   * Reads positions and values from a file, and finds the two columns itself.
   *
   * <p>It takes the only two columns of numbers. If there are more, it takes the one named x, t,
   * time, position or distance, and the one named u, eta or elevation. With a file name in place of
   * a Path, write {@code DataFile.of("gauge.csv").read()}.
   */
  public static Samples read(Path path) {
    return of(path).read();
  }

  /**
   * Reads positions and values from the two columns or variables with these names.
   *
   * <p>Letter case does not matter, and you can leave out a unit in brackets: "time" finds "Time
   * (s)".
   */
  public static Samples read(Path path, String positionColumn, String valueColumn) {
    return of(path).read(positionColumn, valueColumn);
  }

  /** Does the same as the call with a Path, for a file name such as "gauge.csv". */
  public static Samples read(String fileName, String positionColumn, String valueColumn) {
    return read(SafeFiles.named(fileName), positionColumn, valueColumn);
  }

  /** Reads positions and values from the two columns with these numbers, counted from 1. */
  public static Samples read(Path path, int positionColumn, int valueColumn) {
    return of(path).read(positionColumn, valueColumn);
  }

  /** Does the same as the call with a Path, for a file name such as "gauge.csv". */
  public static Samples read(String fileName, int positionColumn, int valueColumn) {
    return read(SafeFiles.named(fileName), positionColumn, valueColumn);
  }

  /**
   * Names a file without reading it, so that you can add settings or read several columns.
   *
   * <p>Each setting returns a new DataFile. End the chain with a {@code read} call or {@link
   * #readAll}.
   */
  public static DataFile of(Path path) {
    return new DataFile(new ReadSettings(path, 0, 0, null));
  }

  /** Does the same as the call with a Path, for a file name such as "gauge.csv". */
  public static DataFile of(String fileName) {
    return of(SafeFiles.named(fileName));
  }

  /**
   * Sets the sampling interval of a file that holds only values: they lie at 0, dt, 2 dt and so on.
   */
  public DataFile sampledEvery(double dt) {
    Require.positive("The sampling interval", dt);
    return with(dt, settings.longestGap(), settings.dayFirst());
  }

  /**
   * Fills gaps of up to this many samples by cubic interpolation, and counts them in a warning.
   *
   * <p>A gap is an empty cell, NaN, or a data logger's mark such as -9999. Gaps at the ends are
   * left out. By default any gap is an error.
   */
  public DataFile fillingGaps(int longest) {
    Require.atLeast("The longest gap", longest, 0);
    return with(settings.interval(), longest, settings.dayFirst());
  }

  /**
   * Says whether a date such as 03/04/2024 means 3 April (true) or 4 March (false).
   *
   * <p>You need this only if the file's dates make sense both ways.
   */
  public DataFile dayFirst(boolean isSo) {
    return with(settings.interval(), settings.longestGap(), isSo);
  }

  private DataFile with(double interval, int longestGap, @Nullable Boolean dayFirst) {
    return new DataFile(new ReadSettings(settings.path(), interval, longestGap, dayFirst));
  }

  /** Reads the file with these settings, and finds the columns as {@link #read(Path)} does. */
  public Samples read() {
    return only(columns -> ColumnChoice.guess(columns, settings.hasInterval()));
  }

  /** Reads the values in the named column, at the positions that {@link #readAll} would use. */
  public Samples read(String valueColumn) {
    return only(columns -> ColumnChoice.named(columns, settings.hasInterval(), valueColumn));
  }

  /** Reads positions and values from the two named columns, with these settings. */
  public Samples read(String positionColumn, String valueColumn) {
    requirePositions();
    return only(
        columns -> new ColumnChoice(columns.named(positionColumn), columns.named(valueColumn)));
  }

  /** Reads positions and values from two columns, counted from 1, with these settings. */
  public Samples read(int positionColumn, int valueColumn) {
    requirePositions();
    Require.atLeast("A column's number", Math.min(positionColumn, valueColumn), 1);
    return only(columns -> new ColumnChoice(positionColumn - 1, valueColumn - 1));
  }

  /**
   * Reads every column of numbers, and returns a map from each column's name to its samples.
   *
   * <p>The map keeps the file's order. The positions come from the column named like x or t, or
   * else from the dates or times, or else from the first column.
   */
  public Map<String, Samples> readAll() {
    return chosen(columns -> ColumnChoice.all(columns, settings.hasInterval()));
  }

  private void requirePositions() {
    Require.that(
        !settings.hasInterval(),
        "The positions are given twice, by sampledEvery and by a column. Leave out one of them.");
  }

  private Samples only(ColumnChoice.Chooser chooser) {
    return chosen(chooser).values().iterator().next();
  }

  private Map<String, Samples> chosen(ColumnChoice.Chooser chooser) {
    return SafeFiles.reading(
        settings.path(),
        () -> {
          Optional<Map<String, Samples>> binary = BinaryFiles.read(chooser, settings);
          return binary.isPresent() ? binary.get() : ColumnReader.read(chooser, settings);
        });
  }
}
