package kdvlab.io.columns;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import kdvlab.io.columns.TextLines.Line;
import kdvlab.support.Require;

/** What a text file's first lines show: its separator, where its data begins, and its headers. */
final class Layout {
  /** Enough lines for the data to outnumber any title. */
  private static final int SNIFFED_LINES = 500;

  /** Where the lines are very long, this many must do, so that they fit in memory. */
  private static final int FEWEST_SNIFFED = 20;

  /** As in "name 1 = prDM: Pressure, Digiquartz [db]". */
  private static final Pattern SEA_BIRD_NAME = Pattern.compile("\\s*name \\d+ = ([^:]*):(.*)");

  final Separator separator;
  final int width;
  final List<Line> above;

  /** The sniffed lines from the first row on, comments included. */
  final List<Line> body;

  private final List<CellKind> kinds;

  /** A row of data has at least {@code least} numbers or times. */
  Layout(TextLines lines, int least) throws IOException {
    List<Line> head = sniff(lines);
    List<String> texts = withoutComments(head).stream().map(Line::text).toList();
    separator = Separator.of(texts, least);
    kinds = kindsOf(texts.stream().map(separator::split).toList(), least);
    width = kinds.size();
    int first = 0;
    while (first < head.size()
        && (head.get(first).isComment() || !isRow(cells(head.get(first)), least))) {
      first++;
    }
    String needed =
        least == 1
            ? "a number. Check that this is the right file"
            : "two numbers, a position and a value. " + ColumnChoice.USE_INTERVAL;
    Require.that(first < head.size(), "it has no line with %s", needed);
    above = head.subList(0, first);
    body = head.subList(first, head.size());
  }

  private static List<Line> sniff(TextLines lines) throws IOException {
    var head = new ArrayList<Line>();
    int texts = 0;
    long held = 0;
    for (Line line; texts < SNIFFED_LINES && (line = lines.next()) != null; ) {
      head.add(line);
      texts += line.isComment() ? 0 : 1;
      // A line's objects weigh as much as a few characters in cells.
      held += line.text().length() + 4;
      if (held > TextLines.LONGEST && texts >= FEWEST_SNIFFED) {
        break;
      }
      Require.that(
          held <= 2 * TextLines.LONGEST + 1000,
          "its first %s lines have over %s characters, the most for this heap. Cut its comments or"
              + " its columns, or raise the heap (-Xmx)",
          line.number(),
          2 * TextLines.LONGEST);
    }
    return head;
  }

  /** The rows are not kept, since the cells of long lines can fill much of the heap. */
  private static List<CellKind> kindsOf(List<List<String>> rows, int least) {
    int width = Separator.usualWidth(rows, least);
    var usual = Separator.dataRows(rows, least).filter(cells -> cells.size() == width).toList();
    return IntStream.range(0, width).mapToObj(c -> kindOf(c, usual)).toList();
  }

  /** A column with gaps or damage still holds numbers. */
  private static CellKind kindOf(int column, List<List<String>> rows) {
    List<CellKind> found = rows.stream().map(cells -> CellKind.of(cells.get(column))).toList();
    int stamps = Collections.frequency(found, CellKind.TIME);
    int numbers = Collections.frequency(found, CellKind.NUMBER);
    return stamps > numbers ? CellKind.TIME : numbers > 0 ? CellKind.NUMBER : CellKind.WORD;
  }

  static List<Line> withoutComments(List<Line> lines) {
    return lines.stream().filter(line -> !line.isComment()).toList();
  }

  List<String> cells(Line line) {
    return separator.split(line.text());
  }

  private boolean isRow(List<String> cells, int least) {
    long numbers = Separator.numbersIn(cells);
    // A first row may have lost its value.
    boolean gapped =
        cells.size() == width
            && numbers > 0
            && kinds.get(0).isData()
            && CellKind.of(cells.get(0)) == kinds.get(0)
            && cells.stream().noneMatch(cell -> CellKind.of(cell) == CellKind.WORD);
    boolean missing = width == 1 && cells.size() == 1 && CellKind.isExplicitGap(cells.get(0));
    return (numbers >= least || gapped || missing)
        && !isTitle(cells)
        && (cells.size() == width
            || CellKind.of(cells.get(0)).isData()
            || (cells.size() < width && 2 * numbers > cells.size()));
  }

  /**
   * Whether a line with numbers is a title or a header. One word among numbers may be damage. Two
   * words are text, and so is a word that names the positions.
   */
  boolean isTitle(List<String> cells) {
    var strays = new HashSet<String>();
    for (int c = 0; c < cells.size(); c++) {
      CellKind kind = CellKind.of(cells.get(c));
      CellKind expected = c < width ? kinds.get(c) : CellKind.NUMBER;
      if ((kind == CellKind.WORD || kind == CellKind.TIME)
          && expected.isData()
          && kind != expected) {
        strays.add(cells.get(c));
      }
    }
    return strays.size() >= 2
        || Columns.matching(List.copyOf(strays), Columns.POSITIONS).length > 0;
  }

  /** The column in which Sea-Bird marks a whole scan as bad; -1 if there is none. */
  int flagColumn() {
    List<String> names = seaBirdHeaders().get(2);
    return names.size() == width ? names.indexOf("flag") : -1;
  }

  Columns columns() {
    List<List<String>> seaBird = seaBirdHeaders();
    return new Columns(seaBird.get(0).size() == width ? seaBird : headers(), kinds);
  }

  /** The whole description, that up to its first comma, and the short name. */
  private List<List<String>> seaBirdHeaders() {
    var names =
        above.stream()
            .map(line -> SEA_BIRD_NAME.matcher(line.text()))
            .filter(Matcher::matches)
            .toList();
    return List.of(
        names.stream().map(found -> found.group(2).strip()).toList(),
        names.stream().map(found -> found.group(2).replaceAll(",.*", "").strip()).toList(),
        names.stream().map(found -> found.group(1).strip()).toList());
  }

  /** NumPy writes its header as a comment, and with spaces whatever the data has. */
  private List<List<String>> headers() {
    var headers = new ArrayList<List<String>>();
    int date = kinds.indexOf(CellKind.TIME);
    for (Line line : above) {
      var cells = new ArrayList<>(cells(line));
      if (line.isComment() && cells.size() != width) {
        cells = new ArrayList<>(Separator.SPACE.split(line.text().replace(',', ' ')));
      }
      // A space may split a date and a time that stand below one name.
      if (cells.size() == width - 1
          && date >= 0
          && date < cells.size()
          && kinds.get(date + 1) == CellKind.TIME) {
        cells.add(date + 1, "");
      }
      if (cells.size() == width
          || (!line.isComment() && cells.size() > width && separator != Separator.SPACE)) {
        headers.add(cells);
      }
    }
    return headers;
  }
}
