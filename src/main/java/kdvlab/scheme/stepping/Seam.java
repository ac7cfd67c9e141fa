package kdvlab.scheme.stepping;

import java.util.Comparator;
import java.util.Optional;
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

  /** An edge of at least this share of the seam's is similar to it. */
  private static final double SIMILAR = 0.25;

  /** So many samples show what a formula does outside the domain. */
  private static final int SAMPLES_BEYOND = 32;

  /** The seam with the largest ripples, if there is one. */
  public static Optional<Seam> of(Problem problem) {
    Field u = problem.start();
    if (!u.grid().isPeriodic()) {
      return Optional.empty();
    }
    Optional<Origin.Cut> ends =
        Resampling.formulaOf(u)
            .flatMap(f -> Resampling.attempt(() -> Origin.Cut.of(f, u.grid().left(), u.grid())));
    Stream<Origin.Cut> seen = Edges.ofValues(u).stream().filter(edge -> canBeSeam(edge, u.grid()));
    return worst(problem, Stream.concat(Stream.concat(cutsOfWaves(u), ends.stream()), seen))
        .filter(seam -> seam.ripples() > LEAST_RIPPLES * WaveSize.of(u) && !seam.isMeant());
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

  /** Inside the domain, any other corner, or a jump, is there on purpose. */
  private static boolean canBeSeam(Origin.Cut edge, Grid grid) {
    return edge.x() == grid.left()
        || (!Edges.isJump(edge, grid)
            && edge.tail() < grid.length()
            && edge.tail() > 2 * grid.spacing());
  }

  /**
   * Whether the data are periodic on purpose, as a square wave or a triangle wave is. They then
   * have a similar edge inside the domain, or a formula that repeats.
   */
  private boolean isMeant() {
    Field u = problem.start();
    Grid grid = u.grid();
    if (cut.x() != grid.left() || cutsOfWaves(u).anyMatch(cut::equals)) {
      return false;
    }
    return (repeats() && !(cut.tail() < grid.length()))
        || Edges.of(u).stream()
            .filter(
                edge -> Math.min(edge.x() - grid.left(), grid.right() - edge.x()) > grid.spacing())
            .anyMatch(edge -> Edges.ringing(edge, grid) > SIMILAR * ringing());
  }

  private boolean repeats() {
    Field u = problem.start();
    return beyond(0)
        .flatMap(here -> beyond(1).map(next -> next.minus(here).maxNorm()))
        .filter(change -> change < LEAST_RIPPLES * WaveSize.of(u))
        .isPresent();
  }

  /** The start's formula on the domain moved by so many lengths, with no sample on an end. */
  public Optional<Field> beyond(int lengths) {
    Grid grid = problem.grid().withPoints(SAMPLES_BEYOND);
    double shift = lengths * grid.length() + grid.spacing() / Math.PI;
    return Resampling.formulaOf(problem.start())
        .flatMap(f -> Resampling.attempt(() -> Field.of(grid, x -> f.applyAsDouble(x + shift))));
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
    return Edges.ringing(cut, problem.grid());
  }

  /** Whether the seam is mainly a jump across the boundary, and not a corner. */
  public boolean isJump() {
    return Edges.isJump(cut, problem.grid()) && cut.x() == problem.grid().left();
  }
}
