package kdvlab.io.columns;

import java.io.IOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** Which two columns to read, counted from 0. */
public record ColumnChoice(int position, int value) {
  private static final Set<String> POSITIONS = Set.of("x", "t", "time", "position", "distance");
  private static final Set<String> VALUES = Set.of("u", "eta", "η", "elevation");

  /** The headers are the lines above the data that are as wide as it, the nearest last. */
  public static ColumnChoice guess(List<List<String>> headers, List<List<String>> rows, int width)
      throws IOException {
    for (List<String> header : headers) {
      int[] positions = matching(header, POSITIONS);
      int[] values = matching(header, VALUES);
      if (positions.length == 1 && values.length == 1) {
        return new ColumnChoice(positions[0], values[0]);
      }
      if (positions.length == 1 && width == 2) {
        return new ColumnChoice(positions[0], 1 - positions[0]);
      }
    }
    // A first column without a name is a row index.
    boolean indexed =
        width > 2 && !headers.isEmpty() && headers.get(headers.size() - 1).get(0).isEmpty();
    int[] numeric =
        IntStream.range(indexed ? 1 : 0, width)
            .filter(
                c -> rows.stream().anyMatch(row -> c < row.size() && Numbers.isNumber(row.get(c))))
            .toArray();
    if (numeric.length != 2) {
      throw new IOException(
          "it has "
              + numeric.length
              + " columns of numbers"
              + listed(headers)
              + ". Choose two, by name or by number from 1, as in DataFile.read(path, 1, 2)");
    }
    return new ColumnChoice(numeric[0], numeric[1]);
  }

  /** In any letter case, and with or without a unit in brackets. */
  public static int named(String name, List<List<String>> headers) throws IOException {
    for (List<String> header : headers) {
      int[] exact =
          IntStream.range(0, header.size())
              .filter(c -> folded(header.get(c)).equals(folded(name)))
              .toArray();
      int[] found = exact.length > 0 ? exact : matching(header, Set.of(folded(name)));
      if (found.length > 1) {
        throw new IOException("several columns are called '" + name + "'. Choose by number from 1");
      }
      if (found.length == 1) {
        return found[0];
      }
    }
    throw new IOException(
        "it has no column called '"
            + name
            + "'"
            + (headers.isEmpty() ? ", and no header. Choose by number from 1" : listed(headers)));
  }

  private static String listed(List<List<String>> headers) {
    return headers.isEmpty() ? "" : "; its header is " + headers.get(headers.size() - 1);
  }

  private static int[] matching(List<String> header, Set<String> names) {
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
