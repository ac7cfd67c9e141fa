package kdvlab.io.columns;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import kdvlab.analysis.Samples;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.support.Text;
import kdvlab.support.Warn;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;

/** Collects a file's samples row by row, checks their order, and fills or refuses their gaps. */
public final class Series {
  /** Keeps a growing column well within the longest array that Java allows. */
  private static final int MOST_ROWS = 200_000_000;

  private static final int FEWEST_SAMPLES = 4;

  /** Unordered positions are no cast if less than this share of them is a downcast. */
  private static final double LEAST_DOWNCAST = 0.3;

  private final String positionName;
  private final List<String> names;
  private final ReadSettings settings;
  private final DoubleColumn positions = DoubleColumn.create("position");
  private final List<DoubleColumn> columns;

  /** The line of each row, if the file is text. */
  private final IntColumn lines = IntColumn.create("line");

  private @Nullable ReadSettings otherPositions;

  /** The name of the positions tells whether rows that are out of order belong to a cast. */
  public Series(String positionName, List<String> names, ReadSettings settings) {
    this.positionName = positionName;
    this.names = names;
    this.settings = settings;
    columns = names.stream().map(DoubleColumn::create).toList();
  }

  /** Adds a row, in which a gap is NaN. The position is ignored if the interval is given. */
  public void add(double position, double[] values) {
    int count = positions.size();
    if (count % (1 << 16) == 0) {
      Require.notInterrupted();
      Require.that(count < MOST_ROWS, "it has more than %s rows. Split the file", MOST_ROWS);
      Require.fitsHeap("Its rows", 30.0 * (1 + values.length) * count, "Split the file");
    }
    positions.append(settings.hasInterval() ? count * settings.interval() : position);
    for (int c = 0; c < values.length; c++) {
      columns.get(c).append(values[c]);
    }
  }

  void add(long line, double position, double[] values) {
    add(position, values);
    lines.append((int) line);
  }

  /** Advises these settings if the positions, which kdvlab has guessed, are out of order. */
  void ifUnordered(ReadSettings withOtherPositions) {
    otherPositions = withOtherPositions;
  }

  boolean isEmpty() {
    return positions.isEmpty();
  }

  private String placeOf(int row) {
    return lines.isEmpty() ? "at sample " + (row + 1) : "on line " + lines.getInt(row);
  }

  /** Fortran programs write the number of rows first, and that line can pass for a row. */
  void warnOfLeadingCount() {
    DoubleColumn first = settings.hasInterval() ? columns.get(0) : positions;
    int after = first.size() - 1;
    Warn.when(
        after >= FEWEST_SAMPLES
            && first.getDouble(0) == after
            && first.getDouble(0) - first.getDouble(1) != first.getDouble(1) - first.getDouble(2),
        "The first row begins with %s, which is also the number of rows after it. It was read as a"
            + " sample: if it is a count, start its line with #.",
        after);
  }

  public Map<String, Samples> samples() {
    double[] x = positions.asDoubleArray();
    int[] rows = inOrder(x, placedRows(x));
    var all = new LinkedHashMap<String, Samples>();
    for (int c = 0; c < names.size(); c++) {
      String name = names.get(c);
      double[] u = columns.get(c).asDoubleArray();
      List<Double> marks = GapMarks.blankValues(u, settings);
      int[] known =
          IntStream.range(0, rows.length).filter(i -> !Double.isNaN(u[rows[i]])).toArray();
      if (known.length < FEWEST_SAMPLES && known.length < rows.length && names.size() > 1) {
        Call.warn(
            Text.format(
                "'%s' was left out, because it has fewer than %s values that are not gaps.",
                name, FEWEST_SAMPLES));
      } else {
        requireFillable(name, marks, rows, known);
        all.put(name, filled(x, u, rows, known));
        warnOfGaps(name, marks, rows.length, known);
      }
    }
    Require.that(!all.isEmpty(), "none of its columns has %s values", FEWEST_SAMPLES);
    return Collections.unmodifiableMap(all);
  }

  /** The rows that have a position. Rows without one at the end only pad the file. */
  private int[] placedRows(double[] x) {
    if (!settings.hasInterval()) {
      GapMarks.blankPositions(x, settings);
    }
    int[] rows = IntStream.range(0, x.length).filter(i -> !Double.isNaN(x[i])).toArray();
    int lost = rows.length == 0 ? 0 : rows[rows.length - 1] + 1 - rows.length;
    if (lost > 0) {
      String place = placeOf(firstSkipped(rows));
      if (settings.longestGap() == 0) {
        throw new Refusal(
            settings.fillingGaps(1),
            "%s, the position is missing. With fillingGaps, such rows are left out",
            place);
      }
      Call.warn(
          Text.format("Rows that cannot be placed were left out: %s, the first %s.", lost, place));
    }
    return rows;
  }

  /** The lowest index that is not among these increasing ones. */
  private static int firstSkipped(int[] indices) {
    return (int) IntStream.range(0, indices.length).takeWhile(i -> indices[i] == i).count();
  }

