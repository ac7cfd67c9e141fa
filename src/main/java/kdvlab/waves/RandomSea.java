package kdvlab.waves;

import java.io.Serializable;
import kdvlab.model.Curve;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.numerics.Modes;
import kdvlab.numerics.transform.Fourier;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.support.Text;

/**
 * A Gaussian random field: the sum over k = dk, 2 dk, ... of R sqrt(S(k) dk) cos(k x + phase), with
 * Rayleigh amplitudes R and uniform phases. Its expected variance is the sum of S(k) dk. Modes are
 * drawn in order, so a finer grid gives the same wave.
 */
public final class RandomSea implements Serializable {
  private static final long serialVersionUID = 1;

  /** The variance is summed over this many modes at least, so that it does not follow the grid. */
  private static final int SUMMED_MODES = 1 << 15;

  private final Curve spectrum;
  private final double variance;
  private final long seed;

  private RandomSea(Curve spectrum, double variance, long seed) {
    this.spectrum = spectrum;
    this.variance = variance;
    this.seed = seed;
  }

  /** From a one-sided variance density S(k). */
  public static RandomSea ofSpectrum(Curve density) {
    return new RandomSea(density, Double.NaN, 0);
  }

  /** S(k) is the normal density with this peak and standard deviation. */
  public static RandomSea gaussian(double peakWavenumber, double width) {
    Require.notNegative("The peak wavenumber", peakWavenumber);
    Require.positive("The spectrum's width", width);
    return ofSpectrum(
        k -> {
          double z = (k - peakWavenumber) / width;
          return (z * z > 1500 ? 0 : StrictMath.exp(-z * z / 2)) / (width * Math.sqrt(2 * Math.PI));
        });
  }

  /** Scales the spectrum to this expected variance. One draw's own variance scatters around it. */
  public RandomSea variance(double expected) {
    return new RandomSea(spectrum, Require.notNegative("The variance", expected), seed);
  }

  public RandomSea seed(long chosen) {
    return new RandomSea(spectrum, variance, chosen);
  }

  public Field on(Grid grid) {
    Require.that(grid.isPeriodic(), "A random sea needs a periodic grid, not a %s.", grid);
    double dk = 2 * Math.PI / grid.length();
    var modes = new Modes((grid.points() + 1) / 2);
    double total = sum(dk, Math.max(SUMMED_MODES, modes.count));
    Require.that(
        total > 0, "The spectrum is zero at every multiple of dk = %s. Widen the domain.", dk);
    double lost = 1 - sum(dk, modes.count) / total;
    if (lost > 0.01) {
      Call.warn(
          Text.format(
              "%s%% of the sea's variance lies beyond the grid's limit, k = %s, and is left out."
                  + " Use more points.",
              Text.number(100 * lost, 2), modes.count * dk));
    }
    double scale = Double.isNaN(variance) ? 1 : variance / total;
    var random = Seeds.generator(seed);
    for (int j = 1; j < modes.count; j++) {
      double rayleighSquared = -2 * StrictMath.log(1 - random.nextDouble());
      double phase = 2 * Math.PI * random.nextDouble() + j * dk * grid.left();
      double amplitude = Math.sqrt(rayleighSquared * scale * density(j * dk) * dk);
      modes.re[j] = amplitude / 2 * StrictMath.cos(phase);
      modes.im[j] = amplitude / 2 * StrictMath.sin(phase);
    }
    double[] values = new double[grid.points()];
    new Fourier(grid.points()).inverse(modes, values);
    return Field.of(grid, values);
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

  @Override
  public String toString() {
    return "Random sea from seed " + seed;
  }
}
