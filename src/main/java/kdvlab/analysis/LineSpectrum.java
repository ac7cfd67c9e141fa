package kdvlab.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import kdvlab.analysis.scattering.HillOperator;
import kdvlab.analysis.scattering.Placement;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.support.Require;
import kdvlab.support.Text;
import kdvlab.waves.MultiSoliton;
import kdvlab.waves.Soliton;

/**
 * The solitons and the radiation in a field that is alone on the whole line. {@link
 * Scattering#onLine} makes one.
 */
public final class LineSpectrum {

  /** Eigenvalues within this fraction of each other cannot tell which soliton is where. */
  private static final double TWINS = 2e-8;

  /** The tilts to try in turn. A tilt separates twins, but by chance it can make others. */
  private static final double[] TILTS = {1e-7, -1.7e-7, 4e-7, -1e-6, 1e-5};

  /** Beyond so many half-waves of psi to a grid cell, a reflection coefficient means nothing. */
  private static final double MOST_HALF_WAVES = 10;

  private final Field field;
  private final Equation equation;
  private final HillOperator operator;
  private final double[] energies;

  LineSpectrum(Field field, Equation equation) {
    this.field = field;
    this.equation = equation;
    operator = new HillOperator(field, equation, 0);
    energies = operator.boundStates();
  }

  /**
   * Returns the solitons' amplitudes, tallest first. They are negative where solitons are troughs.
   */
  public double[] amplitudes() {
    return operator.amplitudes(energies);
  }

  /**
   * Returns the solitons' positions, in the order of their amplitudes. Solitons that are far apart
   * have their crests there.
   *
   * <p>Where solitons overlap, or are so alike that they share their eigenfunctions, a crest can
   * lie elsewhere. The position is then the one that {@link MultiSoliton} needs: the soliton's
   * phase, plus the phase shifts from the solitons on its left.
   */
  public double[] positions() {
    return solitons().stream().mapToDouble(soliton -> soliton.position(0)).toArray();
  }

  /**
   * Returns the solitons, tallest first, each at its position. From them, {@link MultiSoliton#of}
   * rebuilds the field without its radiation.
   */
  public List<Soliton> solitons() {
    LineSpectrum parted = this;
    for (int tried = 0; parted.closest() < TWINS; tried++) {
      Require.that(
          tried < TILTS.length,
          "The solitons' positions were not found, because some solitons are exactly alike. Scatter"
              + " the field's humps one by one.");
      parted = tilted(TILTS[tried]);
    }
    return new Placement(parted.operator, parted.energies).solitons();
  }

  /**
   * Returns the size of the reflection coefficient, from 0 to 1, at the energy k^2. It measures the
   * radiation of wavenumber 2 k, and is 0 for pure solitons.
   */
  public double reflection(double k) {
    Require.that(
        Require.positive("The wavenumber k", k) * field.grid().spacing()
            <= MOST_HALF_WAVES * Math.PI,
        "The wavenumber k = %s is far beyond what a spacing of %s resolves. Use a smaller k, or"
            + " more points.",
        k,
        field.grid().spacing());
    return operator.reflection(k);
  }

  /** The least gap between two eigenvalues, as a share of their size. */
  private double closest() {
    return IntStream.range(1, energies.length)
        .mapToDouble(j -> 1 - energies[j] / energies[j - 1])
        .min()
        .orElse(1);
  }

  /**
   * Makes equal solitons slightly unequal, since no N-soliton solution has equal ones. The field is
   * scaled by a factor that grows by the given fraction at each soliton. The integral of sqrt |u|
   * counts the solitons, as each adds the same to it.
   */
  private LineSpectrum tilted(double share) {
    double[] u = field.values();
    double[] passed = new double[u.length];
    Arrays.setAll(passed, i -> Math.sqrt(Math.abs(u[i])) + (i == 0 ? 0 : passed[i - 1]));
    double all = passed[u.length - 1];
    Arrays.setAll(u, i -> u[i] * (1 + share * energies.length * (passed[i] / all - 0.5)));
    return new LineSpectrum(Field.of(field.grid(), u), equation);
  }

  /** Returns the fraction of I2, the integral of u^2, that is in radiation and not in solitons. */
  public double radiatedShare() {
    double[] amplitudes = amplitudes();
    double inSolitons =
        IntStream.range(0, energies.length)
            .mapToDouble(j -> 4 * amplitudes[j] * amplitudes[j] / (3 * Math.sqrt(-energies[j])))
            .sum();
    double whole = field.integral(u -> u * u);
    return whole == 0 ? 0 : Math.max(0, 1 - inSolitons / whole);
  }

  /** Gives the number of solitons and the fraction of I2 in radiation. */
  @Override
  public String toString() {
    return Text.format(
        "%s solitons on the line, and %s of I2 in radiation",
        energies.length, Text.percent(radiatedShare()));
  }
}
