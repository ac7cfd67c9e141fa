package kdvlab.analysis;

import java.util.List;
import java.util.stream.IntStream;
import kdvlab.analysis.scattering.HillOperator;
import kdvlab.analysis.scattering.Placement;
import kdvlab.support.Require;
import kdvlab.support.Text;
import kdvlab.waves.MultiSoliton;
import kdvlab.waves.Soliton;

/**
 * The solitons and the radiation in a field that is alone on the whole line. {@link
 * Scattering#onLine} makes one.
 */
public final class LineSpectrum {
  /** Beyond so many half-waves of psi to a grid cell, a reflection coefficient means nothing. */
  private static final double MOST_HALF_WAVES = 10;

  private final HillOperator operator;
  private final double[] energies;

  LineSpectrum(HillOperator operator) {
    this.operator = operator;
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
    return Placement.of(operator, energies).solitons();
  }

  /**
   * Returns the size of the reflection coefficient, from 0 to 1, at the energy k^2. It measures the
   * radiation of wavenumber 2 k, and is 0 for pure solitons.
   */
  public double reflection(double k) {
    double spacing = operator.field.grid().spacing();
    Require.that(
        Require.positive("The wavenumber k", k) * spacing <= MOST_HALF_WAVES * Math.PI,
        "The wavenumber k = %s is far beyond what a spacing of %s resolves. Use a smaller k, or"
            + " more points.",
        k,
        spacing);
    return operator.reflection(k);
  }

  /** Returns the fraction of I2, the integral of u^2, that is in radiation and not in solitons. */
  public double radiatedShare() {
    double[] amplitudes = amplitudes();
    double inSolitons =
        IntStream.range(0, energies.length)
            .mapToDouble(j -> 4 * amplitudes[j] * amplitudes[j] / (3 * Math.sqrt(-energies[j])))
            .sum();
    double whole = operator.field.integral(u -> u * u);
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
