package kdvlab.plot.internal;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.util.regex.Pattern;
import kdvlab.support.Text;

/** Text in figures. It is drawn as outlines, like XChart's, so that vector files need no font. */
public final class Lettering {
  private static final FontRenderContext EXACT = new FontRenderContext(null, true, true);
  private static final String PLAIN = "-0123456789aehijklmnoprstuvx";
  private static final String RAISED = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final String LOWERED = "₋₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
  private static final Pattern INDEX =
      Pattern.compile("(?:(?<=\\bI)(?=[123]\\b)|(?<=\\bL)(?=2\\b)|(?<=\\b\\p{L})_)(\\d+)\\b");
  private static final Pattern LETTER_INDEX =
      Pattern.compile("(?<=(?<![\\p{L}\\w])\\p{L})_([aeh-pr-vx]{1,3})\\b");
  private static final Pattern TEX_SYMBOL =
      Pattern.compile("\\$(?:\\\\(?=eta))?((?:eta|\\p{L})(?:_\\w+)?)\\$");
  private static final Pattern POWER = Pattern.compile("\\^(-?\\d++)(?!\\.\\d)");

  private Lettering() {}

  /** Turns I2, L2, k_0, H_s, m^2 and eta into subscripts, superscripts and Greek. */
  public static String typeset(String text) {
    String bare = TEX_SYMBOL.matcher(text).replaceAll("$1");
    String greek = bare.replaceAll("(?<!\\\\)\\beta(?=\\b|_\\d|_[aeh-pr-vx]{1,3}\\b)", "η");
    String lettered =
        LETTER_INDEX
            .matcher(greek)
            .replaceAll(
                found -> {
                  String index = shifted(found.group(1), LOWERED);
                  return Style.FONT.canDisplayUpTo(index) < 0 ? index : found.group();
                });
    String indexed = INDEX.matcher(lettered).replaceAll(found -> shifted(found.group(1), LOWERED));
    return POWER.matcher(indexed).replaceAll(found -> shifted(found.group(1), RAISED));
  }

  public static String number(double value) {
    return Text.number(value, 8).replace('-', '−');
  }

  /** Such as 10⁻³. */
  public static String power(long exponent) {
    return "10" + shifted(Long.toString(exponent), RAISED);
  }

  private static String shifted(String digits, String forms) {
    var text = new StringBuilder();
    digits.chars().forEach(digit -> text.append(forms.charAt(PLAIN.indexOf(digit))));
    return text.toString();
  }

  public static double width(String text, Font font) {
    return outline(text, font).getBounds2D().getMaxX();
  }

  /** Writes text centred on y. An alignment of 0, 0.5 or 1 puts its start, middle or end at x. */
  public static void write(
      Graphics2D g, String text, Font font, double x, double y, double alignment) {
    write(g, text, font, x, y, alignment, 0);
  }

  /** The same, turned clockwise about (x, y). */
  public static void write(
      Graphics2D g, String text, Font font, double x, double y, double alignment, double angle) {
    Shape outline = outline(text, font);
    var place = AffineTransform.getTranslateInstance(x, y);
    place.rotate(angle);
    place.translate(-alignment * outline.getBounds2D().getMaxX(), 0.35 * font.getSize2D());
    g.fill(place.createTransformedShape(outline));
  }

  private static Shape outline(String text, Font font) {
    return text.isEmpty()
        ? new Path2D.Double()
        : new TextLayout(text, font, EXACT).getOutline(null);
  }
}
