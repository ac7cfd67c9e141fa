package kdvlab.io.columns;

import static kdvlab.io.columns.Separator.numbersIn;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import kdvlab.analysis.Samples;
import kdvlab.io.columns.TextLines.Line;
import kdvlab.support.Require;
import kdvlab.support.Text;
import tech.tablesaw.api.DoubleColumn;

/**
 * Reads two columns of a text file into tablesaw columns, in one pass. The lines are split here
 * because tablesaw's CSV reader takes neither runs of spaces nor title lines, and cannot name the
 * file's line in an error.
 */
public final class ColumnReader {
  static final int MOST_ROWS = 200_000_000;
  private static final int SNIFFED_LINES = 500;
  private static final int FEWEST_SNIFFED = 20;
  private static final List<Double> GAP_MARKS = List.of(-999.0, -9999.0, 9999.0, -99999.0);

  /** Picks the columns once the headers and the first rows are known. */
  public interface Chooser {
    ColumnChoice choose(List<List<String>> headers, List<List<String>> rows, int width)
        throws IOException;
  }

  private final TextLines lines;
  private final Numbers numbers = new Numbers();
  private final DoubleColumn positions = DoubleColumn.create("position");
  private final DoubleColumn values = DoubleColumn.create("value");
  private final List<Line> head = new ArrayList<>();
  private final Separator separator;

  public ColumnReader(TextLines lines) throws IOException {
    this.lines = lines;
    var sample = new ArrayList<String>();
    long held = 0;
    for (Line line; sample.size() < SNIFFED_LINES && (line = lines.next()) != null; ) {
      head.add(line);
      if (!line.isComment()) {
        sample.add(line.text());
      }
      // A line's objects weigh as much as a few characters in cells.
      held += line.text().length() + 4;
      if (held > TextLines.LONGEST && sample.size() >= FEWEST_SNIFFED) {
        break;
      }
      Require.that(
          held <= 2 * TextLines.LONGEST + 1000,
          "its first %s lines have over %s characters, the most for this heap. Cut its comments or"
              + " its columns, or raise the heap (-Xmx)",
          line.number(),
          2 * TextLines.LONGEST);
    }
    separator = Separator.of(sample);
  }

  public Samples read(Chooser chooser) throws IOException {
    int first = 0;
    int width =
        Separator.usualWidth(
            head.stream().filter(line -> !line.isComment()).map(this::cells).toList());
    while (first < head.size()
        && (head.get(first).isComment() || !isRow(cells(head.get(first)), width))) {
      first++;
    }
    if (first == head.size()) {
      throw new IOException(
          "it has no line with two numbers. It needs a column of positions or times, and one of"
              + " values");
    }
    List<Line> body =
        head.subList(first, head.size()).stream().filter(line -> !line.isComment()).toList();
    List<List<String>> rows = body.stream().map(this::cells).toList();
    if (rows.size() == 2 && rows.get(0).size() > 3 && rows.get(0).size() == rows.get(1).size()) {
      return readTwoRows(body, rows);
    }
    List<List<String>> headers = headers(head.subList(0, first), width);
    ColumnChoice choice = chooser.choose(headers, rows, width);
    Require.that(
        Math.max(choice.position(), choice.value()) < width || !headers.isEmpty(),
        "it has only %s columns",
        width);
    requireNoRowAbove(head.subList(0, first), choice, width);
    int widest = Math.max(width, headers.stream().mapToInt(List::size).max().orElse(0));
    int narrowest = separator == Separator.SPACE ? width : 0;
    for (Line line : body) {
      add(line, choice, narrowest, widest);
    }
    for (Line line = lines.next(); line != null; line = lines.next()) {
      if (!line.isComment()) {
        add(line, choice, narrowest, widest);
      }
    }
    return samples();
  }

  private List<String> cells(Line line) {
    return separator.split(line.text());
  }

  /** A title may hold numbers too, but it starts with a word and is not as wide as the data. */
  private static boolean isRow(List<String> cells, int width) {
    long numbers = numbersIn(cells);
    return numbers >= 2
        && (cells.size() == width
            || Numbers.isNumber(cells.get(0))
            || (cells.size() < width && 2 * numbers > cells.size()));
  }

