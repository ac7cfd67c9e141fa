package kdvlab.plot;

import static kdvlab.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PanelsTest {
  private final Field sine = Field.of(Grid.periodic(0, 2 * Math.PI, 16), Math::sin);
  @TempDir Path folder;

  private static int firstInk(BufferedImage image, int y, Color colour) {
    return IntStream.range(0, image.getWidth())
        .filter(x -> image.getRGB(x, y) == colour.getRGB())
        .findFirst()
        .orElseThrow();
  }

  @Test
  void stackedFramesLineUpWhateverTheirTickLabels() {
    Figure narrow = Plots.profile(sine.times(3));
    Figure wide = Plots.profile(sine.times(30_000));
    narrow.chart().getStyler().setPlotGridLinesVisible(false).setPlotBackgroundColor(Color.YELLOW);
    wide.chart().getStyler().setPlotGridLinesVisible(false).setPlotBackgroundColor(Color.CYAN);
    BufferedImage image = Images.read(Plots.panels(narrow, wide).columns(1).size(500, 400).png());
    assertThat(firstInk(image, 120, Color.YELLOW))
        .isCloseTo(firstInk(image, 520, Color.CYAN), within(1));
  }

  @Test
  void oneColourMeansOneNameInAllPanels() {
    Figure first = Plots.profile("a", sine).line("b", sine.times(2));
    Figure second = Plots.profile("c", sine).line("a", sine.times(2));
    Color ofA = first.chart().getSeries("a").getLineColor();
    Color ofB = first.chart().getSeries("b").getLineColor();
    BufferedImage right =
        Images.read(Plots.panels(first, second).png()).getSubimage(760, 0, 760, 560);
    assertThat(Images.count(right, ofA)).isPositive();
    assertThat(Images.count(right, ofB)).isZero();
    assertThat(second.chart().getSeries("a").getLineColor()).isEqualTo(ofB);
  }

  @Test
  void panelsSaveAsOneFileOfEachKind() throws Exception {
    Figure last = Plots.profile(sine);
    last.chart().getSeries("u").setLineColor(Color.RED);
    Panels panels = Plots.panels(Plots.profile(sine), last).size(600, 250);
    for (String kind : List.of("png", "svg", "pdf")) {
      panels.save(folder.resolve("both." + kind));
    }
    var svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("both.svg").toFile());
    assertThat(svg.getDocumentElement().getAttribute("width")).isEqualTo("600pt");
    try (var pdf = Loader.loadPDF(folder.resolve("both.pdf").toFile())) {
      BufferedImage page = new PDFRenderer(pdf).renderImage(0, 2);
      assertThat(Images.count(page.getSubimage(0, 0, 600, 500), Color.RED)).isZero();
      assertThat(Images.count(page.getSubimage(600, 0, 600, 500), Color.RED)).isGreaterThan(300);
    }
  }

  @Test
  void mistakesAreNamed() {
    Figure figure = Plots.profile(sine);
    refused(() -> Plots.panels(figure, figure.xRange(1, 2)), "same figure");
    refused(() -> Plots.panels(), "from 1 to 26");
    refused(() -> Plots.panels(figure).columns(0), "columns");
    refused(
        () -> Plots.panels(figure, Plots.profile(sine)).size(150, 150).png(), "too little room");
  }
}
