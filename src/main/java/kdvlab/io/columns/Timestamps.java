package kdvlab.io.columns;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kdvlab.support.Require;
import org.jspecify.annotations.Nullable;

/**
 * Converts the dates and clock times of one column to seconds from the first. Patterns find the
 * fields, and java.time does the calendar. A DateTimeFormatter would reject a leap second, and the
 * hours beyond 24 of an elapsed time.
 */
final class Timestamps {
  private static final List<String> MONTHS =
      Stream.of(Month.values()).map(month -> month.name().substring(0, 3)).toList();
  private static final String DATE =
      "(?<a>\\d{4}|\\d\\d?)(?<mark>[-/."
          + " ](?=[a-z])|[-/.])(?<b>\\d\\d?|[a-z]{3})\\k<mark>(?<c>\\d{4}|\\d\\d?)";
  private static final String CLOCK =
      "(?<h>\\d{1,3}):(?<m>[0-5]\\d)(?::(?<s>[0-5]\\d|60))?(?<fraction>[.,]\\d+)? ?(?<half>[ap]m)?"
          + " ?(?<zone>[a-z]{1,5})? ?(?:(?<sign>[+-])(?<zh>\\d\\d?)(?::?(?<zm>\\d\\d))?)?";
  private static final Pattern STAMP =
      Pattern.compile(
          "(?=\\d)(?:" + DATE + "(?:$|T|,? +|_))?(?:" + CLOCK + ")?", Pattern.CASE_INSENSITIVE);

  /** What follows a clock time after a space, and belongs to it. */
  static final Pattern SUFFIX =
      Pattern.compile(
          "[APap][Mm]|Z|UTC|GMT|[A-Z]{1,2}[SDE]T|[+-]\\d\\d:\\d\\d|[+-]0\\d[03]0|\\+1\\d00");

