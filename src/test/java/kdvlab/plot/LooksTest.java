package kdvlab.plot;

import static kdvlab.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.lines.SeriesLines;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class LooksTest {
  private final Grid grid = Grid.periodic(0, 2 * Math.PI, 16);
  private final Field sine = Field.of(grid, Math::sin);

  /** u = sin(x + t), as the wave is too low to feel the nonlinear term. */
  private Run linearWave() {
    return Simulation.of(sine).equation(Equation.kdv(1e-9, 1)).snapshots(61).runUntil(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"box symplectic spectral", "spectral symplectic box", "a b c"})
  void linesThatCoincideAllShowAndDifferWithoutColour(String order) {
    List<String> names = List.of(order.split(" ", -1));
    Figure figure = Plots.profile(names.get(0), sine);
    figure.line(names.get(1), sine).line(names.get(2), sine);
    figure.chart().getStyler().setAxisTicksVisible(false).setLegendVisible(false);
    figure.chart().getStyler().setAxisTitlesVisible(false);
    BufferedImage image = Images.read(figure.png());
    List<XYSeries> all = names.stream().map(figure.chart()::getSeries).toList();
    assertThat(all).allMatch(series -> Images.count(image, series.getLineColor()) > 300);
    assertThat(all.stream().map(s -> Arrays.toString(s.getLineStyle().getDashArray())))
        .doesNotHaveDuplicates();
  }

  @Test
  void aZoomFollowsTheWaveBetweenItsPointsButAJumpDoesNotRing() {
    XYSeries zoom = Plots.profile(sine).xRange(1, 2).chart().getSeries("u");
    assertThat(zoom.getXData()).hasSizeGreaterThan(200);
    assertThat(zoom.getYData())
        .containsExactly(Arrays.stream(zoom.getXData()).map(Math::sin).toArray(), within(1e-5));
    Field step = Field.of(grid, x -> x < 3 ? 1 : 0);
    assertThat(Plots.profile(step).chart().getSeries("u").getYData()).containsOnly(0, 1);
  }

  @Test
  void aWaveOfBothSignsIsWhiteAtZero() {
    Figure map = Plots.spaceTime(linearWave());
    BufferedImage image = Images.read(map.png());
    Color crest = Images.at(image, map, Math.PI / 2 - 1, 1);
    Color node = Images.at(image, map, Math.PI - 1, 1);
    Color trough = Images.at(image, map, 1.5 * Math.PI - 1, 1);
    assertThat(crest.getRed()).isGreaterThan(2 * crest.getBlue());
    assertThat(trough.getBlue()).isGreaterThan(2 * trough.getRed());
    assertThat(List.of(node.getRed(), node.getGreen(), node.getBlue())).allMatch(c -> c > 235);
    byte[] before = map.png();
    assertThat(map.labels("x", "t", "eta").png()).isNotEqualTo(before);
    refused(() -> Plots.profile(sine).labels("x", "t", "eta"), "colour bar");
    map.chart().getStyler().setChartPadding(100);
    refused(() -> map.size(150, 150).png(), "too small");
  }

  @Test
  void aWaterfallRaisesEachProfileToItsTimeByTheScaleInItsLabel() {
    Figure figure = Plots.waterfall(linearWave());
    assertThat(figure.chart().getYAxisTitle()).isEqualTo("t + 0.2 u");
    XYSeries middle = figure.chart().getSeries("snapshot 30");
    assertThat(middle.getYData())
        .containsExactly(
            Arrays.stream(middle.getXData()).map(x -> 1.5 + 0.2 * Math.sin(x + 1.5)).toArray(),
            within(1e-4));
    assertThat(figure.png()).isNotEmpty();
  }

  @Test
  void aLogAxisOfManyDecadesHasFewGridLines() {
    Table table =
        Table.create(DoubleColumn.create("x", 1.0, 2), DoubleColumn.create("y", 1e-16, 1));
    Figure figure = Plots.points(table, "x", "y").logY();
    assertThat(figure.chart().getSeries("y").getLineStyle()).isSameAs(SeriesLines.NONE);
    figure
        .chart()
        .getStyler()
        .setPlotGridLinesColor(Color.RED)
        .setPlotGridVerticalLinesVisible(false);
    BufferedImage image = Images.read(figure.png());
    boolean[] red = new boolean[image.getHeight()];
    for (int y = 0; y < red.length; y++) {
      var pixel = new Color(image.getRGB(500, y));
      red[y] = pixel.getRed() > pixel.getGreen() + 60;
    }
    assertThat(IntStream.range(1, red.length).filter(y -> red[y] && !red[y - 1])).hasSize(9);
  }

  @Test
  void whatIsDoneToTheChartShowsAndDrawingChangesNoneOfIt() {
    Figure figure = Plots.profile(sine).line("half", sine.times(0.5));
    var chart = figure.chart();
    chart.getSeries("half").setLineColor(Color.MAGENTA);
    chart.addSeries("own", new double[] {1, 5}, new double[] {0, 0}).setLineColor(Color.GREEN);
    chart.getStyler().setYAxisMin(-3.0).setLegendPosition(LegendPosition.InsideNE);
    double[] data = chart.getSeries("half").getYData().clone();
    byte[] first = figure.png();
    BufferedImage image = Images.read(first);
    assertThat(Images.count(image, Color.MAGENTA)).isGreaterThan(300);
    assertThat(Images.count(image, Color.GREEN)).isGreaterThan(300);
    assertThat(Images.at(image, figure, 1.5 * Math.PI, -1))
        .isEqualTo(chart.getSeries("u").getLineColor());
    assertThat(chart.getSeries("half").getYData()).isEqualTo(data);
    assertThat(figure.png()).isEqualTo(first);
  }

  @Test
  void aLabelIsTypeset() {
    assertThat(Plots.profile(sine).labels("x", "omega_0").chart().getYAxisTitle()).isEqualTo("ω₀");
  }

  @Test
  void aShortLogAxisFitsItsData() {
    Table table =
        Table.create(DoubleColumn.create("x", 1.0, 1.4), DoubleColumn.create("y", 4e-5, 3e-4));
    Figure figure = Plots.logLog(table, "x", "y");
    assertThat(figure.chart().getStyler().getXAxisMax()).isEqualTo(1.4);
    assertThat(figure.png()).isNotEmpty();
  }

  @Test
  void aPlotWithoutDataSaysSoAndHasNoScale() {
    Figure outside = Plots.profile(sine).xRange(50, 60);
    outside.chart().getStyler().setAxisTitlesVisible(false).setYAxisTickLabelsColor(Color.RED);
    outside.chart().getStyler().setChartFontColor(Color.BLUE);
    BufferedImage image = Images.read(outside.png());
    assertThat(Images.count(image, Color.RED)).isZero();
    assertThat(Images.count(image.getSubimage(500, 200, 500, 300), Color.BLUE)).isPositive();
    Table table = Table.create(DoubleColumn.create("x", 0.0, 9), DoubleColumn.create("y", 5.0, 7));
    assertThat(Plots.lines(table).xRange(3, 4).chart().getStyler().getYAxisMax()).isEqualTo(7);
  }

  @Test
  void aRangeThatEndsJustAboveZeroReachesIt() {
    Field raised = Field.of(grid, x -> 1.001 + Math.sin(x));
    assertThat(Plots.profile(raised).chart().getStyler().getYAxisMin()).isZero();
  }

  @Test
  void aWaterfallDoesNotWriteAFactorOfOne() {
    Run run = Simulation.of(sine.times(0.08)).snapshots(3).runUntil(1);
    assertThat(Plots.waterfall(run).chart().getYAxisTitle()).isEqualTo("t + u");
  }
}
