package kdvlab.jupyter.help;

import java.util.IllegalFormatConversionException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import jdk.jshell.Diag;

/** The Java for a habit from Python or MATLAB that makes a cell fail. */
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

  /** Parentheses with their content, which may hold two more levels of them. */
  private static final String BRACKETED = "\\((?:[^()]++|\\((?:[^()]++|\\([^()]*+\\))*+\\))*+\\)";

  /** One side of a power, such as 1e-3, a[i] or sech(x / 3). */
  private static final String OPERAND =
      "(?:\\d[\\d.]*[eE][-+]\\d+|(?:[\\p{L}\\w.]++|\\[[^\\]]*+]|" + BRACKETED + ")++)";

  private static final String BASE = "(?<![\\p{L}\\w.])(" + OPERAND + ")(?<!\\.)\\s*";
  private static final String EXPONENT = "\\s*(-?" + OPERAND + ")";
  private static final String FUNCTIONS =
      "(?:sin|cos|tan)h?|sech|exp|log|log10|sqrt|abs|floor|ceil";

  private static final String ARRAY = "Write an array as double[] a = {1, 2, 3};";
  private static final String POINTS =
      "For 11 evenly spaced points from 0 to 1, write Grid.bounded(0, 1, 11).positions().";
  private static final String FUNCTION =
      "Define a function as double f(double x) { return x * x; }";
  private static final String EACH =
      "To compute with each element of an array a, write Arrays.stream(a).map(x -> 2 *"
          + " x).toArray().";

  private static final String HELP = "For help, put the cursor on a name and press Shift-Tab.";

  /** The first row that fits gives the hint. $1 and $2 stand for the groups of its pattern. */
  private static final List<Hint> TABLE =
      List.of(
          hint(
              "illegal\\.esc\\.char",
              "",
              "Double each backslash in a text, as in \"\\$\\\\\\\\eta\\$\"."),
          hint(SYNTAX, "^\\s*(\\?[\\w.]+|[\\w.]+\\?);?\\s*$", HELP),
          hint(
              "bad\\.initializer",
              "for\\s*\\(\\s*(\\w+)\\s*:",
              "A new variable needs a type: for (var $1 : ..."),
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
              SYNTAX,
              "^\\s*(\\w+(?:,\\s*\\w+)+);?\\s*$",
              "To show several numbers, write new double[] {$1}."),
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
              NUMPY + "(" + FUNCTIONS + ")\\(",
              "Write $1(x) with no prefix. It takes one number, and not an array."),
          hint(
              UNKNOWN_NAME,
              HERE + "(?:np\\.|numpy\\.)?sum\\(\\w+\\)|" + HERE + "\\.sum\\(\\)",
              "For an array a, write Arrays.stream(a).sum(). For a field, see its methods with"
                  + " Tab."),
          hint(
              UNKNOWN_NAME + "|cant\\.apply\\.symbols",
              HERE + "(?:(?:np\\.|numpy\\.)?(max|min)\\(" + OPERAND + "\\)|\\.(max|min)\\(\\))",
              "For an array a, write Arrays.stream(a).$1$2().getAsDouble(). For a field u, write"
                  + " u.$1$2()."),
          hint(
              UNKNOWN_NAME,
              HERE + "(?:(?:np\\.|numpy\\.)?mean\\(\\w+\\)|\\.mean\\(\\))",
              "For an array a, write Arrays.stream(a).average().getAsDouble()."),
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
          hint(
              UNKNOWN_NAME,
              HERE + "\\.(length|size)\\(\\)",
              "Write a.length for an array, with no parentheses, and a.size() for a list."),
          hint(UNKNOWN_NAME, HERE + "ln\\(", "The natural logarithm is log(x)."),
          hint(UNKNOWN_NAME, HERE + "(help|doc)\\(", HELP),
          hint(
              UNKNOWN_NAME,
              HERE + "\\.?(set_)?[xy][lL]abel\\(",
              "Label both axes of a figure at once, with .labels(\"x\", \"u\")."),
          hint(
              UNKNOWN_NAME,
              HERE + "\\.?(?:set_)?([xy])[lL]im\\(",
              "Set the range of a figure's axis with .$1Range(0, 5)."),
          hint(
              UNKNOWN_NAME,
              HERE + "\\.?(savefig|saveas)\\(",
              "Save a figure with .save(\"wave.pdf\")."),
          hint(
              UNKNOWN_NAME,
              HERE + "\\.(plot|scatter|legend|show)\\(",
              "Start a figure with Plots.lines(xs, ys), and add to it with .line(\"name\", xs, ys)."
                  + " It shows, with its legend, when it is the last value of a cell."),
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
              HERE + "([-\\w.]+\\s*[<>]=?\\s*)([\\w.]+)(\\s*[<>]=?\\s*[-\\w.]+)",
              "Write two comparisons: $1$2 && $2$3."),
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
          hint(
              WRONG_TYPE,
              "\\.size\\([^()]*" + HERE + "\\d*\\.\\d",
              "Give a figure's size in whole points, 72 to the inch, as in size(240, 180)."),
          hint(
              WRONG_TYPE,
              "(?:[(,]|\\bint \\w+\\s*=)\\s*" + HERE + "(\\d+\\.\\d*(?:e\\d+)?|\\d+e\\d+)\\s*[,);]",
              "Java takes $1 for a real number. Where a whole number is needed, write (int) $1."),
          hint(
              WRONG_TYPE,
              "\\b(" + FUNCTIONS + ")\\(" + HERE + "|" + HERE + "(abs)\\(",
              "$1$2 takes one number. For an array a, write Arrays.stream(a).map(x ->"
                  + " $1$2(x)).toArray()."),
          hint(
              WRONG_TYPE,
              HERE + "round\\(" + "(?:[^(),]++|" + BRACKETED + ")++,",
              "round takes no number of digits. To print two decimals, write"
                  + " System.out.printf(\"%.2f%n\", x);"),
          hint(
              WRONG_TYPE,
              HERE + "Plots\\.(?:lines|points)\\([^()]*->",
              "Add a function to a figure that has data: Plots.points(xs, ys).line(\"theory\", x ->"
                  + " sin(x))."),
          hint(
              WRONG_TYPE,
              HERE + "\\.(?:lines?|points)\\(.*,.*, *\"\"\\)",
              "Give a style in a call of its own: Plots.lines(xs, ys).style(\"r--\")."),
          hint(
              WRONG_TYPE,
              HERE + "\\.(?:lines?|points)\\(",
              "To draw numbers, give x and y as two arrays of type double[]. For a list, write"
                  + " list.stream().mapToDouble(v -> v).toArray(). Shift-Tab shows the other"
                  + " ways."),
          hint(NO_TYPE, "=\\s*\\{", ARRAY),
          hint(NO_TYPE, "->", FUNCTION),
          hint(
              ArrayIndexOutOfBoundsException.class.getName(),
              "(\\w+)\\[-(\\d+)]",
              "An index cannot be negative. Write $1[$1.length - $2]."),
          hint(
              IllegalFormatConversionException.class.getName(),
              "",
              "In a format, %d takes only a whole number, and %f, %e and %g take only a real one."
                  + " %s takes any value."));

  private record Hint(Pattern codes, Pattern source, String text) {}

  private Hints() {}

  private static Hint hint(String codes, String source, String text) {
    return new Hint(
        Pattern.compile("(compiler\\.err\\.)?(" + codes + ")"), Pattern.compile(source), text);
  }

  /** The hint for one error in a snippet's source, if the table has one. */
  public static Optional<String> of(Diag error, String source) {
    // In a chain of calls, the error starts with the chain, and its position is the faulty call.
    return LongStream.of(error.getStartPosition(), error.getPosition())
        .mapToInt(place -> (int) Math.min(Math.max(place, 0), source.length()))
        .mapToObj(place -> find(error.getCode(), source, place))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** The hint for an exception of this class, which a snippet's source has thrown. */
  public static Optional<String> ofThrown(String exceptionClass, String source) {
    return find(exceptionClass, source, 0);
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
