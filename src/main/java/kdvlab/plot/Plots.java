package kdvlab.plot;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import kdvlab.analysis.Rows;
import kdvlab.analysis.Samples;
import kdvlab.model.Field;
import kdvlab.plot.internal.Pen;
import kdvlab.run.Run;
import kdvlab.run.identity.Labels;
import kdvlab.support.Text;
import tech.tablesaw.api.Table;

/**
 * Makes figures of fields, runs and tables.
 *
 * <p>A figure shows when it is the last value of a notebook cell. In a program, use {@link
 * Figure#save}. A figure of a run leaves out the margins of its open ends.
 */
public final class Plots {
  private Plots() {}

  /** Plots a field as a curve of u against x. */
  public static Figure profile(Field field) {
    return profile("u", field);
  }

  /**
   * Plots a field under a name, which the legend shows once {@link Figure#line} adds more curves.
   */
  public static Figure profile(String name, Field field) {
    return new Figure("x", "u").line(name, field);
  }

  /** Plots the last snapshot of a run as a dark curve, over its start as a light one. */
  public static Figure profile(Run run) {
    Figure figure = overX(run);
    if (run.size() > 1) {
      figure.add(
          new Line("t = " + Text.number(run.time(0), 12), run, run.first(), u -> u), Pen.LIGHT);
    }
    String end = "t = " + Text.number(run.time(run.size() - 1), 12);
    figure.add(new Line(end, run, run.last(), u -> u));
    return figure.refreshed();
  }

  /** Plots the last snapshot of each run in one figure, to compare the runs. */
  public static Figure profile(List<Run> runs) {
    return profiles(runs, Labels.of(runs), Run::last);
  }

  /** One line for each run, which shows the chosen field of that run. */
  static Figure profiles(List<Run> runs, List<String> labels, Function<Run, Field> chosen) {
    Figure figure = overX(runs.get(0));
    for (int i = 0; i < runs.size(); i++) {
      figure.add(new Line(labels.get(i), runs.get(i), chosen.apply(runs.get(i)), u -> u));
    }
    return figure.refreshed();
  }

  /** An empty figure of u against x, in the units of the run. */
  static Figure overX(Run run) {
    String unit = run.equation().lengthUnit();
    return new Figure(Text.withUnit("x", unit), Text.withUnit("u", unit));
  }

  /**
   * Plots u in colour over x and t, so that each soliton shows as a stripe.
   *
   * <p>The run needs at least two snapshots, and more snapshots give a finer map. If the wave has
   * both crests and troughs, crests are red, troughs are blue and zero is white. Zoom with {@link
   * Figure#xRange} and {@link Figure#yRange}.
   */
  public static Figure spaceTime(Run run) {
    return SpaceTimeMap.of(run);
  }

  /**
   * Plots gauge records in colour over x and t, with one record for each place.
   *
   * <p>The places are in metres and must rise. The times are in seconds. Between two places the map
   * is interpolated linearly.
   */
  public static Figure spaceTime(double[] places, List<Samples> records) {
    return SpaceTimeMap.of(places, records);
  }

  /**
   * Plots a run's profiles one behind another, each raised to its time.
   *
   * <p>It shows at most 31 evenly spaced snapshots.
   */
  public static Figure waterfall(Run run) {
    return Waterfall.of(run);
  }

  /** Plots a curve through the points (x[i], y[i]). */
  public static Figure lines(double[] x, double[] y) {
    return lines("y", x, y);
  }

  /** Plots a curve through the points (x[i], y[i]), under a name for the legend. */
  public static Figure lines(String name, double[] x, double[] y) {
    return new Figure("x", "y").line(name, x, y);
  }

  /**
   * Plots a table's first column of numbers along x, and each other column of numbers as a curve.
   *
   * <p>Groups and bands are as in {@link #lines(Table, String, String...)}.
   */
  public static Figure lines(Table table) {
    return TableFigures.of(table, true);
  }

