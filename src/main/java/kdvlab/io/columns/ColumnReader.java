package kdvlab.io.columns;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import kdvlab.analysis.Samples;
import kdvlab.io.columns.TextLines.Line;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.support.Text;
import kdvlab.support.Warn;

/**
 * Reads columns of a text file in one pass. The lines are split here because tablesaw's CSV reader
 * takes neither runs of spaces nor title lines, and cannot name the file's line in an error.
 */
public final class ColumnReader {
  /** Sea-Bird's mark for a bad value. */
  private static final double BAD_FLAG = -9.99e-29;

  private static final String CORRECT_LINE = "Correct the line, or start it with # to leave it out";

  private final Layout layout;
  private final ReadSettings settings;
  private final Timestamps timestamps;
  private final Numbers numbers = new Numbers();
  private final Columns columns;
  private final ColumnChoice choice;
  private final Series series;
  private final boolean hasCompactDates;
  private final int flagColumn;
  private final int widest;

  /** The first rows, from which the layout was found. */
  private final List<Line> rows;

  private long flagged;

  /**
   * With a sampling interval: the number of the latest line, and the usual step to the next one.
   */
  private long latestLine;

  private long stride;

  private ColumnReader(
      Layout layout, ColumnChoice.Chooser chooser, ReadSettings settings, Timestamps timestamps) {
    this.layout = layout;
    this.settings = settings;
    this.timestamps = timestamps;
    columns = layout.columns();
    flagColumn = layout.flagColumn();
    widest = columns.headers().stream().mapToInt(List::size).reduce(layout.width, Math::max);
    rows = Layout.withoutComments(layout.body);
    choice = isTwoRows() ? new ColumnChoice(0, List.of(1)) : chooser.choose(columns);
    Require.that(
        choice.last() < layout.width || !columns.headers().isEmpty(),
        "it has only %s columns, which are counted from 1",
        layout.width);
    timestamps.countsMinutes =
        columns.headers().stream()
            .flatMap(List::stream)
            .anyMatch(name -> name.matches("(?i).*(?<![h:])(mm|min):(ss|s).*"));
    hasCompactDates =
        choice.position() >= 0
            && rows.stream()
                .map(line -> cell(layout.cells(line), choice.position()))
                .allMatch(cell -> Timestamps.expandCompact(cell).isPresent());
    series = new Series(columns.namesOf(choice.values()), settings);
  }

  /** Dates like 03/04/2024 are read both ways, unless the user has said which is meant. */
  public static Map<String, Samples> read(ColumnChoice.Chooser chooser, ReadSettings settings)
      throws IOException {
    var timestamps = new Timestamps(!Boolean.FALSE.equals(settings.dayFirst()));
    Map<String, Samples> dayFirst;
    try {
      dayFirst = read(chooser, settings, timestamps);
    } catch (IllegalArgumentException failure) {
      if (settings.dayFirst() != null || !timestamps.orderMattered) {
        throw failure;
      }
      try {
        return read(chooser, settings, new Timestamps(false));
      } catch (IllegalArgumentException other) {
        // Reports the error of the order in which the dates exist.
        throw timestamps.foundImpossibleDate ? other : failure;
      }
    }
    Require.that(
        settings.dayFirst() != null
            || !timestamps.orderMattered
            || !differsMonthFirst(chooser, settings, dayFirst),
        "its dates may have the day or the month first, which gives different times. Say which,"
            + " with DataFile.of(path).dayFirst(true) or dayFirst(false)");
    return dayFirst;
  }

  private static boolean differsMonthFirst(
      ColumnChoice.Chooser chooser, ReadSettings settings, Map<String, Samples> dayFirst) {
    return Call.collecting(
        new ArrayList<>(),
        () -> {
          try {
            Samples other =
                read(chooser, settings, new Timestamps(false)).values().iterator().next();
            return !Arrays.equals(
                other.positions(), dayFirst.values().iterator().next().positions());
          } catch (IOException | IllegalArgumentException notThatWay) {
            return false;
          }
        });
  }

  private static Map<String, Samples> read(
      ColumnChoice.Chooser chooser, ReadSettings settings, Timestamps timestamps)
      throws IOException {
    try (var lines = new TextLines(settings.path())) {
      var layout = new Layout(lines, settings.hasInterval() ? 1 : 2);
      return new ColumnReader(layout, chooser, settings, timestamps).readRows(lines);
    }
  }

  private Map<String, Samples> readRows(TextLines lines) throws IOException {
    if (isTwoRows()) {
      readTwoRows();
    } else {
      readRowAbove();
      for (Line line : layout.body) {
        add(line);
      }
      for (Line line = lines.next(); line != null; line = lines.next()) {
        add(line);
      }
    }
    // Programs separate cells by semicolons where the comma is the decimal mark.
    if (layout.separator != Separator.SEMICOLON) {
      numbers.requireClearComma();
    }
    Warn.when(flagged > 0, "Scans that are flagged as bad were left out: %s of them.", flagged);
    series.warnOfLeadingCount();
    return series.samples();
  }

  /** MATLAB and NumPy save a pair of row vectors this way. */
  private boolean isTwoRows() {
    return !settings.hasInterval()
        && rows.size() == 2
        && layout.width > 3
        && layout.cells(rows.get(0)).size() == layout.cells(rows.get(1)).size();
  }

