package kdvlab.io.columns;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import kdvlab.io.columns.TextLines.Line;
import kdvlab.support.Require;
import kdvlab.support.Text;

/** What a text file's first lines show: its separator, where its data begins, and its headers. */
final class Layout {
  /** Enough lines for the data to outnumber any title. */
  private static final int SNIFFED_LINES = 500;

  /** Where the lines are very long, this many must do, so that they fit in memory. */
  private static final int FEWEST_SNIFFED = 20;

  /** As in "name 1 = prDM: Pressure, Digiquartz [db]". */
  private static final Pattern SEA_BIRD_NAME = Pattern.compile("\\s*name \\d+ = ([^:]*):(.*)");

  private static final Pattern SPLIT_NUMBER =
      Pattern.compile("[+-]?\\d+(,\\d+|[, ]\\d{3}(\\.\\d*)?)");

  final Separator separator;
  final int width;
  final List<Line> above;

  /** The sniffed lines from the first row on, comments included. */
  final List<Line> body;

  final Columns columns;

  /** The column in which Sea-Bird marks a whole scan as bad; -1 if there is none. */
  final int flagColumn;

  private final List<CellKind> kinds;
  private final Set<String> marks;
  private final FixedFields fields;
  private final SplitDate date;
  private final int widest;

  Layout(TextLines lines, ReadSettings settings) throws IOException {
    // A row of data has at least this many numbers or times.
    int least = settings.hasInterval() ? 1 : 2;
    List<Line> head = sniff(lines);
    marks = settings.statedMarks().stream().map(mark -> mark.toString().strip()).collect(toSet());
    List<String> texts = withoutComments(head).stream().map(Line::text).toList();
    List<List<String>> seaBird = seaBirdHeaders(head);
    separator = Separator.of(texts, least);
    fields =
        FixedFields.of(separator == Separator.SPACE ? texts : List.of(), seaBird.get(0).size());
    kinds = kindsOf(texts.stream().map(this::split).toList(), least);
    width = kinds.size();
    int first = firstRow(head, least);
    if (first == head.size()) {
      throw least == 1 || texts.stream().allMatch(text -> Separator.numbersIn(split(text)) == 0)
          ? Require.error("it has no line with a number. Check that this is the right file")
          : Refusal.withoutPositions(
              settings, "it has no line with two numbers, a position and a value");
    }
    above = head.subList(0, first);
    body = head.subList(first, head.size());
    boolean isSeaBird = seaBird.get(0).size() == width;
    flagColumn = isSeaBird ? seaBird.get(2).indexOf("flag") : -1;
    List<List<String>> headers = isSeaBird ? seaBird : headers();
    widest = headers.stream().mapToInt(List::size).reduce(width, Math::max);
    boolean placed = settings.hasInterval() || hasPositions(new Columns(headers, kinds));
    date = SplitDate.in(placed ? List.of() : headers, kinds);
    columns = new Columns(headers, date.kinds(kinds));
  }

  /** Beside a column of positions or of whole dates, a year and a month are ordinary values. */
  private boolean hasPositions(Columns plain) {
    return !plain.called(Quantity.POSITION).isEmpty()
        || split(body.get(0).text()).stream()
            .anyMatch(cell -> Timestamps.isTimestamp(cell) && !Timestamps.isClockAlone(cell));
  }

  /** LabVIEW writes lines such as "Samples 4 4" above the header, and those are no rows. */
  private int firstRow(List<Line> head, int least) {
    int first = head.size();
    boolean afterHeader = false;
    for (int i = 0; i < head.size(); i++) {
      List<String> cells = head.get(i).isComment() ? List.of() : split(head.get(i).text());
      if (cells.isEmpty()) {
        continue;
      }
      if (!isRow(cells, least)) {
        afterHeader = cells.size() >= width && Separator.numbersIn(cells) == 0;
      } else if (CellKind.of(cells.get(0)) != CellKind.WORD) {
        return afterHeader ? i : Math.min(first, i);
      } else {
        first = Math.min(first, i);
        afterHeader = false;
      }
    }
    return first;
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
    return date.joined(split(line.text()));
  }

  private List<String> split(String text) {
    return fields.mended(text, separator.split(text));
  }

  boolean holds(int column, CellKind kind) {
    return column >= 0 && column < width && columns.kinds().get(column) == kind;
  }

  boolean isGap(String cell) {
    return marks.contains(cell) || CellKind.of(cell) == CellKind.GAP;
  }

  private boolean isWord(String cell) {
    return CellKind.of(cell) == CellKind.WORD && !marks.contains(cell);
  }

