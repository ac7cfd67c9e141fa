package kdvlab.plot;

import static kdvlab.Checks.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.IntStream;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.plot.internal.Lettering;
import kdvlab.plot.internal.Style;
import kdvlab.plot.internal.Ticks;
import kdvlab.plot.internal.Ticks.Tick;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LayoutTest {
  private static final String LONG =
      "the height of the surface above still water, eta_max, in a label that is far too long";

  private final Field sine = Field.of(Grid.periodic(0, 2 * Math.PI, 16), x -> 0.01 * Math.sin(x));

  private Run run() {
    return Simulation.of(sine).snapshots(11).runUntil(1);
  }

  private static List<String> labels(double low, double high, boolean logarithmic) {
    return new Ticks(low, high, logarithmic, 600, true, Style.NUMBERS)
        .choose(Ticks.MOST_INTERVALS).stream().map(Tick::label).toList();
  }

  /** The number of separate runs of rows that hold some of a colour. */
  private static long textLines(BufferedImage image, Color colour) {
    long[] ink =
        IntStream.range(0, image.getHeight())
            .mapToLong(y -> Images.count(image.getSubimage(0, y, image.getWidth(), 1), colour))
            .toArray();
    return IntStream.range(1, ink.length).filter(y -> ink[y] > 0 && ink[y - 1] == 0).count();
  }

  @Test
  void ticksAreRoundAndInsideTheRange() {
    assertThat(labels(-0.43, 0.61, false))
        .containsExactly("−0.4", "−0.2", "0", "0.2", "0.4", "0.6");
    assertThat(labels(1, 1.4, true)).containsExactly("1", "1.1", "1.2", "1.3", "1.4");
    assertThat(labels(4e-5, 3e-4, true)).containsExactly("5×10⁻⁵", "1×10⁻⁴", "2×10⁻⁴");
    assertThat(labels(0.01, 0.23, true)).containsExactly("0.01", "0.02", "0.05", "0.1", "0.2");
    assertThat(labels(0.5, 200, true)).containsExactly("1", "10", "100");
  }

  @Property(tries = 300, seed = "1")
  void numbersOnAnAxisNeverTouch(
      @ForAll @DoubleRange(min = -30, max = 30) double start,
      @ForAll @DoubleRange(min = 0.01, max = 40) double span,
      @ForAll @IntRange(min = 60, max = 900) int length,
      @ForAll boolean logarithmic,
      @ForAll boolean horizontal) {
    double low = logarithmic ? Math.pow(10, start) : start;
    double high = logarithmic ? Math.pow(10, start + span) : start + span;
    List<Tick> ticks =
        new Ticks(low, high, logarithmic, length, horizontal, Style.NUMBERS)
            .choose(Ticks.MOST_INTERVALS);
    assertThat(ticks).hasSizeBetween(length < 250 ? 1 : 2, 11);
    double taken = Double.NEGATIVE_INFINITY;
    for (Tick tick : ticks) {
      double at = length * ((logarithmic ? Math.log10(tick.value()) : tick.value()) - start) / span;
      double half = horizontal ? Lettering.width(tick.label(), Style.NUMBERS) / 2 : 6;
      assertThat(at).isBetween(-0.01, length + 0.01).isGreaterThan(taken + half);
      taken = at + half;
    }
  }

  @Test
  void nothingReachesTheEdgeAtTheWidthOfAColumn() {
    List<Figure> figures =
        List.of(
            Plots.profile(run()).title(LONG).labels(LONG, LONG),
            Plots.profile(sine).line(LONG, sine).title("W".repeat(60)),
            Plots.lines(new double[] {1000.01, 1000.05}, new double[] {-123456, 0}),
            Plots.spaceTime(run()),
            Plots.spaceTime(Simulation.of(sine.times(0.01)).snapshots(2).runUntil(1)),
            Plots.spaceTime(run()).labels("x", "t", LONG));
    for (Figure figure : figures) {
      BufferedImage image = Images.read(figure.size(240, 180).png());
      BufferedImage inside = image.getSubimage(2, 2, 476, 356);
      assertThat(Images.count(image, Color.WHITE) - Images.count(inside, Color.WHITE))
          .as(figure.toString())
          .isEqualTo(480 * 360 - 476 * 356);
    }
  }

  @Test
  void aNewlineInALabelStartsASecondLine() {
    Figure figure = Plots.profile(sine).labels("HH\nHH", "u");
    figure.chart().getStyler().setXAxisTitleColor(Color.RED);
    assertThat(textLines(Images.read(figure.png()), Color.RED)).isEqualTo(2);
  }

  @Test
  void panelsThatShareARangeShareTheirTicks() {
    for (int width = 520; width <= 760; width += 60) {
      Figure curve = Plots.profile(sine).xRange(0, 4);
      Figure map = Plots.spaceTime(run()).labels("x", "t", "a long label").xRange(0, 4);
      curve.chart().getStyler().setXAxisTickMarksColor(Color.RED);
      map.chart().getStyler().setXAxisTickMarksColor(Color.BLUE);
      BufferedImage image = Images.read(Plots.panels(curve, map).size(width, 200).png());
      assertThat(Images.ticks(image, Color.RED))
          .isEqualTo(Images.ticks(image, Color.BLUE))
          .isGreaterThan(2);
    }
  }

  @Test
  void aSpacingAndAFormatOfTheUsersAreKept() {
    Figure figure = Plots.profile(sine);
    figure.chart().getStyler().setXAxisTickMarksColor(Color.RED).setXAxisTickMarkSpacingHint(150);
    byte[] plain = figure.png();
    assertThat(Images.ticks(Images.read(plain), Color.RED)).isEqualTo(4);
    figure.chart().setCustomXAxisTickLabelsFormatter(x -> x + " m");
    assertThat(figure.png()).isNotEqualTo(plain);
  }

  @Test
  void aLegendThatCannotFitIsShortenedWithOneWarning() {
    for (Runnable drawing :
        List.<Runnable>of(
            () -> assertThat(Images.read(withCurves(30).png()).getHeight()).isEqualTo(300),
            () -> Plots.panels(withCurves(30), withCurves(30)).size(300, 150).png(),
            () -> withCurves(30).title("a title").size(400, 150).png(),
            () -> Plots.slider("a", new double[] {1, 2, 3}, a -> withCurves(30)).html())) {
      assertThat(warningsOf(drawing))
          .singleElement()
          .asString()
          .containsPattern("only [1-9]\\d? of its 31 names");
    }
    assertThat(warningsOf(withCurves(3)::png)).isEmpty();
  }

  @Test
  void aLowFrameIsDrawn() {
    Figure figure = withCurves(3).size(400, 200);
    assertThat(Images.at(Images.read(figure.png()), figure, Math.PI, 0)).isNotEqualTo(Color.WHITE);
  }

  private Figure withCurves(int count) {
    Figure figure = Plots.profile(sine).size(150, 150);
    IntStream.range(0, count).forEach(i -> figure.line("a curve that has the number " + i, sine));
    return figure;
  }
}
