package kdvlab.run.checks;

import java.util.Optional;
import java.util.stream.Stream;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Origin;
import kdvlab.model.Term;
import kdvlab.scheme.resolution.Roughness;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Require;
import kdvlab.support.Text;

/** Ways in which a start does not suit the rest of its simulation. */
public final class Mismatches {
  private Mismatches() {}

  public static void requireNoMeanUnderRotation(Field start, Equation equation) {
    if (equation.coefficient(Term.ROTATION) == 0) {
      return;
    }
    double mean = Roughness.levelOf(start);
    Require.that(
        Math.abs(mean) <= 1e-6 * start.maxNorm(),
        "Rotation needs a field without a mean, but this one has a mean of %s. Take it off:"
            + " start.minus(Field.of(grid, x -> %s)).",
        mean,
        Text.number(mean, 12));
  }

  /** An exact wave of one equation under another is a fair experiment, if the user chose both. */
  static Optional<String> ofEquation(Problem problem) {
    Equation equation = problem.equation();
    return problem.start().origin().designs().stream()
        .map(Origin.Design::equation)
        .filter(design -> design.isAssumed() || equation.isAssumed())
        .filter(
            design ->
                Stream.concat(design.terms().stream(), equation.terms().stream())
                    .filter(term -> term.side() == Term.Side.LEFT && !term.equals(Term.ADVECTION))
                    .anyMatch(term -> design.coefficient(term) != equation.coefficient(term)))
        .findFirst()
        .map(
            design ->
                Text.format(
                    "The start is an exact wave of %s, but runs under %s, where it is another wave."
                        + " The %s was left at its default: give both the same with .equation(...),"
                        + " or each its own if that is meant.",
                    design,
                    equation,
                    equation.isAssumed() ? "simulation's equation" : "wave's equation"));
  }

  static Optional<String> ofWalls(Problem problem, double size) {
    int wall = worseWall(problem);
    return wallJump(problem) <= 1e-3 * size
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "The start jumps at the wall x = %s, where it is %s and the wall holds %s. Move the"
                    + " wave off the wall, or ramp the wavemaker up from zero.",
                problem.grid().x(wall), problem.start().value(wall), heldAt(wall, problem)));
  }

  /** 0 on a periodic grid. */
  static double wallJump(Problem problem) {
    return problem.grid().isPeriodic() ? 0 : jumpAt(worseWall(problem), problem);
  }

  private static int worseWall(Problem problem) {
    int last = problem.grid().points() - 1;
    return jumpAt(last, problem) > jumpAt(0, problem) ? last : 0;
  }

  private static double jumpAt(int wall, Problem problem) {
    return Math.abs(problem.start().value(wall) - heldAt(wall, problem));
  }

  private static double heldAt(int wall, Problem problem) {
    boolean inflow = (wall == 0) == (problem.equation().dispersion() > 0);
    return inflow
        ? problem.equation().wavemaker().map(g -> problem.wavemaker(g, 0)).orElse(0.0)
        : 0;
  }
}
