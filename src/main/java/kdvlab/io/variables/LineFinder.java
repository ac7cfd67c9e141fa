package kdvlab.io.variables;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import kdvlab.io.columns.Quantity;
import kdvlab.io.columns.ReadSettings;
import kdvlab.io.columns.Refusal;
import kdvlab.support.Require;
import kdvlab.support.Text;
import kdvlab.support.Warn;
import org.jspecify.annotations.Nullable;

/** Finds the lines that a call names, and chooses those that it leaves open. */
final class LineFinder {
  /**
   * A line to read.
   *
   * @param positions null if the user gave a sampling interval
   */
  record Choice(@Nullable Line positions, Line values, String name) {}

  private final Variables variables;
  private final ReadSettings settings;

  LineFinder(Variables variables, ReadSettings settings) {
    this.variables = variables;
    this.settings = settings;
  }

  List<Choice> choices() {
    List<Object> asked = settings.columns();
    if (asked == null || asked.isEmpty()) {
      return unasked(asked == null);
    }
    Object last = asked.get(asked.size() - 1);
    Line stated = asked.size() == 2 ? find(asked.get(0), null).orElse(null) : null;
    Line values = find(last, stated).orElseThrow(() -> notFound(last, stated));
    Line positions =
        asked.size() == 2 ? checked(stated, asked.get(0), values) : positionsOf(values);
    boolean byNumber = !(last instanceof String name) || name.matches(".*:\\d+");
    if (byNumber && (stated == null || !stated.isVector())) {
      warnOfGuessedAxis(values);
    }
    return List.of(
        new Choice(
            positions,
            values,
            last instanceof String name && !values.isVector() ? name : values.shortName()));
  }

  private Optional<Line> find(Object asked, @Nullable Line positions) {
    return asked instanceof Integer number
        ? variables.numbered(number)
        : variables.line(asked.toString().strip(), positions);
  }

  /** The positions may name a whole matrix, of which the values' own line is then meant. */
  private Line checked(@Nullable Line stated, Object asked, Line values) {
    Optional<Line> whole = variables.variable(asked.toString());
    Line positions =
        Optional.ofNullable(stated)
            .or(() -> whole.flatMap(first -> values.beside(first.array())))
            .orElseThrow(
                () -> ask(values, null, "it has no series \"%s\" to serve as positions", asked));
    if (positions.length() != values.length()) {
      throw ask(
          values,
          null,
          "\"%s\" has %s values and \"%s\" has %s, so they differ in length",
          positions.name(),
          positions.length(),
          values.name(),
          values.length());
    }
    if (positions.equals(values)) {
      throw ask(
          values, null, "\"%s\" is given for both the positions and the values", values.name());
    }
    return positions;
  }

  private Refusal notFound(Object asked, @Nullable Line positions) {
    Optional<Line> meant = variables.meantBy(asked.toString());
    if (meant.isEmpty()) {
      return ask(
          likely(variables.all),
          positions,
          "it has no variable '%s' that is a series of numbers",
          asked);
    }
    return ask(
        meant.get(),
        positions,
        "'%s' does not name one series. Choose one record or profile, as in %s. Indices count from"
            + " 1",
        asked,
        '"' + example(meant.get(), positions).name() + '"');
  }

  /** Complex arrays, such as spectra, are read only by name if the real ones make a record. */
  private List<Choice> unasked(boolean readsAll) {
    List<Line> real = longestOf(variables.plain.stream().filter(Line::isStoredAsReal).toList());
    List<Line> pool = makeARecord(real) ? real : longestOf(variables.plain);
    Require.fitsHeap(
        "Its variables",
        readsAll
            ? pool.stream()
                .mapToDouble(line -> LineReader.BYTES_PER_VALUE * line.length() * line.count())
                .sum()
            : 0,
        "Read them one at a time");
    List<Line> nearlyReal = pool.stream().filter(LineReader::isReal).toList();
    Line likely = likely(makeARecord(nearlyReal) ? nearlyReal : variables.all);
    if (!pool.contains(likely)) {
      throw ask(likely, null, "it holds several records or profiles, so choose one");
    }
    Line example = likely.at(likely.count() - 1);
    Line shared = positionsOf(example);
    List<Line> values =
        (nearlyReal.contains(likely) ? nearlyReal : pool)
            .stream()
                .filter(line -> shared == null || !variables.runAcross(line, shared))
                .flatMap(Line::all)
                .filter(line -> shared == null || !line.equals(sharedBy(line, shared, example)))
                .limit(readsAll ? Long.MAX_VALUE : 2)
                .toList();
    if (!readsAll && values.size() > 1) {
      if (!likely.isVector()
          || nearlyReal.stream().filter(line -> line.isCalled(Quantity.ELEVATION)).count() != 1) {
        throw ask(
            likely,
            null,
            "it has several series of numbers, so choose one, or take all with readAll()");
      }
      values = List.of(likely);
    }
    warnOfGuessedAxis(likely);
    return values.stream()
        .map(
            line ->
                new Choice(
                    shared == null ? null : ownOrShared(line, shared, example),
                    line,
                    line.shortName()))
        .toList();
  }

  /** Shorter series, such as the gauges' places, are read only by name. */
  private static List<Line> longestOf(List<Line> lines) {
    List<Line> data = lines.stream().filter(line -> !line.isCoordinate()).toList();
    int longest = (data.isEmpty() ? lines : data).stream().mapToInt(Line::length).max().orElse(0);
    return lines.stream().filter(line -> line.length() == longest).toList();
  }

  /** Whether these variables hold values, and enough series to give them positions too. */
  private boolean makeARecord(List<Line> lines) {
    return lines.stream().mapToLong(Line::count).sum() >= (settings.hasInterval() ? 1 : 2)
        && !lines.stream()
            .allMatch(line -> line.isCoordinate() || line.isCalled(Quantity.POSITION));
  }

