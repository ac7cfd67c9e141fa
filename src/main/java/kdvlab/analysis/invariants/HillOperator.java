package kdvlab.analysis.invariants;

import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Term;
import kdvlab.support.Require;

/**
 * -psi'' - q psi = E psi with q = alpha u / (6 beta), over one period, by a fourth-order Magnus
 * method on a refined grid. Eigenvalues are found by counting, so close pairs cannot be missed.
 */
public final class HillOperator {
  /** The most that the solution or the potential turns in a cell, in radians. */
  private static final double TURN_PER_CELL = 0.04;

  /**
   * Half the trace of the period's transfer matrix, as mantissa times 2^exponent, and the number of
   * zeros of the solution that starts from zero.
   */
  public record Monodromy(double mantissa, int exponent, int zeros) {
    public double discriminant() {
      return Math.scalb(mantissa, exponent);
    }
  }

  final double deepest;
  private final double cell;
  private final double[] meanPotential;
  private final double[] commutator;

  /** Accurate for energies of magnitude up to {@code reach}, and down to the bottom of the well. */
  public HillOperator(Field field, Equation equation, double reach) {
    Require.that(
        equation.cubic() == 0 && equation.nonlinearity() != 0 && equation.dispersion() != 0,
        "Scattering needs a nonlinearity alpha, a dispersion beta and no cubic term, unlike %s.",
        equation);
    equation.requireOnly(Term::keepsGardnerWaves, "Scattering", "");
    Field q = field.times(equation.nonlinearity() / (6 * equation.dispersion()));
    Grid grid = q.grid();
    int intervals = grid.isPeriodic() ? grid.points() : grid.points() - 1;
    double fastest = Math.max(Math.sqrt(q.maxNorm() + reach), steepness(q));
    double wanted = intervals * Math.max(1, Math.ceil(fastest * grid.spacing() / TURN_PER_CELL));
    Require.that(
        wanted < 1 << 25,
        "The potential alpha u / (6 beta) of size %s is too deep for a domain of length %s.",
        q.maxNorm(),
        grid.length());
    Require.fitsHeap("Scattering", 150 * wanted, "Use fewer points");
    int cells = (int) wanted;
    double[] fine = q.on(grid.withPoints(2 * cells + (grid.isPeriodic() ? 0 : 1))).values();
    cell = grid.length() / cells;
    meanPotential = new double[cells];
    commutator = new double[cells];
    double largest = 0;
    for (int i = 0; i < cells; i++) {
      double left = fine[2 * i];
      double right = fine[(2 * i + 2) % fine.length];
      meanPotential[i] = (left + 4 * fine[2 * i + 1] + right) / 6;
      commutator[i] = cell * cell * (right - left) / 12;
      largest = Math.max(largest, meanPotential[i]);
    }
    deepest = -1.01 * largest - 1 / (grid.length() * grid.length());
  }

  /** The largest slope relative to the largest value: a wavenumber. */
  private static double steepness(Field q) {
    double largest = 0;
    for (int i = 1; i < q.grid().points(); i++) {
      largest = Math.max(largest, Math.abs(q.value(i) - q.value(i - 1)));
    }
    return largest == 0 ? 0 : largest / (q.maxNorm() * q.grid().spacing());
  }

  public Monodromy monodromy(double energy) {
    Require.notInterrupted();
    double cosine = 1;
    double cosineSlope = 0;
    double sine = 0;
    double sineSlope = 1;
    int exponent = 0;
    int zeros = 0;
    for (int i = 0; i < meanPotential.length; i++) {
      double d = commutator[i];
      double lower = -cell * (energy + meanPotential[i]);
      double z = d * d + cell * lower;
      // cosh(sqrt z) and sinh(sqrt z) / sqrt z, to round-off for the z of a cell.
      double even = 1 + z * (1.0 / 2 + z * (1.0 / 24 + z * (1.0 / 720 + z * (1.0 / 40320))));
      double odd = 1 + z * (1.0 / 6 + z * (1.0 / 120 + z * (1.0 / 5040 + z * (1.0 / 362880))));
      double nextCosine = (even + odd * d) * cosine + odd * cell * cosineSlope;
      double nextSine = (even + odd * d) * sine + odd * cell * sineSlope;
      cosineSlope = odd * lower * cosine + (even - odd * d) * cosineSlope;
      sineSlope = odd * lower * sine + (even - odd * d) * sineSlope;
      if ((nextSine < 0) != (sine < 0)) {
        zeros++;
      }
      cosine = nextCosine;
      sine = nextSine;
      if (Math.abs(cosine) > 0x1p300) {
        cosine *= 0x1p-300;
        cosineSlope *= 0x1p-300;
        sine *= 0x1p-300;
        sineSlope *= 0x1p-300;
        exponent += 300;
      }
    }
    return new Monodromy((cosine + sineSlope) / 2, exponent, zeros);
  }

  /**
   * How many bands have passed a level of the discriminant below an energy. The level is 1 at a
   * band's lower edge, 0 in its middle and -1 at its upper edge. One band lies between each two
   * energies at which a zero is added.
   */
  public int count(double energy, double level) {
    Monodromy m = monodromy(energy);
    double falling = m.zeros() % 2 == 0 ? m.discriminant() : -m.discriminant();
    return m.zeros() + (falling < level ? 1 : 0);
  }

  /** The energies at which the lowest bands pass a level; all of them lie below {@code top}. */
  public double[] crossings(int bands, double level, double top) {
    double[] energies = new double[bands];
    bisect(deepest, 0, top, count(top, level), level, energies);
    return energies;
  }

  private void bisect(
      double low, int below, double high, int above, double level, double[] energies) {
    if (below >= Math.min(above, energies.length)) {
      return;
    }
    double middle = (low + high) / 2;
    if (high - low <= 1e-12 * Math.max(Math.abs(middle), -1e-3 * deepest)) {
      for (int band = below; band < Math.min(above, energies.length); band++) {
        energies[band] = middle;
      }
      return;
    }
    int between = Math.max(below, Math.min(above, count(middle, level)));
    bisect(low, below, middle, between, level, energies);
    bisect(middle, between, high, above, level, energies);
  }
}
