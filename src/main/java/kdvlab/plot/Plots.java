package kdvlab.plot;

import java.util.Arrays;
import java.util.List;
import kdvlab.model.Field;
import kdvlab.numerics.Require;
import kdvlab.numerics.Text;
import kdvlab.run.Run;
import kdvlab.run.internal.Labels;
import org.knowm.xchart.style.lines.SeriesLines;
import tech.tablesaw.api.Table;

/** Figures of fields, runs and tables. One at the end of a notebook cell shows inline. */
public final class Plots {
  private Plots() {}

  public static Figure profile(Field field) {
    return profile("u", field);
  }

  /** The name shows in the legend once {@link Figure#line} adds more. */
  public static Figure profile(String name, Field field) {
    return new Figure("x", "u").line(name, field);
  }

  /** The first and the last field. */
  public static Figure profile(Run run) {
    var figure = overX(run).line("t = " + Text.number(run.time(0), 12), run.first());
    return run.size() == 1
        ? figure
        : figure.line("t = " + Text.number(run.time(run.size() - 1), 12), run.last());
  }

  /** The last field of each run. */
  public static Figure profile(List<Run> runs) {
    List<String> labels = Labels.of(runs);
    Figure figure = overX(runs.get(0));
    for (int i = 0; i < runs.size(); i++) {
      figure.line(labels.get(i), runs.get(i).last());
    }
    return figure;
  }

  static Figure overX(Run run) {
    String unit = run.equation().lengthUnit();
    return new Figure(Labels.withUnit("x", unit), Labels.withUnit("u", unit));
  }

  /** u in colour over x and t. Zoom with xRange and yRange; more snapshots give a finer map. */
  public static Figure spaceTime(Run run) {
    Require.atLeast("The number of snapshots in a space-time map", run.size(), 2);
    String unit = run.equation().lengthUnit();
    var figure =
        new Figure(Labels.withUnit("x", unit), Labels.withUnit("t", run.equation().timeUnit()));
    double[] x = {run.grid().left(), run.grid().right()};
    double[] t = {run.time(0), run.time(run.size() - 1)};
    figure.add("corners", x, t, Style.GUIDE).setLineStyle(SeriesLines.NONE).setShowInLegend(false);
    figure.cover(new SpaceTimeMap(run, Labels.withUnit("u", unit)));
    figure.chart().getStyler().setPlotGridLinesVisible(false).setPlotContentSize(0.995);
    return figure.size(720, 440);
  }

  /**
   * Every other column of numbers against the first; see {@link #lines(Table, String, String...)}.
   */
  public static Figure lines(Table table) {
    List<String> names = TableFigures.numericNames(table);
    Require.that(
        names.size() >= 2, "A plot needs two columns of numbers, but the table has %s.", names);
    return TableFigures.lines(table, names.get(0), names.subList(1, names.size()));
  }

  /**
   * Columns against a column, with a line for each name in the table's first text column. Columns
   * "y low" and "y high" beside a column "y" are shaded as its confidence band.
   */
  public static Figure lines(Table table, String x, String... ys) {
    return TableFigures.lines(table, x, List.of(ys));
  }

  /** {@link #lines(Table, String, String...)} on log-log axes, ready for {@link Figure#slope}. */
  public static Figure logLog(Table table, String x, String... ys) {
    return lines(table, x, ys).logX().logY();
  }

  /** An exceedance table, of fields or of an ensemble, down to the rarest level observed. */
  public static Figure exceedance(Table table) {
    double rarest =
        Arrays.stream(TableFigures.column(table, "observed")).filter(p -> p > 0).min().orElse(1e-3);
    return lines(table)
        .logY()
        .yRange(rarest / 3, 1)
        .labels("z, in standard deviations", "probability of exceeding z");
  }

  /** The path through a table's last three columns of numbers, in three dimensions. */
  public static Figure orbit(Table table) {
    return Orbit.of(table);
  }

  public static Animation animation(Run run) {
    return new Animation(List.of(run));
  }

  /** The runs must have their snapshots at the same times. */
  public static Animation animation(List<Run> runs) {
    return new Animation(runs);
  }
}
