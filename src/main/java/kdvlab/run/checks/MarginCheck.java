package kdvlab.run.checks;

import static kdvlab.run.checks.Thresholds.FAINT_IN_MARGIN;
import static kdvlab.run.checks.Thresholds.MARGIN_COMPARISONS;
import static kdvlab.run.checks.Thresholds.MOST_WIDENING;
import static kdvlab.run.checks.Thresholds.REFLECTED;
import static kdvlab.run.checks.Thresholds.TWIN_TOLERANCE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.OpenEnds;
import kdvlab.model.Snapshot;
import kdvlab.model.WaveSize;
import kdvlab.run.checks.Finding.Kind;
import kdvlab.scheme.Integrator;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.Traits;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Require;
import kdvlab.support.Text;

/**
 * Finds out whether open ends have reflected waves. If any wave has reached a margin, the problem
 * is solved again with margins that are twice as wide. The spacing and the scheme stay the same, so
 * the two runs differ only by what the margins sent back.
 */
final class MarginCheck {
  private final Problem problem;
  private final Scheme scheme;
  private final List<Snapshot> compared = new ArrayList<>();
  private double size;
  private double lastShare;
  private boolean reached;

  MarginCheck(Problem problem, Scheme scheme) {
    this.problem = problem;
    this.scheme = scheme;
  }

  /** Watches the margins, and gives its finding at the end of the run. */
  Optional<Finding> look(double time, Field field) {
    OpenEnds ends = OpenEnds.of(problem.equation()).orElse(null);
    if (ends == null) {
      return Optional.empty();
    }
    size = Math.max(size, Math.max(WaveSize.of(problem.start()), WaveSize.of(field)));
    double share = MARGIN_COMPARISONS * problem.shareAt(time);
    // A wave may also have come and gone in a long time without a look, as before a resumption.
    reached |= share - lastShare > 1 || waveInMargins(ends, field) > FAINT_IN_MARGIN * size;
    if (reached && Math.floor(share) > Math.floor(lastShare)) {
      compared.add(new Snapshot(time, field));
    }
    lastShare = share;
    if (!reached || time != problem.to()) {
      return Optional.empty();
    }
    try {
      return measure(ends);
    } catch (RuntimeException failure) {
      Require.notInterrupted();
      return Optional.of(new Finding(Kind.MARGIN_UNCHECKED, 0, 0, 0, Text.reason(failure)));
    }
  }

  private static double waveInMargins(OpenEnds ends, Field field) {
    Grid grid = field.grid();
    return IntStream.range(-ends.pointsInMargin(grid), ends.pointsInMargin(grid))
        .mapToDouble(
            i -> field.value(Math.floorMod(i, grid.points())) - ends.ramp(i * grid.spacing()))
        .map(Math::abs)
        .max()
        .orElse(0);
  }

  /** Doubles the margins until that changes nothing, so the advised width has been tried. */
  private Optional<Finding> measure(OpenEnds ends) {
    Traits traits = scheme.traits();
    Scheme quick =
        traits.tolerance() > 0 && traits.tolerance() < TWIN_TOLERANCE
            ? scheme.withTraits(traits.forTwin(0, TWIN_TOLERANCE))
            : scheme;
    List<Snapshot> narrow = compared;
    for (int factor = 1; ; factor *= 2) {
      List<Snapshot> wide = solve(problem, quick, ends, 2 * factor, compared);
      if (distance(ends, narrow, wide) <= REFLECTED * size || factor == MOST_WIDENING) {
        double error = distance(ends, compared, wide) / size;
        return factor == 1
            ? Optional.empty()
            : Optional.of(
                new Finding(Kind.REFLECTION, error, problem.to()).advising(factor * ends.width()));
      }
      narrow = wide;
    }
  }

  /** What the margins have added to a run's last field, in the units of u; 0 without open ends. */
  static double error(Problem problem, Scheme scheme, Field end) {
    List<Snapshot> last = List.of(new Snapshot(problem.to(), end));
    return OpenEnds.of(problem.equation())
        .map(ends -> distance(ends, last, solve(problem, scheme, ends, 2, last)))
        .orElse(0.0);
  }

  /** The fields on the run's own grid, at the times of some snapshots, with wider margins. */
  private static List<Snapshot> solve(
      Problem problem, Scheme scheme, OpenEnds ends, int factor, List<Snapshot> times) {
    Grid grid = problem.grid();
    int more = (int) Math.round((factor - 1) * ends.width() / grid.spacing());
    double added = more * grid.spacing();
    Grid longer =
        Grid.periodic(grid.left() - added, grid.right() + added, grid.points() + 2 * more);
    // This sponge is gentler than the run's, so it reflects less, and yet it absorbs more in all.
    var wider =
        new OpenEnds(
            ends.width() + added,
            ends.rate() / Math.sqrt(factor),
            ends.leftLevel(),
            ends.rightLevel());
    double[] start = new double[longer.points()];
    for (int i = 0; i < start.length; i++) {
      start[i] = wider.ramp(OpenEnds.offset(longer, longer.x(i)));
    }
    for (int i = 0; i < grid.points(); i++) {
      double offset = OpenEnds.offset(grid, grid.x(i));
      double far = OpenEnds.offset(longer, longer.x(i + more));
      start[i + more] =
          problem.start().value(i)
              + (ends.level(offset) - ends.ramp(offset))
              - (wider.level(far) - wider.ramp(far));
    }
    var twin =
        new Integrator(
            scheme,
            new Problem(
                Field.of(longer, start),
                wider.addedTo(problem.equation()),
                problem.from(),
                problem.to()));
    var solved = new ArrayList<Snapshot>();
    for (Snapshot snapshot : times) {
      Field whole = twin.advanceTo(snapshot.time());
      double[] part =
          IntStream.range(more, more + grid.points()).mapToDouble(whole::value).toArray();
      solved.add(new Snapshot(snapshot.time(), Field.of(grid, part)));
    }
    return solved;
  }

  private static double distance(OpenEnds ends, List<Snapshot> first, List<Snapshot> second) {
    return IntStream.range(0, first.size())
        .mapToDouble(
            i -> ends.interior(first.get(i).field().minus(second.get(i).field())).maxNorm())
        .max()
        .orElse(0);
  }
}
