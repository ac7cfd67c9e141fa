package kdvlab.promise;

import java.util.function.Function;
import java.util.stream.Stream;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.OpenEnds;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.run.checks.Finding;
import kdvlab.scheme.Scheme;
import kdvlab.waves.Wave;
import org.jspecify.annotations.Nullable;

/**
 * A simulation whose answer is known. The wave starts at t = 0 and is judged at the end.
 *
 * @param margin the width of its open ends, or 0
 */
record SolvedProblem(
    String kind,
    Grid grid,
    Equation equation,
    Wave exact,
    double end,
    double startTime,
    double margin,
    @Nullable Flaw flaw) {
  /** What no grid can mend, and the problem that results from following the finding's advice. */
  record Flaw(Finding.Kind kind, Function<Finding, SolvedProblem> mended) {}

  SolvedProblem(String kind, Grid grid, Equation equation, Wave exact, double end) {
    this(kind, grid, equation, exact, end, 0);
  }

  SolvedProblem(
      String kind, Grid grid, Equation equation, Wave exact, double end, double startTime) {
    this(kind, grid, equation, exact, end, startTime, 0, null);
  }

  Simulation simulation(Scheme scheme) {
    Simulation simulation =
        Simulation.of(exact.on(grid))
            .equation(equation)
            .scheme(scheme)
            .startingAt(startTime)
            .snapshots(2);
    return margin == 0 ? simulation : simulation.openEnds(margin);
  }

  boolean isTakenBy(Scheme scheme) {
    try {
      Simulation solved = simulation(scheme).asSolved();
      scheme.stepper(solved.start(), solved.equation(), startTime, endTime());
      return true;
    } catch (IllegalArgumentException refused) {
      return false;
    }
  }

  double endTime() {
    return startTime + end;
  }

  double error(Run run) {
    Field error = run.last().minus(exact.on(run.grid(), endTime() - startTime));
    return OpenEnds.of(run.equation()).map(ends -> ends.interior(error)).orElse(error).maxNorm();
  }

  /** How far the answer itself may be off. */
  double uncertainty() {
    return exact instanceof ReferenceSolver.Solution computed ? computed.uncertainty(end) : 0;
  }

  /** Half the range on a ring and the height between walls, at the start or at the end. */
  double size() {
    Grid fine = grid.withPoints(Math.max(1000, grid.points()));
    return Stream.of(exact.on(fine), exact.on(fine, end))
        .mapToDouble(u -> grid.isPeriodic() ? (u.max() - u.min()) / 2 : u.maxNorm())
        .max()
        .orElseThrow();
  }

  boolean isCut() {
    return kind.equals("cut soliton");
  }

  /** A domain that is longer by about so much at each end, with the same spacing. */
  SolvedProblem widenedBy(double length) {
    int more = (int) Math.round(length / grid.spacing());
    double added = more * grid.spacing();
    return on(Grid.periodic(grid.left() - added, grid.right() + added, grid.points() + 2 * more));
  }

  SolvedProblem on(int points) {
    return on(grid.withPoints(points));
  }

  private SolvedProblem on(Grid other) {
    return new SolvedProblem(kind, other, equation, exact, end, startTime, margin, flaw);
  }

  SolvedProblem until(double time) {
    return new SolvedProblem(
        kind, grid, equation, exact, time - startTime, startTime, margin, flaw);
  }

  SolvedProblem withOpenEnds(double width) {
    return new SolvedProblem(kind, grid, equation, exact, end, startTime, width, flaw);
  }

  /** With wider margins, on a grid that is longer by as much. */
  SolvedProblem withMarginsWidenedTo(double width) {
    return widenedBy(width - margin).withOpenEnds(width);
  }

  SolvedProblem flawed(Finding.Kind cause, Function<Finding, SolvedProblem> mended) {
    return new SolvedProblem(
        kind, grid, equation, exact, end, startTime, margin, new Flaw(cause, mended));
  }
}