  /**
   * Plots the columns named in ys as curves against the column named x.
   *
   * <p>If the table has a column of text with at most 20 different names, each name gets its own
   * curve. If a column "y" has columns "y low" and "y high" beside it, the band between them is
   * shaded.
   */
  public static Figure lines(Table table, String x, String... ys) {
    return TableFigures.of(table, x, List.of(ys), true);
  }

  /** Does the same as the call with a Table, for rows of your own. */
  public static Figure lines(Rows rows) {
    return lines(rows.table());
  }

  /** Does the same as the call with a Table, for rows of your own. */
  public static Figure lines(Rows rows, String x, String... ys) {
    return lines(rows.table(), x, ys);
  }

  /** Plots a marker at each point (x[i], y[i]). */
  public static Figure points(double[] x, double[] y) {
    return new Figure("x", "y").points("y", x, y);
  }

  /** Plots a table's first column of numbers along x, and each other one as markers. */
  public static Figure points(Table table) {
    return TableFigures.of(table, false);
  }

  /** Does the same as the call with a Table, for rows of your own. */
  public static Figure points(Rows rows) {
    return points(rows.table());
  }

  /**
   * Plots the columns named in ys as markers against the column named x, with no lines between
   * them.
   */
  public static Figure points(Table table, String x, String... ys) {
    return TableFigures.of(table, x, List.of(ys), false);
  }

  /** Does the same as the call with a Table, for rows of your own. */
  public static Figure points(Rows rows, String x, String... ys) {
    return points(rows.table(), x, ys);
  }

  /** Plots a table's other columns of numbers against its first, on logarithmic axes. */
  public static Figure logLog(Table table) {
    return lines(table).logX().logY();
  }

  /** Does the same as the call with a Table, for rows of your own. */
  public static Figure logLog(Rows rows) {
    return logLog(rows.table());
  }

  /**
   * Plots the columns named in ys against the column named x, on logarithmic axes.
   *
   * <p>A power law is then a straight line. {@link Figure#slope} adds a slope to compare it with.
   */
  public static Figure logLog(Table table, String x, String... ys) {
    return lines(table, x, ys).logX().logY();
  }

  /** Does the same as the call with a Table, for rows of your own. */
  public static Figure logLog(Rows rows, String x, String... ys) {
    return logLog(rows.table(), x, ys);
  }

  /**
   * Plots the probability that the wave exceeds each level, on a logarithmic axis.
   *
   * <p>The table comes from {@code Statistics.exceedance} or from an ensemble's {@code
   * exceedance()}. The axis ends just below the smallest probability that was observed.
   */
  public static Figure exceedance(Table table) {
    double rarest =
        Arrays.stream(TableFigures.column(table, "observed")).filter(p -> p > 0).min().orElse(1e-3);
    return lines(table)
        .logY()
        .yRange(rarest / 3, 1)
        .labels("z, in standard deviations", "probability of exceeding z");
  }

  /** Plots a table's last three columns of numbers as a path in three dimensions. */
  public static Figure orbit(Table table) {
    return Orbit.of(table);
  }

  /**
   * Arranges figures as panels (a), (b) and so on, with one legend for all.
   *
   * <p>Two panels stand side by side, unless {@link Panels#columns} says otherwise. There can be up
   * to 26.
   */
  public static Panels panels(Figure... figures) {
    return panels(List.of(figures));
  }

  /** Arranges a list of figures as panels (a), (b) and so on, with one legend for all. */
  public static Panels panels(List<Figure> figures) {
    return new Panels(figures);
  }

  /**
   * Makes one figure for each value of a parameter, and shows them with a slider.
   *
   * <p>The function must make a new figure each time. All figures are made at once, and get the
   * same axes.
   */
  public static Animation slider(String parameter, double[] values, DoubleFunction<Figure> figure) {
    return Animation.over(parameter, values, figure);
  }

  /** Animates a run's snapshots, with a play button and a slider for the time. */
  public static Animation animation(Run run) {
    return Animation.overTime(List.of(run));
  }

  /** Animates several runs in one figure; their snapshots must be at the same times. */
  public static Animation animation(List<Run> runs) {
    return Animation.overTime(runs);
  }
}
