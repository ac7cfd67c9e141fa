package kdvlab.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.numerics.Modes;
import kdvlab.numerics.transform.Fourier;
import kdvlab.run.Run;
import kdvlab.support.Require;
import org.hipparchus.special.Erf;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The distribution and the spectrum of a field. Its moments are {@link Measure}s. */
public final class Statistics {
  private static final double LEVEL_STEP = 0.1;

  private Statistics() {}

  static double variance(Field field) {
    double mean = mean(field);
    return field.integral(u -> (u - mean) * (u - mean)) / field.grid().length();
  }

  private static double mean(Field field) {
    return field.integral(u -> u) / field.grid().length();
  }

  static double moment(Field field, int power) {
    return normalised(field).integral(z -> power == 3 ? z * z * z : z * z * z * z)
        / field.grid().length();
  }

  /** z = (u - mean) / standard deviation. */
  public static Field normalised(Field field) {
    double mean = mean(field);
    double deviation = Math.sqrt(variance(field));
    Require.that(
        deviation > 1e-14 * Math.abs(mean),
        "The field is the constant %s, so it has no skewness, kurtosis or exceedance.",
        mean);
    return Field.of(
        field.grid(), Arrays.stream(field.values()).map(u -> (u - mean) / deviation).toArray());
  }

  /**
   * For levels "z" from 0 to the field's top: the share of points above, "observed", and the
   * "Gaussian" and "Gram-Charlier" curves, the latter with the field's own moments.
   */
  public static Table exceedance(Field field) {
    double[] z = normalised(field).values();
    double top = Arrays.stream(z).max().orElseThrow();
    var levels =
        DoubleColumn.create(
            "z",
            IntStream.range(0, (int) Math.ceil(top / LEVEL_STEP)).mapToDouble(i -> i * LEVEL_STEP));
    double skewness = Measure.SKEWNESS.value(field, Equation.kdv());
    double kurtosis = Measure.KURTOSIS.value(field, Equation.kdv());
    return Table.create(
        levels,
        levels
            .map(level -> Arrays.stream(z).filter(v -> v > level).count() / (double) z.length)
            .setName("observed"),
        levels.map(level -> gramCharlier(level, 0, 0)).setName("Gaussian"),
        levels.map(level -> gramCharlier(level, skewness, kurtosis)).setName("Gram-Charlier"));
  }

  /** The levels "z" and the "observed" exceedance of each run's last field. */
  public static Table exceedance(List<Run> runs) {
    return Tables.stacked(runs, run -> exceedance(run.last()).selectColumns("z", "observed"));
  }

  /**
   * The probability of exceeding z by the truncated Gram-Charlier series; with both moments 0, the
   * Gaussian one. Far out, the series can turn negative.
   */
  public static double gramCharlier(double z, double skewness, double excessKurtosis) {
    double square = z * z;
    double correction =
        skewness / 6 * (square - 1)
            + excessKurtosis / 24 * z * (square - 3)
            + skewness * skewness / 72 * z * (square * (square - 10) + 15);
    double value =
        Erf.erfc(z / Math.sqrt(2)) / 2
            + Math.exp(-square / 2) / Math.sqrt(2 * Math.PI) * correction;
    return Require.finite("The Gram-Charlier series", value);
  }

  /**
   * Along x, the amplitudes "harmonic 1", "harmonic 2" and so on of a wave that repeats in time,
   * fitted to the snapshots of the run's last period.
   */
  public static Table harmonics(Run run, double period, int count) {
    return Harmonics.of(run, period, count);
  }

  /** The mean of u over a window of this width around each point of a periodic grid. */
  public static Field movingMean(Field field, double width) {
    var grid = field.grid();
    Require.that(grid.isPeriodic(), "A moving mean needs a periodic grid, not a %s.", grid);
    double half = Math.PI * Require.positive("The window's width", width) / grid.length();
    Modes modes = Fourier.modesOf(field.values());
    for (int j = 1; j < modes.count; j++) {
      double gain = Math.sin(j * half) / (j * half);
      modes.re[j] *= gain;
      modes.im[j] *= gain;
    }
    double[] means = new double[grid.points()];
    new Fourier(means.length).inverse(modes, means);
    return Field.of(grid, means);
  }

  /** The one-sided variance density "spectrum" over "k": times dk, it sums to the variance. */
  public static Table spectrum(Field field) {
    var grid = field.grid();
    Require.that(grid.isPeriodic(), "A spectrum needs a periodic grid, not a %s.", grid);
    Modes modes = Fourier.modesOf(field.values());
    double dk = 2 * Math.PI / grid.length();
    double[] density = new double[modes.count - 1];
    for (int j = 1; j < modes.count; j++) {
      density[j - 1] =
          (2 * j == grid.points() ? 1 : 2)
              * (modes.re[j] * modes.re[j] + modes.im[j] * modes.im[j])
              / dk;
    }
    return Table.create(
        DoubleColumn.create("k", IntStream.range(1, modes.count).mapToDouble(j -> j * dk)),
        DoubleColumn.create("spectrum", density));
  }
}
