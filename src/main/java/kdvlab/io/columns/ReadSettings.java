package kdvlab.io.columns;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import kdvlab.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * A data file, and what the user has said about it.
 *
 * @param interval the sampling interval, or 0 if the file has positions
 * @param dayFirst null if the user has not said
 * @param marks the numbers and texts that stand for a gap; null if the user has not said
 * @param columns the arguments of {@code read}, as names or numbers from 1; null for {@code
 *     readAll}
 */
public record ReadSettings(
    Path path,
    double interval,
    int longestGap,
    @Nullable Boolean dayFirst,
    @Nullable List<Object> marks,
    boolean downcast,
    @Nullable List<Object> columns) {

  public static ReadSettings of(Path path) {
    return new ReadSettings(path, 0, 0, null, null, false, null);
  }

  public boolean hasInterval() {
    return interval > 0;
  }

  public ReadSettings sampledEvery(double dt) {
    return new ReadSettings(path, dt, longestGap, dayFirst, marks, downcast, columns);
  }

  public ReadSettings fillingGaps(int longest) {
    return new ReadSettings(path, interval, longest, dayFirst, marks, downcast, columns);
  }

  public ReadSettings dayFirst(boolean isSo) {
    return new ReadSettings(path, interval, longestGap, isSo, marks, downcast, columns);
  }

  /** Adds to the marks that were given before. */
  public ReadSettings missing(List<?> more) {
    List<Object> all = Stream.concat(statedMarks().stream(), more.stream()).distinct().toList();
    return new ReadSettings(path, interval, longestGap, dayFirst, all, downcast, columns);
  }

  public ReadSettings downcast(boolean isSo) {
    return new ReadSettings(path, interval, longestGap, dayFirst, marks, isSo, columns);
  }

  public ReadSettings reading(Object... chosen) {
    return new ReadSettings(path, interval, longestGap, dayFirst, marks, downcast, List.of(chosen));
  }

  /** The same call without its column of positions. */
  public ReadSettings valuesAlone() {
    return columns != null && columns.size() == 2 ? reading(columns.get(1)) : this;
  }

  List<Object> statedMarks() {
    return marks == null ? List.of() : marks;
  }

  /** The call as a user would type it. */
  public String call() {
    return "DataFile.of(path)"
        + (hasInterval() ? ".sampledEvery(" + Text.number(interval, 15) + ")" : "")
        + (dayFirst != null ? ".dayFirst(" + dayFirst + ")" : "")
        + (downcast ? ".downcast()" : "")
        + (marks != null ? ".missing(" + literals(marks) + ")" : "")
        + (longestGap > 0 ? ".fillingGaps(" + longestGap + ")" : "")
        + (columns != null ? ".read(" + literals(columns) + ")" : ".readAll()");
  }

  /** Numbers and texts as they are written in Java. */
  static String literals(List<?> values) {
    return values.stream()
        .map(
            value ->
                value instanceof Number number
                    ? Text.number(number.doubleValue(), 17)
                    : '"' + value.toString().replaceAll("[\\\\\"]", "\\\\$0") + '"')
        .collect(joining(", "));
  }
}
