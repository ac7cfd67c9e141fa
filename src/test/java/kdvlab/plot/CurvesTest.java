package kdvlab.plot;

import static kdvlab.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import kdvlab.analysis.Rows;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.plot.internal.Pen;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.scheme.Schemes;
import kdvlab.support.SafeFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.XYSeries;

/** The ways to put a curve in a figure, and the pen that it gets. */
class CurvesTest {
  private final double[] x = {1, 10, 100};
  private final double[] y = {3, 1, 2};
  private final Field sine = Field.of(Grid.periodic(0, 2 * Math.PI, 16), Math::sin);

  private static boolean isSolidAndDark(Pen pen) {
    Color colour = pen.colour();
    return pen.line().getDashArray() == null
        && 0.3 * colour.getRed() + 0.59 * colour.getGreen() + 0.11 * colour.getBlue() < 128;
  }

  @Test
  void arraysRowsAndListsAreEachDrawnInOneCall(@TempDir Path folder) {
    Rows rows = Rows.of("x", "y").add(1, 3).add(10, 1).add(100, 2);
    List<Figure> figures =
        List.of(
            Plots.lines(x, y),
            Plots.points(x, y),
            Plots.lines(rows),
            Plots.lines(rows, "x", "y"),
            Plots.points(rows, "x", "y"),
            Plots.logLog(rows, "x", "y"));
    for (Figure figure : figures) {
      assertThat(figure.chart().getSeries("y").getXData()).isEqualTo(x);
      assertThat(figure.chart().getSeries("y").getYData()).isEqualTo(y);
    }
    Plots.panels(figures).save(folder + "/all.png");
    assertThat(folder.resolve("all.png")).isNotEmptyFile();
    refused(() -> Plots.lines(x, new double[2]), "3 x values and 2 y values");
    refused(() -> figures.get(0).save(" "), "name is empty");
    assertThat(SafeFiles.named("~/a.png")).hasParentRaw(Path.of(System.getProperty("user.home")));
  }

  @Test
  void aFunctionFollowsTheRangeAndTheScale() {
    Figure figure = Plots.lines(x, y).line("root", Math::sqrt);
    XYSeries root = figure.chart().getSeries("root");
    assertThat(root.getYData()).startsWith(1).endsWith(10);
    figure.xRange(0.01, 1e4).logX();
    assertThat(root.getXData()[1000]).isCloseTo(10, within(1e-9));
    assertThat(root.getYData()).isEqualTo(Arrays.stream(root.getXData()).map(Math::sqrt).toArray());
    assertThat(figure.chart().getStyler().getYAxisMax()).isCloseTo(100, within(1e-9));
    refused(() -> figure.line("none", at -> Math.sqrt(-at)), "no finite value");
  }

  @Test
  void aFunctionKeepsItsCurveWhenItsVariableChanges() {
    double[] level = {1};
    Figure figure = Plots.lines(x, y).line("one", at -> level[0]);
    level[0] = 2;
    figure.line("two", at -> level[0]).xRange(2, 50);
    assertThat(figure.chart().getSeries("one").getYData()).containsOnly(1);
    assertThat(figure.chart().getSeries("two").getYData()).containsOnly(2);
  }

  @Test
  void aChosenStyleSurvivesMoreCurvesAndPanels() {
    Figure first =
        Plots.profile("box", sine).style("#123456 solid").line("b", sine.times(2)).style("k--");
    assertThat(first.chart().getSeries("box").getLineStyle().getDashArray()).isNull();
    assertThat(first.chart().getSeries("b").getLineStyle().getDashArray()).isNotEmpty();
    Figure second = Plots.profile("c", sine).line("d", sine.times(2)).style("c", "#123456");
    BufferedImage right =
        Images.read(Plots.panels(first, second).png()).getSubimage(760, 0, 760, 560);
    assertThat(Images.count(right, new Color(0x123456))).isGreaterThan(300);
    refused(() -> first.style("crimson"), "'crimson'", "red", "dashed");
    refused(() -> first.style("c", "red"), "'c'", "[box, b]");
  }

