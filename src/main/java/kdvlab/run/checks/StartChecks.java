package kdvlab.run.checks;

import static kdvlab.run.checks.Thresholds.FLAT;
import static kdvlab.run.checks.Thresholds.MARGIN_CELLS;
import static kdvlab.run.checks.Thresholds.MARGIN_LENGTHS;
import static kdvlab.run.checks.Thresholds.MEAN_UNDER_ROTATION;
import static kdvlab.run.checks.Thresholds.RIPPLES_LEFT;
import static kdvlab.run.checks.Thresholds.WALL_JUMP;
import static kdvlab.run.checks.Thresholds.WAVEMAKER_PROBES;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kdvlab.model.Curve;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Origin;
import kdvlab.model.Term;
import kdvlab.model.WaveSize;
import kdvlab.numerics.Probes;
import kdvlab.run.checks.Finding.Kind;
import kdvlab.scheme.stepping.Problem;
import kdvlab.scheme.stepping.Seam;
import kdvlab.support.Require;
import kdvlab.support.Text;

/**
 * Looks, before the first step, for ways in which the start does not fit the rest of the problem.
 */
public final class StartChecks {
  private final Problem problem;
  private final Optional<Seam> seam;
  private final double expectedSize;

  StartChecks(Problem problem) {
    this.problem = problem;
    seam = Seam.of(problem);
    expectedSize = sizeOfStartOrWalls();
  }

  /** This is an error and not a warning, because the equation has no solution for such a start. */
  public static void requireNoMeanUnderRotation(Field start, Equation equation) {
    if (equation.coefficient(Term.ROTATION) == 0) {
      return;
    }
    double mean = WaveSize.levelOf(start);
    Require.that(
        Math.abs(mean) <= MEAN_UNDER_ROTATION * start.maxNorm(),
        "With rotation the mean of u must be zero, but the start has a mean of %s. Subtract it with"
            + " start.minus(Field.of(grid, x -> %s)).",
        mean,
        Text.number(mean, 12));
  }

  List<Finding> findings() {
    return Stream.of(seam.map(this::describe), wall(), otherEquation())
        .flatMap(Optional::stream)
        .toList();
  }

  private Finding describe(Seam found) {
    Kind kind = kindOf(found);
    double ripples = found.ripples() / expectedSize;
    return new Finding(kind, ripples, found.cut().x())
        .advising(kind == Kind.TWO_LEVELS ? margin() : widening(found.cut().tail(), ripples));
  }

  /** How much longer each end must be for a tail to die out; 0 if the wave has no such tail. */
  private double widening(double tail, double ripples) {
    return tail < problem.grid().length() ? tail * Math.log(ripples / RIPPLES_LEFT) : 0;
  }

  /** A round width for open ends, which has room for the waves that a step sends out. */
  private double margin() {
    double spacing = problem.grid().spacing();
    double length =
        Math.sqrt(
            Math.abs(problem.equation().dispersion()) / problem.nonlinearSpeed(2 * expectedSize));
    double cells = Math.min(problem.grid().points(), MARGIN_LENGTHS * length / spacing);
    return Double.parseDouble(
        Text.number(spacing * (cells > MARGIN_CELLS ? cells : MARGIN_CELLS), 2));
  }

  /** What the start would do outside the domain decides whether a wider one can help. */
  private Kind kindOf(Seam found) {
    Kind cutOff = found.isJump() ? Kind.BOUNDARY_JUMP : Kind.CORNER;
    Grid grid = problem.grid();
    if (found.cut().x() != grid.left() || !problem.start().origin().designs().isEmpty()) {
      return cutOff;
    }
    Field left = found.beyond(-2).orElseGet(() -> eighthFrom(0));
    Field right =
        found.beyond(2).orElseGet(() -> eighthFrom(grid.points() - grid.points() / 8 - 1));
    double varies = left.max() - left.min() + right.max() - right.min();
    double step = Math.abs(left.max() - right.max());
    if (FLAT * step > varies && 2 * step > found.cut().jump() && found.isJump()) {
      return Kind.TWO_LEVELS;
    }
    boolean goesOn = varies > FLAT * expectedSize && found.beyond(2).isPresent();
    return goesOn ? Kind.NOT_PERIODIC : cutOff;
  }

  /** Of bare values, the part next to an end stands for what lies beyond it. */
  private Field eighthFrom(int first) {
    Grid grid = problem.grid();
    return Field.of(
        grid,
        IntStream.range(0, grid.points())
            .mapToDouble(i -> problem.start().value(first + i / 8))
            .toArray());
  }

  private Optional<Finding> wall() {
    double jump = jumpAt(worseWall()) / expectedSize;
    return jump > WALL_JUMP
        ? Optional.of(new Finding(Kind.WALL_JUMP, jump, problem.grid().x(worseWall())))
        : Optional.empty();
  }

  /** An exact wave of one equation under another is a fair experiment, if the user chose both. */
  private Optional<Finding> otherEquation() {
    Equation equation = problem.equation();
    return problem.start().origin().designs().stream()
        .map(Origin.Design::equation)
        .filter(own -> (own.isAssumed() || equation.isAssumed()) && shapesWavesOtherwise(own))
        .findFirst()
        .map(own -> new Finding(Kind.OTHER_EQUATION, 0, 0, 0, own.toString()));
  }

  private boolean shapesWavesOtherwise(Equation other) {
    return Stream.concat(other.terms().stream(), problem.equation().terms().stream())
        .filter(term -> term.side() == Term.Side.LEFT && !term.equals(Term.ADVECTION))
        .anyMatch(term -> other.coefficient(term) != problem.equation().coefficient(term));
  }

  /** The size of the start, or of the waves that the walls will send in. */
  double expectedSize() {
    return expectedSize;
  }

  private double sizeOfStartOrWalls() {
    double size = WaveSize.of(problem.start());
    Curve near = problem.equation().wavemaker().orElse(t -> 0);
    Curve far = problem.equation().value(Term.FAR_WALL, Curve.class).orElse(t -> 0);
    for (int probe = 0; probe < WAVEMAKER_PROBES && !problem.grid().isPeriodic(); probe++) {
      double time = problem.timeAt(Probes.share(probe) * problem.duration());
      double value = Math.max(Math.abs(near.at(time)), Math.abs(far.at(time)));
      // Not Math.max: a NaN in a signal is for the stepper to report.
      size = value > size ? value : size;
    }
    return size;
  }

  /**
   * The error that a jump in the start makes on any grid, in the units of u. It has a warning of
   * its own, so the other checks leave it out.
   */
  double errorFromJump(double time) {
    double spread = problem.spread(time - problem.from());
    return ringing() + jumpAt(worseWall()) * Math.min(1, problem.grid().spacing() / spread);
  }

  /** The part of that error which comes from the seam of a periodic domain. */
  double ringing() {
    return seam.map(Seam::ringing).orElse(0.0);
  }

  private int worseWall() {
    int last = problem.grid().points() - 1;
    return jumpAt(last) > jumpAt(0) ? last : 0;
  }

  private double jumpAt(int wall) {
    if (problem.grid().isPeriodic()) {
      return 0;
    }
    boolean inflow = (wall == 0) == (problem.equation().dispersion() >= 0);
    double held = problem.wall(inflow ? Term.WAVEMAKER : Term.FAR_WALL).applyAsDouble(0);
    return Math.abs(problem.start().value(wall) - held);
  }
}
