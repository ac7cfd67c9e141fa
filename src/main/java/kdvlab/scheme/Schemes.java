package kdvlab.scheme;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import kdvlab.support.Internal;

/**
 * What the rest of kdvlab needs to know about the built-in schemes.
 *
 * @hidden
 */
@Internal
public final class Schemes {
  /** The setting that marks a time step as chosen by kdvlab. */
  public static final String AUTOMATIC = "automatic";

  /** The setting that holds the speed of the frame which the Gauss scheme picked. */
  public static final String FRAME = "frame";

  private record Entry(Scheme plain, Function<Map<String, Double>, Scheme> withSettings) {}

  /** A line for each scheme, in the order of their colours. */
  private static final List<Entry> BUILT_IN =
      List.of(
          new Entry(Scheme.symplectic(), Scheme.symplectic()::with),
          new Entry(Scheme.box(), Scheme.box()::with),
          new Entry(Scheme.spectral(), Scheme.spectral()::with),
          new Entry(Scheme.gauss(), Scheme.gauss()::with));

  private Schemes() {}

  public static List<String> names() {
    return BUILT_IN.stream().map(entry -> entry.plain.name()).toList();
  }

  /** A built-in scheme from its name and {@link Scheme#settings}; empty for any other name. */
  public static Optional<Scheme> of(String name, Map<String, Double> settings) {
    return BUILT_IN.stream()
        .filter(entry -> entry.plain.name().equals(name))
        .findFirst()
        .map(entry -> entry.withSettings.apply(settings));
  }

  /** With one setting changed; a scheme of the user's own stays as it is. */
  public static Scheme with(Scheme scheme, String setting, double value) {
    var settings = new TreeMap<>(scheme.settings());
    settings.put(setting, value);
    return of(scheme.name(), settings).orElse(scheme);
  }

  /** Whether the user left the step and the tolerance to kdvlab. */
  public static boolean answersForAccuracy(Scheme scheme) {
    Map<String, Double> settings = scheme.settings();
    return settings.containsKey(AUTOMATIC)
        || (names().contains(scheme.name())
            && settings.getOrDefault("tolerance", 0.0) == Settings.DEFAULT_TOLERANCE);
  }

  /** In space and in time. */
  public static boolean isSecondOrder(Scheme scheme) {
    return scheme instanceof FixedStepScheme && names().contains(scheme.name());
  }
}
