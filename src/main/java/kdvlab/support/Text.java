package kdvlab.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;

/** Formats numbers and words for a reader, in the same way in every locale. */
public final class Text {
  private Text() {}

  /** The number with at most seven significant digits. A small number never prints as 0. */
  public static String number(double value) {
    return number(value, 7);
  }

  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    var rounded = BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -3 && exponent < 7) {
      return rounded.toPlainString();
    }
    return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** Writes a fraction such as 0.023 as 2.3%. */
  public static String percent(double share) {
    return number(100 * share, 2) + "%";
  }

  /** The name of an axis or a column, such as "x (m)". An empty unit is left out. */
  public static String withUnit(String quantity, String unit) {
    return unit.isEmpty() ? quantity : quantity + " (" + unit + ")";
  }

  /** Fills each %s with a value. */
  @SuppressWarnings("AnnotateFormatMethod") // Only %s is meant, and doubles are converted first.
  public static String format(String message, Object... values) {
    Object[] shown =
        Arrays.stream(values).map(v -> v instanceof Double d ? number(d) : v).toArray();
    return String.format(Locale.ROOT, message, shown);
  }

  public static String escapeHtml(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** The message of an exception, or the name of its class if it has no message. */
  public static String reason(Throwable failure) {
    String message = failure.getMessage();
    return message == null ? failure.toString() : message;
  }
}