  private static final String NAMED =
      "(?i)^([\\s\"]*)(" + String.join("|", MONTHS) + ")[a-z]*\\.? +(\\d\\d?),? +";
  private static final Pattern MONTH_FIRST = Pattern.compile(NAMED + "(\\d{4})");
  private static final Pattern YEAR_LAST = Pattern.compile(NAMED + "(\\d\\d?:[\\d:.]+) +(\\d{4})");
  private static final Pattern WEEKDAY =
      Pattern.compile(
          "^([\\s\"]*)(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)(?:[a-z]*day)?,? +(?=\\d+[-/.]|[A-Z][a-z]+"
              + " +\\d)");
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|20)\\d\\d)(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])"
              + "(?:[T_]?([01]\\d|2[0-4])([0-5]\\d)?([0-5]\\d(?:\\.\\d+)?)?(Z|[+-][\\d:]+)?)?");

  private static final long DAY = Duration.ofDays(1).toSeconds();
  private static final long HOUR = Duration.ofHours(1).toSeconds();

  private final boolean dayFirst;

  /** Whether any date could have had its day and month the other way round. */
  boolean orderMattered;

  /** Whether a date, such as one in month 13, does not exist in the order that is tried. */
  boolean foundImpossibleDate;

  /** Whether the header says that 12:34 is minutes and seconds. */
  boolean countsMinutes;

  private @Nullable String firstZone;
  private long firstSeconds;
  private double firstFraction;
  private long latest;
  private long carried;
  private String latestDate = "";

  Timestamps(boolean dayFirst) {
    this.dayFirst = dayFirst;
  }

  /**
   * Rewrites a line that begins with a weekday or a month's name, as "Sun Mar 31 10:00:00 2024".
   */
  static String withDayFirst(String line) {
    String dated = WEEKDAY.matcher(line).replaceFirst("$1");
    dated = YEAR_LAST.matcher(dated).replaceFirst("$1$3-$2-$5 $4");
    return MONTH_FIRST.matcher(dated).replaceFirst("$1$3-$2-$4");
  }

  /** 20240331 and 20240331235000 are numbers too, so only a column of positions is read so. */
  static Optional<String> expandCompact(String cell) {
    Matcher parts = COMPACT.matcher(cell);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String minutes = parts.group(5) == null ? ":00" : ":$5";
    String clock =
        parts.group(4) == null ? "" : " $4" + minutes + (parts.group(6) == null ? "" : ":$6");
    return Optional.of(parts.replaceFirst("$1-$2-$3" + clock + "$7"));
  }

  /** 20240331T120000Z is no number, so it is a time in any column. */
  private static String withMarks(String cell) {
    return cell.indexOf('T') == 8 || cell.indexOf('_') == 8
        ? expandCompact(cell).orElse(cell)
        : cell;
  }

  static boolean isTimestamp(String cell) {
    return STAMP.matcher(withMarks(cell)).matches();
  }

  static boolean isDateAlone(String cell) {
    return cell.indexOf(':') < 0 && STAMP.matcher(cell).matches();
  }

  static boolean isClockAlone(String cell) {
    Matcher parts = STAMP.matcher(cell);
    return parts.matches() && parts.group("a") == null;
  }

  /** NaN if the cell holds no date or time. */
  double secondsOf(String cell) {
    Matcher parts = STAMP.matcher(withMarks(cell));
    if (!parts.matches()) {
      return Double.NaN;
    }
    double fraction =
        parts.group("fraction") == null
            ? 0
            : Double.parseDouble(parts.group("fraction").replace(',', '.'));
    // Spreadsheets write minutes and seconds as 12:34.5.
    boolean withinHour =
        parts.group("s") == null && (countsMinutes || parts.group("fraction") != null);
    long seconds = withinHour ? 60 * number(parts, "h") + number(parts, "m") : clock(parts);
    if (parts.group("a") != null) {
      seconds += DAY * day(parts);
    } else {
      // A clock that jumps back by over half its cycle has passed midnight, or the full hour.
      long cycle = withinHour ? HOUR : DAY;
      carried += firstZone != null && seconds + carried < latest - cycle / 2 ? cycle : 0;
      seconds += carried;
    }
    String zone = zone(parts);
    if (firstZone == null) {
      firstZone = zone;
      firstSeconds = seconds;
      firstFraction = fraction;
    }
    Require.that(
        zone.equals(firstZone) || parts.group("h") == null,
        "the zone of '%s' is not that of the first time. Give each as an offset, such as +01:00",
        cell);
    latest = seconds;
    return (seconds - firstSeconds) + (fraction - firstFraction);
  }

  private static long number(Matcher parts, String group) {
    return parts.group(group) == null ? 0 : Long.parseLong(parts.group(group));
  }

  private static long clock(Matcher parts) {
    long hour = number(parts, "h");
    if (parts.group("half") != null) {
      hour = hour % 12 + (parts.group("half").equalsIgnoreCase("pm") ? 12 : 0);
    }
    long offset =
        ("-".equals(parts.group("sign")) ? -1 : 1)
            * (60 * number(parts, "zh") + number(parts, "zm"));
    return 60 * (60 * hour + number(parts, "m") - offset) + number(parts, "s");
  }

  /** A zone's name, if that is all that tells its offset. */
  private static String zone(Matcher parts) {
    String name = parts.group("zone");
    return name == null || parts.group("sign") != null || name.matches("(?i)z|utc|gmt") ? "" : name;
  }

  /** As in Unix, a year of two digits lies between 1970 and 2069. */
  static int fullYear(int year) {
    return year > 99 ? year : year + (year < 70 ? 2000 : 1900);
  }

  private long day(Matcher parts) {
    boolean named = Character.isLetter(parts.group("b").charAt(0));
    int a = (int) number(parts, "a");
    int b =
        named
            ? MONTHS.indexOf(parts.group("b").toUpperCase(Locale.ROOT)) + 1
            : (int) number(parts, "b");
    int c = (int) number(parts, "c");
    String date = parts.group().substring(0, parts.end("c"));
    try {
      if (parts.group("a").length() == 4) {
        return LocalDate.of(a, b, c).toEpochDay();
      }
      Require.that(
          c > 99
              || date.equals(latestDate)
              || !latestDate.startsWith(date.substring(0, parts.start("c"))),
          "'%s' follows '%s', so the year may come first. Write years with four digits",
          date,
          latestDate);
      latestDate = date;
      boolean sure = named || parts.group("mark").equals(".");
      orderMattered |= !sure;
      int year = fullYear(c);
      return (sure || dayFirst ? LocalDate.of(year, b, a) : LocalDate.of(year, a, b)).toEpochDay();
    } catch (DateTimeException e) {
      foundImpossibleDate = true;
      throw Require.error("the date '%s' does not exist. Correct it, or check dayFirst", date);
    }
  }
}
