package kdvlab.io.columns;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import kdvlab.analysis.Samples;
import kdvlab.io.columns.Series.Options;
import kdvlab.io.columns.TextLines.Line;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.support.Text;

/**
 * Reads columns of a text file in one pass. The lines are split here because tablesaw's CSV reader
 * takes neither runs of spaces nor title lines, and cannot name the file's line in an error.
 */
public final class ColumnReader {
  /** Sea-Bird's mark for a bad value. */
  private static final double BAD_FLAG = -9.99e-29;

  private final Layout layout;
  private final Options options;
  private final Stamps stamps;
  private final Numbers numbers = new Numbers();
  private final Heading heading;
  private final ColumnChoice choice;
  private final Series series;
  private final boolean compact;
  private final int flagColumn;
  private long flagged;

  /** For values that only their count places in time: the last line, and how far rows lie apart. */
  private long latestLine;

  private long stride;

  private ColumnReader(Layout layout, ColumnChoice.Chooser chooser, Options options, Stamps stamps)
      throws IOException {
    this.layout = layout;
    this.options = options;
    this.stamps = stamps;
    heading = layout.heading();
    flagColumn = layout.flagColumn();
    choice = isTwoRows() ? new ColumnChoice(0, List.of(1)) : chooser.choose(heading);
    Require.that(
        Math.max(choice.position(), Collections.max(choice.values())) < layout.width
            || !heading.headers().isEmpty(),
        "it has only %s columns",
        layout.width);
    stamps.countsMinutes =
        heading.headers().stream()
            .flatMap(List::stream)
            .anyMatch(name -> name.matches("(?i).*(?<![h:])(mm|min):(ss|s).*"));
    compact =
        choice.position() >= 0
            && rows().stream()
                .allMatch(
                    line ->
                        Stamps.spelledOut(cell(layout.cells(line), choice.position())).isPresent());
    series = new Series(heading.namesOf(choice.values()), options);
  }

  /** Dates like 03/04/2024 are read both ways, unless the user has said which is meant. */
  public static Map<String, Samples> read(Path path, ColumnChoice.Chooser chooser, Options options)
      throws IOException {
    var stamps = new Stamps(!Boolean.FALSE.equals(options.dayFirst()));
    Map<String, Samples> dayFirst;
    try {
      dayFirst = read(path, chooser, options, stamps);
    } catch (IOException failure) {
      if (options.dayFirst() != null || !stamps.orderMattered) {
        throw failure;
      }
      try {
        return read(path, chooser, options, new Stamps(false));
      } catch (IOException other) {
        throw failure.getMessage() != null && failure.getMessage().contains("is no date")
            ? other
            : failure;
      }
    }
    Require.that(
        options.dayFirst() != null
            || !stamps.orderMattered
            || !readsOtherwise(path, chooser, options, dayFirst),
        "its dates may have the day or the month first, which gives different times. Say which,"
            + " with DataFile.of(path).dayFirst(true) or dayFirst(false)");
    return dayFirst;
  }

  private static boolean readsOtherwise(
      Path path, ColumnChoice.Chooser chooser, Options options, Map<String, Samples> dayFirst) {
    return Call.collecting(
        new ArrayList<>(),
        () -> {
          try {
            Samples other =
                read(path, chooser, options, new Stamps(false)).values().iterator().next();
            return !Arrays.equals(
                other.positions(), dayFirst.values().iterator().next().positions());
          } catch (IOException notThatWay) {
            return false;
          }
        });
  }

  private static Map<String, Samples> read(
      Path path, ColumnChoice.Chooser chooser, Options options, Stamps stamps) throws IOException {
    try (var lines = new TextLines(path)) {
      var layout = new Layout(lines, options.interval() > 0 ? 1 : 2);
      return new ColumnReader(layout, chooser, options, stamps).readOn(lines);
    }
  }

  private Map<String, Samples> readOn(TextLines lines) throws IOException {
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
    if (!numbers.doubtful().isEmpty() && layout.separator != Separator.SEMICOLON) {
      throw new IOException(
          "the comma in '"
              + numbers.doubtful()
              + "' may be a decimal mark or group thousands. Save the file with decimal points and"
              + " no grouping");
    }
    if (flagged > 0) {
      Call.warn(Text.format("Scans that are flagged as bad were left out: %s of them.", flagged));
    }
    series.warnOfLeadingCount();
    return series.samples();
  }

  private List<Line> rows() {
    return layout.body.stream().filter(line -> !line.isComment()).toList();
  }

  /** MATLAB and NumPy save a pair of row vectors this way. */
  private boolean isTwoRows() {
    List<Line> rows = rows();
    return options.interval() == 0
        && rows.size() == 2
        && layout.width > 3
        && layout.cells(rows.get(0)).size() == layout.cells(rows.get(1)).size();
  }

  private void readTwoRows() throws IOException {
    List<String> upper = layout.cells(rows().get(0));
    List<String> lower = layout.cells(rows().get(1));
    for (int c = 0; c < upper.size(); c++) {
      Line line = rows().get(0);
      try {
        double position = number(upper, c, false);
        line = rows().get(1);
        series.add(position, new double[] {number(lower, c, true)});
      } catch (IllegalArgumentException e) {
        throw fault(line, e);
      }
    }
  }

