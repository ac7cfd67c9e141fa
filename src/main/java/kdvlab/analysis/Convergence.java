package kdvlab.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import kdvlab.model.Field;
import kdvlab.model.OpenEnds;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.run.Trajectory;
import kdvlab.run.checks.ErrorEstimate;
import kdvlab.run.checks.Finding;
import kdvlab.run.checks.Refinement;
import kdvlab.run.checks.Warning;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.Schemes;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.waves.Wave;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Measures a run's error, and how fast errors fall as the grid is refined. */
public final class Convergence {
  private Convergence() {}

  /**
   * Estimates the largest error of the run's last field, in the units of u.
   *
   * <p>The estimate covers the grid and the time steps together. It is within a factor of 3 of the
   * true error, for errors between 1e-9 and a tenth of the wave's size. A larger error gives a
   * large estimate. The problem is solved again on finer grids, so this takes as long as several
   * runs. It is refused if one of the equation's functions has changed since the run.
   */
  public static double error(Run run) {
    if (run.size() == 1) {
      return 0;
    }
    Trajectory.of(run).requireSameFunctions();
    var problem = new Problem(run.first(), run.equation(), run.time(0), run.time(run.size() - 1));
    try (var progress = Call.progress("error estimate")) {
      return new ErrorEstimate(problem, run.scheme(), run.last(), progress).total();
    }
  }

  /**
   * Runs a simulation on ever finer grids and steps until its error is below the given one.
   *
   * <p>The error is in the units of u, as {@link #error} estimates it. The scheme stays the same. A
   * start that was made from a function or a wave is sampled again on each grid, and any other is
   * interpolated. The observer sees only the run that is returned.
   *
   * @throws IllegalArgumentException as soon as the error proves out of reach
   */
  public static Run refined(Simulation simulation, double endTime, double error) {
    Require.positive("The error", error);
    if (Require.finite("The end time", endTime) == simulation.startTime()) {
      return simulation.runUntil(endTime);
    }
    Simulation solved = simulation.asSolved();
    var problem = new Problem(solved.start(), solved.equation(), solved.startTime(), endTime);
    Run run;
    try (var progress = Call.progress("refining")) {
      var refinement =
          new Refinement(problem, simulation.scheme(), simulation.snapshots(), error, progress);
      do {
        Simulation trial =
            solved
                .start(refinement.start())
                .scheme(refinement.scheme())
                .observer((time, field) -> {});
        run = Call.part(progress::report, shownLater -> {}, () -> trial.runUntil(endTime));
      } while (!refinement.accepts(run.scheme(), run.last(), run.steps()));
    }
    return Trajectory.of(run).replayedTo(simulation.observer());
  }

  /**
   * Runs a problem on several grids, and tabulates each run's error against the exact wave.
   *
   * <p>Each number of points gets a row. "L2 error" and "max error" are those of the last field.
   * "I2 change", "I3 change" and "discrete I3 change" are the largest changes of the invariants
   * over the snapshots. "seconds" is the time of the run, and "scheme" names the scheme with the
   * settings that all runs share. The runs go one after another, so that their times can be
   * compared. Coarse grids are on purpose here, so they give no warning.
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
                () -> Call.muting(Convergence::isAboutResolution, () -> runOn.apply(n)));
        rows.add(row(run, exact));
        schemes.add(run.scheme());
      }
    }
    warnings.stream().distinct().forEach(Call::warn);
    return rows.stream()
        .reduce(Table::append)
        .orElseThrow()
        .addColumns(StringColumn.create(Rates.SCHEME, Schemes.labels(schemes)));
  }

  private static boolean isAboutResolution(Object warning) {
    return warning instanceof Warning found && found.isAbout(Finding.Topic.RESOLUTION);
  }

  private static Table row(Run run, Wave exact) {
    Field whole = run.last().minus(exact.on(run.grid(), run.time(run.size() - 1)));
    Field error = OpenEnds.measured(whole, run.equation());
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
   * Fits the order of convergence p, in error ~ points^-p, to columns of a {@link #study}.
   *
   * <p>The fit is by least squares on the logarithms. To compare schemes or settings, append their
   * studies to one another first: each then gets its own row.
   */
  public static Table rates(Table study, String... columns) {
    return Rates.of(study, columns);
  }
}
