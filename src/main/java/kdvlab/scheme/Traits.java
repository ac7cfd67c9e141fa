package kdvlab.scheme;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import kdvlab.model.Grid;
import kdvlab.support.Internal;
import kdvlab.support.Require;
import kdvlab.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * What a scheme says about itself: its order, how its steps are chosen, and how to refine them. At
 * most one of the time step, the CFL number and the tolerance is not 0.
 *
 * @param automatic whether kdvlab chose the time step
 * @param frame the speed of a moving frame that kdvlab chose, if any
 * @hidden
 */
@Internal
public record Traits(
    Order order,
    double timeStep,
    double cfl,
    double tolerance,
    boolean automatic,
    @Nullable Double frame)
    implements Serializable {
  /** How fast the error falls as the grid and the step are refined. */
  public enum Order {
    /** The error is proportional to the squares of the spacing and of the step. */
    SECOND,
    /** The error in space falls exponentially, and a tolerance can steer the error in time. */
    SPECTRAL,
    /** Nothing is known, as for a scheme of the user's own. */
    UNKNOWN
  }

  private static final double DEFAULT_TOLERANCE = 1e-10;
  private static final double LEAST_TOLERANCE = 1e-15;

  /** The traits of a scheme for which the user has set nothing. */
  static Traits defaults(Order order) {
    return new Traits(order, 0, 0, order == Order.SPECTRAL ? DEFAULT_TOLERANCE : 0, false, null);
  }

  /** The inverse of {@link #settings}. It takes the values as they are. */
  static Traits of(Order order, Map<String, Double> settings) {
    return new Traits(
        order,
        settings.getOrDefault("timeStep", 0.0),
        settings.getOrDefault("cfl", 0.0),
        settings.getOrDefault("tolerance", 0.0),
        settings.containsKey("automatic"),
        settings.get("frame"));
  }

  /** These settings and a scheme's others. Run files store the names, so they never change. */
  Map<String, Double> settings(Map<String, Double> others) {
    var all =
        new TreeMap<>(
            Map.of(
                "timeStep",
                timeStep,
                "cfl",
                cfl,
                "tolerance",
                tolerance,
                "automatic",
                automatic ? 1.0 : 0.0));
    all.values().removeIf(value -> value == 0);
    all.compute("frame", (name, absent) -> frame);
    all.putAll(others);
    return Collections.unmodifiableMap(all);
  }

  /** A scheme's name with its settings, as a reader sees them. */
  static String describe(String name, Map<String, Double> settings) {
    String shown =
        new TreeMap<>(settings)
            .entrySet().stream()
                .filter(setting -> !List.of("automatic", "frame").contains(setting.getKey()))
                .map(setting -> setting.getKey() + " " + Text.number(setting.getValue()))
                .collect(Collectors.joining(", "));
    return shown.isEmpty() ? name : name + " (" + shown + ")";
  }

  /** Whether kdvlab measures the error: it chose the step, or the tolerance is at most its own. */
  public boolean checksAccuracy() {
    return automatic || (tolerance > 0 && tolerance <= DEFAULT_TOLERANCE);
  }

  public boolean isSecondOrder() {
    return order == Order.SECOND;
  }

  public boolean isSpectral() {
    return order == Order.SPECTRAL;
  }

  /** The time step on a grid; 0 if a tolerance picks it. */
  public double stepOn(Grid grid) {
    return cfl > 0 ? cfl * grid.spacing() : timeStep;
  }

  Traits withTimeStep(double dt, boolean byKdvlab) {
    return new Traits(order, Require.positive("The time step", dt), 0, 0, byKdvlab, null);
  }

  Traits withCfl(double ratio) {
    return new Traits(order, 0, Require.positive("The CFL number", ratio), 0, false, null);
  }

  Traits withTolerance(double error) {
    Require.that(
        Require.positive("The tolerance", error) >= LEAST_TOLERANCE,
        "The tolerance %s lies below round-off. Use %s or more.",
        error,
        LEAST_TOLERANCE);
    Require.that(
        error < 1,
        "The tolerance is a relative error, so it must lie below 1, but it is %s.",
        error);
    return new Traits(order, 0, 0, error, false, null);
  }

  Traits withFrame(@Nullable Double speed) {
    return new Traits(order, timeStep, cfl, tolerance, automatic, speed);
  }

  /** Refuses values that a user could not have set, as a damaged file may hold them. */
  Traits checked() {
    Traits valid =
        timeStep != 0
            ? withTimeStep(timeStep, automatic)
            : isSpectral() ? withTolerance(tolerance) : cfl != 0 ? withCfl(cfl) : this;
    return valid.withFrame(frame);
  }

  /** The time step or the tolerance divided by a factor. A step that follows the grid stays. */
  public Traits refinedInTime(double factor) {
    if (timeStep > 0) {
      return withTimeStep(timeStep / factor, false);
    }
    return tolerance > 0 ? withTolerance(Math.max(LEAST_TOLERANCE, tolerance / factor)) : this;
  }

  /**
   * For a second run that checks the first, with whichever of the two a scheme of this order needs.
   */
  public Traits forTwin(double dt, double error) {
    return isSpectral() ? withTolerance(error) : withTimeStep(dt, true);
  }

  /**
   * These traits with the choices that kdvlab made for a stored run, where they leave those open.
   */
  Traits settledLike(Traits stored) {
    boolean open = !isSpectral() && cfl == 0 && (timeStep == 0 || timeStep == stored.timeStep);
    return open && stored.timeStep > 0
        ? withTimeStep(stored.timeStep, stored.automatic)
        : withFrame(stored.frame);
  }
}
