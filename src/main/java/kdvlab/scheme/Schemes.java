package kdvlab.scheme;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import kdvlab.support.Internal;

/**
 * The list of the built-in schemes, by which files and figures know them.
 *
 * @hidden
 */
@Internal
public final class Schemes {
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

  /** For each scheme, its name with the settings that the user gave to all of them alike. */
  public static List<String> labels(List<Scheme> schemes) {
    var shared = new TreeMap<>(schemes.get(0).settings());
    if (shared.containsKey(Settings.AUTOMATIC)) {
      shared.clear();
    }
    schemes.forEach(scheme -> shared.entrySet().retainAll(scheme.settings().entrySet()));
    return schemes.stream().map(scheme -> Settings.describe(scheme.name(), shared)).toList();
  }
}
