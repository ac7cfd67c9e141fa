package kdvlab.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;

/** Numbers and words as they are shown to a reader, in every locale alike. */
public final class Text {
  private Text() {}

  /** Seven significant digits at most, so that nothing small ever prints as 0. */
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

  /** A share, such as 0.023, as 2.3%. */
  public static String percent(double share) {
    return number(100 * share, 2) + "%";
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

  /** What a failure says, or its kind where it says nothing. */
  public static String reason(Throwable failure) {
    String message = failure.getMessage();
    return message == null ? failure.toString() : message;
  }
}