  /** A damaged first row must not pass for a title. */
  private void readRowAbove() throws IOException {
    List<Line> text = layout.above.stream().filter(line -> !line.isComment()).toList();
    if (!text.isEmpty()) {
      Line nearest = text.get(text.size() - 1);
      List<String> cells = layout.cells(nearest);
      boolean rowLike =
          cells.size() <= layout.width && Separator.numbersIn(cells) > 0 && !layout.isTitle(cells);
      if (rowLike
          || cells.stream().allMatch(cell -> Kind.of(cell) == Kind.GAP && !cell.matches("-*"))) {
        add(nearest);
      }
    }
  }

  private void add(Line line) throws IOException {
    try {
      // A value too wide for its place is printed as ##### or *****, and is missing.
      if (options.interval() > 0 && !(line.isComment() && line.text().isBlank())) {
        countBlankLines(line);
      }
      if (!line.isComment()) {
        addRow(layout.cells(line));
      }
    } catch (IllegalArgumentException e) {
      throw fault(line, e);
    }
  }

  /** A blank line among counted values is a missing one, unless every row has it. */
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
          options.longestGap() > 0,
          "a blank or unreadable line comes before, which would shift all later times. %s",
          Series.UNFILLED);
      series.add(0, missing);
    }
    latestLine = line.number();
  }

  private void addRow(List<String> cells) {
    boolean bad = flagColumn >= 0 && numbers.parse(cell(cells, flagColumn)) == BAD_FLAG;
    if (bad && choice.position() != ColumnChoice.COUNTED) {
      flagged++;
      return;
    }
    double position =
        choice.position() == ColumnChoice.COUNTED ? 0 : position(cells, choice.position());
    double[] values = new double[choice.values().size()];
    Arrays.setAll(values, i -> bad ? Double.NaN : number(cells, choice.values().get(i), true));
    int widest = layout.width;
    for (List<String> header : heading.headers()) {
      widest = Math.max(widest, header.size());
    }
    // Between spaces a missing cell cannot be placed, unless only the last can be missing.
    boolean narrow =
        layout.separator == Separator.SPACE && cells.size() < layout.width && layout.width > 2;
    if (narrow || cells.size() > widest) {
      Require.that(false, "it has %s cells where the others have %s", cells.size(), widest);
    }
    try {
      series.add(position, values);
    } catch (IllegalArgumentException e) {
      boolean ignoresTimes =
          choice.position() >= 0
              && choice.position() < layout.width
              && heading.kinds().get(choice.position()) == Kind.NUMBER
              && heading.kinds().contains(Kind.STAMP);
      throw ignoresTimes
          ? new IllegalArgumentException(
              e.getMessage()
                  + ". To take the dates or times as positions, use DataFile.of(path).read(name) or"
                  + " readAll()",
              e)
          : e;
    }
  }

  /** A date and a time in neighbouring columns are one position, whichever of them was chosen. */
  private double position(List<String> cells, int column) {
    if (compact) {
      return stamps.secondsOf(Stamps.spelledOut(cell(cells, column)).orElse(cell(cells, column)));
    }
    if (column >= layout.width || heading.kinds().get(column) != Kind.STAMP) {
      return number(cells, column, false);
    }
    String stamp = cell(cells, column);
    for (int other : new int[] {column + 1, column - 1}) {
      if (other >= 0 && other < layout.width && heading.kinds().get(other) == Kind.STAMP) {
        String part = cell(cells, other);
        if (Stamps.isDateAlone(stamp) && Stamps.isClockAlone(part)) {
          return stamps.secondsOf(stamp + " " + part);
        }
        if (Stamps.isDateAlone(part) && Stamps.isClockAlone(stamp)) {
          return stamps.secondsOf(part + " " + stamp);
        }
      }
    }
    return stamps.secondsOf(stamp);
  }

  private static String cell(List<String> cells, int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  private double number(List<String> cells, int column, boolean mayBeMissing) {
    String cell = cell(cells, column);
    double value = numbers.parse(cell);
    if (Double.isNaN(value)
        && !(mayBeMissing && options.longestGap() > 0 && Kind.of(cell) == Kind.GAP)) {
      Require.that(
          false,
          "column %s %s. Mend the line, or start it with # to leave it out%s",
          column + 1,
          cell.isEmpty()
              ? "is empty"
              : "holds '"
                  + cell.substring(0, Math.min(40, cell.length()))
                  + "', which is not a finite number",
          mayBeMissing && Kind.of(cell) == Kind.GAP ? ". " + Series.UNFILLED : "");
    }
    if (!numbers.conflict().isEmpty()) {
      throw new IllegalArgumentException(numbers.conflict());
    }
    return mayBeMissing && value == BAD_FLAG ? Double.NaN : value;
  }

  private static IOException fault(Line line, IllegalArgumentException cause) {
    return new IOException("on line " + line.number() + ", " + cause.getMessage(), cause);
  }
}