  /** Why the chosen cells of this row may not be in their columns, if there is such a doubt. */
  Optional<String> misfit(List<String> cells, ColumnChoice choice) {
    int count = cells.size();
    // Between spaces a missing number cannot be placed, unless only the last can be missing.
    boolean narrow =
        count < width
            && separator == Separator.SPACE
            && width > 2
            && IntStream.range(count, width).anyMatch(c -> kinds.get(c).isData() && !isUnnamed(c));
    if (narrow || (count > widest && mayBeShifted(cells, choice.last()))) {
      return Optional.of(Text.format("it has %s cells where the others have %s", count, width));
    }
    // With no positions to read, only its first word tells a line such as "Total 10" from a row.
    return choice.position() < 0
            && choice.last() > 0
            && kinds.get(0).isData()
            && count > 0
            && isWord(cells.get(0))
        ? Optional.of(Text.format("it starts with the word '%s'", cells.get(0)))
        : Optional.empty();
  }

  private boolean isUnnamed(int column) {
    return !columns.headers().isEmpty()
        && columns.headers().stream().allMatch(header -> header.get(column).isEmpty());
  }

  /** A cell too many may come from a separator within a number, as in 2,5, or within a text. */
  private boolean mayBeShifted(List<String> cells, int last) {
    for (int c = 0; c <= last; c++) {
      boolean splitNumber =
          SPLIT_NUMBER.matcher(cells.get(c) + separator.mark + cells.get(c + 1)).matches();
      if (splitNumber || (c < width && kinds.get(c).isData() && isWord(cells.get(c)))) {
        return true;
      }
    }
    return false;
  }

  private boolean isRow(List<String> cells, int least) {
    long numbers = Separator.numbersIn(cells);
    // A first row may have lost its value.
    boolean gapped =
        cells.size() == width
            && numbers > 0
            && kinds.get(0).isData()
            && CellKind.of(cells.get(0)) == kinds.get(0)
            && cells.stream().noneMatch(this::isWord);
    boolean missing =
        width == 1
            && cells.size() == 1
            && (CellKind.isExplicitGap(cells.get(0)) || marks.contains(cells.get(0)));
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
      if ((isWord(cells.get(c)) || kind == CellKind.TIME)
          && expected.isData()
          && kind != expected) {
        strays.add(cells.get(c));
      }
    }
    return strays.size() >= 2 || strays.stream().anyMatch(Quantity.POSITION::isCalled);
  }

  /** The whole description, that up to its first comma, and the short name. */
  private static List<List<String>> seaBirdHeaders(List<Line> head) {
    var names =
        head.stream()
            .map(line -> SEA_BIRD_NAME.matcher(line.text()))
            .filter(Matcher::matches)
            .toList();
    return List.of(
        names.stream().map(found -> found.group(2).strip()).toList(),
        names.stream()
            .map(found -> found.group(2).replaceAll("^([^\\[,]*),.*", "$1").strip())
            .toList(),
        names.stream().map(found -> found.group(1).strip()).toList());
  }

  /** NumPy writes its header as a comment, and with spaces whatever the data has. */
  private List<List<String>> headers() {
    var headers = new ArrayList<List<String>>();
    int stamp = kinds.indexOf(CellKind.TIME);
    int narrowest =
        Separator.dataRows(
                withoutComments(body).stream().map(line -> split(line.text())).toList(), 2)
            .mapToInt(List::size)
            .reduce(width, Math::min);
    for (Line line : above) {
      var cells = new ArrayList<>(separator.split(line.text()));
      if (line.isComment() && cells.size() != width) {
        cells = new ArrayList<>(Separator.SPACE.split(line.text().replace(',', ' ')));
      }
      // A space may split a date and a time that stand below one name.
      if (cells.size() == width - 1
          && stamp >= 0
          && stamp < cells.size()
          && kinds.get(stamp + 1) == CellKind.TIME) {
        cells.add(stamp + 1, "");
      }
      // A last column that some rows lack may have no name.
      if (!line.isComment() && cells.size() == narrowest && Separator.numbersIn(cells) == 0) {
        cells.addAll(Collections.nCopies(width - narrowest, ""));
      }
      if (cells.size() == width
          || (!line.isComment() && cells.size() > width && separator != Separator.SPACE)) {
        // Lines such as "Samples 4 4" are no headers if a line of names follows.
        if (Separator.numbersIn(cells) == 0 && !line.isComment() && !Columns.isUnits(cells)) {
          headers.removeIf(earlier -> Separator.numbersIn(earlier) > 0);
        }
        headers.add(cells);
      }
    }
    return headers;
  }
}
