package kdvlab.plot.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kdvlab.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a physicist types into symbols: omega_0, m^2 and simple TeX. Ordinary words, and names
 * such as max_error, stay as they are. An index for which the font has no characters is left in the
 * form _{g} or ^{2.5}, which {@link Lettering} draws.
 */
public final class Notation {
  /** Text in braces, which may hold one more level of braces. */
  static final String BRACED = "\\{(?:[^{}]++|\\{[^{}]*+\\})*+\\}";

  private static final Map<String, String> GREEK =
      pairs(
          "alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ kappa κ lambda λ mu μ nu ν"
              + " xi ξ pi π rho ρ sigma σ tau τ upsilon υ phi φ chi χ psi ψ omega ω Gamma Γ Delta Δ"
              + " Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω");

  /** These need their backslash. */
  private static final Map<String, String> COMMANDS =
      pairs(
          "varepsilon ε varphi φ vartheta ϑ iota ι partial ∂ nabla ∇ infty ∞ int ∫ sum ∑ pm ± times"
              + " × cdot · approx ≈ sim ∼ propto ∝ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ to → langle ⟨"
              + " rangle ⟩ circ ∘ ell ℓ");

  private static final Set<String> FUNCTIONS =
      Set.of("sin", "cos", "tan", "sinh", "cosh", "tanh", "sech", "exp", "log", "ln", "max", "min");

  /** Before a word these are English, as in "beta version" and "gamma rays". */
  private static final Set<String> ADJECTIVES =
      Set.of("alpha", "beta", "gamma", "Gamma", "delta", "Delta");

  /** After a word these are English, as in "river delta" and "pressure (psi)". */
  private static final Set<String> NOUNS = Set.of("delta", "Delta", "psi");

  private static final Pattern WORD_AFTER = Pattern.compile("^[ -](\\p{L}{3,})\\b");
  private static final Pattern WORD_BEFORE = Pattern.compile("\\b(\\p{L}{3,}) \\(?$");

  /** A formula between dollars. As in Markdown, the prices "$5 to $10" are not one. */
  private static final Pattern FORMULA = Pattern.compile("\\$(?!\\s)([^$]+)(?<!\\s)\\$(?!\\d)");

  /** A command with its arguments, a name with its underscores, or an index. */
  private static final Pattern PIECE =
      Pattern.compile(
          "\\\\(?<command>[A-Za-z]+|[,; _%$])(?<first>B)?(?<second>B)?".replace("B", BRACED)
              + "|(?<name>\\p{L}[\\p{L}\\d]*+)(?<tail>(?:_[\\p{L}\\d]++)*+)"
              + "|(?<sign>[_^])(?<index>"
              + BRACED
              + "|\\\\[A-Za-z]+(?:"
              + BRACED
              + ")?|-?\\d+(?:\\.\\d+)?|\\p{L}{1,3}\\b)");

  /**
   * What a Java escape leaves of a command. "\s" is a space, so "\sin" cannot be told from "in".
   */
  private static final Pattern ESCAPE =
      Pattern.compile("([\b\t\f\r\n]| (?=igma|qrt|ech))([A-Za-z]+)");

  private static final String PLAIN = "-0123456789aehijklmnoprstuvx";
  private static final String RAISED = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final String LOWERED = "₋₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";

  private Notation() {}

  public static String typeset(String typed) {
    String text = withBackslashes(typed);
    var result = new StringBuilder();
    int done = 0;
    for (Matcher formula = FORMULA.matcher(text); formula.find(); done = formula.end()) {
      result.append(convert(text.substring(done, formula.start()), false));
      result.append(convert(formula.group(1), true));
    }
    result.append(convert(text.substring(done), false));
    return result.toString().replaceAll("([Δ∂⟨]) (?=\\p{L}(?![a-z]))| (?=⟩)", "$1");
  }

