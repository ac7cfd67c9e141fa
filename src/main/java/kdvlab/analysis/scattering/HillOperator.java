package kdvlab.analysis.scattering;

import java.util.Arrays;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Term;
import kdvlab.numerics.Search;
import kdvlab.support.Call;
import kdvlab.support.Require;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Solves -psi'' - q psi = E psi with q = alpha u / (6 beta), over one period or on the whole line,
 * by a fourth-order Magnus method on a refined grid. Eigenvalues are found by counting the zeros of
 * psi, so close pairs cannot be missed.
 */
public final class HillOperator {
  /**
   * The most that psi or the potential turns in a cell, in radians. The error goes as its 4th
   * power.
   */
  private static final double TURN_PER_CELL = 0.04;

  /** A reflection coefficient needs fewer digits, so its wave may turn so many times as fast. */
  private static final double REFLECTION_LEEWAY = 5;

  /** More cells would take minutes for each eigenvalue. */
  private static final int MOST_CELLS = 1 << 25;

  /** A reflectionless wave has a state at E = 0, which round-off can bind by this much of max q. */
  private static final double SHALLOWEST = 1e-8;

  /** The relative tolerance on the line is round-off, as positions depend on the gaps of twins. */
  private static final double LINE_TOLERANCE = 2.5e-16;

  /** The relative tolerance for bands, far below the error of the cells. */
  private static final double BAND_TOLERANCE = 2.5e-13;

  /** Near E = 0, a tolerance is relative to this fraction of the well's depth. */
  private static final double NEAR_ZERO = 2e-3;

  /** Growing solutions are divided by 2 to this power, long before they overflow. */
  private static final int RESCALING = 300;

  /**
   * Half the trace of a period's transfer matrix, as mantissa times 2^exponent, and the number of
   * zeros of the solution that starts from zero.
   */
  public record Monodromy(double mantissa, int exponent, int zeros) {
    public double discriminant() {
      return Math.scalb(mantissa, exponent);
    }

    /** The asinh of the discriminant, which stays finite where that overflows. */
    public double asinh() {
      double size = Math.abs(mantissa);
      double log = Math.log(size + Math.hypot(size, Math.scalb(1.0, -exponent)));
      return Math.copySign(log + exponent * Math.log(2), mantissa);
    }
  }

  /**
   * Where an eigenfunction lies, from the left end. The phase is the place of a lone soliton with
   * the same ratio of tails, and the centre is the mean of x weighted by psi^2.
   */
  record Location(double phase, double centre) {}

  /** The matrix [[a, b], [c, d]] that carries psi and psi' across one cell. */
  private record Transfer(double a, double b, double c, double d) {}

  /** Two solutions times 2^-exponent. The cosine starts flat from 1; the zeros are the other's. */
  private record Pair(
      double cosine, double cosineSlope, double value, double slope, int exponent, int zeros) {}

  public final Field field;
  final Equation equation;
  private final double cell;
  private final double[] meanPotential;
  private final double[] commutator;
  private final double wellDepth;

