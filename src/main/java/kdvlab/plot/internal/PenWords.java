package kdvlab.plot.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import kdvlab.support.Require;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;

/** Reads a style in words, such as "red dashed", or in matplotlib's short form, such as "ro--". */
public final class PenWords {
  /** Most are the colours of the usual pens. */
  private static final Map<String, Integer> COLOURS =
      Map.ofEntries(
          Map.entry("black", 0x222222),
          Map.entry("blue", 0x0072B2),
          Map.entry("cyan", 0x56B4E9),
          Map.entry("green", 0x009E73),
          Map.entry("grey", Pen.GREY),
          Map.entry("magenta", 0xBF00BF),
          Map.entry("orange", 0xE69F00),
          Map.entry("pink", 0xCC79A7),
          Map.entry("purple", 0x882255),
          Map.entry("red", 0xD62728),
          Map.entry("white", 0xFFFFFF),
          Map.entry("yellow", 0xF0E442));

  private static final Map<String, String> COLOUR_ALIASES =
      Map.of(
          "k", "black", "b", "blue", "c", "cyan", "g", "green", "m", "magenta", "r", "red", "w",
          "white", "y", "yellow", "gray", "grey");

  private static final Map<String, BasicStroke> DASHES =
      Map.of(
          "solid",
          Style.SOLID,
          "dashed",
          Pen.DASHED,
          "dotted",
          Pen.DOTTED,
          "dashdot",
          Pen.DASH_DOT);

  private static final Map<String, String> DASH_ALIASES =
      Map.of("-", "solid", "--", "dashed", ":", "dotted", "-.", "dashdot");

  private static final Map<String, Marker> MARKERS =
      Map.of("o", Pen.CIRCLE, "s", Pen.SQUARE, "d", Pen.DIAMOND, "^", Pen.UP, "v", Pen.DOWN);

  private static final Pattern SIGN = Pattern.compile("--|-\\.|[-:kbcgmrwyosd^v]");

  private PenWords() {}

  /** The pen with the style that the words name. A marker without dashes removes the line. */
  public static Pen applied(String words, Pen pen) {
    Color colour = pen.colour();
    BasicStroke dashes = null;
    Marker marker = null;
    for (String typed : words.strip().split("[\\s,]+", -1)) {
      for (String part : parts(typed.toLowerCase(Locale.ROOT))) {
        String word = COLOUR_ALIASES.getOrDefault(part, DASH_ALIASES.getOrDefault(part, part));
        if (DASHES.containsKey(word)) {
          dashes = DASHES.get(word);
        } else if (MARKERS.containsKey(word)) {
          marker = MARKERS.get(word);
        } else if (COLOURS.containsKey(word)) {
          colour = new Color(COLOURS.get(word));
        } else {
          Require.that(
              word.matches("#[0-9a-f]{6}"),
              "The style '%s' is unknown. Give a colour from %s or one such as #1f77b4, dashes from"
                  + " %s, and a marker from %s.",
              typed,
              new TreeSet<>(COLOURS.keySet()),
              new TreeSet<>(DASHES.keySet()),
              new TreeSet<>(MARKERS.keySet()));
          colour = Color.decode(word);
        }
      }
    }
    BasicStroke line = dashes != null ? dashes : marker != null ? SeriesLines.NONE : pen.line();
    return new Pen(colour, line, marker != null ? marker : pen.marker(), colour);
  }

  /** The signs of a short form, which has at most one of each kind. Any other word stays whole. */
  private static List<String> parts(String word) {
    List<String> signs = SIGN.matcher(word).results().map(MatchResult::group).toList();
    boolean isShortForm =
        !signs.isEmpty()
            && String.join("", signs).equals(word)
            && List.of(COLOUR_ALIASES, DASH_ALIASES, MARKERS).stream()
                .allMatch(kind -> signs.stream().filter(kind::containsKey).count() <= 1);
    return isShortForm ? signs : List.of(word);
  }
}
