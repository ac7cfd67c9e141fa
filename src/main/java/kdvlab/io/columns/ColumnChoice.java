package kdvlab.io.columns;

import java.util.Collections;
import java.util.List;

/** Which columns to read, counted from 0. */
record ColumnChoice(int position, List<Integer> values) {
  /** Stands for the column of positions if the user gave a sampling interval instead. */
  static final int NO_COLUMN = -1;

  ColumnChoice(int position, int value) {
    this(position, List.of(value));
  }

  /** The highest column that is read. */
  int last() {
    return Math.max(position, Collections.max(values));
  }
}
