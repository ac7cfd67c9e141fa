package kdvlab.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import kdvlab.analysis.invariants.HillOperator;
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
  private static final double TWINS = 1e-9;

  /** Twins are parted by this share, or their exact solution would hold them further apart. */
  private static final double PARTING = 3e-7;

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
        .map(energy -> -12 * equation.dispersion() / equation.nonlinearity() * energy)
        .toArray();
  }

  /**
   * In the same order, as {@link MultiSoliton} takes them. Solitons that are apart have their
   * crests there; where they overlap, a position is the phase plus the shifts from those on its
   * left.
   */
  public double[] positions() {
    return solitons().stream().mapToDouble(soliton -> soliton.position(0)).toArray();
  }

  /** {@link MultiSoliton#of} makes of them the field without its radiation. */
  public List<Soliton> solitons() {
    if (hasTwins()) {
      return inPieces();
    }
    Equation kdv =
        Equation.kdv(equation.nonlinearity(), equation.dispersion())
            .withAdvection(equation.advection());
    double[] amplitudes = amplitudes();
    return MultiSoliton.placed(
        IntStream.range(0, energies.length)
            .mapToObj(
                j ->
                    Soliton.ofHeight(amplitudes[j])
                        .at(field.grid().left() + operator.phaseOf(energies[j]))
                        .equation(kdv))
            .toList());
  }

  /**
   * The size of the reflection coefficient at the energy k^2. That k feeds waves of wavenumber 2 k.
   */
  public double reflection(double k) {
    Require.positive("The wavenumber k", k);
    return (operator.resolves(k) ? operator : new HillOperator(field, equation, k * k / 25))
        .reflection(k);
  }

  private boolean hasTwins() {
    return IntStream.range(1, energies.length)
        .anyMatch(j -> 1 - energies[j] / energies[j - 1] < TWINS);
  }

  /**
   * Equal solitons far apart share their eigenfunctions, so the field is cut where it is calmest.
   */
  private List<Soliton> inPieces() {
    int cut = calmestInside();
    List<Soliton> found =
        IntStream.of(-1, 1)
            .mapToObj(side -> piece(cut, side))
            .flatMap(piece -> new LineSpectrum(piece, equation).solitons().stream())
            .sorted(Comparator.comparingDouble(soliton -> -Math.abs(soliton.amplitude())))
            .toList();
    double[] whole = amplitudes();
    var solitons = new ArrayList<Soliton>();
    for (int j = 0; j < whole.length; j++) {
      Require.that(
          j < found.size()
              && Math.abs(found.get(j).amplitude() - whole[j]) < 1e-5 * Math.abs(whole[0]),
          "The field has solitons of equal amplitude, and others that reach across both, so their"
              + " positions cannot be told. Scatter its humps one by one.");

      Soliton one = found.get(j);
      double most =
          j == 0
              ? Double.POSITIVE_INFINITY
              : Math.abs(solitons.get(j - 1).amplitude()) * (1 - PARTING);
      solitons.add(
          Soliton.ofHeight(
                  Math.copySign(Math.min(most, Math.abs(one.amplitude())), one.amplitude()))
              .at(one.position(0))
              .equation(one.equation()));
    }
    return List.copyOf(solitons);
  }

  private int calmestInside() {
    double[] u = field.values();
    double[] mass = new double[u.length];
    Arrays.setAll(mass, i -> u[i] * u[i] + (i == 0 ? 0 : mass[i - 1]));
    double total = mass[mass.length - 1];
    return IntStream.range(1, u.length)
        .filter(i -> mass[i - 1] > 1e-4 * total && mass[i] < (1 - 1e-4) * total)
        .boxed()
        .min(Comparator.comparingDouble(i -> Math.abs(u[i - 1]) + Math.abs(u[i])))
        .orElseThrow();
  }

  private Field piece(int cut, int side) {
    return Field.of(
        field.grid(),
        IntStream.range(0, field.grid().points())
            .mapToDouble(i -> (i < cut) == (side < 0) ? field.value(i) : 0)
            .toArray());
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
