package kdvlab.io.columns;

import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import kdvlab.support.Require;

/** Which columns to read, counted from 0. */
public record ColumnChoice(int position, List<Integer> values) {
  /** Stands for the column of positions if the user gave a sampling interval instead. */
  public static final int NO_COLUMN = -1;

  static final String USE_INTERVAL =
      "For values alone, give their interval: DataFile.of(path).sampledEvery(dt).read()";

  /** Picks the columns once their names and kinds are known. */
  public interface Chooser {
    ColumnChoice choose(Columns columns);
  }

  public ColumnChoice(int position, int value) {
    this(position, List.of(value));
  }

  /** The highest column that is read. */
  public int last() {
    return Math.max(position, Collections.max(values));
  }

  /** Chooses the column of values that is named like u or eta, or else the only one. */
  public static ColumnChoice guess(Columns columns, boolean hasInterval) {
    List<Integer> numbers = columns.holding(CellKind.NUMBER);
    OptionalInt named = columns.calledOneOf(Columns.VALUES);
    boolean placed = hasInterval || columns.calledOneOf(Columns.POSITIONS).isPresent();
    int position = positionIn(columns, hasInterval);
    if (named.isPresent()
        && (placed || (numbers.size() != 2 && !columns.holding(CellKind.TIME).isEmpty()))) {
      return new ColumnChoice(position, named.getAsInt());
    }
    // Two columns of numbers are positions and values, also beside one of dates.
    if (!hasInterval && numbers.size() == 2 && !numbers.contains(position)) {
      return new ColumnChoice(numbers.get(0), numbers.get(1));
    }
    ColumnChoice all = all(columns, hasInterval);
    String advice =
        hasInterval
            ? "Choose one by name"
            : "Choose two, by name or by number from 1, as in DataFile.read(path, 1, 2)";
    Require.that(
        all.values.size() == 1,
        "it has %s columns of numbers%s. %s, or take all with readAll()",
        numbers.size(),
        columns.listed(),
        advice);
    return all;
  }

  public static ColumnChoice named(Columns columns, boolean hasInterval, String value) {
    return new ColumnChoice(positionIn(columns, hasInterval), columns.named(value));
  }

  /** Chooses every column of numbers, apart from the positions. */
  public static ColumnChoice all(Columns columns, boolean hasInterval) {
    int position = positionIn(columns, hasInterval);
    List<Integer> values =
        columns.holding(CellKind.NUMBER).stream().filter(c -> c != position).toList();
    Require.that(
        !values.isEmpty(), "it has no column of values beside its positions. %s", USE_INTERVAL);
    return new ColumnChoice(position, values);
  }

  /** The column named like x or t, or else the first column of times, or else of numbers. */
  private static int positionIn(Columns columns, boolean hasInterval) {
    List<Integer> times = columns.holding(CellKind.TIME);
    int first =
        (times.isEmpty() ? columns.holding(CellKind.NUMBER) : times).stream().findFirst().orElse(0);
    return hasInterval ? NO_COLUMN : columns.calledOneOf(Columns.POSITIONS).orElse(first);
  }
}
