package kdvlab.ensemble;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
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
 * What an ensemble found. Beside each mean, columns ending in "low" and "high" bound its 95%
 * confidence interval. That is taken across members, as the points of one field are correlated. The
 * tables of a sweep hold each value's rows in turn, behind a column that names the value.
 *
 * <p>The intervals are Student's, which take a measure to be normal across members. With fewer than
 * about 30 members they are too narrow for a skewed one, such as the variance or the kurtosis.
 */
public final class EnsembleResult {
  private final Plan plan;
  private final List<Reduction> groups;
  private final Table members;
  private final List<String> notes = new ArrayList<>();

  EnsembleResult(Plan plan) {
    this.plan = plan;
    groups =
        Stream.generate(() -> new Reduction(plan.measures().size()))
            .limit(plan.values().size())
            .toList();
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
   * A row per member: its "seed", each measure at the end, its "peak" over all snapshots, any
   * "failure".
   */
  public Table table() {
    return members.copy();
  }

  /** The rows of the members that failed. They are in no mean. */
  public Table failures() {
    return members.where(members.stringColumn("failure").isNotMissing());
  }

  /**
   * How many members failed or had warnings, with the first of each; and any doubt about the file.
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
                column.equals("failure") ? "failed and are in no mean" : "had warnings",
                rows.intColumn("member").getInt(0),
                rows.longColumn("seed").getLong(0),
                rows.getString(0, column)));
      }
    }
    return List.copyOf(warnings);
  }

  /**
   * A row for each swept value: how many members "finished" and "failed", and each measure's final
   * mean.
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

  /** The mean of one of the ensemble's measures over "t". */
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
   * As {@link Statistics#exceedance}, for the last fields; Gram-Charlier takes their mean moments.
   */
  public Table exceedance() {
    return perValue(
        group -> {
          Table all = group.exceedance.nonNegativeTable("z", "observed");
          Table table =
              all.where(
                  all.doubleColumn("z")
                      .isNonNegative()
                      .and(all.doubleColumn("observed").isPositive()));
          DoubleColumn moments = group.moments.table("order", "mean").doubleColumn("mean");
          DoubleColumn z = table.doubleColumn("z");
          return table.addColumns(
              z.map(level -> Statistics.gramCharlier(level, 0, 0)).setName("Gaussian"),
              z.map(
                      level ->
                          Statistics.gramCharlier(
                              level, moments.getDouble(0), moments.getDouble(1)))
                  .setName("Gram-Charlier"));
        });
  }

  /**
   * The probability "density" of the normalised last fields, in bins of "z" 0.1 wide from -8 to 12.
   */
  public Table histogram() {
    return perValue(group -> group.histogram.nonNegativeTable("z", "density"));
  }

  /** The mean of {@link Statistics#spectrum} over the last fields. */
  public Table spectrum() {
    return perValue(group -> group.spectrum.nonNegativeTable("k", "spectrum"));
  }

  private Table perValue(Function<Reduction, Table> tableOf) {
    var tables = new ArrayList<Table>();
    for (int g = 0; g < groups.size(); g++) {
      if (groups.get(g).finished > 0) {
        Table table = tableOf.apply(groups.get(g));
        String label = plan.parameter() + " = " + Text.number(plan.values().get(g));
        tables.add(
            plan.isSweep()
                ? table.insertColumn(
                    0, StringColumn.create("sweep", Collections.nCopies(table.rowCount(), label)))
                : table);
      }
    }
    Require.that(!tables.isEmpty(), "No member finished. %s", String.join(" ", warnings()));
    return tables.stream().reduce(Table::append).orElseThrow();
  }

  @Override
  public String toString() {
    return Text.format("Ensemble of %s members, of which %s failed", size(), failures().rowCount());
  }
}