  /** NumPy writes its header as a comment, and with spaces whatever the data has. */
  private List<List<String>> headers(List<Line> above, int width) {
    var headers = new ArrayList<List<String>>();
    for (Line line : above) {
      List<String> cells = cells(line);
      if (line.isComment() && cells.size() != width) {
        cells = Separator.SPACE.split(line.text().replace(',', ' '));
      }
      if (cells.size() == width
          || (!line.isComment() && cells.size() > width && separator != Separator.SPACE)) {
        headers.add(cells);
      }
    }
    return headers;
  }

  /** A damaged first row must not pass for a title. */
  private void requireNoRowAbove(List<Line> above, ColumnChoice choice, int width)
      throws IOException {
    List<Line> text = above.stream().filter(line -> !line.isComment()).toList();
    if (!text.isEmpty()) {
      Line nearest = text.get(text.size() - 1);
      List<String> cells = cells(nearest);
      boolean rowLike =
          (cells.size() <= width && numbersIn(cells) > 0)
              || cells.stream().allMatch(cell -> cell.matches("(?i)[+-]?(nan|inf|na|n/a|#n/a)"));
      if (rowLike) {
        add(nearest, choice, 0, width);
      }
    }
  }

  /** MATLAB and NumPy save a pair of row vectors this way. */
  private Samples readTwoRows(List<Line> body, List<List<String>> rows) throws IOException {
    for (int c = 0; c < rows.get(0).size(); c++) {
      append(body.get(0), number(body.get(0), rows.get(0), c), number(body.get(1), rows.get(1), c));
    }
    return samples();
  }

  private void add(Line line, ColumnChoice choice, int narrowest, int widest) throws IOException {
    List<String> cells = cells(line);
    double position = number(line, cells, choice.position());
    double value = number(line, cells, choice.value());
    if (cells.size() < narrowest || cells.size() > widest) {
      throw fault(line, "it has " + cells.size() + " cells where the others have " + widest);
    }
    append(line, position, value);
  }

  private double number(Line line, List<String> cells, int column) throws IOException {
    String cell = column < cells.size() ? cells.get(column) : "";
    double value = numbers.parse(cell);
    if (Double.isNaN(value)) {
      String found =
          cell.isEmpty()
              ? "is empty"
              : "holds '"
                  + cell.substring(0, Math.min(40, cell.length()))
                  + "', which is not a finite number";
      throw fault(
          line,
          "column "
              + (column + 1)
              + " "
              + found
              + ". Gaps are neither filled nor dropped: mend the line, or start it with # to leave"
              + " it out");
    }
    if (!numbers.conflict().isEmpty()) {
      throw fault(line, numbers.conflict());
    }
    return value;
  }

  private void append(Line line, double position, double value) throws IOException {
    int count = positions.size();
    if (count > 0) {
      double step = position - positions.getDouble(count - 1);
      if (step == 0
          || (count > 1 && (step > 0) != (positions.getDouble(1) > positions.getDouble(0)))) {
        throw fault(
            line,
            Text.format(
                "the position %s follows %s, but positions must all rise or all fall",
                position, positions.getDouble(count - 1)));
      }
      double before = values.getDouble(count - 1);
      double larger = Math.abs(value) > Math.abs(before) ? value : before;
      if (GAP_MARKS.contains(larger)
          && Math.min(Math.abs(value), Math.abs(before)) < 0.1 * Math.abs(larger)) {
        throw fault(
            line,
            Text.format(
                "the value jumps from %s to %s, and %s looks like a logger's mark for a gap. Gaps"
                    + " are neither filled nor dropped",
                before, value, larger));
      }
    }
    if (count % (1 << 16) == 0) {
      Require.notInterrupted();
      Require.that(count < MOST_ROWS, "it has more than %s rows", MOST_ROWS);
      Require.fitsHeap("Its rows", 60.0 * count, "Cut the file");
    }
    positions.append(position);
    values.append(value);
  }

  private Samples samples() throws IOException {
    if (!numbers.doubtful().isEmpty() && separator != Separator.SEMICOLON) {
      throw new IOException(
          "the comma in '"
              + numbers.doubtful()
              + "' may be a decimal mark or group thousands. Save the file with decimal points and"
              + " no grouping");
    }
    return Samples.of(positions.asDoubleArray(), values.asDoubleArray());
  }

  private static IOException fault(Line line, String cause) {
    return new IOException("on line " + line.number() + ", " + cause);
  }
}
