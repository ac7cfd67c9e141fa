package kdvlab.plot;

import java.awt.image.BufferedImage;
import java.nio.file.CopyOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kdvlab.numerics.Require;
import kdvlab.numerics.SafeFiles;
import kdvlab.numerics.Text;
import kdvlab.run.Run;
import kdvlab.run.internal.Labels;

/** The profiles of runs, frame by frame. Its methods change it and return it. */
public final class Animation {
  private static final int WIDTH = 640;
  private static final int HEIGHT = 300;
  private static final int FRAME_MILLIS = 100;
  private static final double PIXELS_PER_POINT = 1.5;

  /** The handlers are attributes, so the player needs no script element, id or network. */
  @SuppressWarnings("InlineFormatString") // Too long to read inline.
  private static final String PLAYER =
      """
      <div class="kdvlab-animation" data-frames="%s" style="width:%dpx;max-width:100%%">
      <img alt="Animation" style="width:100%%" src="data:image/png;base64,%s">
      <div style="display:flex;gap:8px"><button type="button" style="width:5em" onclick="
      const slider = this.nextElementSibling;
      if (this.timer) { this.timer = clearInterval(this.timer); this.textContent = 'Play'; return; }
      this.textContent = 'Pause';
      this.timer = setInterval(() => {
        if (!this.isConnected) clearInterval(this.timer);
        slider.value = (+slider.value + 1) %% (+slider.max + 1); slider.oninput(); }, %d);
      ">Play</button><input type="range" aria-label="Time" min="0" max="%d" value="0" style="flex:1" oninput="
      const player = this.closest('.kdvlab-animation');
      player.pictures = player.pictures || player.dataset.frames.split(' ');
      player.querySelector('img').src = 'data:image/png;base64,' + player.pictures[this.value];
      "></div></div>\
      """;

  private final List<Run> runs;
  private final List<String> labels;
  private int frames = 51;
  private double left;
  private double right;

  Animation(List<Run> runs) {
    this.runs = List.copyOf(runs);
    labels = Labels.of(runs);
    Run first = runs.get(0);
    for (Run run : runs) {
      Require.that(
          Arrays.equals(run.times(), first.times()),
          "These runs have different snapshots: %s; and %s.",
          first,
          run);
    }
    left = first.grid().left();
    right = first.grid().right();
  }

  /** At most so many frames, from every n-th snapshot; the default is 51. */
  public Animation frames(int count) {
    frames = Require.atLeast("The number of frames", count, 2);
    return this;
  }

  public Animation xRange(double from, double to) {
    new Axis().fix(from, to);
    left = from;
    right = to;
    return this;
  }

  /** A player with a play button and a time slider, which needs nothing outside itself. */
  public String html() {
    List<String> pictures =
        images().map(image -> Base64.getEncoder().encodeToString(Pixels.png(image))).toList();
    return String.format(
        Locale.ROOT,
        PLAYER,
        String.join(" ", pictures),
        WIDTH,
        pictures.get(0),
        FRAME_MILLIS,
        pictures.size() - 1);
  }

  /** Saves as .gif. An existing file is replaced only on REPLACE_EXISTING. */
  public void save(Path path, CopyOption... options) {
    Require.that(
        SafeFiles.extension(path).equals("gif"),
        "An animation's file must end in .gif, unlike %s.",
        path);
    SafeFiles.save(path, options, file -> Gif.write(images().iterator(), FRAME_MILLIS, file));
  }

  private Stream<BufferedImage> images() {
    int last = runs.get(0).size() - 1;
    int stride = Math.max(1, (last + frames - 2) / (frames - 1));
    int[] shown =
        IntStream.rangeClosed(0, last).filter(i -> i % stride == 0 || i == last).toArray();
    var values = new DoubleSummaryStatistics();
    for (int snapshot : shown) {
      runs.forEach(run -> Arrays.stream(run.field(snapshot).values()).forEach(values));
    }
    var range = new Axis();
    range.fit(values);
    return Arrays.stream(shown)
        .mapToObj(i -> Pixels.withPalette(Pixels.of(frame(i, range), PIXELS_PER_POINT)));
  }

  private Figure frame(int snapshot, Axis range) {
    Require.notInterrupted();
    Run first = runs.get(0);
    Figure figure =
        Plots.overX(first).size(WIDTH, HEIGHT).xRange(left, right).yRange(range.low, range.high);
    for (int i = 0; i < runs.size(); i++) {
      figure.line(labels.get(i), runs.get(i).field(snapshot));
    }
    return figure.title(
        ("t = " + Text.number(first.time(snapshot), 5) + " " + first.equation().timeUnit())
            .strip());
  }

  @Override
  public String toString() {
    return "Animation of " + String.join(", ", labels);
  }
}
