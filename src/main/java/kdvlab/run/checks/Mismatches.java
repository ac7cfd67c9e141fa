package kdvlab.run.checks;

import java.util.Optional;
import kdvlab.model.Equation;
import kdvlab.model.Term;
import kdvlab.scheme.stepping.Leg;
import kdvlab.support.Text;

/** Ways in which a start does not suit the rest of its simulation. */
final class Mismatches {
  private Mismatches() {}

  /** An exact wave of one equation under another is a fair experiment, if the user chose both. */
  static Optional<String> ofEquation(Leg leg) {
    Equation equation = leg.equation();
    return leg.start().origin().designs().stream()
        .filter(design -> design.assumed() || equation.isAssumed())
        .filter(
            design ->
                design.nonlinearity() != equation.nonlinearity()
                    || design.cubic() != equation.cubic()
                    || design.dispersion() != equation.dispersion()
                    || !equation.terms().stream().allMatch(Term::keepsGardnerWaves))
        .findFirst()
        .map(
            design ->
                Text.format(
                    "The start is an exact wave of %s, but runs under %s, where it is another wave."
                        + " The %s was left at its default: give both the same with .equation(...),"
                        + " or each its own if that is meant.",
                    Equation.kdv(design.nonlinearity(), design.dispersion())
                        .withCubic(design.cubic()),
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
