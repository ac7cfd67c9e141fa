package kdvlab.run.checks;

import java.util.Optional;
import java.util.stream.Stream;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Origin;
import kdvlab.model.Term;
import kdvlab.scheme.resolution.Roughness;
import kdvlab.scheme.stepping.Leg;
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
  static Optional<String> ofEquation(Leg leg) {
    Equation equation = leg.equation();
    return leg.start().origin().designs().stream()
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

  static Optional<String> ofWalls(Leg leg, double size) {
    int wall = worseWall(leg);
    return wallJump(leg) <= 1e-3 * size
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "The start jumps at the wall x = %s, where it is %s and the wall holds %s. Move the"
                    + " wave off the wall, or ramp the wavemaker up from zero.",
                leg.grid().x(wall), leg.start().value(wall), heldAt(wall, leg)));
  }

  /** 0 on a periodic grid. */
  static double wallJump(Leg leg) {
    return leg.grid().isPeriodic() ? 0 : jumpAt(worseWall(leg), leg);
  }

  private static int worseWall(Leg leg) {
    int last = leg.grid().points() - 1;
    return jumpAt(last, leg) > jumpAt(0, leg) ? last : 0;
  }

  private static double jumpAt(int wall, Leg leg) {
    return Math.abs(leg.start().value(wall) - heldAt(wall, leg));
  }

  private static double heldAt(int wall, Leg leg) {
    boolean inflow = (wall == 0) == (leg.equation().dispersion() > 0);
    return inflow ? leg.equation().wavemaker().map(g -> leg.wavemaker(g, 0)).orElse(0.0) : 0;
  }
}
