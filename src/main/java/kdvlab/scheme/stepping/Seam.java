package kdvlab.scheme.stepping;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Origin;
import kdvlab.model.Resampling;
import kdvlab.model.WaveSize;

/**
 * The place where the two ends of a wave meet, if the wave does not fit its periodic domain. That
 * is the boundary, or the point opposite a solitary wave whose tails were wrapped round. The jump
 * or the corner there sends out ripples. The checks warn of them, and the Gauss scheme saves steps
 * on them.
 */
public record Seam(Problem problem, Origin.Cut cut) {
  /** Ripples below this share of the wave's size do not make a seam. */
  private static final double LEAST_RIPPLES = 2e-3;

  /** A seam stands out by this much from the fourth differences beside it. */
  private static final double CONTRAST = 30;

  /** Differences below this share of the field's size are round-off. */
  private static final double ROUND_OFF = 1e-14;

  /** The values alone show a seam only if there are so many: seven are read on each side of it. */
  private static final int LEAST_POINTS = 16;

  /** The seam with the largest ripples, if there is one. */
  public static Optional<Seam> of(Problem problem) {
    Field u = problem.start();
    if (!u.grid().isPeriodic()) {
      return Optional.empty();
    }
    Optional<Origin.Cut> ends =
        Resampling.formulaOf(u)
            .flatMap(f -> Resampling.attempt(() -> Origin.Cut.of(f, u.grid().left(), u.grid())));
    double noise = ROUND_OFF * u.maxNorm();

    Stream<Origin.Cut> seen =
        IntStream.range(0, u.grid().points() < LEAST_POINTS ? 0 : u.grid().points())
            .mapToObj(gap -> at(gap, u, noise))
            .flatMap(Optional::stream);
    return worst(problem, Stream.concat(Stream.concat(cutsOfWaves(u), ends.stream()), seen))
        .filter(seam -> seam.ripples() > LEAST_RIPPLES * WaveSize.of(u));
  }

  /**
   * The error that cutting off a wave's tails makes. A corner that is not a tail may be meant, and
   * does not count. The tails of an exact wave count however faint they are.
   */
  public static double error(Problem problem) {
    return of(problem)
        .filter(seam -> Double.isFinite(seam.cut.tail()))
        .or(() -> worst(problem, cutsOfWaves(problem.start())))
        .map(Seam::ripples)
        .orElse(0.0);
  }

  private static Stream<Origin.Cut> cutsOfWaves(Field u) {
    return u.origin().designs().stream().map(Origin.Design::cut);
  }

  private static Optional<Seam> worst(Problem problem, Stream<Origin.Cut> cuts) {
    return cuts.filter(cut -> cut.jump() + cut.kink() > 0)
        .map(cut -> new Seam(problem, cut))
        .max(Comparator.comparingDouble(Seam::ripples));
  }

  /** Looks for a seam in the gap before a point, from the values alone. */
  private static Optional<Origin.Cut> at(int gap, Field u, double noise) {
    Grid grid = u.grid();
    var left = new Side(u, gap - 1, -1);
    var right = new Side(u, gap, 1);
    double jump = Math.abs(right.value() - left.value());
    double kink = Math.abs(right.slope() + left.slope());
    if (jump + kink <= CONTRAST * (left.fourthDifferences() + right.fourthDifferences() + noise)) {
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

    double fourthDifferences() {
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
  public double ripples() {
    Grid grid = problem.grid();

    double time = Math.abs(problem.duration());
    double speed = problem.nonlinearSpeed(WaveSize.of(problem.start()));
    double spread = problem.spread(time);

    double laps = speed * time / grid.length();
    double reach = Math.min(Math.min(spread, cut.tail()), grid.length() / 4);
    return (cut.jump() + cut.kink() * reach / 2) * (1 + laps / 2);
  }

  /** The oscillation from point to point that the seam makes on any grid. */
  public double ringing() {
    return cut.jump() + cut.kink() * problem.grid().spacing();
  }

  /** Whether the seam is mainly a jump across the boundary, and not a corner. */
  public boolean isJump() {
    return 2 * cut.jump() > ringing() && cut.x() == problem.grid().left();
  }
}
