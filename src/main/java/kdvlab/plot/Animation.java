package kdvlab.plot;

import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import kdvlab.plot.internal.Gif;
import kdvlab.plot.internal.Player;
import kdvlab.run.Run;
import kdvlab.run.identity.Labels;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.support.SafeFiles;
import kdvlab.support.Text;

/**
 * A sequence of figures over time or over a parameter, which a notebook shows as a player.
 *
 * <p>{@link Plots#animation(Run)} and {@link Plots#slider} make one. Its methods change it and
 * return it, so calls can be chained.
 */
public final class Animation {
  /** Ten frames a second look like motion; a parameter's figures need time to be read. */
  private static final int RUN_FRAME_MILLIS = 100;

  private static final int SLIDER_FRAME_MILLIS = 600;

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
          "These runs have different snapshots: %s; and %s. To animate them together, give them the"
              + " same end time and number of snapshots.",
          first,
          run);
    }
    IntFunction<Figure> profiles =
        snapshot -> {
          Figure figure = Plots.profiles(runs, labels, run -> run.field(snapshot)).size(640, 300);
          String time = Text.number(first.time(snapshot), 5) + " " + first.equation().timeUnit();
          return figure.title("t = " + time.strip());
        };
    return new Animation(
            String.join(", ", labels), "Time", first.size(), profiles, RUN_FRAME_MILLIS)
        .frames(51);
  }

  static Animation over(String parameter, double[] values, DoubleFunction<Figure> figureOf) {
    Require.atLeast("The number of values on a slider", values.length, 1);
    Figure[] figures = new Figure[values.length];
    for (int i = 0; i < values.length; i++) {
      Require.notInterrupted();
      Figure figure = figureOf.apply(Require.finite("Each value of " + parameter, values[i]));
      Require.that(
          figure != null && !Arrays.asList(figures).contains(figure),
          "A slider needs a new figure for each value, but got none for %s = %s. Call Plots inside"
              + " the function.",
          parameter,
          values[i]);
      String title = figure.chart().getTitle();
      figures[i] =
          figure.title(
              parameter + " = " + Text.number(values[i]) + (title.isEmpty() ? "" : ": " + title));
    }
    Arrays.stream(figures).forEach(figure -> figure.size(figures[0].width(), figures[0].height()));
    return new Animation(
        "figures over " + parameter,
        parameter,
        values.length,
        i -> figures[i],
        SLIDER_FRAME_MILLIS);
  }

  /**
   * Sets the largest number of frames, by showing only every n-th snapshot.
   *
   * <p>The default for a run is 51. The first and the last frame are always shown.
   */
  public Animation frames(int most) {
    frames = Require.atLeast("The number of frames", most, 2);
    return this;
  }

  /** Zooms every frame in on this range of x. */
  public Animation xRange(double from, double to) {
    zoom.fix(from, to);
    return this;
  }

  /**
   * Returns the player as HTML, which works in any web page and needs no network.
   *
   * <p>Where scripts may not run, the frames play in a loop without the controls.
   */
  public String html() {
    return Player.html(gif(), quantity);
  }

  /**
   * Saves the animation as a .gif file.
   *
   * <p>An existing file is replaced only if you add the argument {@code REPLACE_EXISTING}.
   */
  public void save(Path path, CopyOption... options) {
    SafeFiles.saveByExtension(
        path, options, Map.of("gif", file -> Files.write(file, gif().bytes())));
  }

  /** Does the same as the call with a Path, for a file name such as "wave.gif". */
  public void save(String fileName, CopyOption... options) {
    save(SafeFiles.named(fileName), options);
  }

  /**
   * A first pass over the frames finds axes and colours that suit them all. The second pass makes
   * each frame again, so that a long run need not be held in memory.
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
    var pictures = Arrays.stream(shown).mapToObj(i -> frame(i).spanning(xs, ys).picture());
    // Each frame would repeat a warning about the layout.
    var warnings = new ArrayList<String>();
    Gif gif = Call.collecting(warnings, () -> Gif.of(pictures.iterator(), frameMillis));
    warnings.stream().distinct().forEach(Call::warn);
    return gif;
  }

  private Figure frame(int index) {
    Require.notInterrupted();
    Figure figure = figureAt.apply(index);
    return zoom.low < zoom.high ? figure.xRange(zoom.low, zoom.high) : figure;
  }

  /** Says in one line what the animation shows. */
  @Override
  public String toString() {
    return "Animation of " + subject;
  }
}
