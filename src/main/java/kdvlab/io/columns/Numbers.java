package kdvlab.io.columns;

import java.util.regex.Pattern;

/** Numbers as people and programs write them. An instance follows one file's decimal mark. */
final class Numbers {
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

  private String withPoint = "";
  private String withComma = "";
  private boolean commaIsSurelyDecimal;

  static boolean isNumber(String cell) {
    return !Double.isNaN(new Numbers().parse(cell));
  }

  /** NaN for anything else, which includes "NaN" and "Inf". */
  double parse(String cell) {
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

  /** What contradicts itself so far; empty if nothing does. */
  String conflict() {
    return withPoint.isEmpty() || withComma.isEmpty()
        ? ""
        : "both '"
            + withPoint
            + "' and '"
            + withComma
            + "' occur, so one mark may group thousands. Save the file with one decimal mark and no"
            + " grouping";
  }

  /** A number whose comma, in the light of the whole file, may group thousands; empty if none. */
  String doubtful() {
    return commaIsSurelyDecimal ? "" : withComma;
  }
}
