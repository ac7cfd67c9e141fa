package kdvlab.io.runfile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import kdvlab.model.Equation;
import kdvlab.model.Grid;
import kdvlab.model.Term;
import kdvlab.run.checks.Warning;
import kdvlab.run.identity.Fingerprint;
import kdvlab.run.snapshots.Schedule;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.Schemes;
import kdvlab.support.Require;

/** The global attributes of a run file, which say how to repeat the run. See docs/files.md. */
record RunAttributes(Map<String, Object> values) {
  /**
   * Lists the terms that format 1 does not know. A file with any has format 2, so that an older
   * reader refuses it.
   */
  private static final String ADDED_TERMS = "added_terms";

  static final String WARNINGS = "warnings";

  /** A kind for each line of the warnings. Older files have none, and older readers ignore it. */
  static final String WARNING_KINDS = "warning_kinds";

  private static final String SETTING = "scheme_";

  /** All but the warnings. */
  static Map<String, Object> of(Equation equation, Scheme scheme, Grid grid, Schedule schedule) {
    var map = new LinkedHashMap<String, Object>();
    List<String> added =
        equation.terms().stream()
            .filter(term -> !Term.original().contains(term))
            .map(Term::name)
            .toList();
    map.put("format_version", added.isEmpty() ? 1 : 2);
    if (!added.isEmpty()) {
      map.put(ADDED_TERMS, String.join(" ", added));
    }
    map.put(
        "kdvlab_version",
        Objects.requireNonNullElse(
            RunAttributes.class.getPackage().getImplementationVersion(), "unpackaged"));
    map.put("java_version", System.getProperty("java.version"));
    map.put("equation", equation.toString());
    map.putAll(Fingerprint.settings(equation, scheme, grid));
    map.put("schedule_start", schedule.from());
    map.put("schedule_end", schedule.to());
    map.put("schedule_intervals", schedule.intervals());
    map.putAll(Unstored.attributes(equation, grid, schedule));
    return map;
  }

  void requireKnownVersion() {
    Require.that(
        values.containsKey("format_version") && values.containsKey("scheme"),
        "it is NetCDF, but not a kdvlab run. Read other data with DataFile.read");
    double version = number("format_version");
    Require.that(
        version == (addedTerms().isEmpty() ? 1 : 2),
        "its format_version is %s, which this kdvlab does not read. Use a newer kdvlab",
        version);
    for (String name : addedTerms()) {
      Require.that(
          Term.all().stream().anyMatch(term -> term.name().equals(name)),
          "its equation has the term '%s'. Use a newer kdvlab",
          name);
    }
  }

  List<String> addedTerms() {
    return words(ADDED_TERMS);
  }

  private List<String> words(String name) {
    return values.get(name) instanceof String text ? List.of(text.split(" ", -1)) : List.of();
  }

  Grid grid(int points) {
    return text("boundary").equals("walls")
        ? Grid.bounded(number("left"), number("right"), points)
        : Grid.periodic(number("left"), number("right"), points);
  }

  Equation equation() {
    Equation equation = Equation.kdv();
    for (Term term : Term.all()) {
      if (Term.original().contains(term) || addedTerms().contains(term.name())) {
        equation =
            equation.with(
                term,
                term.shape() == Term.Shape.NUMBER
                    ? number(term.name())
                    : Unstored.standIn(term, values));
      }
    }
    return equation;
  }

  Scheme scheme() {
    String name = text("scheme");
    var settings = new TreeMap<String, Double>();
    for (String key : values.keySet()) {
      if (key.startsWith(SETTING)) {
        settings.put(key.substring(SETTING.length()), number(key));
      }
    }
    return Schemes.of(name, settings)
        .orElseGet(() -> new Unstored.OwnScheme(name, Map.copyOf(settings)));
  }

  Schedule schedule() {
    return new Schedule(
        number("schedule_start"), number("schedule_end"), (int) number("schedule_intervals"));
  }

  List<Warning> warnings() {
    String text = values.get(WARNINGS) instanceof String lines ? lines : "";
    return StoredWarnings.of(text.lines().toList(), words(WARNING_KINDS));
  }

  private double number(String name) {
    if (values.get(name) instanceof Double number) {
      return number;
    }
    throw Require.error(
        "its attribute '%s' is missing or not a number. Use the original file", name);
  }

  private String text(String name) {
    if (values.get(name) instanceof String text) {
      return text;
    }
    throw Require.error("its attribute '%s' is missing or not text. Use the original file", name);
  }
}
