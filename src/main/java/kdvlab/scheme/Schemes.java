package kdvlab.scheme;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import kdvlab.model.Grid;
import kdvlab.support.Internal;
import kdvlab.support.Require;

/**
 * The list of the built-in schemes, by which files and figures know them.
 *
 * @hidden
 */
@Internal
public final class Schemes {
  /**
   * A line for each scheme, in the order of their colours. It makes the scheme from a file's
   * settings. The step and the tolerance are applied afterwards, so a line reads only any other
   * settings.
   */
  private static final List<Function<Map<String, Double>, Scheme>> BUILT_IN =
      List.of(
          settings -> Scheme.symplectic(),
          settings -> Scheme.box(),
          settings ->
              settings.containsKey("verner1978")
                  ? Scheme.spectral().verner1978()
                  : Scheme.spectral(),
          settings ->
              settings.containsKey("stages")
                  ? Scheme.gauss().stages(settings.get("stages").intValue())
                  : Scheme.gauss());

  private Schemes() {}

  /** The scheme of a run on this grid for which none was named. */
  public static Scheme defaultFor(Grid grid) {
    return grid.isPeriodic() ? AutomaticScheme.DEFAULT : Scheme.symplectic();
  }

  /** A scheme with the choices that kdvlab made for an earlier run, where it leaves those open. */
  public static Scheme settledLike(Scheme given, Scheme earlier) {
    Scheme method =
        given instanceof AutomaticScheme
            ? (earlier instanceof GaussScheme ? Scheme.gauss() : Scheme.spectral())
            : given;
    return method.withTraits(given.traits().settledLike(earlier.traits()));
  }

  /** The scheme as releases 1.0 and 1.1 ran it, whose default was always the spectral scheme. */
  public static Scheme withoutChoice(Scheme given) {
    return given instanceof AutomaticScheme ? Scheme.spectral().withTraits(given.traits()) : given;
  }

  public static List<String> names() {
    return BUILT_IN.stream().map(make -> make.apply(Map.of()).name()).toList();
  }

  /** A built-in scheme from its name and {@link Scheme#settings}; empty for any other name. */
  public static Optional<Scheme> of(String name, Map<String, Double> settings) {
    if (!names().contains(name)) {
      return Optional.empty();
    }
    Scheme scheme = BUILT_IN.get(names().indexOf(name)).apply(settings);
    Scheme stored = scheme.withTraits(Traits.of(scheme.traits().order(), settings).checked());
    for (String needed : stored.settings().keySet()) {
      Require.that(settings.containsKey(needed), "The scheme's setting '%s' is missing.", needed);
    }
    return Optional.of(stored);
  }

  /** For each scheme, its name with the settings that the user gave to all of them alike. */
  public static List<String> labels(List<Scheme> schemes) {
    var shared =
        new TreeMap<>(schemes.get(0).traits().automatic() ? Map.of() : schemes.get(0).settings());
    schemes.forEach(scheme -> shared.entrySet().retainAll(scheme.settings().entrySet()));
    return schemes.stream().map(scheme -> Traits.describe(scheme.name(), shared)).toList();
  }
}
