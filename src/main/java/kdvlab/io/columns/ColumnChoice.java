package kdvlab.io.columns;

import java.util.Collections;
import java.util.List;

/** Which columns to read, counted from 0. */
public record ColumnChoice(int position, List<Integer> values) {
  /** Stands for the column of positions if the user gave a sampling interval instead. */
  public static final int NO_COLUMN = -1;

  public ColumnChoice(int position, int value) {
    this(position, List.of(value));
  }

  /** The columns that the user's call asks for. */
  public static ColumnChoice of(Columns columns, ReadSettings settings) {
    return new ColumnFinder(columns, settings).choice();
  }

  /** The highest column that is read. */
  public int last() {
    return Math.max(position, Collections.max(values));
  }
}
