package kdvlab.io.columns;

import static kdvlab.io.columns.ColumnChoice.NO_COLUMN;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import kdvlab.support.Require;
import kdvlab.support.Text;
import kdvlab.support.Warn;

/** Finds the columns that a call names, and chooses those that it leaves open. */
final class ColumnFinder {
  private final Columns columns;
  private final ReadSettings settings;
  private final List<Integer> numbers;
  private final List<Integer> times;
  private final List<Integer> depths;
  private final List<Integer> properties;

  ColumnFinder(Columns columns, ReadSettings settings) {
    this.columns = columns;
    this.settings = settings;
    numbers = columns.holding(CellKind.NUMBER);
    times = columns.holding(CellKind.TIME);
    depths = columns.called(Quantity.DEPTH, Quantity.PRESSURE);
    properties = columns.called(Quantity.DENSITY, Quantity.WATER_PROPERTY);
  }

  ColumnChoice choice() {
    List<Object> asked = settings.columns();
    if (asked == null) {
      return all();
    }
    if (asked.isEmpty()) {
      return guess();
    }
    int value = find(asked.get(asked.size() - 1));
    int position = asked.size() == 2 ? find(asked.get(0)) : positionFor(value);
    return new ColumnChoice(position, value);
  }

  private int find(Object asked) {
    if (asked instanceof Integer number) {
      int widest =
          columns.headers().stream().mapToInt(List::size).reduce(columns.kinds().size(), Math::max);
      if (number > widest) {
        throw ask(likelyValue(), "it has only %s columns, which are counted from 1", widest);
      }
      return number - 1;
    }
    List<Integer> found = columns.named(asked.toString());
    if (found.size() > 1) {
      throw ask(found.get(0), "several columns are called '%s', so choose by number", asked);
    }
    if (found.isEmpty()) {
      int meant =
          asked.toString().matches("\\d{1,9}") ? Integer.parseInt(asked.toString()) - 1 : -1;
      throw ask(
          numbers.contains(meant) ? meant : likelyValue(), "it has no column called '%s'", asked);
    }
    return found.get(0);
  }

  /** The column of values that is named like u or eta, or else the only one. */
  private ColumnChoice guess() {
    OptionalInt named = columns.onlyOne(Quantity.ELEVATION);
    boolean placed = settings.hasInterval() || columns.onlyOne(Quantity.POSITION).isPresent();
    if (named.isPresent() && (placed || (numbers.size() != 2 && !times.isEmpty()))) {
      return new ColumnChoice(positionFor(named.getAsInt()), named.getAsInt());
    }
    int position =
        settings.hasInterval() ? NO_COLUMN : namedPosition(NO_COLUMN).orElse(firstNumbers());
    List<Integer> values = numbersBeside(position);
    // Two columns of numbers are positions and values, also beside one of dates.
    if (!settings.hasInterval() && numbers.size() == 2 && values.size() == 2) {
      Warn.when(
          !times.isEmpty(),
          "The positions were taken from '%s'. To take them from the dates or times, use %s.",
          columns.nameOf(numbers.get(0)),
          settings.reading(columns.arguments(numbers.get(1))).call());
      return new ColumnChoice(numbers.get(0), numbers.get(1));
    }
    if (values.size() > 1) {
      throw ask(
          likelyValue(),
          "it has %s columns of numbers, so choose among them, or take all with readAll()",
          numbers.size());
    }
    return new ColumnChoice(position, values);
  }

  private ColumnChoice all() {
    int position = positionFor(NO_COLUMN);
    return new ColumnChoice(position, numbersBeside(position));
  }

  private List<Integer> numbersBeside(int position) {
    List<Integer> values = numbers.stream().filter(c -> c != position).toList();
    Require.that(
        !numbers.isEmpty(), "it has no column of numbers. Check that this is the right file");
    if (values.isEmpty()) {
      throw Refusal.withoutPositions(settings, "it has only one column of numbers");
    }
    return values;
  }