  /** Accurate for energies of magnitude up to {@code reach}, and down to the bottom of the well. */
  public HillOperator(Field field, Equation equation, double reach) {
    equation.requireOnly(Term::keepsGardnerWaves, "Scattering", "It holds for KdV only.");
    Require.that(
        equation.coefficient(Term.LEFT_LEVEL) == equation.coefficient(Term.RIGHT_LEVEL),
        "Scattering needs one level far from the waves, but this equation's open ends have two:"
            + " %s.",
        equation);
    Require.that(
        equation.cubic() == 0 && equation.nonlinearity() != 0 && equation.dispersion() != 0,
        "Scattering holds for KdV only, and not for %s. Use an equation with a nonlinearity alpha,"
            + " a dispersion beta and no cubic term.",
        equation);
    this.field = field;
    this.equation = equation;
    Field q = potentialOf(field, equation);
    Grid grid = q.grid();
    int intervals = grid.isPeriodic() ? grid.points() : grid.points() - 1;
    double fastest = Math.max(Math.sqrt(q.maxNorm() + reach), steepness(q));
    double wanted = intervals * Math.max(1, Math.ceil(fastest * grid.spacing() / TURN_PER_CELL));
    Require.that(
        wanted < MOST_CELLS,
        "The potential alpha u / (6 beta) reaches %s, which is too deep to be resolved on a length"
            + " of %s. Check the units, or take a shorter part of the field.",
        q.maxNorm(),
        grid.length());
    Require.fitsHeap("Scattering", 150 * wanted, "Use fewer points");
    int cells = (int) wanted;
    double[] fine = q.on(grid.withPoints(2 * cells + (grid.isPeriodic() ? 0 : 1))).values();
    cell = grid.length() / cells;
    meanPotential = new double[cells];
    commutator = new double[cells];
    for (int i = 0; i < cells; i++) {
      double left = fine[2 * i];
      double right = fine[(2 * i + 2) % fine.length];
      meanPotential[i] = (left + 4 * fine[2 * i + 1] + right) / 6;
      commutator[i] = cell * cell * (right - left) / 12;
    }
    wellDepth = Arrays.stream(meanPotential).reduce(0, Math::max);
  }

  public static Field potentialOf(Field field, Equation equation) {
    return field.times(equation.nonlinearity() / (6 * equation.dispersion()));
  }

  /** A soliton's amplitude divided by kappa^2. It is negative where solitons are troughs. */
  static double amplitudeScale(Equation equation) {
    return 12 * equation.dispersion() / equation.nonlinearity();
  }

  /** The amplitudes of the solitons with these eigenvalues. */
  public double[] amplitudes(double[] energies) {
    return Arrays.stream(energies).map(energy -> -amplitudeScale(equation) * energy).toArray();
  }

  /** The largest slope relative to the largest value, which is a wavenumber. */
  private static double steepness(Field q) {
    double largest = 0;
    for (int i = 1; i < q.grid().points(); i++) {
      largest = Math.max(largest, Math.abs(q.value(i) - q.value(i - 1)));
    }
    return largest == 0 ? 0 : largest / (q.maxNorm() * q.grid().spacing());
  }

  /** The Magnus step across cell i. The direction is 1 to the right and -1 to the left. */
  private Transfer transfer(int i, double energy, int direction) {
    double d = direction * commutator[i];
    double lower = -cell * (energy + meanPotential[i]);
    double z = d * d + cell * lower;
    // The series of cosh(sqrt z) and sinh(sqrt z) / sqrt z reach round-off for the z of a cell.
    double even = 1 + z * (1.0 / 2 + z * (1.0 / 24 + z * (1.0 / 720 + z * (1.0 / 40320))));
    double odd = 1 + z * (1.0 / 6 + z * (1.0 / 120 + z * (1.0 / 5040 + z * (1.0 / 362880))));
    return new Transfer(even + odd * d, odd * cell, odd * lower, even - odd * d);
  }

  public Monodromy monodromy(double energy) {
    Pair end = across(energy, 0, 1);
    return new Monodromy((end.cosine + end.slope) / 2, end.exponent, end.zeros);
  }

  private Pair across(double energy, double value, double slope) {
    Require.notInterrupted();
    double shrink = Math.scalb(1.0, -RESCALING);
    double cosine = 1;
    double cosineSlope = 0;
    int exponent = 0;
    int zeros = 0;
    for (int i = 0; i < meanPotential.length; i++) {
      Transfer m = transfer(i, energy, 1);
      double nextCosine = m.a * cosine + m.b * cosineSlope;
      double nextValue = m.a * value + m.b * slope;
      cosineSlope = m.c * cosine + m.d * cosineSlope;
      slope = m.c * value + m.d * slope;
      zeros += (nextValue < 0) != (value < 0) ? 1 : 0;
      cosine = nextCosine;
      value = nextValue;
      if (Math.abs(cosine) * shrink > 1) {
        cosine *= shrink;
        cosineSlope *= shrink;
        value *= shrink;
        slope *= shrink;
        exponent += RESCALING;
      }
    }
    return new Pair(cosine, cosineSlope, value, slope, exponent, zeros);
  }