  private void readTwoRows() {
    List<String> upper = layout.cells(rows.get(0));
    List<String> lower = layout.cells(rows.get(1));
    for (int c = 0; c < upper.size(); c++) {
      Line line = rows.get(0);
      try {
        double position = number(upper, c, false);
        line = rows.get(1);
        series.add(position, new double[] {number(lower, c, true)});
      } catch (IllegalArgumentException e) {
        throw onLine(line, e);
      }
    }
  }

  /** A damaged first row must not pass for a title. */
  private void readRowAbove() {
    List<Line> text = Layout.withoutComments(layout.above);
    if (!text.isEmpty()) {
      Line nearest = text.get(text.size() - 1);
      List<String> cells = layout.cells(nearest);
      boolean rowLike =
          cells.size() <= layout.width && Separator.numbersIn(cells) > 0 && !layout.isTitle(cells);
      if (rowLike || cells.stream().allMatch(CellKind::isExplicitGap)) {
        add(nearest);
      }
    }
  }

  private void add(Line line) {
    try {
      // A value too wide for its place is printed as ##### or *****, and is missing.
      if (settings.hasInterval() && !(line.isComment() && line.text().isBlank())) {
        countBlankLines(line);
      }
      if (!line.isComment()) {
        addRow(layout.cells(line));
      }
    } catch (IllegalArgumentException e) {
      throw onLine(line, e);
    }
  }

  /** With a sampling interval, a blank line is a missing value, unless one follows every row. */
  private void countBlankLines(Line line) {
    if (stride == 0) {
      List<Line> body = layout.body;
      stride =
          IntStream.range(1, body.size())
              .mapToLong(i -> body.get(i).number() - body.get(i - 1).number())
              .min()
              .orElse(1);
    }
    double[] missing = new double[choice.values().size()];
    Arrays.fill(missing, Double.NaN);
    for (long next = latestLine + stride;
        latestLine > 0 && !line.isComment() && next + stride <= line.number();
        next += stride) {
      Require.that(
          settings.longestGap() > 0,
          "the line before is blank or unreadable, which would shift all later times. %s",
          Series.UNFILLED);
      series.add(0, missing);
    }
    latestLine = line.number();
  }

  private void addRow(List<String> cells) {
    boolean bad = flagColumn >= 0 && numbers.parse(cell(cells, flagColumn)) == BAD_FLAG;
    if (bad && choice.position() != ColumnChoice.NO_COLUMN) {
      flagged++;
      return;
    }
    double position =
        choice.position() == ColumnChoice.NO_COLUMN ? 0 : position(cells, choice.position());
    double[] values = new double[choice.values().size()];
    Arrays.setAll(values, i -> bad ? Double.NaN : number(cells, choice.values().get(i), true));

    // Between spaces a missing cell cannot be placed, unless only the last can be missing.
    boolean narrow =
        layout.separator == Separator.SPACE && cells.size() < layout.width && layout.width > 2;
    if (narrow || cells.size() > widest) {
      throw Require.error(
          "it has %s cells where the others have %s. %s", cells.size(), widest, CORRECT_LINE);
    }
    try {
      series.add(position, values);
    } catch (IllegalArgumentException e) {
      boolean ignoresTimes =
          holds(choice.position(), CellKind.NUMBER) && columns.kinds().contains(CellKind.TIME);
      String advice =
          "To take the times as positions, use DataFile.of(path).read(name) or readAll()";
      throw ignoresTimes ? Require.error("%s. %s", Text.reason(e), advice) : e;
    }
  }

  /** A date and a time in neighbouring columns are one position, whichever of them was chosen. */
  private double position(List<String> cells, int column) {
    String stamp = cell(cells, column);
    if (hasCompactDates) {
      return timestamps.secondsOf(Timestamps.expandCompact(stamp).orElse(stamp));
    }
    if (!holds(column, CellKind.TIME)) {
      return number(cells, column, false);
    }
    for (int other : new int[] {column + 1, column - 1}) {
      String part = holds(other, CellKind.TIME) ? cell(cells, other) : "";
      if (Timestamps.isDateAlone(stamp) && Timestamps.isClockAlone(part)) {
        return timestamps.secondsOf(stamp + " " + part);
      }
      if (Timestamps.isDateAlone(part) && Timestamps.isClockAlone(stamp)) {
        return timestamps.secondsOf(part + " " + stamp);
      }
    }
    return timestamps.secondsOf(stamp);
  }

  private boolean holds(int column, CellKind kind) {
    return column >= 0 && column < layout.width && columns.kinds().get(column) == kind;
  }

  private static String cell(List<String> cells, int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  private double number(List<String> cells, int column, boolean mayBeMissing) {
    String cell = cell(cells, column);
    double value = numbers.parse(cell);
    boolean isGap = Double.isNaN(value) && mayBeMissing && CellKind.of(cell) == CellKind.GAP;
    if (Double.isNaN(value) && !(isGap && settings.longestGap() > 0)) {
      String start = cell.substring(0, Math.min(40, cell.length()));
      String content =
          cell.isEmpty() ? "is empty" : "holds '" + start + "', which is not a finite number";
      String advice = CORRECT_LINE + (isGap ? ". " + Series.UNFILLED : "");
      throw Require.error("column %s %s. %s", column + 1, content, advice);
    }
    numbers.requireOneDecimalMark();
    return mayBeMissing && value == BAD_FLAG ? Double.NaN : value;
  }

  private static IllegalArgumentException onLine(Line line, IllegalArgumentException cause) {
    return new IllegalArgumentException(
        "on line " + line.number() + ", " + cause.getMessage(), cause);
  }
}
