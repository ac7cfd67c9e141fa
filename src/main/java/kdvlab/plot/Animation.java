package kdvlab.plot;

import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import kdvlab.plot.internal.Gif;
import kdvlab.plot.internal.Player;
import kdvlab.run.Run;
import kdvlab.run.identity.Labels;
import kdvlab.support.Require;
import kdvlab.support.SafeFiles;
import kdvlab.support.Text;

/** Figures frame by frame, over time or a parameter. Its methods change it and return it. */
public final class Animation {
  private final String subject;
  private final String quantity;
  private final int count;
  private final IntFunction<Figure> figureAt;
  private final int frameMillis;
  private final Axis zoom = new Axis();
  private int frames;

  private Animation(
      String subject, String quantity, int count, IntFunction<Figure> figureAt, int frameMillis) {
    this.subject = subject;
    this.quantity = quantity;
    this.count = count;
    this.figureAt = figureAt;
    this.frameMillis = frameMillis;
    frames = Math.max(2, count);
  }

  static Animation overTime(List<Run> given) {
    List<String> labels = Labels.of(given);
    List<Run> runs = List.copyOf(given);
    Run first = runs.get(0);
    for (Run run : runs) {
      Require.that(
          Arrays.equals(run.times(), first.times()),
          "These runs have different snapshots: %s; and %s.",
          first,
          run);
    }
    IntFunction<Figure> profiles =
        snapshot -> {
          Figure figure = Plots.overX(first).size(640, 300);
          for (int i = 0; i < runs.size(); i++) {
            figure.line(labels.get(i), runs.get(i).field(snapshot));
          }
          String time = Text.number(first.time(snapshot), 5) + " " + first.equation().timeUnit();
          return figure.title("t = " + time.strip());
        };
    return new Animation(String.join(", ", labels), "Time", first.size(), profiles, 100).frames(51);
  }

  static Animation over(String parameter, double[] values, DoubleFunction<Figure> figureOf) {
    Require.atLeast("The number of values on a slider", values.length, 1);
    Figure[] figures = new Figure[values.length];
    for (int i = 0; i < values.length; i++) {
      Require.notInterrupted();
      Figure figure = figureOf.apply(Require.finite("Each value of " + parameter, values[i]));
      Require.that(
          figure != null && !Arrays.asList(figures).contains(figure),
          "A slider needs a new figure for each value, but got none for %s = %s.",
          parameter,
          values[i]);
      String title = figure.chart().getTitle();
      figures[i] =
          figure.title(
              parameter + " = " + Text.number(values[i]) + (title.isEmpty() ? "" : ": " + title));
    }
    Arrays.stream(figures).forEach(figure -> figure.size(figures[0].width(), figures[0].height()));
    return new Animation(
        "figures over " + parameter, parameter, values.length, i -> figures[i], 600);
  }

  /** At most so many frames, from every n-th snapshot; the default for runs is 51. */
  public Animation frames(int most) {
    frames = Require.atLeast("The number of frames", most, 2);
    return this;
  }

  public Animation xRange(double from, double to) {
    zoom.fix(from, to);
    return this;
  }

  /**
   * A player with a play button and a slider, which needs nothing outside itself. Where scripts do
   * not run, it shows the frames in a loop.
   */
  public String html() {
    return Player.html(gif(), quantity);
  }

  /** Saves as .gif. An existing file is replaced only on REPLACE_EXISTING. */
  public void save(Path path, CopyOption... options) {
    Require.that(
        SafeFiles.extension(path).equals("gif"),
        "An animation's file must end in .gif, unlike %s.",
        path);
    SafeFiles.save(path, options, file -> Files.write(file, gif().bytes()));
  }

  /**
   * All frames get the same axes and colours. Each is made twice, so that a long run need not be
   * held.
   */
  private Gif gif() {
    int last = count - 1;
    int stride = Math.max(1, (last + frames - 2) / (frames - 1));
    int[] shown =
        IntStream.rangeClosed(0, last).filter(i -> i % stride == 0 || i == last).toArray();
    var xs = new DoubleSummaryStatistics();
    var ys = new DoubleSummaryStatistics();
    var colours = new DoubleSummaryStatistics();
    for (int i : shown) {
      Figure figure = frame(i);
      figure.horizontal.addTo(xs);
      figure.vertical.addTo(ys);
      if (figure.backdrop instanceof SpaceTimeMap map) {
        colours.combine(map.range());
        map.common = colours;
      }
    }
    return new Gif(
        Arrays.stream(shown).mapToObj(i -> frame(i).spanning(xs, ys).picture()).iterator(),
        frameMillis);
  }

  private Figure frame(int index) {
    Require.notInterrupted();
    Figure figure = figureAt.apply(index);
    return zoom.low < zoom.high ? figure.xRange(zoom.low, zoom.high) : figure;
  }

  @Override
  public String toString() {
    return "Animation of " + subject;
  }
}