  /** A matrix of positions has a line for each line of values, unless it holds the values too. */
  private static Line sharedBy(Line line, Line shared, Line example) {
    return shared.array().equals(example.array())
        ? shared
        : line.beside(shared.array()).orElse(shared);
  }

  /** A variable of another dimension, struct or instrument may have positions of its own. */
  private Line ownOrShared(Line line, Line shared, Line example) {
    boolean apart =
        !line.array().equals(example.array()) && !line.dimension().equals(shared.dimension());
    Optional<Line> own =
        apart || !Positions.areOneSet(line, example)
            ? new Positions(variables, line).named(settings)
            : Optional.empty();
    warnOfGuess(apart && own.isEmpty(), shared);
    return own.filter(found -> !line.isCalled(Quantity.POSITION))
        .orElse(sharedBy(line, shared, example));
  }

  /** Of these variables, the one that is most likely to hold the values. */
  private Line likely(List<Line> lines) {
    List<Line> unplaced =
        lines.stream()
            .filter(line -> !line.isCoordinate() && !line.isCalled(Quantity.COUNTER))
            .filter(
                line ->
                    line.word().equals("T")
                        || !line.isCalled(Quantity.POSITION, Quantity.OTHER_POSITION))
            .toList();
    // Of variables with unknown names, the first holds the positions.
    return (unplaced.isEmpty() ? lines : unplaced)
        .stream()
            .max(
                Comparator.comparing((Line line) -> line.isCalled(Quantity.ELEVATION))
                    .thenComparing(line -> line.isCalled(Quantity.DENSITY))
                    .thenComparing(line -> line.isCalled(Quantity.WATER_PROPERTY))
                    .thenComparing(line -> !Positions.isVertical(line))
                    .thenComparing(Line::length)
                    .thenComparing(
                        line -> !(line.equals(lines.get(0)) && variables.plain.contains(line))))
            .orElseThrow();
  }

  /** If no name tells, the first variable or the first column of a matrix serves. */
  private @Nullable Line positionsOf(Line values) {
    if (settings.hasInterval()) {
      return null;
    }
    var positions = new Positions(variables, values);
    Optional<Line> named = positions.named(settings);
    if (named.isPresent() && !values.isCoordinate()) {
      Warn.when(
          positions.hideACast(named.get()),
          "The positions were taken from '%s'. If the file is a cast, add downcast() to take them"
              + " from its depth or pressure.",
          named.get().name());
      return named.get();
    }
    List<Line> equallyLong =
        variables.plain.stream()
            .filter(line -> line.length() == values.length() && !variables.runAcross(line, values))
            .filter(line -> line.isStoredAsReal() || line.array().equals(values.array()))
            .toList();
    List<Line> along =
        equallyLong.stream().filter(line -> line.dimension().equals(values.dimension())).toList();
    List<Line> alike = along.size() > 1 ? along : equallyLong;
    boolean isPlain = alike.stream().anyMatch(line -> line.all().anyMatch(values::equals));
    Line first = isPlain && mayBePositions(alike, values) ? alike.get(0) : values;
    if (first.equals(values) || values.isCoordinate()) {
      throw ask(
          values,
          null,
          "no single variable is named as the time, distance, depth or pressure of \"%s\", so say"
              + " which holds the positions",
          values.name());
    }
    warnOfGuess(alike.size() > 1 || values.count() > 2, first);
    return first;
  }

  /** Among several variables, a count or a measured quantity is not taken for the positions. */
  private static boolean mayBePositions(List<Line> alike, Line values) {
    Line first = alike.get(0);
    return first.array().equals(values.array())
        || (alike.size() == 2 && first.isVector())
        || !(first.word().equals("T")
            || first.isCalled(
                Quantity.COUNTER, Quantity.ELEVATION, Quantity.DENSITY, Quantity.WATER_PROPERTY));
  }

  private static void warnOfGuess(boolean isGuess, Line positions) {
    Warn.when(
        isGuess,
        "The positions were taken from '%s'. If that is wrong, choose both variables in"
            + " read(positions, values).",
        positions.name());
  }

  private static void warnOfGuessedAxis(Line values) {
    Warn.when(
        !values.isVector()
            && !values.dimension().name().isEmpty()
            && Line.namedAxis(values.array()).isEmpty(),
        "%s was read along %s. To choose the direction yourself, fix the other dimension, as in"
            + " \"%s\".",
        Variables.described(values),
        values.dimension().name(),
        values.name());
  }

  /** This line, or the first along another axis if only that one has positions. */
  private Line example(Line line, @Nullable Line positions) {
    return Optional.ofNullable(positions)
        .flatMap(given -> Variables.turnedTo(given, line))
        .or(
            () ->
                Variables.turns(line)
                    .filter(turn -> new Positions(variables, turn).named(settings).isPresent())
                    .findFirst())
        .orElse(line);
  }

  /** A refusal that lists the variables, and whose remedy reads a line of this one. */
  private Refusal ask(Line meant, @Nullable Line stated, String cause, Object... details) {
    String message = Text.format(cause, details) + ". " + variables.listed();
    Line values = example(meant, stated);
    if (settings.hasInterval()) {
      return new Refusal(settings.reading(values.name()), "%s", message);
    }
    var positions = new Positions(variables, values);
    Optional<Line> best =
        Optional.ofNullable(stated)
            .filter(given -> given.length() == values.length() && !given.equals(values))
            .or(() -> positions.named(settings))
            .or(positions::example);
    return best.isPresent()
        ? new Refusal(settings.reading(best.get().name(), values.name()), "%s", message)
        : Refusal.withoutPositions(settings.reading(values.name()), message);
  }
}
