package kdvlab.plot;

import static org.assertj.core.api.Assertions.assertThat;

import kdvlab.plot.internal.Lettering;
import kdvlab.plot.internal.Notation;
import kdvlab.plot.internal.Style;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NotationTest {
  @ParameterizedTest
  @CsvSource({
    "discrete I3 change, discrete I₃ change",
    "L2 error of eta, L₂ error of η",
    "H_s k_p u_max eta_rms, Hₛ kₚ uₘₐₓ ηᵣₘₛ",
    "k_0 (m^-1), k₀ (m⁻¹)",
    "alpha, α",
    "alpha (1/s), α (1/s)",
    "growth rate gamma, growth rate γ",
    "omega_0, ω₀",
    "\\omega_0, ω₀",
    "Delta x / lambda, Δx / λ",
    "spacing Delta x, spacing Δx",
    "alpha sin(omega t), α sin(ω t)",
    "c_g x^2.5 k_beta, c_{g} x^{2.5} k_{β}",
    "u_{xxx} 10^{-3}, uₓₓₓ 10⁻³",
    "$\\eta_{max}$, ηₘₐₓ",
    "$\\eta$ in $\\eta / h$, η in η / h",
    "$Re_c \\approx 2\\pi$, Re_{c} ≈ 2π",
    "$e^{-\\gamma_0 t}$, e^{−γ₀ t}",
    "$\\frac{\\partial u}{\\partial t}$, ∂u/∂t",
    "$c / \\sqrt{g h}$, c / √(g h)",
    "$\\langle u^2 \\rangle$, ⟨u²⟩",
    "$H_\\mathrm{s}$, Hₛ",
    "$20^\\circ$C, 20°C",
    "\\text{omega} x\\_1, omega x_1"
  })
  void symbolsAreTypeset(String typed, String shown) {
    assertThat(Notation.typeset(typed)).isEqualTo(shown);
  }

  @Test
  @SuppressWarnings("MisleadingEscapedSpace") // The test types what a user would.
  void aSingleBackslashThatJavaAcceptsStillStartsACommand() {
    assertThat(Notation.typeset("$\beta$ $\tau_0$ \theta $\rho$ $\nu$ $\sigma$ $\frac{1}{2}$"))
        .isEqualTo("β τ₀ θ ρ ν σ 1/2");
    assertThat(Notation.typeset("$\\eta$ in um\nu echo")).isEqualTo("η in um\nu echo");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "max_error",
        "gauge 2024_01_05 and 3_raw",
        "n_points run_a run_1 x_position a_b_c eta_measured",
        "I20 metal alphabet",
        "beta version",
        "gamma rays in the river delta",
        "pressure (psi)",
        "from $5 to $10",
        "C:\\data\\run {1}"
      })
  void plainTextStaysAsItIs(String text) {
    assertThat(Notation.typeset(text)).isEqualTo(text);
  }

  @Test
  void anIndexIsDrawnSmallAndWithoutItsBraces() {
    double c = Lettering.width("c", Style.FONT);
    assertThat(Lettering.width("c_{g}", Style.FONT))
        .isStrictlyBetween(c, Lettering.width("cg", Style.FONT));
  }

  @Property(tries = 200, seed = "1")
  void anyTextWrapsWithinItsWidthAndLosesNoLetter(
      @ForAll
          @StringLength(max = 40)
          @Chars({'a', 'W', '2', ' ', '\n', '$', '\\', '_', '^', '{', '}'})
          String typed,
      @ForAll @IntRange(min = 100, max = 200) int width) {
    String text = Notation.typeset(typed);
    String wrapped = Lettering.wrap(text, Style.FONT, width);
    assertThat(wrapped).isEqualToIgnoringWhitespace(text);
    assertThat(wrapped.lines())
        .allMatch(line -> Lettering.width(line.strip(), Style.FONT) <= width);
  }
}
