package kdvlab.scheme.resolution;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Origin;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Text;

/**
 * Where the two ends of a wave that does not fit its periodic domain meet: at the boundary, or
 * opposite a solitary wave that was wrapped round.
 */
public record Seam(Problem problem, Origin.Cut cut) {
  /** From this share of the wave's size on, the harm is worth a warning. */
  private static final double HARMFUL = 2e-3;

  /** A seam stands out by this much from the fourth differences beside it. */
  private static final double CONTRAST = 30;

  /** The most harmful one, if it is harmful at all. */
  public static Optional<Seam> of(Problem problem) {
    Field u = problem.start();
    if (!u.grid().isPeriodic()) {
      return Optional.empty();
    }
    Optional<Origin.Cut> ends =
        Formula.of(u)
            .flatMap(f -> Formula.attempt(() -> Origin.Cut.of(f, u.grid().left(), u.grid())));
    double noise = 1e-14 * u.maxNorm();

    Stream<Origin.Cut> seen =
        IntStream.range(0, u.grid().points() < 16 ? 0 : u.grid().points())
            .mapToObj(gap -> at(gap, u, noise))
            .flatMap(Optional::stream);
    return worst(problem, Stream.concat(Stream.concat(cutsOfWaves(u), ends.stream()), seen))
        .filter(seam -> seam.harm() > HARMFUL * Roughness.sizeOf(u));
  }

  /**
   * The harm to count in an error. A tail is meant to go on, and an exact wave's however faint it
   * is.
   */
  public static double error(Problem problem) {
    return of(problem)
        .filter(seam -> Double.isFinite(seam.cut.tail()))
        .or(() -> worst(problem, cutsOfWaves(problem.start())))
        .map(Seam::harm)
        .orElse(0.0);
  }

  private static Stream<Origin.Cut> cutsOfWaves(Field u) {
    return u.origin().designs().stream().map(Origin.Design::cut);
  }

  private static Optional<Seam> worst(Problem problem, Stream<Origin.Cut> cuts) {
    return cuts.filter(cut -> cut.jump() + cut.kink() > 0)
        .map(cut -> new Seam(problem, cut))
        .max(Comparator.comparingDouble(Seam::harm));
  }

  /** From the values alone, in the gap before a point. */
  private static Optional<Origin.Cut> at(int gap, Field u, double noise) {
    Grid grid = u.grid();
    var left = new Side(u, gap - 1, -1);
    var right = new Side(u, gap, 1);
    double jump = Math.abs(right.value() - left.value());
    double kink = Math.abs(right.slope() + left.slope());
    if (jump + kink <= CONTRAST * (left.wobble() + right.wobble() + noise)) {
      return Optional.empty();
    }
    double tail = Math.max(left.tail(grid), right.tail(grid));
    // Inside the domain, any other corner, or a step, is there on purpose.
    boolean tailsMeet = jump <= kink && tail < grid.length() && tail > 2 * grid.spacing();
    return gap == 0 || tailsMeet
        ? Optional.of(new Origin.Cut(grid.x(gap), tail, jump, kink / grid.spacing()))
        : Optional.empty();
  }

  /** The points from one on, away from the gap, and their cubic continued to the gap's middle. */
  private record Side(Field u, int first, int away) {
    double at(int i) {
      return u.value(Math.floorMod(first + away * i, u.grid().points()));
    }

    double value() {
      return (35 * (at(0) - at(1)) + 21 * at(2) - 5 * at(3)) / 16;
    }

    double slope() {
      return (-71 * at(0) + 141 * at(1) - 93 * at(2) + 23 * at(3)) / 24;
    }

    double tail(Grid grid) {
      return Origin.Cut.tailOf(at(1) - at(0), at(2) - at(1), grid.spacing());
    }

    double wobble() {
      return Math.abs(fourth(0)) + Math.abs(fourth(1)) + Math.abs(fourth(2));
    }

    private double fourth(int i) {
      return at(i) - 4 * (at(i + 1) + at(i + 3)) + 6 * at(i + 2) + at(i + 4);
    }
  }

  /**
   * The size of the ripples that spread from the seam, and the shift that the wave gathers as it
   * runs through them lap after lap.
   */
  double harm() {
    Grid grid = problem.grid();

    double time = Math.abs(problem.duration());
    double speed = problem.nonlinearSpeed(Roughness.sizeOf(problem.start()));
    double spread = problem.spread(time);

    double laps = speed * time / grid.length();
    double reach = Math.min(Math.min(spread, cut.tail()), grid.length() / 4);
    return (cut.jump() + cut.kink() * reach / 2) * (1 + laps / 2);
  }

  /** The error at the grid's limit that is the seam's own, and that more points do not mend. */
  public double ringing() {
    return cut.jump() + cut.kink() * problem.grid().spacing();
  }

  public String warning() {
    Field u = problem.start();
    String what =
        2 * cut.jump() > ringing() && cut.x() == u.grid().left()
            ? Text.format(
                "The start jumps from %s to %s across the periodic boundary",
                u.value(u.grid().points() - 1), u.value(0))
            : Text.format(
                "The start has a corner at x = %s, where the domain cuts it",
                Text.number(cut.x(), 4));
    return Text.format(
        "%s. By t = %s that sends ripples of roughly %s of the wave's size everywhere. Widen the"
            + " domain, fit it to whole periods, or taper the data.",
        what, problem.to(), Text.percent(Math.min(1, harm() / Roughness.sizeOf(u))));
  }
}
