package kdvlab.io.columns;

import java.util.regex.Pattern;

/** What a cell holds. */
public enum Kind {
  NUMBER,
  STAMP,
  GAP,
  WORD;

  private static final Pattern MISSING =
      Pattern.compile("(?i)[+-]?(nan|inf)|na|#?n/a|null|none|-*|#[a-z/0]+[!?]");

  static Kind of(String cell) {
    if (Numbers.isNumber(cell)) {
      return NUMBER;
    }
    return Stamps.isStamp(cell) ? STAMP : MISSING.matcher(cell).matches() ? GAP : WORD;
  }

  boolean isData() {
    return this == NUMBER || this == STAMP;
  }
}
