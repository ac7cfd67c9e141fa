package kdvlab.io.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A date that is spread over several columns, as under "#YY MM DD hh mm".
 *
 * @param parts the columns of the year, the month, the day and so on; empty if there are none
 */
record SplitDate(List<Integer> parts) {
  private static final List<String> NAMES =
      List.of(
          "yy|yyyy|yr|year",
          "mm|mo|mon|month",
          "dd|dy|day",
          "hh|hr|hour",
          "mm|mn|mi|min|minute",
          "ss|sec|second");

  private static final List<String> MARKS = List.of("", "-", "-", " ", ":", ":");
  private static final int DATE_PARTS = 3;

  /** A header tells the month from the minute by their order, since both may be "mm". */
  static SplitDate in(List<List<String>> headers, List<CellKind> kinds) {
    for (List<String> header : headers) {
      var parts = new ArrayList<Integer>();
      for (int part = 0; part < NAMES.size() && parts.size() == part; part++) {
        String names = "#?(" + NAMES.get(part) + ")s?";
        IntStream.range(part < DATE_PARTS ? 0 : parts.get(part - 1) + 1, kinds.size())
            .filter(c -> kinds.get(c) == CellKind.NUMBER)
            .filter(c -> Columns.bare(header.get(c)).matches(names))
            .findFirst()
            .ifPresent(parts::add);
      }
      if (parts.size() >= DATE_PARTS) {
        return new SplitDate(parts);
      }
    }
    return new SplitDate(List.of());
  }

  /** The year's column holds the whole time, and the other parts are then no values. */
  List<CellKind> kinds(List<CellKind> found) {
    var kinds = new ArrayList<>(found);
    parts.forEach(c -> kinds.set(c, c.equals(parts.get(0)) ? CellKind.TIME : CellKind.WORD));
    return kinds;
  }

  /** Writes the whole time into the year's cell. */
  List<String> joined(List<String> cells) {
    if (parts.isEmpty() || parts.stream().anyMatch(c -> c >= cells.size())) {
      return cells;
    }
    var stamp = new StringBuilder();
    for (int i = 0; i < parts.size(); i++) {
      String part = cells.get(parts.get(i)).replaceFirst("\\.0*$", "");
      if (i == 0 && part.matches("\\d\\d?")) {
        part = String.valueOf(Timestamps.fullYear(Integer.parseInt(part)));
      }
      stamp.append(MARKS.get(i)).append(part.matches("\\d([.,]\\d+)?") ? "0" + part : part);
    }
    stamp.append(parts.size() == DATE_PARTS + 1 ? ":00" : "");
    if (Timestamps.isTimestamp(stamp.toString())) {
      cells.set(parts.get(0), stamp.toString());
    }
    return cells;
  }
}
