package kdvlab.io.columns;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import kdvlab.analysis.Samples;
import kdvlab.io.columns.TextLines.Line;
import kdvlab.support.Text;
import kdvlab.support.Warn;

/**
 * Reads columns of a text file in one pass. The lines are split here because tablesaw's CSV reader
 * takes neither runs of spaces nor title lines, and cannot name the file's line in an error.
 */
public final class ColumnReader {
  private static final int MOST_QUOTED = 40;

  private final Layout layout;
  private final ReadSettings settings;
  private final Timestamps timestamps;
  private final Numbers numbers = new Numbers();
  private final ColumnChoice choice;
  private final Series series;
  private final boolean hasCompactDates;
  private final boolean isTwoRows;
  private final int[] neighbouringTimes;
  private final StrayLines strays;
  private final double[] noValues;

  /** The first rows, from which the layout was found. */
  private final List<Line> rows;

  /** The usual step from the line of one row to that of the next. */
  private final long stride;

  private long latestLine;
  private long flagged;

  private ColumnReader(Layout layout, ReadSettings settings, Timestamps timestamps) {
    this.layout = layout;
    this.settings = settings;
    this.timestamps = timestamps;
    Columns columns = layout.columns;
    strays = new StrayLines(settings);
    rows = Layout.withoutComments(layout.body);
    isTwoRows = isTwoRows();
    choice = isTwoRows ? new ColumnChoice(0, 1) : new ColumnFinder(columns, settings).choice();
    timestamps.countsMinutes =
        columns.headers().stream()
            .flatMap(List::stream)
            .anyMatch(name -> name.matches("(?i).*(?<![h:])(mm|min):(ss|s).*"));
    hasCompactDates =
        layout.holds(choice.position(), CellKind.NUMBER)
            && rows.stream()
                .map(line -> cell(layout.cells(line), choice.position()))
                .filter(Numbers::isNumber)
                .allMatch(cell -> Timestamps.expandCompact(cell).isPresent());
    series =
        new Series(columns.nameOf(choice.position()), columns.namesOf(choice.values()), settings);
    if (List.of().equals(settings.columns())
        && layout.holds(choice.position(), CellKind.NUMBER)
        && !columns.holding(CellKind.TIME).isEmpty()) {
      int times = columns.holding(CellKind.TIME).get(0);
      series.ifUnordered(settings.reading(columns.arguments(times, choice.values().get(0))));
    }
    // A date may take three columns.
    neighbouringTimes =
        IntStream.of(1, -1, 3, -3)
            .map(offset -> choice.position() + offset)
            .filter(column -> layout.holds(column, CellKind.TIME))
            .toArray();
    noValues = choice.values().stream().mapToDouble(column -> Double.NaN).toArray();
    stride =
        IntStream.range(1, layout.body.size())
            .mapToLong(i -> layout.body.get(i).index() - layout.body.get(i - 1).index())
            .min()
            .orElse(1);
  }

  /** Dates like 03/04/2024 are read both ways, unless the user has said which is meant. */
  public static Map<String, Samples> read(ReadSettings settings) throws IOException {
    var timestamps = new Timestamps(!Boolean.FALSE.equals(settings.dayFirst()));
    Map<String, Samples> dayFirst;
    try {
      dayFirst = read(settings, timestamps);
    } catch (IllegalArgumentException failure) {
      if (settings.dayFirst() != null || !timestamps.orderMattered) {
        throw failure;
      }
      try {
        return read(settings, new Timestamps(false));
      } catch (IllegalArgumentException other) {
        // Reports the error of the order in which the dates exist.
        throw timestamps.foundImpossibleDate ? other : failure;
      }
    }
    if (settings.dayFirst() == null
        && timestamps.orderMattered
        && differsMonthFirst(settings, dayFirst)) {
      throw new Refusal(
          settings.dayFirst(true),
          "its dates may have the day or the month first, which gives different times. Say which,"
              + " with dayFirst(true) or dayFirst(false)");
    }
    return dayFirst;
  }

  private static boolean differsMonthFirst(ReadSettings settings, Map<String, Samples> dayFirst)
      throws IOException {
    try {
      Samples other = read(settings, new Timestamps(false)).values().iterator().next();
      return !Arrays.equals(other.positions(), dayFirst.values().iterator().next().positions());
    } catch (IllegalArgumentException notThatWay) {
      return false;
    }
  }

  private static Map<String, Samples> read(ReadSettings settings, Timestamps timestamps)
      throws IOException {
    try (var lines = new TextLines(settings.path())) {
      return new ColumnReader(new Layout(lines, settings), settings, timestamps).readRows(lines);
    }
  }

