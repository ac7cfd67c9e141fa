package kdvlab.jupyter.help;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.Diag;

/** The Java for a habit from Python or MATLAB that stops a cell from compiling. */
public final class Hints {
  // The compiler's codes for its errors. Unlike its messages, they are the same in every language.
  private static final String SYNTAX =
      "expected.*|.*\\.expected|illegal\\..*|unclosed\\..*|not\\.stmt|premature\\.eof"
          + "|empty\\.char\\.lit|else\\.without\\.if|variable\\.not\\.allowed";
  private static final String UNKNOWN_NAME = "cant\\.resolve.*|doesnt\\.exist|cant\\.deref";
  private static final String OPERATOR = "operator\\.cant\\.be\\.applied.*";
  private static final String WRONG_TYPE = "prob\\.found\\.req|cant\\.apply\\.symbols?";
  private static final String NO_TYPE = "cant\\.infer\\.local\\.var\\.type";

  /** Stands in a pattern where the error starts. Other patterns match anywhere in its line. */
  private static final String HERE = "‸";

  private static final String NAME = "(\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*)";
  private static final String NUMPY = HERE + "(?:np\\.|numpy\\.|math\\.)";
  private static final String BASE = "(?<![\\w.]|\\de-)(\\w[\\w.]*)(?<!\\.)\\s*";
  private static final String EXPONENT = "\\s*(-?[\\w.]++)(?![(\\[])";

  private static final String ARRAY = "Write an array as double[] a = {1, 2, 3};";
  private static final String POINTS =
      "For 11 evenly spaced points from 0 to 1, write Grid.bounded(0, 1, 11).positions().";
  private static final String FUNCTION =
      "Define a function as double f(double x) { return x * x; }";
  private static final String EACH =
      "To compute with each element of an array a, write Arrays.stream(a).map(x -> 2 *"
          + " x).toArray().";

