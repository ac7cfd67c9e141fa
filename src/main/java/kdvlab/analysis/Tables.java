package kdvlab.analysis;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import kdvlab.run.Run;
import kdvlab.run.identity.Labels;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Joins the tables of several runs into one. */
final class Tables {
  static final String RUN = "run";

  private Tables() {}

  /** Puts each run's table below the last, with a first column that names the run. */
  static Table stacked(List<Run> runs, Function<Run, Table> tableOf) {
    List<String> labels = Labels.of(runs);
    return IntStream.range(0, runs.size())
        .mapToObj(i -> labelled(labels.get(i), tableOf.apply(runs.get(i))))
        .reduce(Table::append)
        .orElseThrow();
  }

  static Table labelled(String label, Table table) {
    return table.insertColumn(
        0, StringColumn.create(RUN, Collections.nCopies(table.rowCount(), label)));
  }
}
