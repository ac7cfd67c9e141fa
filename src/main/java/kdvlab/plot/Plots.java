package kdvlab.plot;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import kdvlab.analysis.Samples;
import kdvlab.model.Field;
import kdvlab.run.Run;
import kdvlab.run.identity.Labels;
import kdvlab.support.Require;
import kdvlab.support.Text;
import tech.tablesaw.api.Table;

/** Figures of fields, runs and tables. One at the end of a notebook cell shows inline. */
public final class Plots {
  private Plots() {}

  /** u over x. */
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
    return new Figure(Text.withUnit("x", unit), Text.withUnit("u", unit));
  }

  /**
   * u in colour over x and t; a wave with both crests and troughs has white at zero. Zoom with
   * xRange and yRange; more snapshots give a finer map.
   */
  public static Figure spaceTime(Run run) {
    return RunRaster.map(run);
  }

  /**
   * The same map of records at rising places, such as a channel gives. Between them it is
   * interpolated.
   */
  public static Figure spaceTime(double[] places, List<Samples> records) {
    return RecordsRaster.map(places, records);
  }

  /** Up to 31 evenly spaced profiles, each raised to its time, one behind another. */
  public static Figure waterfall(Run run) {
    return Waterfall.of(run);
  }

  /**
   * Every other column of numbers against the first; see {@link #lines(Table, String, String...)}.
   */
  public static Figure lines(Table table) {
    List<String> names = TableFigures.numericNames(table);
    Require.that(
        names.size() >= 2, "A plot needs two columns of numbers, but the table has %s.", names);
    return TableFigures.of(table, names.get(0), names.subList(1, names.size()), true);
  }

  /**
   * Columns against a column, with a line for each name in the table's first text column. Columns
   * "y low" and "y high" beside a column "y" are shaded as its confidence band.
   */
  public static Figure lines(Table table, String x, String... ys) {
    return TableFigures.of(table, x, List.of(ys), true);
  }

  /** As {@link #lines(Table, String, String...)}, but with separate markers and no lines. */
  public static Figure points(Table table, String x, String... ys) {
    return TableFigures.of(table, x, List.of(ys), false);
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

  /** Figures side by side, lettered and with one legend. {@link Panels#columns} stacks them. */
  public static Panels panels(Figure... figures) {
    return new Panels(List.of(figures));
  }

  /** A player that slides over a parameter, with a figure for each value on common axes. */
  public static Animation slider(String parameter, double[] values, DoubleFunction<Figure> figure) {
    return Animation.over(parameter, values, figure);
  }

  /** A player that slides over the run's time. */
  public static Animation animation(Run run) {
    return Animation.overTime(List.of(run));
  }

  /** The runs must have their snapshots at the same times. */
  public static Animation animation(List<Run> runs) {
    return Animation.overTime(runs);
  }
}
