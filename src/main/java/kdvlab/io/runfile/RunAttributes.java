package kdvlab.io.runfile;

import java.io.IOException;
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

/** The global attributes of a run file, which say how to repeat the run. See docs/files.md. */
final class RunAttributes {
  /**
   * Lists the terms that format 1 does not know. A file with any has format 2, so that an older
   * reader refuses it.
   */
  private static final String ADDED_TERMS = "added_terms";

  static final String WARNINGS = "warnings";

  /** A kind for each line of the warnings. Older files have none, and older readers ignore it. */
  static final String WARNING_KINDS = "warning_kinds";

  private static final String SETTING = "scheme_";

  private final Map<String, Object> values;

  RunAttributes(Map<String, Object> values) {
    this.values = values;
  }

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

  void requireKnownVersion() throws IOException {
    if (!values.containsKey("format_version") || !values.containsKey("scheme")) {
      throw new IOException(
          "it is NetCDF, but not a kdvlab run: the attribute format_version or scheme is missing");
    }
    if (number("format_version") != (addedTerms().isEmpty() ? 1 : 2)) {
      throw new IOException(
          "its format_version is "
              + values.get("format_version")
              + ", which this kdvlab does not read. Use a newer kdvlab");
    }
    for (String name : addedTerms()) {
      if (Term.all().stream().noneMatch(term -> term.name().equals(name))) {
        throw new IOException("its equation has the term '" + name + "'. Use a newer kdvlab");
      }
    }
  }

  List<String> addedTerms() {
    return words(ADDED_TERMS);
  }

  private List<String> words(String name) {
    return values.get(name) instanceof String text ? List.of(text.split(" ", -1)) : List.of();
  }

  Grid grid(int points) throws IOException {
    return text("boundary").equals("walls")
        ? Grid.bounded(number("left"), number("right"), points)
        : Grid.periodic(number("left"), number("right"), points);
  }

  Equation equation() throws IOException {
    Equation equation = Equation.kdv();
    for (Term term : Term.all()) {
      if (Term.original().contains(term) || addedTerms().contains(term.name())) {
        equation =
            equation.with(
                term,
                term.shape() == Term.Shape.NUMBER
                    ? number(term.name())
                    : Unstored.standIn(term.name(), values));
      }
    }
    return equation;
  }

  Scheme scheme() throws IOException {
    String name = text("scheme");
    var settings = new TreeMap<String, Double>();
    for (String key : values.keySet()) {
      if (key.startsWith(SETTING)) {
        settings.put(key.substring(SETTING.length()), number(key));
      }
    }
    return Schemes.of(name, settings).orElseGet(() -> Unstored.scheme(name, settings));
  }

  Schedule schedule() throws IOException {
    return new Schedule(
        number("schedule_start"), number("schedule_end"), (int) number("schedule_intervals"));
  }

  List<Warning> warnings() {
    String text = values.get(WARNINGS) instanceof String lines ? lines : "";
    return StoredWarnings.of(text.lines().toList(), words(WARNING_KINDS));
  }

  private double number(String name) throws IOException {
    if (values.get(name) instanceof Double number) {
      return number;
    }
    throw new IOException("its attribute '" + name + "' is missing or not a number");
  }

  private String text(String name) throws IOException {
    if (values.get(name) instanceof String text) {
      return text;
    }
    throw new IOException("its attribute '" + name + "' is missing or not text");
  }
}
