package kdvlab.io.variables;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import kdvlab.io.columns.Quantity;
import kdvlab.io.columns.ReadSettings;
import kdvlab.io.netcdf.TimeUnits;

/** Finds the positions of a line of values among the file's other variables. */
final class Positions {
  private final Line values;

  /** The lines that have a value for each of those values, the nearest relatives first. */
  private final List<Line> beside;

  Positions(Variables variables, Line values) {
    this.values = values;
    String own = values.array().name();
    String set = Quantity.setOf(values.word());
    beside =
        variables.all.stream()
            .map(Line::array)
            .filter(other -> !other.name().equals(own) && mayBelongTogether(own, other.name()))
            .flatMap(other -> values.beside(other).stream())
            .sorted(
                Comparator.comparing((Line line) -> -kinship(line))
                    .thenComparing(line -> !Quantity.setOf(line.word()).equals(set)))
            .toList();
  }

  /** "z{2}" belongs to "rho{2}", and "z" does too. Neither "z{1}" nor "other.z" does. */
  private static boolean mayBelongTogether(String values, String other) {
    return indicesIn(values).startsWith(indicesIn(other))
        && (parentOf(other).isEmpty()
            || parentOf(values).isEmpty()
            || values.startsWith(parentOf(other)));
  }

  /** Whether two variables share their struct or group, and an ending such as "_ADJUSTED". */
  static boolean areOneSet(Line one, Line other) {
    return parentOf(one.array().name()).equals(parentOf(other.array().name()))
        && Quantity.setOf(one.word()).equals(Quantity.setOf(other.word()));
  }

  private static String indicesIn(String name) {
    return name.replaceAll("[({]([\\d,]+)[)}]|(?s:.)", "$1 ").replaceAll(" +", " ").stripLeading();
  }

  /** The struct or the group, as in "cast." or "gauge/". */
  private static String parentOf(String name) {
    return name.replaceFirst("[^./]*$", "");
  }

  private int kinship(Line other) {
    String parent = parentOf(other.array().name());
    return values.array().name().startsWith(parent) ? parent.length() : -1;
  }

  /** The coordinate variable, or else a variable that is named as a position. */
  Optional<Line> named(ReadSettings settings) {
    boolean isLoneDensity = values.isCalled(Quantity.DENSITY) && settings.columns() != null;
    Predicate<Line> position = line -> line.isCalled(Quantity.POSITION) && !isTemperature(line);
    boolean isProperty = values.isCalled(Quantity.DENSITY, Quantity.WATER_PROPERTY);
    Predicate<Line> dates = line -> TimeUnits.areDates(line.array().text("units"));
    Predicate<Line> otherPosition =
        dates.or(line -> line.isCalled(Quantity.OTHER_POSITION) && !isTemperature(line));
    // A coordinate variable with neither a unit nor a known name may only count the rows.
    Predicate<Line> coordinate =
        line ->
            line.isCoordinate()
                && !line.isCalled(Quantity.COUNTER)
                && (!line.array().text("units").matches("1?")
                    || position.or(otherPosition).or(Positions::isVertical).test(line));
    List<Predicate<Line>> rules =
        List.of(
            line -> settings.downcast() && isVertical(line),
            coordinate,
            line -> isLoneDensity && isVertical(line),
            position,
            dates,
            line -> isProperty && isVertical(line),
            otherPosition,
            Positions::isVertical,
            line -> line.isCoordinate() && !line.isCalled(Quantity.COUNTER));
    for (Predicate<Line> rule : rules) {
      List<Line> found = beside.stream().filter(rule).toList();
      if (!found.isEmpty()) {
        boolean ambiguous =
            (rule.equals(position) || kinship(found.get(0)) < 0)
                && found.size() > 1
                && kinship(found.get(0)) == kinship(found.get(1));
        return ambiguous ? Optional.empty() : Optional.of(found.get(0));
      }
    }
    return Optional.empty();
  }

  /** A capital T is a time only beside a wave record, and only if it comes first. */
  private boolean isTemperature(Line line) {
    return line.word().matches("T(_.*)?")
        && !line.isCoordinate()
        && !(values.isCalled(Quantity.ELEVATION) && line.equals(beside.get(0)));
  }

  static boolean isVertical(Line line) {
    return line.isCalled(Quantity.DEPTH, Quantity.PRESSURE)
        || line.array().text("axis").equalsIgnoreCase("Z")
        || line.array().text("standard_name").matches("depth|sea_water_pressure");
  }

  /** Whether the values may be a cast that these positions do not show as one. */
  boolean hideACast(Line positions) {
    return values.isCalled(Quantity.DENSITY, Quantity.WATER_PROPERTY)
        && !isVertical(positions)
        && beside.stream().anyMatch(Positions::isVertical);
  }

  /** A line that could serve in a message's example, if no name tells the positions. */
  Optional<Line> example() {
    return Stream.concat(
            beside.stream().filter(line -> line.isCalled(Quantity.POSITION)), beside.stream())
        .findFirst();
  }
}
