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
 * The solitons and the radiation of a field that is alone on the whole line; see {@link
 * Scattering#onLine}.
 */
public final class LineSpectrum {
  /** Eigenvalues within this share of each other do not tell which soliton is where. */
  private static final double TWINS = 2e-8;

  /** A tilt can part some twins and make others, so the next is tried then. */
  private static final double[] TILTS = {1e-7, -1.7e-7, 4e-7, -1e-6, 1e-5};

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

  /** Tallest first; negative where solitons are troughs. */
  public double[] amplitudes() {
    return Arrays.stream(energies)
        .map(energy -> HillOperator.amplitudeAt(energy, equation))
        .toArray();
  }

  /**
   * In the same order, as {@link MultiSoliton} takes them. Solitons that are apart have their
   * crests there; where they overlap, or are so alike that they share their eigenfunctions, a
   * position is the phase plus the shifts from those on its left.
   */
  public double[] positions() {
    return solitons().stream().mapToDouble(soliton -> soliton.position(0)).toArray();
  }

  /** {@link MultiSoliton#of} makes of them the field without its radiation. */
  public List<Soliton> solitons() {
    LineSpectrum parted = this;
    for (int tried = 0; parted.closest() < TWINS; tried++) {
      Require.that(
          tried < TILTS.length,
          "The field has equal solitons that cannot be told apart. Scatter its humps one by one.");
      parted = tilted(TILTS[tried]);
    }
    return new Placement(parted.field, equation, parted.operator, parted.energies).solitons();
  }

  /**
   * The size of the reflection coefficient at the energy k^2. That k feeds waves of wavenumber 2 k.
   */
  public double reflection(double k) {
    Require.that(
        Require.positive("The wavenumber k", k) * field.grid().spacing() <= 10 * Math.PI,
        "The wavenumber k = %s is far beyond what a spacing of %s resolves.",
        k,
        field.grid().spacing());
    return (operator.resolves(k) ? operator : new HillOperator(field, equation, k * k / 25))
        .reflection(k);
  }

  /** The least gap between two eigenvalues, as a share of their size. */
  private double closest() {
    return IntStream.range(1, energies.length)
        .mapToDouble(j -> 1 - energies[j] / energies[j - 1])
        .min()
        .orElse(1);
  }

  /**
   * Equal solitons far apart share their eigenfunctions, and no exact solution has them. So the
   * field is scaled by a share more at each soliton, whatever its height: each adds as much to the
   * integral of sqrt |u|.
   */
  private LineSpectrum tilted(double share) {
    double[] u = field.values();
    double[] passed = new double[u.length];
    Arrays.setAll(passed, i -> Math.sqrt(Math.abs(u[i])) + (i == 0 ? 0 : passed[i - 1]));
    double all = passed[u.length - 1];
    Arrays.setAll(u, i -> u[i] * (1 + share * energies.length * (passed[i] / all - 0.5)));
    return new LineSpectrum(Field.of(field.grid(), u), equation);
  }

  /** The share of I2 that is not in the solitons. */
  public double radiatedShare() {
    double[] amplitudes = amplitudes();
    double inSolitons =
        IntStream.range(0, energies.length)
            .mapToDouble(j -> 4 * amplitudes[j] * amplitudes[j] / (3 * Math.sqrt(-energies[j])))
            .sum();
    double whole = field.integral(u -> u * u);
    return whole == 0 ? 0 : Math.max(0, 1 - inSolitons / whole);
  }

  @Override
  public String toString() {
    return Text.format(
        "%s solitons on the line, and %s of I2 in radiation",
        energies.length, Text.percent(radiatedShare()));
  }
}
