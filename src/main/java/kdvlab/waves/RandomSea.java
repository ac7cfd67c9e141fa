package kdvlab.waves;

import java.io.Serializable;
import kdvlab.model.Curve;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.numerics.Modes;
import kdvlab.numerics.transform.Fourier;
import kdvlab.support.Require;
import kdvlab.support.Text;
import kdvlab.support.Warn;

/**
 * A Gaussian random wave field with a given spectrum S(k).
 *
 * <p>It is the sum over k = dk, 2 dk, ... of R sqrt(S(k) dk) cos(k x + phase), where dk = 2 pi /
 * length. The amplitudes R have a Rayleigh distribution, and the phases are uniform. The expected
 * variance is the sum of S(k) dk. One seed gives the same wave on a finer grid.
 */
public final class RandomSea implements Serializable {
  private static final long serialVersionUID = 1;

  /** The variance is summed over this many modes at least, so that it does not follow the grid. */
  private static final int SUMMED_MODES = 1 << 15;

  /** Losing more than this fraction of the variance would show in the statistics. */
  private static final double TOLERATED_LOSS = 0.01;

  private final Curve spectrum;
  private final double variance;
  private final long seed;

  private RandomSea(Curve spectrum, double variance, long seed) {
    this.spectrum = spectrum;
    this.variance = variance;
    this.seed = seed;
  }

  /** Makes a random sea from its spectrum S(k), the one-sided density of the variance. */
  public static RandomSea ofSpectrum(Curve density) {
    return new RandomSea(density, Double.NaN, 0);
  }

  /** Makes a random sea whose spectrum is a Gaussian with this peak and standard deviation in k. */
  public static RandomSea gaussian(double peakWavenumber, double width) {
    Require.notNegative("The peak wavenumber", peakWavenumber);
    Require.positive("The spectrum's width", width);
    return ofSpectrum(
        k -> {
          double z = (k - peakWavenumber) / width;
          // Far out, the exponential is 0 anyway, and slow to compute.
          return (z * z > 1500 ? 0 : StrictMath.exp(-z * z / 2)) / (width * Math.sqrt(2 * Math.PI));
        });
  }

  /**
   * Scales the spectrum to this expected variance. The variance of a single sea scatters around it.
   */
  public RandomSea variance(double expected) {
    return new RandomSea(spectrum, Require.notNegative("The variance", expected), seed);
  }

  /**
   * Chooses the seed of the random numbers. The same seed always gives the same sea, and the
   * default is 0.
   */
  public RandomSea seed(long chosen) {
    return new RandomSea(spectrum, variance, chosen);
  }

  /**
   * Draws the sea on a periodic grid. It warns if over 1% of the variance is in waves too short for
   * the grid.
   */
  public Field on(Grid grid) {
    Require.that(grid.isPeriodic(), "A random sea needs a periodic grid, not a %s.", grid);
    double dk = 2 * Math.PI / grid.length();
    var modes = new Modes((grid.points() + 1) / 2);
    double total = sum(dk, Math.max(SUMMED_MODES, modes.count));
    Require.that(
        total > 0,
        "The spectrum is zero at all of the grid's wavenumbers, which are %s apart. Widen the"
            + " domain, or the spectrum.",
        dk);
    double lost = 1 - sum(dk, modes.count) / total;
    Warn.when(
        lost > TOLERATED_LOSS,
        "%s of the sea's variance is left out, because it lies beyond the grid's largest"
            + " wavenumber, %s. Use more points.",
        Text.percent(lost),
        modes.count * dk);
    double scale = Double.isNaN(variance) ? 1 : variance / total;
    var random = Seeds.generator(seed);
    for (int j = 1; j < modes.count; j++) {
      double rayleighSquared = -2 * StrictMath.log(1 - random.nextDouble());
      double phase = 2 * Math.PI * random.nextDouble() + j * dk * grid.left();
      double amplitude = Math.sqrt(rayleighSquared * scale * density(j * dk) * dk);
      modes.re[j] = amplitude / 2 * StrictMath.cos(phase);
      modes.im[j] = amplitude / 2 * StrictMath.sin(phase);
    }
    return Field.of(grid, Fourier.samplesOf(modes, grid.points()));
  }

  private double sum(double dk, int modes) {
    double sum = 0;
    for (int j = 1; j < modes; j++) {
      sum += density(j * dk) * dk;
    }
    return sum;
  }

  private double density(double k) {
    double value = spectrum.at(k);
    return value >= 0 && Double.isFinite(value)
        ? value
        : Require.notNegative(Text.format("The spectrum at k = %s", k), value);
  }

  /** Gives the sea's seed. */
  @Override
  public String toString() {
    return "Random sea from seed " + seed;
  }
}
