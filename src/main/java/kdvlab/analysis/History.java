package kdvlab.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import kdvlab.model.Field;
import kdvlab.numerics.Search;
import kdvlab.run.Run;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.support.Text;
import kdvlab.support.Warn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Follows measures through the snapshots of runs, and returns tables of them. */
public final class History {
  /** The round-off that transforms and long sums leave in a field, as a fraction of its size. */
  private static final double ROUND_OFF = 1e-13;

  /** So many draws of noise, since one can cancel in a measure by chance. */
  private static final int PROBES = 3;

  private History() {}

  /**
   * Tabulates measures over the snapshots of a run: a column for the time, and one for each
   * measure.
   */
  public static Table of(Run run, Measure... measures) {
    return table(run, measures, "", values(run, measures));
  }

  /**
   * Tabulates measures over the snapshots of several runs, with a first column that names the run.
   */
  public static Table of(List<Run> runs, Measure... measures) {
    return Tables.stacked(runs, run -> of(run, measures));
  }

  /**
   * Tabulates the relative change of measures since the start of a run. The drift is (value - first
   * value) / |first value|, in columns named like "I2 drift". A measure that starts at 0, within
   * round-off, gives its absolute change instead, with a warning.
   */
  public static Table drift(Run run, Measure... measures) {
    double[][] values = values(run, measures);
    for (int m = 0; m < measures.length; m++) {
      double first = values[m][0];
      boolean isZero = startsAtZero(run, measures[m], first);
      Warn.when(
          isZero,
          "%s starts at 0, within round-off, so its drift is the absolute change and not a relative"
              + " one.",
          measures[m]);
      double scale = isZero ? 1 : Math.abs(first);
      values[m] = Arrays.stream(values[m]).map(value -> (value - first) / scale).toArray();
    }
    return table(run, measures, " drift", values);
  }

  /**
   * A measure can be any formula. It counts as 0 if round-off in the field changes it by as much.
   */
  private static boolean startsAtZero(Run run, Measure measure, double first) {
    Field start = run.first();
    double noise = ROUND_OFF * start.maxNorm();
    var random = new Random(0);
    double moved = 0;
    for (int probe = 0; probe < PROBES; probe++) {
      Field blur = Field.of(start.grid(), x -> noise * (2 * random.nextDouble() - 0.5));
      try {
        moved = Math.max(moved, Math.abs(measure.value(start.plus(blur), run.equation()) - first));
      } catch (IllegalArgumentException undefined) {
        // The noise took u below zero, and the measure has its root or its logarithm.
        break;
      }
    }
    return Math.abs(first) <= moved;
  }

  /**
   * Tabulates the relative change of measures in several runs, with a first column that names the
   * run.
   */
  public static Table drift(List<Run> runs, Measure... measures) {
    return stackedWarningOnce(runs, run -> drift(run, measures));
  }

  private static Table stackedWarningOnce(List<Run> runs, Function<Run, Table> tableOf) {
    var warnings = new ArrayList<String>();
    Table table = Call.collecting(warnings, () -> Tables.stacked(runs, tableOf));
    warnings.stream().distinct().forEach(Call::warn);
    return table;
  }

  /** Compares runs in one row each: steps, seconds, and each measure's final and largest drift. */
  public static Table summary(List<Run> runs, Measure... measures) {
    return stackedWarningOnce(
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

  /** Returns the time of the snapshot at which a measure is largest, between two times. */
  public static double peakTime(Run run, Measure measure, double from, double to) {
    double[] values = values(run, measure)[0];
    var inside =
        IntStream.range(0, run.size()).filter(i -> run.time(i) >= from && run.time(i) <= to);
    int peak = Search.largest(inside, i -> values[i]);
    Require.that(
        peak >= 0,
        "There is no snapshot from t = %s to %s in this run (%s). Choose a wider interval.",
        from,
        to,
        run);
    return run.time(peak);
  }

  /** Reads each snapshot once, as it may come from disk. */
  static double[][] values(Run run, Measure... measures) {
    Require.atLeast("The number of measures", measures.length, 1);
    double[][] values = new double[measures.length][run.size()];
    try (var progress = Call.progress("history")) {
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
            DoubleColumn.create(Text.withUnit("t", run.equation().timeUnit()), run.times()));
    for (int m = 0; m < measures.length; m++) {
      table.addColumns(DoubleColumn.create(measures[m].name() + suffix, values[m]));
    }
    return table;
  }
}