  private Map<String, Samples> readRows(TextLines lines) throws IOException {
    if (isTwoRows) {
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
    if (series.isEmpty() && flagged == 0) {
      throw new ColumnFinder(layout.columns, settings).askForOthers(strays.firstCause());
    }
    strays.warnOfFooter();
    // Programs separate cells by semicolons where the comma is the decimal mark.
    if (layout.separator != Separator.SEMICOLON) {
      numbers.requireClearComma();
    }
    Warn.when(flagged > 0, "Scans that are flagged as bad were left out: %s of them.", flagged);
    series.warnOfLeadingCount();
    return layout.columns.underEveryHeader(choice.values(), series.samples());
  }

  /** MATLAB and NumPy save a pair of row vectors this way. */
  private boolean isTwoRows() {
    return !settings.hasInterval()
        && rows.size() == 2
        && layout.width > 3
        && layout.cells(rows.get(0)).size() == layout.cells(rows.get(1)).size();
  }

  private void readTwoRows() {
    // Each cell is let go as it is read, since those of two long lines can fill much of the heap.
    var upper = new ArrayDeque<>(layout.cells(rows.get(0)));
    var lower = new ArrayDeque<>(layout.cells(rows.get(1)));
    while (!upper.isEmpty()) {
      addRow(rows.get(1), List.of(upper.remove(), lower.remove()));
    }
  }

  /** A damaged first row must not pass for a title. */
  private void readRowAbove() {
    List<Line> text = Layout.withoutComments(layout.above);
    if (!text.isEmpty()) {
      Line nearest = text.get(text.size() - 1);
      List<String> cells = layout.separator.split(nearest.text());
      boolean rowLike =
          cells.size() <= layout.width && Separator.numbersIn(cells) > 0 && !layout.isTitle(cells);
      if (rowLike || cells.stream().allMatch(CellKind::isExplicitGap)) {
        add(nearest);
      }
    }
  }

  private void add(Line line) {
    try {
      if (!line.isComment()) {
        addRow(line, layout.cells(line));
      } else if (!line.text().isBlank() && latestLine > 0) {
        // A bare ##### or ***** is no comment, but a value that was too wide for its place.
        latestLine = line.index();
      }
    } catch (Refusal refusal) {
      throw refusal;
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("on line " + line.number() + ", " + e.getMessage(), e);
    }
  }

  private void addRow(Line line, List<String> cells) {
    boolean bad =
        layout.flagColumn >= 0
            && numbers.parse(cell(cells, layout.flagColumn)) == GapMarks.SEA_BIRD;
    if (bad && !settings.hasInterval()) {
      flagged++;
      return;
    }
    double position = settings.hasInterval() ? 0 : position(cells);
    Optional<String> flaw =
        Double.isNaN(position)
            ? Optional.of(content(cells, choice.position(), "a position"))
            : isTwoRows ? Optional.empty() : layout.misfit(cells, choice);
    if (flaw.isPresent()) {
      strays.add(line, cells, flaw.get(), null);
      return;
    }
    double[] values = noValues.clone();
    for (int i = 0; i < values.length && !bad; i++) {
      int column = choice.values().get(i);
      String cell = cell(cells, column);
      values[i] = numbers.parse(cell);
      if (Double.isNaN(values[i]) && !layout.isGap(cell)) {
        strays.add(line, cells, content(cells, column, "a finite number"), cell);
        return;
      }
    }
    numbers.requireOneDecimalMark();
    addGapsBefore(line);
    series.add(line.number(), position, values);
  }

  private static String content(List<String> cells, int column, String expected) {
    String cell = cell(cells, column);
    String start = cell.substring(0, Math.min(MOST_QUOTED, cell.length()));
    return cell.isEmpty()
        ? Text.format("column %s is empty", column + 1)
        : Text.format("column %s holds '%s', which is not %s", column + 1, start, expected);
  }

  /** With a sampling interval, a blank line is a missing value, unless one follows every row. */
  private void addGapsBefore(Line line) {
    long lost = strays.endAtRow();
    if (settings.hasInterval()) {
      lost = latestLine == 0 ? 0 : (line.index() - latestLine) / stride - 1;
      if (lost > 0 && settings.longestGap() == 0) {
        throw new Refusal(
            settings.fillingGaps((int) lost),
            "on line %s, the line before is blank or unreadable, which would shift all later times",
            line.number());
      }
    }
    for (long i = lost; i > 0; i--) {
      series.add(line.number() - i, Double.NaN, noValues);
    }
    latestLine = line.index();
  }

  /** A date and a time in neighbouring columns are one position. NaN if there is none. */
  private double position(List<String> cells) {
    String stamp = cell(cells, choice.position());
    if (hasCompactDates) {
      stamp = Timestamps.expandCompact(stamp).orElse(stamp);
    } else if (!layout.holds(choice.position(), CellKind.TIME)) {
      return numbers.parse(stamp);
    }
    for (int other : neighbouringTimes) {
      String part = cell(cells, other);
      if (Timestamps.isDateAlone(stamp) && Timestamps.isClockAlone(part)) {
        return timestamps.secondsOf(stamp + " " + part);
      }
      if (Timestamps.isDateAlone(part) && Timestamps.isClockAlone(stamp)) {
        return timestamps.secondsOf(part + " " + stamp);
      }
    }
    return timestamps.secondsOf(stamp);
  }

  private static String cell(List<String> cells, int column) {
    return column < cells.size() ? cells.get(column) : "";
  }
}
