package kdvlab.promise;

import java.util.stream.Stream;
import kdvlab.model.Equation;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import kdvlab.waves.Wave;

/** A simulation whose answer is known. The wave starts at t = 0 and is judged at the end. */
record SolvedProblem(
    String kind, Grid grid, Equation equation, Wave exact, double end, double startTime) {
  SolvedProblem(String kind, Grid grid, Equation equation, Wave exact, double end) {
    this(kind, grid, equation, exact, end, 0);
  }

  Simulation simulation(Scheme scheme) {
    return Simulation.of(exact.on(grid))
        .equation(equation)
        .scheme(scheme)
        .startingAt(startTime)
        .snapshots(2);
  }

  double endTime() {
    return startTime + end;
  }

  double error(Run run) {
    return run.last().minus(exact.on(run.grid(), endTime() - startTime)).maxNorm();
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

  /** Twice as long a domain, with the same spacing. */
  SolvedProblem widened() {
    Grid wider = Grid.periodic(2 * grid.left(), 2 * grid.right(), 2 * grid.points());
    return new SolvedProblem(kind, wider, equation, exact, end, startTime);
  }

  SolvedProblem on(int points) {
    return new SolvedProblem(kind, grid.withPoints(points), equation, exact, end, startTime);
  }
}
