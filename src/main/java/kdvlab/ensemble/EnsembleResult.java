package kdvlab.ensemble;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import kdvlab.analysis.Measure;
import kdvlab.analysis.Statistics;
import kdvlab.support.Require;
import kdvlab.support.Text;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The statistics of an ensemble, as tables of means with their confidence intervals.
 *
 * <p>Beside each mean, the columns that end in "low" and "high" bound its 95% confidence interval.
 * The interval comes from the scatter between members, because the points of one field are
 * correlated. In a sweep, a first column names the parameter's value, and the rows of each value
 * follow in turn.
 *
 * <p>The intervals use Student's t distribution, which assumes that a measure is normally
 * distributed over the members. With fewer than about 30 members they are too narrow for a skewed
 * measure, such as the variance or the kurtosis.
 */
public final class EnsembleResult {
  private final Plan plan;
  private final List<Reduction> groups;
  private final Table members;
  private final List<String> notes = new ArrayList<>();

  EnsembleResult(Plan plan) {
    this.plan = plan;
    groups = plan.values().stream().map(value -> new Reduction(plan.measures().size())).toList();
    members = Table.create(IntColumn.create("member"), LongColumn.create("seed"));
    if (plan.isSweep()) {
      members.addColumns(DoubleColumn.create(plan.parameter()));
    }
    plan.measures().forEach(measure -> members.addColumns(DoubleColumn.create(measure.name())));
    members.addColumns(
        DoubleColumn.create("peak"),
        StringColumn.create("failure"),
        StringColumn.create("warnings"));
  }

  void note(String warning) {
    notes.add(warning);
  }

  int size() {
    return members.rowCount();
  }

  /** Members come in order, so that the sums are the same however they were computed. */
  void add(Outcome outcome) {
    int member = size();
    boolean failed = !outcome.failure.isEmpty();
    groups.get(plan.group(member)).add(outcome);
    members.intColumn("member").append(member);
    members.longColumn("seed").append(plan.seedOf(member));
    if (plan.isSweep()) {
      members.doubleColumn(plan.parameter()).append(plan.values().get(plan.group(member)));
    }
    for (int m = 0; m < plan.measures().size(); m++) {
      members
          .doubleColumn(plan.measures().get(m).name())
          .append(failed ? Double.NaN : outcome.histories[m][outcome.times.length - 1]);
    }
    members.doubleColumn("peak").append(failed ? Double.NaN : outcome.peak);
    members.stringColumn("failure").append(outcome.failure);
    members.stringColumn("warnings").append(outcome.warnings);
  }

  /**
   * Returns a table with one row for each member: its seed, its final measures and its peak.
   *
   * <p>The column "peak" is the largest u in any snapshot. The columns "failure" and "warnings"
   * hold the member's messages.
   */
  public Table table() {
    return members.copy();
  }

  /**
   * Returns the rows of {@link #table} for the members that failed, which are left out of all
   * means.
   */
  public Table failures() {
    return members.where(members.stringColumn("failure").isNotMissing());
  }

  /**
   * Returns the warnings: how many members failed or warned, and any problem with the file.
   *
   * <p>The message of the first such member is quoted.
   */
  public List<String> warnings() {
    var warnings = new ArrayList<>(notes);
    for (String column : List.of("failure", "warnings")) {
      Table rows = members.where(members.stringColumn(column).isNotMissing());
      if (!rows.isEmpty()) {
        warnings.add(
            Text.format(
                "%s of %s members %s. The first is member %s, with seed %s: %s",
                rows.rowCount(),
                size(),
                column.equals("failure") ? "failed and are left out of the means" : "had warnings",
                rows.intColumn("member").getInt(0),
                rows.longColumn("seed").getLong(0),
                rows.getString(0, column)));
      }
    }
    return List.copyOf(warnings);
  }

