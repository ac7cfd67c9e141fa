package kdvlab.io.columns;

import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Which columns to read, counted from 0. */
public record ColumnChoice(int position, List<Integer> values) {
  /** The position of samples whose interval is given. */
  public static final int COUNTED = -1;

  /** Picks the columns once their names and kinds are known. */
  public interface Chooser {
    ColumnChoice choose(Heading heading) throws IOException;
  }

  /** One column of values: that named like u or eta, or else the only one. */
  public static ColumnChoice guess(Heading heading, boolean counted) throws IOException {
    List<Integer> numbers = heading.holding(Kind.NUMBER);
    OptionalInt named = heading.calledOneOf(Heading.VALUES);
    boolean placed = counted || heading.calledOneOf(Heading.POSITIONS).isPresent();
    int position = positionIn(heading, counted);
    if (named.isPresent()
        && (placed || (numbers.size() != 2 && !heading.holding(Kind.STAMP).isEmpty()))) {
      return new ColumnChoice(position, List.of(named.getAsInt()));
    }
    // Two columns of numbers are positions and values, also beside one of dates.
    if (!counted && numbers.size() == 2 && !numbers.contains(position)) {
      return new ColumnChoice(numbers.get(0), numbers.subList(1, 2));
    }
    ColumnChoice all = all(heading, counted);
    if (all.values.size() == 1) {
      return all;
    }
    throw new IOException(
        "it has "
            + numbers.size()
            + " columns of numbers"
            + heading.listed()
            + (counted
                ? ". Choose one by name"
                : ". Choose two, by name or by number from 1, as in DataFile.read(path, 1, 2)")
            + ", or take all with readAll()");
  }

  /** Every column of numbers but that of the positions. */
  public static ColumnChoice all(Heading heading, boolean counted) throws IOException {
    int position = positionIn(heading, counted);
    List<Integer> values =
        heading.holding(Kind.NUMBER).stream().filter(c -> c != position).toList();
    if (values.isEmpty()) {
      throw new IOException(
          "it has no column of values beside its positions. For values alone, give their interval:"
              + " DataFile.of(path).sampledEvery(dt).read()");
    }
    return new ColumnChoice(position, values);
  }

  /** That named like x or t, or else the first of dates or times, or else the first of numbers. */
  public static int positionIn(Heading heading, boolean counted) {
    int first =
        Stream.concat(heading.holding(Kind.STAMP).stream(), heading.holding(Kind.NUMBER).stream())
            .findFirst()
            .orElse(0);
    return counted ? COUNTED : heading.calledOneOf(Heading.POSITIONS).orElse(first);
  }
}
