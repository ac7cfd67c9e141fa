package kdvlab.io.variables;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kdvlab.io.netcdf.NetcdfHeader.Dimension;
import kdvlab.io.netcdf.NumberType;
import kdvlab.io.netcdf.StoredArray;
import org.jspecify.annotations.Nullable;

/** The variables of a file that hold series of numbers, and the lines that a user's names mean. */
final class Variables {
  private static final int MOST_LISTED = 12;

  /** Variables with these names are counted first, so that read(1, 2) reads a cast. */
  private static final String VERTICAL = "(?i)(.*\\.)?(z|depth|p|pres|pressure)";

  private static final Pattern NUMBERED = Pattern.compile("(.*):(\\d{1,9})");
  private static final Pattern SUBSCRIPTED = Pattern.compile("(.*)\\(([^()]*)\\)");
  private static final Pattern SUBSCRIPT = Pattern.compile("(?:(.+?)\\s*=\\s*)?(:|\\d{1,9})");

  /** The first line of each variable. */
  final List<Line> all;

  /** Those of the vectors and matrices that are no part of a cell array or a struct array. */
  final List<Line> plain;

  Variables(List<StoredArray> arrays) {
    all =
        arrays.stream()
            .filter(array -> array.type() != NumberType.TEXT && Line.axesOf(array).length > 0)
            .filter(array -> array.shape().stream().allMatch(side -> side.length() > 0))
            .sorted(Comparator.comparing(array -> !array.name().matches(VERTICAL)))
            .map(Line::firstOf)
            .toList();
    plain =
        all.stream()
            .filter(line -> Line.axesOf(line.array()).length <= 2)
            .filter(line -> Line.withoutIndices(line.array().name()).equals(line.array().name()))
            .toList();
  }

  /** Whether two lines run along different dimensions of one variable, as stations and times do. */
  boolean runAcross(Line one, Line other) {
    List<Dimension> both = List.of(one.dimension(), other.dimension());
    return !one.dimension().equals(other.dimension())
        && all.stream().anyMatch(line -> line.array().shape().containsAll(both));
  }

  /** Counts the vectors and the lines of the matrices from 1, like the columns of a text file. */
  Optional<Line> numbered(int number) {
    return plain.stream()
        .sorted(Comparator.comparing(line -> !line.isStoredAsReal()))
        .flatMap(Line::all)
        .skip(number - 1L)
        .findFirst();
  }

  /** The first line of the variable with this name. Letter case matters only if it has to. */
  Optional<Line> variable(String name) {
    return Stream.<Predicate<Line>>of(
            line -> line.array().name().equals(name),
            line -> line.array().name().equalsIgnoreCase(name),
            line -> line.array().name().replaceFirst(" ?[(\\[][^.]*$", "").equalsIgnoreCase(name))
        .map(test -> all.stream().filter(test).toList())
        .filter(found -> found.size() == 1)
        .map(found -> found.get(0))
        .findFirst();
  }

  /**
   * The line called "eta", "eta:2", "eta(:,2)", "eta(station=2)" or "real(eta)". If the positions
   * are known, "eta:2" runs along their dimension.
   */
  Optional<Line> line(String name, @Nullable Line positions) {
    Matcher numbered = NUMBERED.matcher(name);
    Matcher subscripted = SUBSCRIPTED.matcher(name);
    Optional<Line> whole = variable(name);
    if (name.matches("real\\(.*\\)")) {
      return line(name.substring("real(".length(), name.length() - 1), positions)
          .map(Line::realPart);
    }
    if (whole.isEmpty() && numbered.matches()) {
      int index = Integer.parseInt(numbered.group(2)) - 1;
      return variable(numbered.group(1))
          .filter(first -> Line.axesOf(first.array()).length <= 2)
          .map(first -> positions == null ? first : turnedTo(positions, first).orElse(first))
          .filter(first -> index >= 0 && index < first.count())
          .map(first -> first.at(index));
    }
    if (whole.isEmpty() && subscripted.matches()) {
      return variable(subscripted.group(1).strip())
          .flatMap(first -> subscripted(first.array(), subscripted.group(2).split(",", -1)));
    }
    return whole.filter(Line::isVector);
  }

  /** A variable's first line along an axis that fits these positions. */
  static Optional<Line> turnedTo(Line positions, Line first) {
    return turns(first)
        .filter(
            line ->
                line.beside(positions.array())
                    .filter(own -> own.axis() == positions.axis())
                    .isPresent())
        .findFirst();
  }

  /** A variable's first line along its usual axis, and then along each axis. */
  static Stream<Line> turns(Line first) {
    return Stream.concat(
        Stream.of(first),
        Arrays.stream(Line.axesOf(first.array()))
            .mapToObj(axis -> Line.firstOf(first.array(), axis)));
  }

  /** Empty unless the subscripts lie within the array and leave exactly one long axis open. */
  private static Optional<Line> subscripted(StoredArray array, String[] subscripts) {
    List<Dimension> shape = array.shape();
    int[] chosen = new int[shape.size()];
    for (int i = 0; i < subscripts.length; i++) {
      Matcher one = SUBSCRIPT.matcher(subscripts[i].strip());
      if (!one.matches() || (one.group(1) == null && subscripts.length != shape.size())) {
        return Optional.empty();
      }
      int axis =
          one.group(1) == null
              ? i
              : shape.stream()
                  .map(side -> side.name().equalsIgnoreCase(one.group(1)))
                  .toList()
                  .indexOf(true);
      if (!one.group(2).equals(":")) {
        int index = Integer.parseInt(one.group(2));
        if (axis < 0 || chosen[axis] > 0 || index < 1 || index > shape.get(axis).length()) {
          return Optional.empty();
        }
        chosen[axis] = index;
      }
    }
    int[] open = Arrays.stream(Line.axesOf(array)).filter(axis -> chosen[axis] == 0).toArray();
    List<Integer> start = IntStream.of(chosen).mapToObj(index -> Math.max(0, index - 1)).toList();
    return open.length == 1 ? Optional.of(new Line(array, start, open[0])) : Optional.empty();
  }

  /** The variable that a name was probably meant for, whatever is wrong with its indices. */
  Optional<Line> meantBy(String name) {
    Function<String, String> stem =
        text -> Line.withoutIndices(text).replaceFirst("\\s*[:(\\[].*", "");
    String sought = stem.apply(name);
    return Stream.<Predicate<Line>>of(
            line -> name.matches(Pattern.quote(line.array().name()) + "([:(].*)?"),
            line -> stem.apply(line.array().name()).equalsIgnoreCase(sought),
            line -> line.word().equalsIgnoreCase(sought))
        .flatMap(test -> all.stream().filter(test))
        .findFirst();
  }

  /** A sentence with the first few variables. Of a cell array it shows only the first element. */
  String listed() {
    var seen = new HashSet<String>();
    List<Line> distinct =
        all.stream().filter(line -> seen.add(Line.withoutIndices(line.array().name()))).toList();
    return "Its variables are "
        + distinct.stream().limit(MOST_LISTED).map(Variables::described).collect(joining(", "))
        + (distinct.size() > MOST_LISTED
            ? " and " + (distinct.size() - MOST_LISTED) + " more"
            : "");
  }

  /** As in "PRES" (N_PROF 5 × N_LEVELS 4). */
  static String described(Line line) {
    return line.array().shape().stream()
        .map(side -> (side.name() + " " + side.length()).strip())
        .collect(joining(" × ", '"' + line.array().name() + "\" (", ")"));
  }
}