  /** The first row that fits gives the hint. $1 and $2 stand for the groups of its pattern. */
  private static final List<Hint> TABLE =
      List.of(
          hint(SYNTAX, "^\\s*#|(^|;)\\s*%", "A comment starts with //."),
          hint(
              SYNTAX + "|" + UNKNOWN_NAME,
              "^\\s*(from \\S+ import|import (numpy|scipy|matplotlib|pandas|math))\\b",
              "Leave this import out. The notebook already has kdvlab, and functions such as sin."),
          hint(SYNTAX, "^\\s*(def|function)\\s", FUNCTION),
          hint(
              SYNTAX,
              "\\blambda (\\w+)\\s*:|@\\((\\w+)\\)",
              "Write a function as $1$2 -> $1$2 * $1$2."),
          hint(
              SYNTAX,
              "^\\s*for (\\w+)( in range\\b|\\s*=)",
              "Write a loop that counts as for (int $1 = 0; $1 < 10; $1++) { ... }"),
          hint(
              SYNTAX,
              "^\\s*for (\\w+) in\\b",
              "Write a loop over values as for (var $1 : values) { ... }"),
          hint(SYNTAX, "\\[.*\\bfor \\w+ in\\b|\\.[*/^]", EACH),
          hint(SYNTAX, "^\\s*(elif|elseif)\\b", "Write else if (x > 0) { ... }"),
          hint(SYNTAX, "^\\s*(if|while)( [^(]|.*:\\s*$)", "Write $1 (x > 0) { ... }"),
          hint(SYNTAX, "\\S if [^(].* else ", "Write a choice as x > 0 ? 1 : 0."),
          hint(SYNTAX, BASE + "\\*\\*" + EXPONENT, "Write a power as pow($1, $2)."),
          hint(OPERATOR, BASE + "\\^" + EXPONENT, "Write a power as pow($1, $2)."),
          hint(SYNTAX + "|" + OPERATOR, "\\*\\*|\\^", "Write a power as pow(x, 2)."),
          hint(
              SYNTAX,
              "\\w\\[[^\\]?]*:[^\\]]*]",
              "For the elements 1 and 2 of an array a, write Arrays.copyOfRange(a, 1, 3)."),
          hint(SYNTAX, "(^|[=(,])\\s*\\[", ARRAY),
          hint(SYNTAX, "=\\s*[-\\w.]+:[-\\w.]+", POINTS),
          hint(
              SYNTAX,
              "\\bf[\"']",
              "To print a number within text, write System.out.printf(\"c = %.2f%n\", c);"),
          hint(SYNTAX, "''", "Text stands in double quotes, as in \"start\"."),
          hint(SYNTAX, "#", "A comment starts with //."),
          hint(
              SYNTAX,
              "\\b(and|or|not)\\s|~=",
              "Write && for and, || for or, ! for not, and != for not equal."),
          hint(SYNTAX, "\\b(int|float|double)\\(", "Convert a number as (int) x or (double) n."),
          hint(
              "expected",
              "^[^(]*(\\(.*\\))?[^(]*" + HERE + "\\s*$",
              "End each statement with a semicolon."),
          hint(UNKNOWN_NAME, HERE + "(\\w+\\.)?(linspace|arange|range)\\(", POINTS),
          hint(UNKNOWN_NAME, HERE + "(\\w+\\.)?zeros\\(", "For 10 zeros, write new double[10]."),
          hint(UNKNOWN_NAME, NUMPY + "array\\(", ARRAY),
          hint(UNKNOWN_NAME, HERE + "(\\w+\\.)?pi\\b(?!\\s*=)", "Write π as PI."),
          hint(UNKNOWN_NAME, HERE + "(\\w+\\.)?arc(sin|cos|tan2?)\\(", "Write a$2(...)."),
          hint(
              UNKNOWN_NAME,
              NUMPY + "((?:sin|cos|tan)h?|exp|log|log10|sqrt|abs|floor|ceil)\\(",
              "Write $1(x) with no prefix. It takes one number, and not an array."),
          hint(
              UNKNOWN_NAME,
              HERE + "(?:(?:np|numpy)\\.)?(sum|max|min)\\(\\w+\\)",
              "For an array a, write Arrays.stream(a).$1(). For a field, see its methods with"
                  + " Tab."),
          hint(UNKNOWN_NAME, NUMPY, "Java has no NumPy. " + EACH),
          hint(
              UNKNOWN_NAME,
              HERE + "(plt\\.|plot\\()",
              "To draw two arrays, write Plots.lines(xs, ys)."),
          hint(
              UNKNOWN_NAME,
              HERE + "(print|println|disp)\\(",
              "Write System.out.println(x); or end the cell with the value that you want to see."),
          hint(
              UNKNOWN_NAME, HERE + "[fs]?printf\\(", "Write System.out.printf(\"c = %.2f%n\", c);"),
          hint(
              UNKNOWN_NAME,
              HERE + "(?:len|length|numel|size)\\((\\w+)\\)|" + HERE + "(\\w+)\\.shape\\b",
              "Write $1$2.length for an array, and $1$2.size() for a list."),
          hint(UNKNOWN_NAME, HERE + "(\\w+)\\.append\\(", "Add to a list with $1.add(x)."),
          hint(UNKNOWN_NAME, HERE + "(True|False|None)\\b", "Write true, false and null."),
          hint(
              UNKNOWN_NAME,
              HERE + "(inf|Inf|nan|NaN)\\b",
              "Write Double.POSITIVE_INFINITY and Double.NaN."),
          hint(
              UNKNOWN_NAME,
              "for\\s*\\(\\s*" + HERE + NAME + "\\s*=",
              "A new variable needs a type: for (int $1 = ..."),
          hint(
              UNKNOWN_NAME,
              "[(,]\\s*" + HERE + NAME + "\\s*=(?!=)",
              "Java's arguments have no names. Leave out \"$1 =\", and give the values in order."),
          hint(
              UNKNOWN_NAME,
              HERE + NAME + "\\s*=\\s*(-?[\\d.][-\\d.e]*)\\s*(;|$)",
              "A new variable needs a type: double $1 = $2; For a count, write int in place of"
                  + " double."),
          hint(
              UNKNOWN_NAME,
              HERE + NAME + "\\s*=(?!=)",
              "A new variable needs a type: var $1 = ..."),
          hint(
              "cant\\.resolve.*",
              "\\bField\\.of\\((?:(?!->).)*" + HERE + "x\\b",
              "Give the formula as a function of x: Field.of(grid, x -> sin(x))."),
          hint(
              "cant\\.resolve.*",
              HERE + "([a-z]\\w*)\\.([a-z]\\w*+)(?!\\s*\\()",
              "If $2 is a method, call it with parentheses: $1.$2()."),
          hint(
              UNKNOWN_NAME,
              HERE + "(\\w+)\\((\\d+|end|[ijk])\\)",
              "If $1 is an array, write its first element as $1[0]."),
          hint("array\\.req\\.but\\.found", HERE + "(\\w+)\\[", "For a list, write $1.get(0)."),
          hint(
              OPERATOR,
              HERE + "[^<>=&|]*[-+*/]",
              "Arrays and fields have no + or *. Write a.plus(b) or a.times(2) for fields, and"
                  + " Arrays.stream(a).map(x -> 2 * x).toArray() for an array."),
          hint(
              "cant\\.ref\\.non\\.effectively\\.final\\.var",
              HERE + NAME,
              "A lambda cannot use $1, which changes. Write var $1Now = $1; before it, and use"
                  + " $1Now."),
          hint(
              WRONG_TYPE,
              HERE + "(pow\\([^()]*\\))",
              "Where a whole number is needed, write (int) $1."),
          hint(NO_TYPE, "=\\s*\\{", ARRAY),
          hint(NO_TYPE, "->", FUNCTION));

