package kdvlab.plot;

import static kdvlab.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Simulation;
import org.junit.jupiter.api.Test;

class SliderTest {
  private final Field sine = Field.of(Grid.periodic(0, 2 * Math.PI, 16), Math::sin);

  private static String attribute(String html, String start) {
    return Pattern.compile(start + "([^\"]*)\"")
        .matcher(html)
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  @Test
  void eachValueGetsOneFigureOnCommonAxes() {
    var made = new ArrayList<Figure>();
    Animation slider =
        Plots.slider(
            "<b>\"height",
            new double[] {1, 3},
            height -> {
              made.add(Plots.profile(sine.times(height)));
              return made.get(made.size() - 1);
            });
    assertThat(slider.html()).contains("max=\"1\"", "&lt;b&gt;&quot;height").doesNotContain("<b>");
    assertThat(made).hasSize(2).allMatch(figure -> figure.chart().getStyler().getYAxisMax() > 2.99);
    assertThat(made.get(1).chart().getTitle()).endsWith("height = 3");
    refused(() -> Plots.slider("a", new double[0], a -> made.get(0)), "at least 1");
    refused(() -> Plots.slider("a", new double[] {1, 2}, a -> made.get(0)), "new figure", "a = 2");
  }

  @Test
  void thePlayerHoldsOneLoopingGifWhoseCutsAreItsFrames() throws Exception {
    String html =
        Plots.slider("a", new double[] {1, 2, 3}, a -> Plots.profile(sine.times(a))).html();
    byte[] gif = Base64.getDecoder().decode(attribute(html, "image/gif;base64,"));
    int[] cuts =
        Arrays.stream(attribute(html, "data-cuts=\"").split(" ", -1))
            .mapToInt(Integer::parseInt)
            .toArray();
    try (var in = ImageIO.createImageInputStream(new ByteArrayInputStream(gif))) {
      var reader = ImageIO.getImageReaders(in).next();
      reader.setInput(in);
      assertThat(reader.getNumImages(true)).isEqualTo(3);
      for (int i = 0; i < 3; i++) {
        var single = new ByteArrayOutputStream();
        single.write(gif, 0, cuts[0]);
        single.write(gif, cuts[i], cuts[i + 1] - cuts[i]);
        single.write(';');
        assertThat(Images.pixels(Images.read(single.toByteArray())))
            .isEqualTo(Images.pixels(reader.read(i)));
      }
    }
  }

  @Test
  void mapsShareOneColourScale() {
    var maps = new ArrayList<Figure>();
    for (double level : new double[] {1, 3}) {
      Field wave = Field.of(sine.grid(), x -> level * (1 + 0.1 * Math.sin(x)));
      maps.add(Plots.spaceTime(Simulation.of(wave).snapshots(2).runUntil(0.01)).size(300, 200));
    }
    assertThat(Plots.slider("i", new double[] {0, 1}, i -> maps.get((int) i)).html()).isNotEmpty();
    // The scale runs from dark violet to yellow.
    assertThat(maps.stream().map(map -> Images.read(map.png()).getRGB(280, 180) >> 8 & 0xFF))
        .satisfiesExactly(
            green -> assertThat(green).isLessThan(60),
            green -> assertThat(green).isGreaterThan(180));
  }
}
