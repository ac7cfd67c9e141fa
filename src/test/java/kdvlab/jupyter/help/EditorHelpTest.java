package kdvlab.jupyter.help;

import static kdvlab.jupyter.help.Cells.SHELL;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import jdk.jshell.SourceCodeAnalysis.Suggestion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditorHelpTest {
  private final Completions completions;

  EditorHelpTest() throws URISyntaxException {
    var classes = Completions.class.getProtectionDomain().getCodeSource().getLocation();
    completions = new Completions(SHELL, Path.of(classes.toURI()));
  }

  /** JShell offers packages only once it has indexed the class path, so the offers are given. */
  @Test
  void tabOffersOnlyPublicPackages() {
    assertThat(completions.publicOnly("import kdvlab.", List.of("model.", "support.")))
        .containsExactly("model.");
    assertThat(completions.publicOnly("kdvlab.run.", List.of("Run", "checks.")))
        .containsExactly("Run");
    assertThat(completions.publicOnly("", List.of("support", "checks"))).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Equation.kdv().                          | withCubic(  | requireOnly(
          var e = Equation.kdv(); List.of(1, e.wi  | withCubic(  | with(
          field.                                   | max()       | origin()
          field.                                   | toString()  | notify()
          Scheme.box().                            | cfl(        | traits()
          Sche                                     | Scheme      | Schemes
          kdvlab.run.                              | Simulation  | TimeLoop
          """)
  void tabOffersOnlyThePublicApi(String code, String kept, String internal) {
    int[] start = new int[1];
    List<String> offers =
        SHELL.sourceCodeAnalysis().completionSuggestions(code, code.length(), start).stream()
            .map(Suggestion::continuation)
            .toList();

    assertThat(offers).contains(internal);
    assertThat(completions.publicOnly(code.substring(0, start[0]), offers))
        .contains(kept)
        .doesNotContain(internal);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Grid.periodic‸             | Grid.periodic(double
          Grid.per‸iodic             | Grid.periodic(double
          Grid.periodic(‸            | Grid.periodic(double
          Grid.periodic(0, ‸         | Grid.periodic(double
          Grid.‸periodic (0, 1, 8)   | Grid.periodic(double
          Grid.periodic(0, 1‸, 8)    | Grid.periodic(double
          /* 𝜂𝜂𝜂𝜂𝜂𝜂 */ field.m‸ax() | Field.max()
          Gr‸id.periodic             | kdvlab.model.Grid
          """)
  void shiftTabFindsTheNameOrTheCallAtTheCursor(String marked, String signature) {
    int cursor = marked.codePointCount(0, marked.indexOf('‸'));
    assertThat(Tooltips.at(SHELL, marked.replace("‸", ""), cursor)).contains(signature);
  }

  @Test
  void javadocBecomesPlainText() {
    String javadoc =
        """
        Gives {@code a < b} for a {@link Grid}, as {@link #max} and
        {@link Field#of(Grid) this} do.

        <p>It needs x<sup>2</sup> &gt; 0.
        <ul>
          <li>One
          <li>Two
        </ul>
        <pre>{@code
        f(x,
          y)
        }</pre>

        @param points the number
            of points
        @since 1.0
        """;
    assertThat(Tooltips.plainText(javadoc))
        .contains(
            """
            Gives a < b for a Grid, as max and this do.

            It needs x^2 > 0.
            - One
            - Two

            f(x,
              y)

            points: the number of points\
            """);
    assertThat(Tooltips.plainText("Internal.\n@hidden")).isEmpty();
  }
}
