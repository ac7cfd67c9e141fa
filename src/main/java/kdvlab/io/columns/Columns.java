package kdvlab.io.columns;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import kdvlab.support.Require;

/**
 * The names and the contents of a file's columns, which are counted from 0.
 *
 * @param headers the lines above the data that are as wide as it, the nearest last
 */
public record Columns(List<List<String>> headers, List<CellKind> kinds) {
  static final Set<String> POSITIONS = Set.of("x", "t", "time", "position", "distance");
  static final Set<String> VALUES = Set.of("u", "eta", "η", "elevation");

  /** The column with this name, in any letter case, with or without a unit in brackets. */
  public int named(String name) {
    for (List<String> header : headers) {
      int[] exact =
          IntStream.range(0, header.size())
              .filter(c -> folded(header.get(c)).equals(folded(name)))
              .toArray();
      int[] found = exact.length > 0 ? exact : matching(header, Set.of(folded(name)));
      Require.that(
          found.length < 2, "several columns are called '%s'. Choose by number from 1", name);
      if (found.length == 1) {
        return found[0];
      }
    }
    String header = headers.isEmpty() ? ", and no header. Choose by number from 1" : listed();
    throw Require.error("it has no column called '%s'%s", name, header);
  }

  /** The only column with one of the names. */
  OptionalInt calledOneOf(Set<String> names) {
    return headers.stream()
        // Among other columns, a capital T is a temperature.
        .map(
            header ->
                Arrays.stream(matching(header, names))
                    .filter(c -> c == 0 || header.size() == 2 || !header.get(c).matches("T\\b.*"))
                    .toArray())
        .filter(found -> found.length == 1)
        .mapToInt(found -> found[0])
        .findFirst();
  }

  /** The columns of one kind. A first column without a name is a row index, and is left out. */
  List<Integer> holding(CellKind kind) {
    boolean indexed =
        kinds.size() > 2 && !headers.isEmpty() && headers.get(headers.size() - 1).get(0).isEmpty();
    return IntStream.range(indexed && kind == CellKind.NUMBER ? 1 : 0, kinds.size())
        .filter(c -> kinds.get(c) == kind)
        .boxed()
        .toList();
  }

  /** Names from the nearest header that tells the columns apart, which a line of units does not. */
  public List<String> namesOf(List<Integer> columns) {
    List<String> names = columns.stream().map(c -> "column " + (c + 1)).toList();
    for (List<String> header : headers) {
      List<String> own = columns.stream().filter(c -> c < header.size()).map(header::get).toList();
      if (Set.copyOf(own).size() == columns.size() && !own.contains("")) {
        names = own;
        if (matching(header, POSITIONS).length == 1) {
          break;
        }
      }
    }
    return names;
  }

  String listed() {
    return headers.isEmpty() ? "" : "; its header is " + headers.get(headers.size() - 1);
  }

  static int[] matching(List<String> header, Set<String> names) {
    return IntStream.range(0, header.size())
        .filter(c -> names.contains(folded(header.get(c)).replaceAll(" ?[(\\[].*", "")))
        .toArray();
  }

  private static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .strip()
        .replaceAll("\\s+", " ")
        .toLowerCase(Locale.ROOT);
  }
}
