package kdvlab.io;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import kdvlab.support.Call;
import kdvlab.support.Text;

/** Writes any text so that pdfLaTeX prints it with no package loaded. */
final class Latex {
  /** Each entry is a character and then what is written for it. */
  private static final Map<String, String> TEXT =
      table(
          """
          &\\& %\\% $\\$ #\\# _\\_ {\\{ }\\} [{[} *{*} \\\\textbackslash{} ^\\textasciicircum{}
          ~\\textasciitilde{} |\\textbar{} <\\textless{} >\\textgreater{}
          ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo
          """);

  private static final Map<String, String> MATH =
      table(
          """
          αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa
          λlambda μmu νnu ξxi πpi ρrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega
          ΓGamma ΔDelta ∆Delta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega
          ≤leq ≥geq ≠neq ≈approx ≃simeq ∼sim ≡equiv ∝propto ≪ll ≫gg ∓mp ∞infty ∂partial ∇nabla √surd
          ∫int ∑sum ∏prod ∈in ⋅cdot →rightarrow ←leftarrow ↔leftrightarrow ⟨langle ⟩rangle ‖| ℓell
          ħhbar ℏhbar ⊥perp ∥parallel
          """);

  private static final Map<String, String> SIGNS = Map.of("−", "-", "′", "'", "⁄", "/");

  /** LaTeX's default fonts have these as they are: most of Latin-1, and common punctuation. */
  private static final String PRINTABLE = "[ -~¡-ÿŁłŒœı–—‘’“”†‡•…‰€&&[^«»ÐðÞþ]]";

  /** The accents of LaTeX's default fonts, as they follow a letter in decomposed Unicode. */
  private static final Map<String, String> ACCENTS =
      table(
          "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030Ar \u030BH \u030Cv"
              + " \u0327c");

  private Latex() {}

  private static Map<String, String> table(String entries) {
    return Stream.of(entries.split("\\s+"))
        .collect(toMap(entry -> entry.substring(0, 1), entry -> entry.substring(1)));
  }

  static String text(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC)
        .replaceAll("(?U)\\s+", " ")
        .codePoints()
        .mapToObj(Latex::character)
        .collect(joining());
  }

  private static String character(int code) {
    String letter = Character.toString(code);
    if (TEXT.containsKey(letter)) {
      return TEXT.get(letter);
    }
    if (MATH.containsKey(letter) || SIGNS.containsKey(letter)) {
      return "\\(" + SIGNS.getOrDefault(letter, "\\" + MATH.get(letter)) + "\\)";
    }
    String plain = Normalizer.normalize(letter, Normalizer.Form.NFKC);
    String name = String.valueOf(Character.getName(code)).toLowerCase(Locale.ROOT);
    for (String script : new String[] {"superscript", "subscript"}) {
      if (name.contains(script) && !plain.equals(letter)) {
        return "\\text" + script + "{" + text(plain) + "}";
      }
    }
    if (letter.matches(PRINTABLE)) {
      return letter;
    }
    if (!plain.equals(letter)) {
      return text(plain);
    }
    String parts = Normalizer.normalize(letter, Normalizer.Form.NFD);
    if (parts.length() == 2 && ACCENTS.containsKey(parts.substring(1))) {
      return "\\" + ACCENTS.get(parts.substring(1)) + "{" + text(parts.substring(0, 1)) + "}";
    }
    String number = String.format(Locale.ROOT, "U+%04X", code);
    Call.warn(
        Text.format(
            "LaTeX's default fonts lack '%s', so the table has %s in its place. Use another"
                + " character, or edit the file.",
            letter, number));
    return number;
  }
}