  @Test
  void shortStylesMeanWhatTheyDoInMatplotlib() {
    Figure figure = Plots.lines(x, y).style("ro").line("b", x, x).style("-.sm");
    Pen circles = Pen.of(figure.line("c", x, y).style("c").chart().getSeries("y"));
    assertThat(circles).matches(pen -> pen.hasMarker() && !pen.hasLine());
    assertThat(Images.count(Images.read(figure.png()), new Color(0xD62728))).isGreaterThan(50);
    Pen squares = Pen.of(figure.chart().getSeries("b"));
    assertThat(squares.hasMarker()).isTrue();
    assertThat(squares.line().getDashArray()).hasSize(4);
    assertThat(squares.colour()).isEqualTo(new Color(0xBF00BF));
    assertThat(Pen.of(figure.chart().getSeries("c")))
        .matches(pen -> !pen.hasMarker() && pen.hasLine());
    refused(() -> figure.style("moss"), "'moss'", "marker");
    refused(() -> figure.line("f", Math::sqrt).style("o"), "'f'", "points(");
    refused(() -> Plots.profile(sine).style("o-"), "'u'", "points(");
  }

  @Test
  void everyPlotOfATableTakesAllItsColumnsUnlessSomeAreNamed() {
    var rows = Rows.of("n", "a", "b");
    rows.add(1, 2, 3);
    rows.add(10, 5, 4);
    assertThat(Plots.points(rows).png()).isEqualTo(Plots.points(rows, "n", "a", "b").png());
    assertThat(Plots.logLog(rows).png()).isEqualTo(Plots.logLog(rows, "n", "a", "b").png());
  }

  @Test
  void theResultOfARunIsSolidAndDarkAndItsStartIsLight() {
    Run run = Simulation.of(sine.times(0.01)).snapshots(2).runUntil(1);
    Figure figure = Plots.profile(run);
    assertThat(Pen.of(figure.chart().getSeries("t = 1"))).matches(CurvesTest::isSolidAndDark);
    assertThat(figure.chart().getSeries("t = 0").getLineColor().getGreen()).isGreaterThan(160);
    Figure before = Plots.profile("a", sine).line("b", sine).line("c", sine);
    assertThat(SharedPens.of(List.of(before, figure)).get("t = 1"))
        .matches(CurvesTest::isSolidAndDark);
  }

  @Test
  void aGreyLineLiesUnderTheOthers() {
    Figure figure = Plots.profile(sine).line("start", sine).style("grey solid");
    assertThat(Images.at(Images.read(figure.png()), figure, Math.PI / 2, 1))
        .isEqualTo(figure.chart().getSeries("u").getLineColor());
  }

  @Test
  void aBandThatReachesZeroRunsOffALogarithmicAxis() {
    Rows rows = Rows.of("x", "y", "y low", "y high").add(0, 10, 0, 100).add(1, 1, 0, 100);
    Figure figure = Plots.lines(rows).logY();
    assertThat(Images.at(Images.read(figure.png()), figure, 0.45, 0.94).getRed()).isLessThan(220);
  }

  @Test
  void aLoneLineIsSolidAndDark() {
    for (String name : Schemes.names()) {
      Pen pen = Pen.of(Plots.profile(name, sine).chart().getSeries(name));
      assertThat(pen.line().getDashArray()).isNull();
      assertThat(pen.colour().getGreen()).isLessThan(160);
    }
    Figure lone = Plots.profile(sine);
    var shared = SharedPens.of(List.of(Plots.profile("a", sine).line("b", sine), lone));
    assertThat(shared).containsOnlyKeys("a", "b");
    Pen pen = SharedPens.penOf(lone, lone.chart().getSeries("u"), shared);
    assertThat(pen).matches(CurvesTest::isSolidAndDark);
    assertThat(shared.values()).map(Pen::colour).doesNotContain(pen.colour());
  }

  @Test
  void linesThatCoincideGetNoMarkers() {
    double[] flat = {0, 0, 0};
    Figure figure = Plots.lines(x, flat).line("same", x, flat);
    BufferedImage image = Images.read(figure.png());
    int middle = (int) (2 * Images.view(figure).y(0));
    BufferedImage beside = image.getSubimage(0, middle + 4, image.getWidth(), 10);
    assertThat(figure.shown()).allMatch(series -> Images.count(beside, series.getLineColor()) == 0);
    assertThat(figure.shown()).allMatch(series -> Images.count(image, series.getLineColor()) > 300);
  }
}
