package kdvlab.io.variables;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import kdvlab.analysis.Samples;
import kdvlab.io.columns.ReadSettings;
import kdvlab.io.columns.Refusal;
import kdvlab.io.columns.Series;
import kdvlab.io.netcdf.NumberType;
import kdvlab.io.netcdf.StoredArray;
import kdvlab.io.netcdf.TimeUnits;
import kdvlab.io.variables.LineFinder.Choice;
import kdvlab.support.Require;

/** Turns the lines that a call asks for into samples. */
final class LineReader {
  /** A value is held in its line, in a growing column and in the result. */
  static final double BYTES_PER_VALUE = 40;

  /**
   * An imaginary part counts as round-off up to this share of the largest real value. A Fourier
   * transform leaves about 1e-16 in double precision, and 1e-7 in single precision.
   */
  private static final double ROUND_OFF = 1e-12;

  private static final double SINGLE_ROUND_OFF = 1e-5;

  private LineReader() {}

  static Map<String, Samples> read(List<StoredArray> arrays, ReadSettings settings)
      throws IOException {
    var variables = new Variables(arrays);
    Require.that(
        !variables.all.isEmpty(),
        "it has no variable that is a series of numbers. Save the samples as plain arrays, since"
            + " text, tables and date objects cannot be read");
    var byPositions = new LinkedHashMap<Optional<Line>, List<Choice>>();
    List<Choice> choices = new LineFinder(variables, settings).choices();
    for (Choice choice : choices) {
      byPositions
          .computeIfAbsent(Optional.ofNullable(choice.positions()), key -> new ArrayList<>())
          .add(choice);
    }
    var found = new HashMap<String, Samples>();
    for (List<Choice> group : byPositions.values()) {
      found.putAll(series(group, settings).samples());
    }
    var all = new LinkedHashMap<String, Samples>();
    choices.forEach(choice -> all.computeIfAbsent(choice.name(), found::get));
    return Collections.unmodifiableMap(all);
  }

  /** The lines share their positions. */
  private static Series series(List<Choice> group, ReadSettings settings) throws IOException {
    Line placed = group.get(0).positions();
    int length = group.get(0).values().length();
    requireRoom(length, group.size() + 1);
    double[] positions =
        placed == null ? new double[length] : positions(placed, group.get(0), settings);
    double[][] values = new double[group.size()][];
    for (int c = 0; c < values.length; c++) {
      Require.notInterrupted();
      values[c] = real(group.get(c).values(), group.get(c), settings);
    }
    var series =
        new Series(
            placed == null ? "" : placed.word(),
            group.stream().map(Choice::name).toList(),
            settings);
    double[] row = new double[values.length];
    for (int i = 0; i < length; i++) {
      for (int c = 0; c < row.length; c++) {
        row[c] = values[c][i];
      }
      series.add(positions[i], row);
    }
    return series;
  }

  private static void requireRoom(int length, int lines) {
    Require.fitsHeap(
        "Its variables", BYTES_PER_VALUE * length * lines, "Save a shorter part of the record");
  }

  private static double[] positions(Line line, Choice choice, ReadSettings settings)
      throws IOException {
    String units = line.array().text("units");
    if (TimeUnits.areDates(units) && TimeUnits.secondsIn(units).isEmpty()) {
      throw Refusal.withoutPositions(
          settings.reading(choice.values().name()),
          "its times are in '" + units + "', which has no fixed length in seconds");
    }
    return TimeUnits.inSeconds(real(line, choice, settings), units);
  }

  private static double[] real(Line line, Choice choice, ReadSettings settings) throws IOException {
    if (!isReal(line)) {
      Line positions = choice.positions();
      String values = realPart(choice.values());
      throw new Refusal(
          positions == null
              ? settings.reading(values)
              : settings.reading(realPart(positions), values),
          "\"%s\" is complex, and its imaginary part is more than round-off. If you want only its"
              + " real part, say so",
          line.name());
    }
    return line.array().unpacked(line.startIndices(), line.axis());
  }

  private static String realPart(Line line) {
    return line.isStoredAsReal() ? line.name() : "real(" + line.name() + ")";
  }

  /** Whether the line has no imaginary part beyond round-off. */
  static boolean isReal(Line line) {
    StoredArray array = line.array();
    if (array.imaginary() == null) {
      return true;
    }
    requireRoom(line.length(), 1);
    try {
      double share = array.type() == NumberType.FLOAT ? SINGLE_ROUND_OFF : ROUND_OFF;
      return largest(array.imaginary(), line) <= share * largest(array.real(), line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double largest(StoredArray.Source part, Line line) throws IOException {
    return Arrays.stream(part.line(line.startIndices(), line.axis()))
        .map(Math::abs)
        .filter(size -> size < line.array().type().defaultFill)
        .max()
        .orElse(0);
  }
}
