package kdvlab.analysis;

import java.util.Arrays;
import java.util.List;
import kdvlab.model.Field;
import kdvlab.numerics.Require;
import kdvlab.run.Run;
import kdvlab.run.internal.Labels;
import kdvlab.run.internal.Progress;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Measures over the snapshots of runs: a column for the time, then one for each measure. */
public final class History {
  private History() {}

  public static Table of(Run run, Measure... measures) {
    return table(run, measures, "", values(run, measures));
  }

  public static Table of(List<Run> runs, Measure... measures) {
    return Tables.stacked(runs, run -> of(run, measures));
  }

  /** (value - first value) / |first value|, in columns named like "I2 drift". */
  public static Table drift(Run run, Measure... measures) {
    double[][] values = values(run, measures);
    for (int m = 0; m < measures.length; m++) {
      double first = values[m][0];
      Require.that(
          first != 0, "%s starts at 0, so it has no relative drift. Use History.of.", measures[m]);
      values[m] =
          Arrays.stream(values[m]).map(value -> (value - first) / Math.abs(first)).toArray();
    }
    return table(run, measures, " drift", values);
  }

  public static Table drift(List<Run> runs, Measure... measures) {
    return Tables.stacked(runs, run -> drift(run, measures));
  }

  /** A row for each run: its steps, its seconds, and each measure's final and largest drift. */
  public static Table summary(List<Run> runs, Measure... measures) {
    return Tables.stacked(
        runs,
        run -> {
          var row =
              Table.create(
                  DoubleColumn.create("steps", (double) run.steps()),
                  DoubleColumn.create("seconds", run.seconds()));
          for (Measure measure : measures) {
            DoubleColumn drift = drift(run, measure).doubleColumn(1);
            row.addColumns(
                DoubleColumn.create("final " + drift.name(), drift.getDouble(drift.size() - 1)),
                DoubleColumn.create("largest " + drift.name(), drift.abs().max()));
          }
          return row;
        });
  }

  /** Reads each snapshot once, as it may come from disk. */
  static double[][] values(Run run, Measure... measures) {
    Require.atLeast("The number of measures", measures.length, 1);
    double[][] values = new double[measures.length][run.size()];
    try (var progress = Progress.begin("history")) {
      for (int i = 0; i < run.size(); i++) {
        Require.notInterrupted();
        Field field = run.field(i);
        for (int m = 0; m < measures.length; m++) {
          values[m][i] = measures[m].value(field, run.equation());
        }
        progress.report((i + 1.0) / run.size());
      }
    }
    return values;
  }

  private static Table table(Run run, Measure[] measures, String suffix, double[][] values) {
    var table =
        Table.create(
            DoubleColumn.create(Labels.withUnit("t", run.equation().timeUnit()), run.times()));
    for (int m = 0; m < measures.length; m++) {
      table.addColumns(DoubleColumn.create(measures[m].name() + suffix, values[m]));
    }
    return table;
  }
}
