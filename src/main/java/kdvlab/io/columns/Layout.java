package kdvlab.io.columns;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import kdvlab.io.columns.TextLines.Line;
import kdvlab.support.Require;

/** What a text file's first lines show: its separator, where its data begins, and its headers. */
final class Layout {
  private static final int SNIFFED_LINES = 500;
  private static final int FEWEST_SNIFFED = 20;

  /** As in "name 1 = prDM: Pressure, Digiquartz [db]". */
  private static final Pattern SEA_BIRD_NAME = Pattern.compile("\\s*name \\d+ = ([^:]*):(.*)");

  final Separator separator;
  final int width;
  final List<Line> above;

  /** The sniffed lines from the first row on, comments included. */
  final List<Line> body;

  private final List<Kind> kinds;

  /** A row has at least so many numbers or times. */
  Layout(TextLines lines, int least) throws IOException {
    List<Line> head = sniff(lines);
    List<String> texts = head.stream().filter(line -> !line.isComment()).map(Line::text).toList();
    separator = Separator.of(texts, least);
    kinds = kindsOf(texts.stream().map(separator::split).toList(), least);
    width = kinds.size();
    int first = 0;
    while (first < head.size()
        && (head.get(first).isComment() || !isRow(cells(head.get(first)), least))) {
      first++;
    }
    if (first == head.size()) {
      throw new IOException(
          least == 1
              ? "it has no line with a number"
              : "it has no line with two numbers. It needs a column of positions or times, and one"
                  + " of values. For values alone, give their interval:"
                  + " DataFile.of(path).sampledEvery(dt).read()");
    }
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

  /** The cells of long lines fill much of the heap, so they live only here. */
  private static List<Kind> kindsOf(List<List<String>> rows, int least) {
    int width = Separator.usualWidth(rows, least);
    List<List<String>> usual =
        rows.stream()
            .filter(cells -> cells.size() == width && Separator.numbersIn(cells) >= least)
            .toList();
    return IntStream.range(0, width).mapToObj(c -> kindOf(c, usual)).toList();
  }

  /** A column with gaps or damage still holds numbers. */
  private static Kind kindOf(int column, List<List<String>> rows) {
    List<Kind> found = rows.stream().map(cells -> Kind.of(cells.get(column))).toList();
    int stamps = Collections.frequency(found, Kind.STAMP);
    int numbers = Collections.frequency(found, Kind.NUMBER);
    return stamps > numbers ? Kind.STAMP : numbers > 0 ? Kind.NUMBER : Kind.WORD;
  }

  List<String> cells(Line line) {
    return separator.split(line.text());
  }

  private boolean isRow(List<String> cells, int least) {
    long numbers = Separator.numbersIn(cells);
    // A first row may have lost its value.
    boolean placed =
        numbers > 0
            && cells.size() <= width
            && Kind.of(cells.get(0)) == kinds.get(0)
            && Kind.of(cells.get(0)).isData();
    boolean gapped =
        placed
            && cells.stream().noneMatch(cell -> Kind.of(cell) == Kind.WORD)
            && cells.size() == width;
    boolean missing =
        width == 1
            && cells.size() == 1
            && Kind.of(cells.get(0)) == Kind.GAP
            && !cells.get(0).matches("-*");
    return (numbers >= least || gapped || missing)
        && !isTitle(cells)
        && (cells.size() == width
            || Kind.of(cells.get(0)).isData()
            || (cells.size() < width && 2 * numbers > cells.size()));
  }

  /**
   * A title or a header may hold numbers too. One stray word may be damage, but two are prose, and
   * a header names its positions.
   */
  boolean isTitle(List<String> cells) {
    List<String> strays =
        IntStream.range(0, cells.size())
            .filter(
                c -> {
                  Kind kind = Kind.of(cells.get(c));
                  Kind expected = c < width ? kinds.get(c) : Kind.NUMBER;
                  return (kind == Kind.WORD || kind == Kind.STAMP)
                      && expected.isData()
                      && kind != expected;
                })
            .mapToObj(cells::get)
            .distinct()
            .toList();
    return strays.size() >= 2 || Heading.matching(strays, Heading.POSITIONS).length > 0;
  }

  /** The column in which Sea-Bird marks a whole scan as bad; -1 if there is none. */
  int flagColumn() {
    List<String> names = seaBirdHeaders().get(2);
    return names.size() == width ? names.indexOf("flag") : -1;
  }

  Heading heading() {
    List<List<String>> seaBird = seaBirdHeaders();
    return new Heading(seaBird.get(0).size() == width ? seaBird : headers(), kinds);
  }

  /** The whole description, that up to its first comma, and the short name. */
  private List<List<String>> seaBirdHeaders() {
    var names =
        above.stream()
            .map(line -> SEA_BIRD_NAME.matcher(line.text()))
            .filter(found -> found.matches())
            .toList();
    return List.of(
        names.stream().map(found -> found.group(2).strip()).toList(),
        names.stream().map(found -> found.group(2).replaceAll(",.*", "").strip()).toList(),
        names.stream().map(found -> found.group(1).strip()).toList());
  }

  /** NumPy writes its header as a comment, and with spaces whatever the data has. */
  private List<List<String>> headers() {
    var headers = new ArrayList<List<String>>();
    int date = kinds.indexOf(Kind.STAMP);
    for (Line line : above) {
      var cells = new ArrayList<>(cells(line));
      if (line.isComment() && cells.size() != width) {
        cells = new ArrayList<>(Separator.SPACE.split(line.text().replace(',', ' ')));
      }
      // A space may part the date from the time below one name.
      if (cells.size() == width - 1
          && date >= 0
          && date < cells.size()
          && kinds.get(date + 1) == Kind.STAMP) {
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
