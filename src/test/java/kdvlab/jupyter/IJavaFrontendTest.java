package kdvlab.jupyter;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.spencerpark.jupyter.kernel.BaseKernel;
import io.github.spencerpark.jupyter.kernel.LanguageInfo;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.kernel.display.mime.MIMEType;
import java.io.ByteArrayInputStream;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import kdvlab.model.Equation;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import kdvlab.waves.Soliton;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The renderers, through IJava's real base kernel. */
class IJavaFrontendTest {
  private final BaseKernel kernel =
      new BaseKernel() {
        @Override
        public DisplayData eval(String code) {
          return new DisplayData(code);
        }

        @Override
        public LanguageInfo getLanguageInfo() {
          return new LanguageInfo.Builder("Java").build();
        }
      };
  private final Run run =
      Simulation.of(Soliton.ofSpeed(1).on(Grid.periodic(-30, 30, 32)))
          .scheme(Scheme.spectral())
          .snapshots(2)
          .runUntil(0.1);

  @BeforeEach
  void register() {
    Renderers.register(new IJavaFrontend(kernel, new ShortErrors()));
  }

  private String rendered(Object value, String type) {
    return (String) kernel.getRenderer().render(value).getData(MIMEType.parse(type));
  }

  @Test
  void aFieldIsAWholeSharpPicture() throws Exception {
    byte[] png = Base64.getDecoder().decode(rendered(run.last(), "image/png"));
    assertThat(ImageIO.read(new ByteArrayInputStream(png)).getWidth()).isEqualTo(1440);
    assertThat(png).endsWith(0xAE, 0x42, 0x60, 0x82);
  }

  @Test
  void tablesAreCutEscapedAndShowSmallNumbers() {
    Table table =
        Table.create(
            "<i>",
            StringColumn.create("<b>", IntStream.range(0, 1000).mapToObj(i -> "<img>" + i)),
            DoubleColumn.create("error", IntStream.range(0, 1000).mapToDouble(i -> 1e-13)));
    assertThat(rendered(table, "text/html"))
        .contains("1000 rows × 2 columns", "<td>1e-13</td>", "&lt;img&gt;999")
        .doesNotContain("<b>", "<i>", "<img>", "&gt;500");
  }

  @Test
  void runsAndEquationsDescribeThemselves() {
    assertThat(rendered(run, "text/html"))
        .contains("spectral", "2 snapshots", "Warning:", "<img alt=\"Figure of u against x");
    assertThat(rendered(List.of(run), "text/html")).contains("<th>steps</th>");
    assertThat(rendered(List.of("a"), "text/plain")).isEqualTo("[a]");
    assertThat(rendered(Equation.kdv(-6, 1), "text/html").replaceAll("</?i>", ""))
        .contains("u<sub>t</sub> − 6 u u<sub>x</sub>");
  }
}
