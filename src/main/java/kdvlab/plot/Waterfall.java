package kdvlab.plot;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import kdvlab.plot.internal.Style;
import kdvlab.run.Run;
import kdvlab.support.Require;
import kdvlab.support.Text;

/** Profiles one behind another, each raised to its time. */
final class Waterfall {
  /** More profiles would merge. 31 divides the time into 30 equal parts. */
  private static final int MOST_PROFILES = 31;

  /** The tallest wave takes about this share of the span of time. */
  private static final double RELIEF = 0.16;

  private Waterfall() {}

  static Figure of(Run run) {
    int last = Require.atLeast("The number of snapshots in a waterfall", run.size(), 2) - 1;
    int least = (last + MOST_PROFILES - 2) / (MOST_PROFILES - 1);
    // Prefers a stride that ends on the last snapshot.
    int stride =
        IntStream.range(least, 2 * least).filter(n -> last % n == 0).findFirst().orElse(least);
    List<Integer> farthestFirst =
        IntStream.rangeClosed(0, last)
            .filter(i -> i % stride == 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -run.time(i)))
            .toList();
    double top = farthestFirst.stream().mapToDouble(i -> run.field(i).max()).max().orElseThrow();
    double bottom = farthestFirst.stream().mapToDouble(i -> run.field(i).min()).min().orElseThrow();
    double size = Math.max(top, 0) - Math.min(bottom, 0);
    double span = Math.abs(run.time(last) - run.time(0));
    double scale = size == 0 ? 1 : Double.parseDouble(Text.number(RELIEF * span / size, 1));
    Figure figure = Plots.overX(run);
    String factor = scale == 1 ? "" : Text.number(scale) + " ";
    figure.vertical.label =
        Text.withUnit("t", run.equation().timeUnit()) + " + " + factor + figure.vertical.label;
    // Troughs would vanish behind the profiles in front of them.
    Line.Kind kind = top > -bottom / 2 ? Line.Kind.RIDGE : Line.Kind.CURVE;
    for (int i : farthestFirst) {
      var line = new Line("snapshot " + i, run, run.field(i), u -> run.time(i) + scale * u);
      figure.addUnlisted(line.as(kind)).setLineColor(Style.INK);
    }
    figure.chart().getStyler().setPlotGridLinesVisible(false);
    return figure.size(720, 440);
  }
}
