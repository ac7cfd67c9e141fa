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
  // Run files store the settings under these names, so they never change.
  static final String TIME_STEP = "timeStep";
  static final String CFL = "cfl";
  static final String TOLERANCE = "tolerance";
  static final String AUTOMATIC = "automatic";
  static final String FRAME = "frame";

  static final double DEFAULT_TOLERANCE = 1e-10;
  static final double LEAST_TOLERANCE = 1e-15;

  private Settings() {}

  static double tolerance(double value) {
    Require.that(
        Require.positive("The tolerance", value) >= LEAST_TOLERANCE,
        "The tolerance %s lies below round-off. Use %s or more.",
        value,
        LEAST_TOLERANCE);
    Require.that(
        value < 1,
        "The tolerance is a relative error, so it must lie below 1, but it is %s.",
        value);
    return value;
  }

  static double get(Map<String, Double> settings, String name) {
    Require.that(settings.containsKey(name), "The scheme's setting '%s' is missing.", name);
    return Objects.requireNonNull(settings.get(name));
  }

  static String describe(Scheme scheme) {
    return describe(scheme.name(), scheme.settings());
  }

  static String describe(String name, Map<String, Double> settings) {
    String shown =
        new TreeMap<>(settings)
            .entrySet().stream()
                .filter(setting -> !List.of(AUTOMATIC, FRAME).contains(setting.getKey()))
                .map(setting -> setting.getKey() + " " + Text.number(setting.getValue()))
                .collect(Collectors.joining(", "));
    return shown.isEmpty() ? name : name + " (" + shown + ")";
  }
}
