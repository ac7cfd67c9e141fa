package kdvlab.io.columns;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Where the right-aligned fields of a table end. That places the numbers of a row in which two
 * fields touch, or one is blank.
 */
record FixedFields(List<Integer> ends) {
  private static final int SEA_BIRD_WIDTH = 11;
  private static final Pattern FIELD = Pattern.compile("\\S+");

  /** The fields that most lines share, or none. Sea-Bird's may touch in every line. */
  static FixedFields of(List<String> lines, int seaBirdColumns) {
    if (seaBirdColumns > 0) {
      return new FixedFields(
          IntStream.rangeClosed(1, seaBirdColumns).mapToObj(c -> c * SEA_BIRD_WIDTH).toList());
    }
    return new FixedFields(
        lines.stream()
            .map(line -> FIELD.matcher(line).results().map(MatchResult::end).toList())
            .collect(Collectors.groupingBy(ends -> ends, Collectors.counting()))
            .entrySet()
            .stream()
            .filter(shared -> 2 * shared.getValue() > lines.size())
            .map(Map.Entry::getKey)
            .findAny()
            .orElse(List.of()));
  }

  /**
   * The line cut into the fields, if it has too few cells and each field holds a number or none.
   */
  List<String> mended(String line, List<String> cells) {
    if (cells.size() >= ends.size()) {
      return cells;
    }
    String text = line.stripTrailing();
    if (Collections.binarySearch(ends, text.length()) < 0) {
      return cells;
    }
    var cut = new ArrayList<String>();
    int start = 0;
    for (int end : ends) {
      String field = text.substring(Math.min(start, text.length()), Math.min(end, text.length()));
      boolean aligned = field.isBlank() || !field.endsWith(" ");
      if (!aligned || CellKind.of(field.strip()) == CellKind.WORD) {
        return cells;
      }
      cut.add(field.strip());
      start = end;
    }
    return cut;
  }
}
