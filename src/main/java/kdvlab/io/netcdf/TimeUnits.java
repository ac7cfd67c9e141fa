package kdvlab.io.netcdf;

import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;

/** The units of time that have a fixed length, as section 4.4 of the CF conventions spells them. */
public final class TimeUnits {
  private static final Map<ChronoUnit, String> SPELLINGS =
      Map.of(
          ChronoUnit.NANOS, "ns|nsecs?|nanosec(ond)?s?",
          ChronoUnit.MICROS, "[uµμ]s|[uµμ]secs?|microsec(ond)?s?",
          ChronoUnit.MILLIS, "ms|msecs?|millisec(ond)?s?",
          ChronoUnit.SECONDS, "s|secs?|seconds?",
          ChronoUnit.MINUTES, "mins?|minutes?",
          ChronoUnit.HOURS, "h|hrs?|hours?",
          ChronoUnit.DAYS, "d|days?",
          ChronoUnit.WEEKS, "weeks?");

  /** What may follow the unit, as in "hours since 2024-01-01". */
  private static final String ORIGIN = "(?s)\\s+(since|after|from|ref|@)\\s.*";

  private TimeUnits() {}

  /** The seconds in a unit such as "hr" or "days since 1950-01-01", or empty for other units. */
  public static OptionalDouble secondsIn(String units) {
    String unit = folded(units).replaceFirst(ORIGIN, "");
    return SPELLINGS.entrySet().stream()
        .filter(spelling -> unit.matches(spelling.getValue()))
        .mapToDouble(spelling -> spelling.getKey().getDuration().toNanos() / 1e9)
        .findFirst();
  }

  /** Whether the units count from a date. Those of "km from the coast" do not. */
  public static boolean areDates(String units) {
    return folded(units).matches("(?s)\\S+\\s+since\\s.*|(month|year)s?" + ORIGIN)
        || (secondsIn(units).isPresent() && folded(units).matches("\\S+" + ORIGIN));
  }

  /** Times become seconds from the first. Plain seconds and all other units stay as they are. */
  public static double[] inSeconds(double[] values, String units) {
    double factor = secondsIn(units).orElse(1);
    if (factor == 1 && !areDates(units)) {
      return values;
    }
    double first = Arrays.stream(values).filter(Double::isFinite).findFirst().orElse(0);
    return Arrays.stream(values).map(value -> (value - first) * factor).toArray();
  }

  private static String folded(String units) {
    return units.strip().toLowerCase(Locale.ROOT);
  }
}
