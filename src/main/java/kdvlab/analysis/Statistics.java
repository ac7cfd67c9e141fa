package kdvlab.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import kdvlab.model.Field;
import kdvlab.model.OpenEnds;
import kdvlab.numerics.Modes;
import kdvlab.numerics.transform.Fourier;
import kdvlab.run.Run;
import kdvlab.support.Require;
import org.hipparchus.special.Erf;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * The statistics of a field: its distribution of heights, its spectrum and its harmonics. The
 * variance, skewness and kurtosis are {@link Measure}s.
 */
public final class Statistics {
  /** The step between levels of exceedance, in standard deviations: fine enough for a curve. */
  private static final double LEVEL_STEP = 0.1;

  /** A field whose standard deviation is below this fraction of its mean is constant. */
  private static final double ROUND_OFF = 1e-14;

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

  /** Returns the field in standard deviations from its mean: z = (u - mean) / deviation. */
  public static Field normalised(Field field) {
    double mean = mean(field);
    double deviation = Math.sqrt(variance(field));
    Require.that(
        deviation > ROUND_OFF * Math.abs(mean),
        "The field is the constant %s, so it has no skewness, kurtosis or exceedance.",
        mean);
    return Field.of(
        field.grid(), Arrays.stream(field.values()).map(u -> (u - mean) / deviation).toArray());
  }

  /**
   * Tabulates the fraction of a field that lies above each level, beside two theories. The column
   * "z" holds the levels in standard deviations, from 0 to the top of the field. "observed" is the
   * fraction of the points above z. "Gaussian" and "Gram-Charlier" are the theories, and the second
   * uses the skewness and kurtosis of the field.
   */
  public static Table exceedance(Field field) {
    double[] z = normalised(field).values();
    double top = Arrays.stream(z).max().orElseThrow();
    var levels =
        DoubleColumn.create(
            "z",
            IntStream.range(0, (int) Math.ceil(top / LEVEL_STEP)).mapToDouble(i -> i * LEVEL_STEP));
    double skewness = moment(field, 3);
    double kurtosis = moment(field, 4) - 3;
    return Table.create(
        levels,
        levels
            .map(level -> Arrays.stream(z).filter(v -> v > level).count() / (double) z.length)
            .setName("observed"),
        levels.map(level -> gramCharlier(level, 0, 0)).setName("Gaussian"),
        levels.map(level -> gramCharlier(level, skewness, kurtosis)).setName("Gram-Charlier"));
  }

  /**
   * Tabulates the fraction of each run's last field that lies above each level. The columns are
   * "run", "z" and "observed". The margins of open ends are left out.
   */
  public static Table exceedance(List<Run> runs) {
    return Tables.stacked(
        runs,
        run ->
            exceedance(OpenEnds.measured(run.last(), run.equation()))
                .selectColumns("z", "observed"));
  }

  /**
   * Returns the probability of exceeding z standard deviations, by the Gram-Charlier series. With
   * no skewness and no excess kurtosis it is the Gaussian probability. The series is truncated, so
   * for large z it can be negative.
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
   * Tabulates, along x, the amplitudes of the harmonics of a wave that repeats in time. The columns
   * "harmonic 1", "harmonic 2" and so on are fitted to the snapshots in the last period of the run.
   * That period needs more than two snapshots for each harmonic.
   */
  public static Table harmonics(Run run, double period, int count) {
    return Harmonics.of(run, period, count);
  }

  /** Averages u over a window of the given width around each point of a periodic grid. */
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
    return Field.of(grid, Fourier.samplesOf(modes, grid.points()));
  }

  /**
   * Tabulates the variance spectrum of a periodic field, in the columns "k" and "spectrum". It is
   * the one-sided density: its sum times the step in k is the variance.
   */
  public static Table spectrum(Field field) {
    var grid = field.grid();
    Require.that(grid.isPeriodic(), "A spectrum needs a periodic grid, not a %s.", grid);
    Modes modes = Fourier.modesOf(field.values());
    double dk = 2 * Math.PI / grid.length();
    double[] density = new double[modes.count - 1];
    for (int j = 1; j < modes.count; j++) {
      double power = modes.re[j] * modes.re[j] + modes.im[j] * modes.im[j];
      density[j - 1] = (2 * j == grid.points() ? 1 : 2) * power / dk;
    }
    return Table.create(
        DoubleColumn.create("k", IntStream.range(1, modes.count).mapToDouble(j -> j * dk)),
        DoubleColumn.create("spectrum", density));
  }
}