  private record Hint(Pattern codes, Pattern source, String text) {}

  private Hints() {}

  private static Hint hint(String codes, String source, String text) {
    return new Hint(
        Pattern.compile("compiler\\.err\\.(" + codes + ")"), Pattern.compile(source), text);
  }

  /** The hint for one error in a snippet's source, if the table has one. */
  public static Optional<String> of(Diag error, String source) {
    int start = (int) Math.min(Math.max(error.getStartPosition(), 0), source.length());
    return find(error.getCode(), source, start);
  }

  /** The hint for source that the kernel did not compile, because it seemed unfinished. */
  public static Optional<String> ofUnfinished(String source) {
    return find("compiler.err.premature.eof", source, 0);
  }

  /** The hint for a name that a method uses, but that the notebook has not defined. */
  public static Optional<String> ofUndefined(String name, String source) {
    return Pattern.compile("(?<![\\w.])" + Pattern.quote(name) + "\\b")
        .matcher(source)
        .results()
        .flatMap(use -> find("compiler.err.cant.resolve", source, use.start()).stream())
        .findFirst();
  }

  private static Optional<String> find(String code, String source, int start) {
    String before = source.substring(source.lastIndexOf('\n', start - 1) + 1, start);
    String after = source.substring(start).lines().findFirst().orElse("");
    String marked = withoutText(before + HERE + after);
    String plain = withoutText(before + after);
    for (Hint hint : TABLE) {
      boolean needsPlace = hint.source.pattern().contains(HERE);
      Matcher found = hint.source.matcher(needsPlace ? marked : plain);
      if (hint.codes.matcher(code).matches() && found.find()) {
        var filled = new StringBuilder();
        found.appendReplacement(filled, hint.text);
        return Optional.of(filled.substring(found.start()));
      }
    }
    return Optional.empty();
  }

  /** What stands in a string or a comment is no habit. */
  private static String withoutText(String line) {
    return line.replaceAll("'\\\\?[^']'", "0")
        .replaceAll("\"(?:[^\"\\\\]++|\\\\.)*+\"", "\"\"")
        .replaceAll("'[^']*'", "''")
        .replaceAll("//.*|/\\*.*?(\\*/|$)", "");
  }
}
