package kdvlab.io.columns;

import java.util.regex.Pattern;
import kdvlab.support.Require;

/** Numbers as people and programs write them. An instance follows one file's decimal mark. */
final class Numbers {
  /**
   * Every double has fewer characters, even with all its digits. On a longer row of digits, the
   * patterns would take very long to fail.
   */
  private static final int LONGEST = 1100;

  private static final String EXPONENT = "(?:[eEdD][+-]?\\d+)?";
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(?:\\d+\\.?\\d*|\\d*[.,]\\d+)" + EXPONENT);
  private static final Pattern GROUPED_WITH_POINT =
      Pattern.compile("[+-]?\\d{1,3}(?:,\\d{3})+\\.\\d+");
  private static final Pattern GROUPED_WITH_COMMA =
      Pattern.compile("[+-]?\\d{1,3}(?:\\.\\d{3})+,\\d+");
  private static final Pattern GROUP_SPACE =
      Pattern.compile("(?<=\\d)[ '’\u00A0\u202F\u2009](?=\\d{3}(?!\\d))");
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

  /** Fortran drops the letter from an exponent of three digits. */
  private static final Pattern BARE_EXPONENT = Pattern.compile("([+-]?\\d*\\.\\d+)([+-]\\d{3})");

  private static final String SAVE_PLAINLY = "Save the file with decimal points and no grouping";

  private String withPoint = "";
  private String withComma = "";
  private boolean commaIsSurelyDecimal;

  static boolean isNumber(String cell) {
    return !Double.isNaN(new Numbers().parse(cell));
  }

  /** The number in a cell, or NaN if it holds no finite number. */
  double parse(String cell) {
    if (cell.length() > LONGEST) {
      return Double.NaN;
    }
    String text = cell;
    if (!PLAIN.matcher(text).matches()) {
      text = GROUP_SPACE.matcher(text.replace('−', '-').replace('–', '-')).replaceAll("");
      text = BARE_EXPONENT.matcher(text).replaceFirst("$1e$2");
      if (GROUPED_WITH_POINT.matcher(text).matches()) {
        text = text.replace(",", "");
      } else if (GROUPED_WITH_COMMA.matcher(text).matches()) {
        text = text.replace(".", "");
        commaIsSurelyDecimal = true;
      } else if (!PLAIN.matcher(text).matches()) {
        return Double.NaN;
      }
    }
    if (text.indexOf(',') >= 0) {
      withComma = cell;
      commaIsSurelyDecimal = commaIsSurelyDecimal || !MAYBE_THOUSANDS.matcher(text).matches();
    } else if (text.indexOf('.') >= 0) {
      withPoint = cell;
    }
    double value = Double.parseDouble(text.replace(',', '.').replace('d', 'e').replace('D', 'e'));
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Throws if the numbers so far have both a decimal point and a decimal comma. */
  void requireOneDecimalMark() {
    if (!withPoint.isEmpty() && !withComma.isEmpty()) {
      throw Require.error(
          "both '%s' and '%s' occur, so one mark may group thousands. %s",
          withPoint, withComma, SAVE_PLAINLY);
    }
  }

  /** Throws if every comma in the file could also have grouped thousands. */
  void requireClearComma() {
    Require.that(
        commaIsSurelyDecimal || withComma.isEmpty(),
        "the comma in '%s' may be a decimal mark or group thousands. %s",
        withComma,
        SAVE_PLAINLY);
  }
}
