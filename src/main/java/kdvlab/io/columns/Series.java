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
import tech.tablesaw.api.DoubleColumn;

/** Collects a file's samples row by row, checks their order, and fills or refuses their gaps. */
public final class Series {
  /** Keeps a growing column well within the longest array that Java allows. */
  private static final int MOST_ROWS = 200_000_000;

  /** What data loggers commonly write in place of a missing value. */
  private static final List<Double> GAP_MARKS =
      List.of(
          -999.0, -9999.0, 9999.0, -99999.0, -999.9, 999.9, -9999.9, -7999.0, 6999.0, -32768.0,
          -32767.0);

  private static final List<Float> HUGE_MARKS = List.of(1e30f, 1e35f, 1e36f, 1e37f, 9.96921e36f);

  /** These could be true values, so they need a far greater jump. */
  private static final List<Double> SMALL_MARKS = List.of(-99.0, 99.0, -99.9, -99.99, 99.99, 999.0);

  static final String UNFILLED = "To fill gaps, use DataFile.of(path).fillingGaps(longest)";

  private final List<String> names;
  private final ReadSettings settings;
  private final DoubleColumn positions = DoubleColumn.create("position");
  private final List<DoubleColumn> columns;

  /** For each column, its latest value that is no gap, and the length of the gap since. */
  private final double[] latest;

  private final int[] gaps;

  public Series(List<String> names, ReadSettings settings) {
    this.names = names;
    this.settings = settings;
    columns = names.stream().map(DoubleColumn::create).toList();
    latest = new double[names.size()];
    gaps = new int[names.size()];
    Arrays.fill(latest, Double.NaN);
  }

  /** Adds a row, in which a gap is NaN. The position is ignored if the interval is given. */
  public void add(double position, double[] values) {
    int count = positions.size();
    if (count % (1 << 16) == 0) {
      Require.notInterrupted();
      Require.that(count < MOST_ROWS, "it has more than %s rows. Split the file", MOST_ROWS);
      Require.fitsHeap("Its rows", 30.0 * (1 + values.length) * count, "Split the file");
    }
    if (count > 0 && !settings.hasInterval()) {
      double previous = positions.getDouble(count - 1);
      boolean rising =
          count > 1 ? positions.getDouble(1) > positions.getDouble(0) : position > previous;
      if (rising ? position <= previous : position >= previous) {
        String rule = "positions must all rise or all fall. Sort the rows, or remove this one";
        throw Require.error("the position %s follows %s, but %s", position, previous, rule);
      }
    }
    positions.append(settings.hasInterval() ? count * settings.interval() : position);
    for (int c = 0; c < values.length; c++) {
      columns.get(c).append(valueOrGap(c, values[c]));
    }
  }

  private double valueOrGap(int column, double value) {
    double before = latest[column];
    double larger = Math.abs(before) > Math.abs(value) ? before : value;
    boolean marked = isGapMark(larger, Math.min(Math.abs(value), Math.abs(before)));
    if (marked && settings.longestGap() == 0 && !Double.isNaN(before)) {
      throw Require.error(
          "the value jumps from %s to %s, and %s looks like a logger's mark for a gap. %s",
          before, value, larger, UNFILLED);
    }
    if (Double.isFinite(value) && !(marked && settings.longestGap() > 0 && larger == value)) {
      gaps[column] = 0;
      latest[column] = value;
      return value;
    }
    Require.that(settings.longestGap() > 0, "'%s' has no value. %s", names.get(column), UNFILLED);
    Require.that(
        ++gaps[column] <= settings.longestGap(),
        "a gap in '%s' is longer than the %s samples that may be filled. Allow more with"
            + " fillingGaps",
        names.get(column),
        settings.longestGap());
    return Double.NaN;
  }

  /**
   * A known mark counts as a gap only if it is 10 times the size of its neighbour, or 50 times for
   * a small mark. The neighbour is NaN for the first sample.
   */
  private static boolean isGapMark(double value, double neighbour) {
    double size = Math.abs(value);
    if (size < 99 || neighbour >= 0.1 * size) {
      return false;
    }
    return GAP_MARKS.contains(value)
        || (neighbour < 0.02 * size && SMALL_MARKS.contains(value))
        || HUGE_MARKS.contains((float) size);
  }

  /** Fortran programs write the number of rows first, and that line can pass for a row. */
  void warnOfLeadingCount() {
    DoubleColumn first = settings.hasInterval() ? columns.get(0) : positions;
    int after = first.size() - 1;
    Warn.when(
        after >= 4
            && first.getDouble(0) == after
            && first.getDouble(0) - first.getDouble(1) != first.getDouble(1) - first.getDouble(2),
        "The first row begins with %s, which is also the number of rows after it. It was read as a"
            + " sample: if it is a count, start its line with #.",
        after);
  }

  public Map<String, Samples> samples() {
    var all = new LinkedHashMap<String, Samples>();
    double[] x = positions.asDoubleArray();
    for (DoubleColumn column : columns) {
      all.put(column.name(), filled(column.name(), x, column.asDoubleArray()));
    }
    return Collections.unmodifiableMap(all);
  }

  private static Samples filled(String name, double[] x, double[] u) {
    if (Arrays.stream(u).noneMatch(Double::isNaN)) {
      return Samples.of(x, u);
    }
    int[] known = IntStream.range(0, u.length).filter(i -> !Double.isNaN(u[i])).toArray();
    double[] knownX = Arrays.stream(known).mapToDouble(i -> x[i]).toArray();
    Samples around = Samples.of(knownX, Arrays.stream(u).filter(v -> !Double.isNaN(v)).toArray());
    double[] within = Arrays.copyOfRange(x, known[0], known[known.length - 1] + 1);
    long gaps = IntStream.range(1, known.length).filter(i -> known[i] > known[i - 1] + 1).count();
    Call.warn(
        Text.format(
            "Gaps in '%s' were filled by cubic interpolation. Gaps: %s. Values filled in: %s."
                + " Values left out at the ends: %s.",
            name, gaps, within.length - known.length, x.length - within.length));
    return Samples.of(within, Arrays.stream(within).map(around::at).toArray());
  }
}
