package kdvlab.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import kdvlab.analysis.errors.ErrorEstimate;
import kdvlab.analysis.errors.Refinement;
import kdvlab.model.Field;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.run.Trajectory;
import kdvlab.run.checks.Audit;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.resolution.Roughness;
import kdvlab.scheme.resolution.Seam;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.waves.Wave;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** How wrong a run is, and how errors fall as the grid is refined. */
public final class Convergence {
  private Convergence() {}

  /**
   * The largest error of the run's last field, from space and time together, in the units of u. It
   * is within a factor of 3 of the truth from 1e-9 to a tenth of the wave's size, and stays large
   * above that. It solves the problem again, more finely, and so costs several runs.
   */
  public static double error(Run run) {
    if (run.size() == 1) {
      return 0;
    }
    Problem problem = ErrorEstimate.problemOf(run);
    // No finer grid shows what the domain has cut off, or what the data's sampling has lost.
    double inStart = Math.max(Seam.error(problem), Audit.lostInSampling(problem) / 2);
    try (var progress = Call.progress("error estimate")) {
      return Math.max(
          inStart,
          new ErrorEstimate(
                  run,
                  inStart > 1e-10 * Roughness.sizeOf(problem.start()) ? inStart / 3 : 0,
                  progress)
              .value());
    }
  }

  /**
   * The simulation's run, with its own scheme, on a grid and with steps fine enough that {@link
   * #error} is at most the given one. A start that was made from a function or a wave is sampled
   * anew, and any other is interpolated. The observer sees only the run that is returned.
   *
   * @throws IllegalArgumentException as soon as the error proves out of reach
   */
  public static Run refined(Simulation simulation, double endTime, double error) {
    Require.positive("The error", error);
    if (Require.finite("The end time", endTime) == simulation.startTime()) {
      return simulation.runUntil(endTime);
    }
    Run run;
    try (var progress = Call.progress("refining")) {
      run = new Refinement(simulation, endTime, error, progress).run();
    }
    return Trajectory.of(run).replayedTo(simulation.observer());
  }

  /**
   * A row for each number of points: "L2 error" and "max error" at the end, the largest "I2
   * change", "I3 change" and "discrete I3 change" over the snapshots, "seconds", and the "scheme"
   * with the settings that all its runs share. The runs go one after another, for fair times.
   * Coarse grids are meant here, so no warning says that they are.
   */
  public static Table study(int[] points, IntFunction<Run> runOn, Wave exact) {
    Require.atLeast("The number of grids", points.length, 1);
    var rows = new ArrayList<Table>();
    var schemes = new ArrayList<Scheme>();
    var warnings = new ArrayList<String>();
    try (var progress = Call.progress("convergence")) {
      for (int n : points) {
        Run run =
            Call.part(
                part -> progress.report((rows.size() + part) / points.length),
                warnings::add,
                () -> runOn.apply(n));
        rows.add(row(run, exact));
        schemes.add(run.scheme());
      }
    }
    warnings.stream()
        .filter(text -> !text.startsWith(Audit.UNDER_RESOLVED))
        .distinct()
        .forEach(Call::warn);
    return rows.stream()
        .reduce(Table::append)
        .orElseThrow()
        .addColumns(Rates.schemeColumn(schemes));
  }

  private static Table row(Run run, Wave exact) {
    Field error = run.last().minus(exact.on(run.grid(), run.time(run.size() - 1)));
    var row =
        Table.create(
            IntColumn.create(Rates.POINTS).append(run.grid().points()),
            DoubleColumn.create("L2 error", error.l2Norm()),
            DoubleColumn.create("max error", error.maxNorm()));
    for (Measure invariant : List.of(Measure.I2, Measure.I3, Measure.I3_DISCRETE)) {
      double[] values = History.values(run, invariant)[0];
      double change =
          Arrays.stream(values).map(value -> Math.abs(value - values[0])).max().orElse(0);
      row.addColumns(DoubleColumn.create(invariant.name() + " change", change));
    }
    return Tables.labelled(
        run.scheme().name(), row.addColumns(DoubleColumn.create("seconds", run.seconds())));
  }

  /**
   * For each scheme of a study, the p in column ~ points^-p, by least squares on the logarithms.
   * Studies of several schemes, or of one with other settings, can be appended to one another
   * first.
   */
  public static Table rates(Table study, String... columns) {
    return Rates.of(study, columns);
  }
}