  /** Java reads "\beta" as a backspace and "eta", and compiles it without a complaint. */
  private static String withBackslashes(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            found -> {
              String name = "btfrns".charAt("\b\t\f\r\n ".indexOf(found.group(1))) + found.group(2);
              long dollars = text.chars().limit(found.start()).filter(c -> c == '$').count();
              // Outside a formula, "\nu" is a new line that starts with u.
              boolean isNewLine = name.startsWith("n") && dollars % 2 == 0;
              return isCommand(name) && !isNewLine ? "\\\\" + name : "$0";
            });
  }

  private static boolean isCommand(String name) {
    return GREEK.containsKey(name)
        || COMMANDS.containsKey(name)
        || FUNCTIONS.contains(name)
        || Set.of("frac", "right", "rm", "sqrt", "text").contains(name);
  }

  public static String number(double value) {
    return Text.number(value, 8).replace('-', '−');
  }

  /** Such as 10⁻³. */
  public static String power(long exponent) {
    return "10" + shifted("^", Long.toString(exponent));
  }

  private static String convert(String text, boolean formula) {
    var result = new StringBuilder();
    int done = 0;
    boolean afterCommand = false;
    for (Matcher piece = PIECE.matcher(text); piece.find(); done = piece.end()) {
      result.append(text, done, piece.start());
      if (piece.group("command") != null) {
        result.append(command(piece));
      } else if (piece.group("name") != null) {
        result.append(name(piece, text, formula));
      } else if (!formula && !afterCommand && piece.group().matches("_[^{\\\\].*")) {
        result.append(piece.group()); // As in 2024_01.
      } else {
        result.append(index(piece.group("sign"), piece.group("index")));
      }
      afterCommand = piece.group("command") != null;
    }
    return result.append(text.substring(done)).toString();
  }

  private static String command(Matcher piece) {
    String name = piece.group("command");
    String first = unbraced(piece.group("first"));
    String second = unbraced(piece.group("second"));
    String symbol =
        switch (name) {
          case ",", ";", " " -> " ";
          case "_", "%", "$" -> name;
          case "left", "right", "rm" -> "";
          default -> FUNCTIONS.contains(name) ? name : GREEK.getOrDefault(name, COMMANDS.get(name));
        };
    return switch (name) {
      case "text" -> first + second;
      case "mathrm", "operatorname" -> convert(first + second, true);
      case "sqrt" -> "√" + factor(first) + convert(second, true);
      case "frac" -> factor(first) + "/" + factor(second);
      default -> symbol == null ? piece.group() : symbol + convert(first + second, true);
    };
  }

  /** In brackets, unless it is one symbol, one differential or one number. */
  private static String factor(String text) {
    String typeset = convert(text, true);
    return typeset.replace("∂ ", "∂").matches("[∂Δd]?\\p{L}[\\p{No}\\p{Lm}]*|\\d+")
        ? typeset
        : "(" + typeset + ")";
  }

  private static String name(Matcher piece, String text, boolean formula) {
    String name = piece.group("name");
    String tail = piece.group("tail");
    String symbol = GREEK.getOrDefault(name, name);
    if (!tail.isEmpty()) {
      boolean isIndex =
          tail.matches("_(\\d+|[\\p{L}\\d]{1,3})") || GREEK.containsKey(tail.substring(1));
      return formula || (symbol.length() == 1 && isIndex)
          ? symbol + index("_", tail.substring(1))
          : piece.group();
    }
    if (List.of("I1", "I2", "I3", "L2").contains(name)) {
      return name.charAt(0) + shifted("_", name.substring(1));
    }
    String after = text.substring(piece.end());
    boolean english =
        (ADJECTIVES.contains(name) && isWord(WORD_AFTER.matcher(after)))
            || (NOUNS.contains(name)
                && !after.matches("(?s)([_^]| \\p{L}\\b| =).*")
                && isWord(WORD_BEFORE.matcher(text.substring(0, piece.start()))));
    return english && !formula ? name : symbol;
  }

  private static boolean isWord(Matcher neighbour) {
    return neighbour.find()
        && !GREEK.containsKey(neighbour.group(1))
        && !FUNCTIONS.contains(neighbour.group(1));
  }

  private static String index(String sign, String typed) {
    String index = convert(unbraced(typed), true).strip();
    return index.equals("∘") ? "°" : shifted(sign, index);
  }

  private static String shifted(String sign, String index) {
    String forms = sign.equals("^") ? RAISED : LOWERED;
    var text = new StringBuilder();
    for (int i = 0; i < index.length(); i++) {
      int at = PLAIN.indexOf(index.charAt(i));
      if (at < 0 || at >= forms.length() || !Style.FONT.canDisplay(forms.charAt(at))) {
        return sign + "{" + index.replace('-', '−') + "}";
      }
      text.append(forms.charAt(at));
    }
    return text.toString();
  }

  private static String unbraced(@Nullable String text) {
    return text == null ? "" : text.startsWith("{") ? text.substring(1, text.length() - 1) : text;
  }

  private static Map<String, String> pairs(String namesAndSymbols) {
    String[] words = namesAndSymbols.split(" ", -1);
    var map = new HashMap<String, String>();
    for (int i = 0; i < words.length; i += 2) {
      map.put(words[i], words[i + 1]);
    }
    return Map.copyOf(map);
  }
}
