package kdvlab.plot.internal;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Measures, wraps and draws text that {@link Notation} has typeset. It is drawn as outlines, so
 * that vector files need no font.
 */
public final class Lettering {
  private static final FontRenderContext EXACT = new FontRenderContext(null, true, true);
  private static final Pattern INDEX = Pattern.compile("[_^]" + Notation.BRACED);
  private static final Pattern CHARACTER = Pattern.compile(INDEX.pattern() + "|\\X");

  /** In font sizes. Indices are about as large and as far shifted as the font's own ₂ and ². */
  private static final float INDEX_SIZE = 0.66f;

  private static final double RAISED = -0.33;
  private static final double LOWERED = 0.12;
  private static final double LINE_SPACING = 1.25;

  private Lettering() {}

  /** The width of the longest line. */
  public static double width(String text, Font font) {
    return text.lines()
        .mapToDouble(line -> append(new Path2D.Double(), line, font, 0, 0))
        .max()
        .orElse(0);
  }

  /** The height of all lines together. */
  public static double height(String text, Font font) {
    return text.lines().count() * LINE_SPACING * font.getSize2D();
  }

  /** Breaks lines that are too wide: at a space, or inside a word that fills a whole line. */
  public static String wrap(String text, Font font, double most) {
    if (width(text, font) <= most) {
      return text;
    }
    var lines = new ArrayList<String>();
    for (String given : text.lines().toList()) {
      var line = new StringBuilder();
      int space = -1;
      for (String next : CHARACTER.matcher(given).results().map(MatchResult::group).toList()) {
        if (next.equals(" ")) {
          space = line.length();
        } else if (!line.isEmpty() && width(line + next, font) > most) {
          int cut = space > 0 ? space + 1 : line.length();
          lines.add(line.substring(0, cut).strip());
          line.delete(0, cut);
          space = -1;
        }
        line.append(next);
      }
      lines.add(line.toString());
    }
    return String.join("\n", lines);
  }

  /** The centre nearest to the wanted one at which a length lies between two ends. */
  public static double within(double centre, double length, double from, double to) {
    return Math.max(from + length / 2, Math.min(centre, to - length / 2));
  }

  /** Writes text centred on y. An alignment of 0, 0.5 or 1 puts its start, middle or end at x. */
  public static void write(
      Graphics2D g, String text, Font font, double x, double y, double alignment) {
    write(g, text, font, x, y, alignment, 0);
  }

  /** The same, turned clockwise about (x, y). */
  public static void write(
      Graphics2D g, String text, Font font, double x, double y, double alignment, double angle) {
    List<String> lines = text.lines().toList();
    var outline = new Path2D.Double();
    for (int i = 0; i < lines.size(); i++) {
      double baseline = (0.35 + LINE_SPACING * (i - (lines.size() - 1) / 2.0)) * font.getSize2D();
      append(outline, lines.get(i), font, -alignment * width(lines.get(i), font), baseline);
    }
    var place = AffineTransform.getTranslateInstance(x, y);
    place.rotate(angle);
    if (!text.isBlank()) {
      g.fill(place.createTransformedShape(outline));
    }
  }

  /** Adds the outline of one line that starts at (x, y), and returns the x at which it ends. */
  private static double append(Path2D outline, String line, Font font, double x, double y) {
    Matcher index = INDEX.matcher(line);
    boolean found = index.find();
    String plain = found ? line.substring(0, index.start()) : line;
    double end = x;
    if (!plain.isEmpty()) {
      var layout = new TextLayout(plain, font, EXACT);
      outline.append(layout.getOutline(AffineTransform.getTranslateInstance(x, y)), false);
      end += layout.getAdvance();
    }
    if (!found) {
      return end;
    }
    double shift = (line.charAt(index.start()) == '^' ? RAISED : LOWERED) * font.getSize2D();
    String inside = line.substring(index.start() + 2, index.end() - 1);
    end = append(outline, inside, font.deriveFont(INDEX_SIZE * font.getSize2D()), end, y + shift);
    return append(outline, line.substring(index.end()), font, end, y);
  }
}
