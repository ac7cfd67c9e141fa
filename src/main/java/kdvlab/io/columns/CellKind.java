package kdvlab.io.columns;

import java.util.regex.Pattern;

/** What a cell holds: a number, a date or clock time, a mark for a missing value, or other text. */
enum CellKind {
  NUMBER,
  TIME,
  GAP,
  WORD;

  private static final Pattern MISSING =
      Pattern.compile("(?i)[+-]?(nan|inf)|na|#?n/a|null|none|-*|#[a-z/0]+[!?]");

  static CellKind of(String cell) {
    if (Numbers.isNumber(cell)) {
      return NUMBER;
    }
    return Timestamps.isTimestamp(cell) ? TIME : MISSING.matcher(cell).matches() ? GAP : WORD;
  }

  /** A cell such as NaN. An empty cell or a row of dashes may be only decoration. */
  static boolean isExplicitGap(String cell) {
    return of(cell) == GAP && !cell.matches("-*");
  }

  boolean isData() {
    return this == NUMBER || this == TIME;
  }
}
