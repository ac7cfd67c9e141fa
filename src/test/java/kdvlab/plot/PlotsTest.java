package kdvlab.plot;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static kdvlab.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import kdvlab.analysis.History;
import kdvlab.analysis.Measure;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import kdvlab.waves.Soliton;
import org.apache.pdfbox.Loader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class PlotsTest {
  private final Simulation simulation =
      Simulation.of(Soliton.ofSpeed(1).at(-10).on(Grid.periodic(-30, 30, 256))).snapshots(41);
  private final Run run = simulation.scheme(Scheme.box().cfl(0.5)).runUntil(20);
  @TempDir Path folder;

  @Test
  void theMapPutsTheCrestWhereTheAxesSay() throws Exception {
    Figure figure = Plots.spaceTime(run).xRange(-20, 25).yRange(5, 20);
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(figure.png()));
    for (double x : new double[] {5, -15}) {
      Color pixel = Images.at(image, figure, x, 15);
      assertThat(pixel.getGreen()).isCloseTo(x == 5 ? 0xE7 : 0x01, within(15));
    }
    assertThat(image.getRGB(0, 0)).isEqualTo(Color.WHITE.getRGB());
  }

  @Test
  void aSchemeHasOneColourEverywhere() {
    Run other = simulation.scheme(Scheme.symplectic()).runUntil(1);
    Color alone = Plots.profile(List.of(run)).chart().getSeries("box").getLineColor();
    var together = Plots.lines(History.of(List.of(other, run), Measure.I2)).chart();
    assertThat(together.getSeries("box").getLineColor())
        .isEqualTo(alone)
        .isNotEqualTo(together.getSeries("symplectic").getLineColor());
  }

  @Test
  void zoomFollowsTheDataAndALongCurveKeepsItsSpike() {
    Field spike = Field.of(Grid.periodic(0, 200_000, 200_000), x -> x == 77_777 ? 5 : x % 2);
    Figure figure = Plots.profile(spike);
    assertThat(figure.chart().getSeries("u").getYData()).hasSizeLessThan(6000).contains(5);
    assertThat(figure.xRange(10, 20).chart().getStyler().getYAxisMax()).isEqualTo(1);
    refused(() -> figure.xRange(2, 1), "must rise");
  }

  @Test
  void tinyRangesAreMagnifiedAndLogAxesSkipZeros() {
    Table table =
        Table.create(
            DoubleColumn.create("t", 1.0, 2, 4), DoubleColumn.create("drift", 0, 2e-13, 8e-13));
    Figure linear = Plots.lines(table);
    assertThat(linear.chart().getYAxisTitle()).contains("10⁻¹³");
    assertThat(linear.chart().getSeries("drift").getYData())
        .containsExactly(new double[] {0, 2, 8}, within(1e-9));
    Figure log = Plots.logLog(table, "t", "drift").slope(2);
    var guide = log.chart().getSeries("slope 2");
    assertThat(guide.getYData()[1] / guide.getYData()[0])
        .isCloseTo(Math.pow(guide.getXData()[1] / guide.getXData()[0], 2), within(1e-9));
    assertThat(log.png()).isNotEmpty();
    refused(() -> Plots.lines(table, "t", "error"), "'error'", "drift");
  }

  @Test
  void figuresSaveAtTheirSizeAndTitlesStayText() throws Exception {
    Figure figure = Plots.spaceTime(run).size(400, 300).title("<script>&\"</svg>");
    for (String kind : List.of("png", "svg", "pdf")) {
      figure.save(folder.resolve("map." + kind));
    }
    assertThat(ImageIO.read(folder.resolve("map.png").toFile()).getWidth()).isEqualTo(800);
    assertThat(folder.resolve("map.svg")).content().doesNotContain("DOCTYPE");
    var svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("map.svg").toFile());
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    assertThat(svg.getElementsByTagName("image").getLength()).isEqualTo(2);
    assertThat(svg.getDocumentElement().getAttribute("width")).isEqualTo("400pt");
    try (var pdf = Loader.loadPDF(folder.resolve("map.pdf").toFile())) {
      assertThat(pdf.getPage(0).getMediaBox().getHeight()).isEqualTo(300);
    }
    assertThatThrownBy(() -> figure.save(folder.resolve("map.png")))
        .hasMessageContaining("REPLACE_EXISTING");
    figure.size(200, 200).save(folder.resolve("map.png"), REPLACE_EXISTING);
    assertThat(ImageIO.read(folder.resolve("map.png").toFile()).getWidth()).isEqualTo(400);
    refused(() -> figure.save(folder.resolve("map.jpg")), ".pdf or .png or .svg");
  }

  @Test
  void anAnimationHasItsFramesAndNeedsNoNetwork() throws Exception {
    Animation animation = Plots.animation(run).frames(3);
    assertThat(animation.html()).contains("max=\"2\"", "Play").doesNotContain("http:", "https:");
    animation.save(folder.resolve("run.gif"));
    try (var in = ImageIO.createImageInputStream(folder.resolve("run.gif").toFile())) {
      var reader = ImageIO.getImageReaders(in).next();
      reader.setInput(in);
      assertThat(reader.getNumImages(true)).isEqualTo(3);
      assertThat(Arrays.equals(Images.pixels(reader.read(0)), Images.pixels(reader.read(2))))
          .isFalse();
    }
    assertThat(Files.size(folder.resolve("run.gif"))).isPositive();
    refused(() -> Plots.animation(List.of(run, simulation.runUntil(0.1))), "different snapshots");
  }
}