  /**
   * Returns the mean of each measure at the end time, and how many members finished or failed.
   *
   * <p>A sweep has one row for each value of its parameter.
   */
  public Table summary() {
    Table summary =
        Table.create(
            IntColumn.create("finished", groups.stream().mapToInt(group -> group.finished)),
            IntColumn.create("failed", groups.stream().mapToInt(group -> group.failed)));
    if (plan.isSweep()) {
      summary.insertColumn(0, DoubleColumn.create(plan.parameter(), plan.values()));
    }
    for (int m = 0; m < plan.measures().size(); m++) {
      var rows = new ArrayList<Table>();
      for (Reduction group : groups) {
        Table row =
            group.finalValues.get(m).table(" ", plan.measures().get(m).name()).removeColumns(0);
        if (row.isEmpty()) {
          row.appendRow();
        }
        rows.add(row);
      }
      summary.concat(rows.stream().reduce(Table::append).orElseThrow());
    }
    return summary;
  }

  /**
   * Returns the mean of a measure over the members, at each snapshot time "t".
   *
   * <p>The measure must be one of the ensemble's; see {@link Ensemble#measures}.
   */
  public Table history(Measure measure) {
    List<String> names = plan.measures().stream().map(Measure::name).toList();
    int index = names.indexOf(measure.name());
    Require.that(
        index >= 0,
        "The ensemble measured %s, not '%s'. Ask for it with measures(...).",
        names,
        measure);
    return perValue(group -> group.histories.get(index).table("t", measure.name()));
  }

  /**
   * Returns the probability that the final wave exceeds z standard deviations above its mean.
   *
   * <p>As in {@link Statistics#exceedance}, the column "observed" stands beside "Gaussian" and
   * "Gram-Charlier". The Gram-Charlier series uses the mean skewness and kurtosis of the members.
   */
  public Table exceedance() {
    return perValue(EnsembleResult::exceedanceOf);
  }

  private static Table exceedanceOf(Reduction group) {
    Table all = group.exceedance.nonNegativeTable("z", "observed");
    var observed = all.doubleColumn("observed").isPositive();
    Table table = all.where(all.doubleColumn("z").isNonNegative().and(observed));
    DoubleColumn moments = group.moments.table("order", "mean").doubleColumn("mean");
    DoubleColumn z = table.doubleColumn("z");
    return table.addColumns(
        z.map(level -> Statistics.gramCharlier(level, 0, 0)).setName("Gaussian"),
        z.map(level -> Statistics.gramCharlier(level, moments.getDouble(0), moments.getDouble(1)))
            .setName("Gram-Charlier"));
  }

  /**
   * Returns the probability density of the final wave's elevation z, in standard deviations.
   *
   * <p>The columns are "z" and "density". The bins are 0.1 wide, and reach from -8 to 12.
   */
  public Table histogram() {
    return perValue(group -> group.histogram.nonNegativeTable("z", "density"));
  }

  /**
   * Returns the mean spectrum of the members' final fields, against the wavenumber "k".
   *
   * <p>It is the mean of {@link Statistics#spectrum}. All members must have the same periodic grid,
   * and no open ends.
   */
  public Table spectrum() {
    return perValue(group -> group.spectrum.nonNegativeTable("k", "spectrum"));
  }

  private Table perValue(Function<Reduction, Table> tableOf) {
    var tables = new ArrayList<Table>();
    for (int g = 0; g < groups.size(); g++) {
      if (groups.get(g).finished > 0) {
        Table table = tableOf.apply(groups.get(g));
        String label = plan.parameter() + " = " + Text.number(plan.values().get(g));
        var labels = StringColumn.create("sweep", Collections.nCopies(table.rowCount(), label));
        tables.add(plan.isSweep() ? table.insertColumn(0, labels) : table);
      }
    }
    Require.that(
        !tables.isEmpty(),
        "No member finished, so there is no mean. %s",
        String.join(" ", warnings()));
    return tables.stream().reduce(Table::append).orElseThrow();
  }

  /** Says how many members there are, and how many of them failed. */
  @Override
  public String toString() {
    return Text.format("Ensemble of %s members, of which %s failed", size(), failures().rowCount());
  }
}