  /** The eigenvalues on the whole line, with no potential beyond the ends; the deepest first. */
  public double[] boundStates() {
    double top = -SHALLOWEST * wellDepth;
    return eigenvalues(statesBelow(top), top, this::statesBelow, LINE_TOLERANCE);
  }

  private int statesBelow(double energy) {
    double kappa = Math.sqrt(-energy);
    Pair end = across(energy, 1, kappa);
    // Beyond the end, psi has one more zero if its growing part has the other sign.
    return end.zeros + ((end.slope + kappa * end.value < 0) != (end.value < 0) ? 1 : 0);
  }

  Location locate(double energy) {
    double[] fromLeft = logSizes(energy, 1);
    double[] fromRight = logSizes(energy, -1);
    int peak = Search.largest(IntStream.range(0, fromLeft.length), i -> fromLeft[i] + fromRight[i]);
    double total = 0;
    double moment = 0;
    for (int i = 0; i < fromLeft.length; i++) {
      // Each solution is accurate only up to the peak, beyond which its error grows.
      double[] accurate = i < peak ? fromLeft : fromRight;
      double weight = Math.exp(2 * (accurate[i] - accurate[peak]));
      total += weight;
      moment += weight * i * cell;
    }
    double offCentre = (fromLeft[peak] - fromRight[peak]) / (2 * Math.sqrt(-energy));
    return new Location(offCentre + cell * meanPotential.length / 2, moment / total);
  }

  /** The logarithm of the size of the solution that grows from one end, at the cells' edges. */
  private double[] logSizes(double energy, int direction) {
    Require.notInterrupted();
    int cells = meanPotential.length;
    double[] logs = new double[cells + 1];
    double value = 1;
    double slope = Math.sqrt(-energy);
    for (int step = 0, edge = direction > 0 ? 0 : cells; step < cells; step++, edge += direction) {
      Transfer m = transfer(Math.min(edge, edge + direction), energy, direction);
      double next = m.a * value + m.b * slope;
      slope = m.c * value + m.d * slope;
      double size = Math.sqrt((next * next - slope * slope / energy) / 2);
      value = next / size;
      slope /= size;
      logs[edge + direction] = logs[edge] + Math.log(size);
    }
    return logs;
  }

  /** The size of the reflection coefficient. Short waves get finer cells of their own. */
  public double reflection(double k) {
    double slower = k / REFLECTION_LEEWAY;
    var fine =
        slower * cell <= TURN_PER_CELL ? this : new HillOperator(field, equation, slower * slower);
    Pair end = fine.across(k * k, 0, k);
    return Math.hypot(end.cosine - end.slope / k, end.value + end.cosineSlope / k)
        / Math.hypot(end.cosine + end.slope / k, end.value - end.cosineSlope / k);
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
    return eigenvalues(bands, top, energy -> count(energy, level), BAND_TOLERANCE);
  }

  /** Eigenvalue j is where the count of those below an energy steps from j to j + 1. */
  private double[] eigenvalues(
      int wanted, double top, DoubleToIntFunction below, double tolerance) {
    // No eigenvalue lies below the well. The margin covers a flat field, which has one at its edge.
    double bottom = -1.01 * wellDepth - Math.pow(field.grid().length(), -2);
    var solver = new BrentSolver(tolerance, -tolerance * NEAR_ZERO * bottom, 0);
    double[] energies = new double[wanted];
    try (var progress = Call.progress(wanted + " eigenvalues")) {
      for (int j = 0; j < wanted; j++) {
        double halfway = j + 0.5;
        energies[j] = solver.solve(1000, e -> below.applyAsInt(e) - halfway, bottom, top);
        progress.report((j + 1.0) / wanted);
      }
    }
    // Twins that differ by less than the tolerance can come out in either order.
    Arrays.sort(energies);
    return energies;
  }
}
