package kdvlab.scheme;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import kdvlab.support.Require;
import kdvlab.support.Text;

/** What the built-in schemes' settings have in common. */
final class Settings {
  static final double DEFAULT_TOLERANCE = 1e-10;

  private static final double LEAST_TOLERANCE = 1e-15;

  private Settings() {}

  static double tolerance(double value) {
    Require.that(
        Require.positive("The tolerance", value) >= LEAST_TOLERANCE,
        "The tolerance %s lies below round-off. Use %s or more.",
        value,
        LEAST_TOLERANCE);
    Require.that(
        value < 1, "The tolerance is a relative error and must lie below 1, not %s.", value);
    return value;
  }

  static double get(Map<String, Double> settings, String name) {
    Require.that(settings.containsKey(name), "The scheme's setting '%s' is missing.", name);
    return Objects.requireNonNull(settings.get(name));
  }

  static String describe(Scheme scheme) {
    if (scheme.settings().isEmpty()) {
      return scheme.name();
    }
    return new TreeMap<>(scheme.settings())
        .entrySet().stream()
            .filter(
                setting -> !List.of(Schemes.AUTOMATIC, Schemes.FRAME).contains(setting.getKey()))
            .map(setting -> setting.getKey() + " " + Text.number(setting.getValue()))
            .collect(Collectors.joining(", ", scheme.name() + " (", ")"));
  }
}