  /** The first column serves if no name tells the positions, but not in silence. */
  private int positionFor(int value) {
    if (settings.hasInterval()) {
      return NO_COLUMN;
    }
    Optional<Integer> named = namedPosition(value);
    int position = named.orElse(firstNumbers());
    boolean unclear = named.isEmpty() && numbers.size() > 2;
    if (position == value
        || (unclear
            && columns
                .called(Quantity.COUNTER, Quantity.DENSITY, Quantity.WATER_PROPERTY)
                .contains(position))) {
      throw ask(
          value == NO_COLUMN ? likelyValue() : value,
          "no other column is named as a time, a distance, a depth or a pressure, so say which"
              + " holds the positions");
    }
    String taken = Text.format("The positions were taken from '%s'.", columns.nameOf(position));
    Warn.when(
        unclear, "%s If that is wrong, choose both columns in read(positions, values).", taken);
    Warn.when(
        !depths.isEmpty()
            && !depths.contains(position)
            && (value == NO_COLUMN ? !properties.isEmpty() : properties.contains(value)),
        "%s If the file is a cast, add downcast() to take them from its depth or pressure.",
        taken);
    return position;
  }

  /** The best column for the positions of these values, by its name or its dates. */
  private Optional<Integer> namedPosition(int value) {
    List<Integer> first = List.of(firstNumbers());
    List<Integer> others = columns.called(Quantity.OTHER_POSITION);
    List<Integer> vertical = depths.containsAll(first) && !first.contains(value) ? first : depths;
    boolean isCast = settings.downcast() || columns.called(Quantity.DENSITY).contains(value);
    boolean startsWithCounter =
        numbers.size() > 2 && columns.called(Quantity.COUNTER).containsAll(first);
    // A depth is not always the position: beside a distance of unknown name, it is that of the bed.
    return Stream.of(
            isCast ? vertical : List.<Integer>of(),
            columns.onlyOne(Quantity.POSITION).stream().boxed().toList(),
            times,
            depths.containsAll(first) || others.containsAll(first) ? first : List.<Integer>of(),
            properties.isEmpty() ? List.<Integer>of() : vertical,
            numbers.size() > 2 ? others : List.<Integer>of(),
            startsWithCounter ? vertical : List.<Integer>of())
        .flatMap(List::stream)
        .filter(c -> c != value)
        .findFirst()
        .map(position -> inSetOf(value, position));
  }

  /** The values eta_2 lie at t_2, and not at t or t_1, if the file has such a column. */
  private int inSetOf(int value, int position) {
    String set = Quantity.setOf(columns.nameOf(value));
    String name = Columns.bare(columns.nameOf(position));
    String stem = name.substring(0, name.length() - Quantity.setOf(name).length());
    return columns.named(stem + set).stream()
        .filter(c -> c != value && !set.isEmpty())
        .findFirst()
        .orElse(position);
  }

  private int firstNumbers() {
    return numbers.isEmpty() ? 0 : numbers.get(0);
  }

  /** A column for the example in a message. */
  private int likelyValue() {
    boolean onlyValues = settings.hasInterval() && numbers.size() != 2;
    int position = namedPosition(NO_COLUMN).orElse(onlyValues ? NO_COLUMN : firstNumbers());
    return Stream.concat(
            columns.called(Quantity.ELEVATION, Quantity.DENSITY, Quantity.WATER_PROPERTY).stream(),
            numbers.stream())
        .filter(c -> c != position)
        .findFirst()
        .orElse(firstNumbers());
  }

  /** Refuses columns that turned out to hold no samples. */
  Refusal askForOthers(String cause) {
    return ask(likelyValue(), "%s", cause);
  }

  /** A refusal that lists the columns, and whose remedy reads these values. */
  private Refusal ask(int value, String cause, Object... details) {
    String message = Text.format(cause, details) + ". " + columns.listed();
    if (settings.hasInterval()) {
      return new Refusal(settings.reading(columns.arguments(value)), "%s", message);
    }
    return namedPosition(value)
        .or(() -> numbers.stream().filter(c -> c != value).findFirst())
        .map(
            position ->
                new Refusal(settings.reading(columns.arguments(position, value)), "%s", message))
        .orElseGet(
            () -> Refusal.withoutPositions(settings.reading(columns.arguments(value)), message));
  }
}
