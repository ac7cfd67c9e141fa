package kdvlab.io.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What stands between the cells of a line. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  SPACE(' ');

  /** A row of numbers scores this, less one for each other cell. So rows count before cells. */
  private static final int ROW_SCORE = 1000;

  /** A long line has room for very many such short cells, so equal ones share their memory. */
  private static final int SHARED_LENGTH = 2;

  private static final Pattern NEGATIVE = Pattern.compile("-\\d*\\.\\d");

  final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  /** The separator that gives the most rows of numbers and, on a tie, the fewest other cells. */
  static Separator of(List<String> lines, int least) {
    if (hasTabsForColumns(lines, least)) {
      return TAB;
    }
    Separator best = SPACE;
    long bestScore = 0;
    for (Separator candidate : values()) {
      List<List<String>> rows = lines.stream().map(candidate::split).toList();
      int width = usualWidth(rows, least);
      long score =
          dataRows(rows, least)
              .filter(cells -> cells.size() <= width)
              .mapToLong(
                  cells -> ROW_SCORE - Math.min(ROW_SCORE - 1, cells.size() - numbersIn(cells)))
              .sum();
      // Only a header tells two whole numbers from one number with a decimal comma.
      boolean hasHeader = rows.stream().anyMatch(row -> row.size() == width && numbersIn(row) == 0);
      score += least == 1 && width > 1 && hasHeader && score > 0 ? 1 : 0;
      if (score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    return best;
  }

  /**
   * If tabs separate a header's names, they win: spaces would lose the empty cells between tabs.
   */
  private static boolean hasTabsForColumns(List<String> lines, int least) {
    List<List<String>> rows = lines.stream().map(TAB::split).toList();
    List<List<String>> data = dataRows(rows, least).toList();
    int widest = data.stream().mapToInt(List::size).max().orElse(0);
    boolean named =
        rows.stream()
            .anyMatch(
                cells -> cells.size() >= widest && numbersIn(cells) == 0 && !cells.contains(""));
    return widest > 1 && 2 * data.size() > rows.size() && named;
  }

  /** How many cells hold a number, a date or a time. */
  static long numbersIn(List<String> cells) {
    return cells.stream().filter(cell -> CellKind.of(cell).isData()).count();
  }

  /** The rows that have at least so many numbers. */
  static Stream<List<String>> dataRows(List<List<String>> rows, int least) {
    return rows.stream().filter(cells -> numbersIn(cells) >= least);
  }

  /** The median number of cells among the rows of numbers; 0 if there are none. */
  static int usualWidth(List<List<String>> rows, int least) {
    int[] widths = dataRows(rows, least).mapToInt(List::size).sorted().toArray();
    return widths.length == 0 ? 0 : widths[widths.length / 2];
  }

  /** Cells without their quotes and padding; a comment or empty cells at the end are dropped. */
  List<String> split(String line) {
    var cells = new ArrayList<String>();
    var cell = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      boolean blank = c == ' ' || c == '\t' || c == '\u00A0';
      if (c == '"') {
        quoted = !quoted;
      } else if (!quoted && blank && startsComment(line, i + 1)) {
        break;
      } else if (!quoted && (this == SPACE ? blank : c == mark)) {
        add(cells, cell);
      } else {
        if (this == SPACE && c == '-' && !quoted && touches(cell, line, i)) {
          add(cells, cell);
        }
        cell.append(c == '\u00A0' || c == '\u202F' ? ' ' : c);
      }
    }
    add(cells, cell);
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** In fields of a fixed width, a minus sign may take the place of the last space. */
  private static boolean touches(StringBuilder before, String line, int at) {
    return !before.isEmpty()
        && Character.isDigit(line.charAt(at - 1))
        && NEGATIVE.matcher(line).region(at, line.length()).lookingAt()
        && Numbers.isNumber(before.toString());
  }

  private static boolean startsComment(String line, int at) {
    return line.startsWith("# ", at) || line.startsWith("% ", at) || line.startsWith("! ", at);
  }

  /** A unit belongs to the name before it, and a zone or "PM" to the time. */
  private static boolean belongsTo(String before, String text) {
    return text.startsWith("(")
        || text.startsWith("[")
        || (before.indexOf(':') > 0
            && Timestamps.SUFFIX.matcher(text).matches()
            && Timestamps.isTimestamp(before));
  }

  private void add(List<String> cells, StringBuilder cell) {
    String text = cell.toString().strip();
    cell.setLength(0);
    if (this == SPACE && !cells.isEmpty() && belongsTo(cells.get(cells.size() - 1), text)) {
      cells.set(cells.size() - 1, cells.get(cells.size() - 1) + " " + text);
    } else if (this != SPACE || !text.isEmpty()) {
      cells.add(text.length() <= SHARED_LENGTH ? text.intern() : text);
    }
  }
}
