package kdvlab.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import kdvlab.analysis.Samples;
import kdvlab.io.columns.ColumnReader;
import kdvlab.io.columns.ReadSettings;
import kdvlab.io.columns.Refusal;
import kdvlab.io.variables.BinaryFiles;
import kdvlab.support.Require;
import kdvlab.support.SafeFiles;

/**
 * Reads measured profiles and gauge records from a file.
 *
 * <p>The file can be text in columns (such as CSV), a Sea-Bird .cnv, a MATLAB .mat, NetCDF or HDF5.
 * In a text file, kdvlab detects the encoding, the separator, the decimal mark, titles, comments
 * and the header. Dates and clock times become seconds from the first sample. A missing or
 * ambiguous value gives an error that names the line, and a call that reads the file.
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
    return new DataFile(ReadSettings.of(path));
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
    return new DataFile(settings.sampledEvery(dt));
  }

  /**
   * Fills gaps of up to this many samples by cubic interpolation, and counts them in a warning.
   *
   * <p>A gap is an empty cell, NaN, or a data logger's mark such as -9999. Gaps at the ends are
   * left out, and so are rows that cannot be read. By default a gap before the last value is an
   * error.
   */
  public DataFile fillingGaps(int longest) {
    Require.atLeast("The longest gap", longest, 0);
    return new DataFile(settings.fillingGaps(longest));
  }

  /**
   * Says whether a date such as 03/04/2024 means 3 April (true) or 4 March (false).
   *
   * <p>You need this only if the file's dates make sense both ways.
   */
  public DataFile dayFirst(boolean isSo) {
    return new DataFile(settings.dayFirst(isSo));
  }

  /**
   * Names the numbers or texts that stand for a missing value, as in {@code missing(99, "MM")}.
   *
   * <p>Each is then a gap, which {@link #fillingGaps} can fill. Common marks such as -9999 are also
   * found without this call, if they lie far from the other values. With no marks, the call says
   * that every number in the file is a true value.
   */
  public DataFile missing(Object... marks) {
    for (Object mark : marks) {
      Require.that(
          mark instanceof Number || mark instanceof String,
          "A mark must be a number or a text, but is %s. List the marks, as in missing(99,"
              + " \"MM\").",
          mark);
    }
    return new DataFile(settings.missing(List.of(marks)));
  }

  /**
   * Keeps only the rows of a cast in which the instrument is deeper than it was before.
   *
   * <p>That leaves out the soak near the surface, the loops that a ship's heave causes, and the
   * upcast. The positions are the depth or the pressure, unless you name another column.
   */
  public DataFile downcast() {
    return new DataFile(settings.downcast(true));
  }

  /** Reads the file with these settings, and finds the columns as {@link #read(Path)} does. */
  public Samples read() {
    return only();
  }

  /**
   * Reads the values in the named column, at the positions that {@link #readAll} would use.
   *
   * <p>A density is read against the depth or the pressure, even if the file has times too.
   */
  public Samples read(String valueColumn) {
    return only(valueColumn);
  }

  /** Reads the values in the column with this number, counted from 1, as if you had named it. */
  public Samples read(int valueColumn) {
    return only(Require.atLeast("A column's number", valueColumn, 1));
  }

  /** Reads positions and values from the two named columns, with these settings. */
  public Samples read(String positionColumn, String valueColumn) {
    return only(positionColumn, valueColumn);
  }

  /** Reads positions and values from two columns, counted from 1, with these settings. */
  public Samples read(int positionColumn, int valueColumn) {
    Require.atLeast("A column's number", Math.min(positionColumn, valueColumn), 1);
    return only(positionColumn, valueColumn);
  }

  /**
   * Reads every column of numbers, and returns a map from each column's name to its samples.
   *
   * <p>The map keeps the file's order. The positions come from the column named like x or t, or
   * else from the dates, the depth or the pressure. If there is no such column, they come from the
   * first one, with a warning. A column that is almost all gaps is left out, with a warning.
   */
  public Map<String, Samples> readAll() {
    return chosen(settings);
  }

  private Samples only(Object... columns) {
    ReadSettings call = settings.reading(columns);
    Require.that(
        !call.hasInterval() || columns.length < 2,
        "The positions are given twice, by sampledEvery and by a column. Leave out one of them, as"
            + " in %s.",
        call.valuesAlone().call());
    return chosen(call).values().iterator().next();
  }

  private static Map<String, Samples> chosen(ReadSettings call) {
    Require.that(
        !call.hasInterval() || !call.downcast(),
        "A downcast is found from the file's depths, which sampledEvery would replace. Leave out"
            + " one of the two, as in %s.",
        call.sampledEvery(0).call());
    return SafeFiles.reading(
        call.path(), () -> Refusal.readOrAdvise(DataFile::readAnyFormat, call));
  }

  private static Map<String, Samples> readAnyFormat(ReadSettings settings) throws IOException {
    Optional<Map<String, Samples>> binary = BinaryFiles.read(settings);
    return binary.isPresent() ? binary.get() : ColumnReader.read(settings);
  }
}