  private int[] inOrder(double[] x, int[] rows) {
    if (settings.downcast()) {
      int[] down = Downcast.of(x, rows);
      if (down.length >= FEWEST_SAMPLES || rows.length < FEWEST_SAMPLES) {
        return down;
      }
      int[] up =
          Downcast.of(
              x, IntStream.range(0, rows.length).map(i -> rows[rows.length - 1 - i]).toArray());
      if (up.length < FEWEST_SAMPLES) {
        throw Refusal.withoutPositions(settings, "it is no cast, as its depth hardly changes");
      }
      Call.warn("The file holds no downcast, so its upcast was read.");
      return up;
    }
    for (int i = 1; i < rows.length; i++) {
      if (!((x[rows[i]] - x[rows[i - 1]]) * Math.signum(x[rows[1]] - x[rows[0]]) > 0)) {
        throw outOfOrder(x, rows, i);
      }
    }
    return rows;
  }

  private Refusal outOfOrder(double[] x, int[] rows, int at) {
    String cause =
        Text.format(
            "%s, the position %s follows %s, but positions must all rise or all fall. ",
            placeOf(rows[at]), Text.number(x[rows[at]], 13), Text.number(x[rows[at - 1]], 13));
    if (otherPositions != null) {
      return new Refusal(otherPositions, "%sTake them from the dates or times", cause);
    }
    int steps = rows.length - 1;
    double span = x[rows[steps]] - x[rows[0]];
    int kept = Downcast.of(x, rows).length;
    // A clock that shows whole seconds repeats itself if the samples come faster.
    boolean coarseClock =
        span > 0
            && kept > 1
            && 3 * kept < 2 * rows.length
            && IntStream.range(0, steps).allMatch(i -> x[rows[i + 1]] >= x[rows[i]]);
    if (Quantity.DEPTH.isCalled(positionName)
        || Quantity.PRESSURE.isCalled(positionName)
        || (!coarseClock && kept >= Math.max(FEWEST_SAMPLES, LEAST_DOWNCAST * rows.length))) {
      return new Refusal(
          settings.downcast(true),
          "%sSort the rows. Or, if the file is a cast, use downcast() to keep only the way down",
          cause);
    }
    double interval = coarseClock ? span / (kept - 1) * kept / rows.length : 1;
    return new Refusal(
        settings.valuesAlone().sampledEvery(Double.parseDouble(Text.number(interval, 2))),
        "%sChoose another column for them. Or, if the rows are evenly spaced, give their true"
            + " interval to sampledEvery",
        cause);
  }

  /** Gaps at the end need no filling, so they are always allowed. */
  private void requireFillable(String name, List<Double> marks, int[] rows, int[] known) {
    int longest = 0;
    int firstTooLong = -1;
    for (int i = 1; i < known.length; i++) {
      longest = Math.max(longest, known[i] - known[i - 1] - 1);
      if (longest > settings.longestGap() && firstTooLong < 0) {
        firstTooLong = known[i - 1] + 1 + settings.longestGap();
      }
    }
    Require.that(
        known.length >= FEWEST_SAMPLES || (settings.longestGap() == 0 && !marks.isEmpty()),
        "'%s' has only %s values, but at least %s are needed. Check the file and the column",
        name,
        known.length,
        FEWEST_SAMPLES);
    int gap = firstSkipped(known);
    ReadSettings filling = settings.fillingGaps(Math.max(1, longest));
    if (settings.longestGap() == 0 && !marks.isEmpty() && gap < rows.length) {
      throw new Refusal(
          filling.missing(marks),
          "'%s' holds %s, which looks like a logger's mark for a gap. The first gap is %s. If it"
              + " is a true value, add missing() with nothing in the brackets",
          name,
          ReadSettings.literals(marks),
          placeOf(rows[gap]));
    }
    if (settings.longestGap() == 0 && gap < known.length) {
      throw new Refusal(
          filling,
          "%s, '%s' has no value: it is empty or marked as missing. Correct it, or fill the gaps",
          placeOf(rows[gap]),
          name);
    }
    if (firstTooLong >= 0) {
      throw new Refusal(
          filling,
          "%s, a gap in '%s' is longer than the %s samples that may be filled",
          placeOf(rows[firstTooLong]),
          name,
          settings.longestGap());
    }
  }

  private static Samples filled(double[] x, double[] u, int[] rows, int[] known) {
    if (known.length == x.length) {
      return Samples.of(x, u);
    }
    // Each step below makes a copy, which the check of the rows has not allowed for.
    Require.fitsHeap("Its gaps and the rows that are left out", 90.0 * x.length, "Split the file");
    Samples around =
        Samples.of(
            Arrays.stream(known).mapToDouble(i -> x[rows[i]]).toArray(),
            Arrays.stream(known).mapToDouble(i -> u[rows[i]]).toArray());
    int end = known[known.length - 1] + 1;
    if (end - known[0] == known.length) {
      return around;
    }
    double[] within = Arrays.stream(rows, known[0], end).mapToDouble(row -> x[row]).toArray();
    return Samples.of(within, Arrays.stream(within).map(around::at).toArray());
  }

  private static void warnOfGaps(String name, List<Double> marks, int rows, int[] known) {
    int span = known[known.length - 1] + 1 - known[0];
    long gaps = IntStream.range(1, known.length).filter(i -> known[i] > known[i - 1] + 1).count();
    String filling =
        gaps == 0
            ? Text.format("'%s' has missing values.", name)
            : Text.format(
                "Gaps in '%s' were filled by cubic interpolation. Gaps: %s. Values filled in: %s.",
                name, gaps, span - known.length);
    Warn.when(
        known.length < rows,
        "%s%s%s",
        filling,
        span < rows ? " Values left out at the ends: " + (rows - span) + "." : "",
        marks.isEmpty() ? "" : " Taken as a mark for a gap: " + ReadSettings.literals(marks) + ".");
  }
}
