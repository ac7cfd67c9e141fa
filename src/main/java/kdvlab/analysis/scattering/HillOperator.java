package kdvlab.analysis.scattering;

import java.util.Arrays;
import java.util.function.DoubleToIntFunction;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Term;
import kdvlab.support.Call;
import kdvlab.support.Progress;
import kdvlab.support.Require;

/**
 * -psi'' - q psi = E psi with q = alpha u / (6 beta), over one period or the whole line, by a
 * fourth-order Magnus method on a refined grid. Eigenvalues are found by counting, so close pairs
 * cannot be missed.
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

  /** A state above this share of the well's depth is not counted as bound. */
  private static final double SHALLOWEST = 1e-8;

  final double deepest;
  private final double cell;
  private final double[] meanPotential;
  private final double[] commutator;

  /** Accurate for energies of magnitude up to {@code reach}, and down to the bottom of the well. */
  public HillOperator(Field field, Equation equation, double reach) {
    equation.requireOnly(Term::keepsGardnerWaves, "Scattering", "");
    Require.that(
        equation.cubic() == 0 && equation.nonlinearity() != 0 && equation.dispersion() != 0,
        "Scattering needs a nonlinearity alpha, a dispersion beta and no cubic term, unlike %s.",
        equation);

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

  /** That of the soliton at an energy; negative where solitons are troughs. */
  public static double amplitudeAt(double energy, Equation equation) {
    return -12 * equation.dispersion() / equation.nonlinearity() * energy;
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
    Pair end = across(energy, 0, 1);
    return new Monodromy((end.cosine + end.slope) / 2, end.exponent, end.zeros);
  }

  /**
   * Two solutions, times 2^-exponent: that which starts level from 1, and another with its zeros.
   */
  private record Pair(
      double cosine, double cosineSlope, double value, double slope, int exponent, int zeros) {}

  private Pair across(double energy, double startValue, double startSlope) {
    Require.notInterrupted();
    double cosine = 1;
    double cosineSlope = 0;
    double value = startValue;
    double slope = startSlope;
    int exponent = 0;
    int zeros = 0;
    for (int i = 0; i < meanPotential.length; i++) {
      double d = commutator[i];
      double lower = -cell * (energy + meanPotential[i]);
      double even = even(d * d + cell * lower);
      double odd = odd(d * d + cell * lower);
      double nextCosine = (even + odd * d) * cosine + odd * cell * cosineSlope;
      double nextValue = (even + odd * d) * value + odd * cell * slope;
      cosineSlope = odd * lower * cosine + (even - odd * d) * cosineSlope;
      slope = odd * lower * value + (even - odd * d) * slope;
      if ((nextValue < 0) != (value < 0)) {
        zeros++;
      }
      cosine = nextCosine;
      value = nextValue;
      if (Math.abs(cosine) > 0x1p300) {
        cosine *= 0x1p-300;
        cosineSlope *= 0x1p-300;
        value *= 0x1p-300;
        slope *= 0x1p-300;
        exponent += 300;
      }
    }
    return new Pair(cosine, cosineSlope, value, slope, exponent, zeros);
  }

  /** cosh(sqrt z), to round-off for the z of a cell. */
  private static double even(double z) {
    return 1 + z * (1.0 / 2 + z * (1.0 / 24 + z * (1.0 / 720 + z * (1.0 / 40320))));
  }

  /** sinh(sqrt z) / sqrt z. */
  private static double odd(double z) {
    return 1 + z * (1.0 / 6 + z * (1.0 / 120 + z * (1.0 / 5040 + z * (1.0 / 362880))));
  }

  /** The eigenvalues on the whole line, with no potential beyond the ends; the deepest first. */
  public double[] boundStates() {
    DoubleToIntFunction below =
        energy -> {
          double kappa = Math.sqrt(-energy);
          Pair end = across(energy, 1, kappa);
          // Beyond the end it has one more zero if its growing part has the other sign.
          return end.zeros + ((end.slope + kappa * end.value < 0) != (end.value < 0) ? 1 : 0);
        };
    // A reflectionless wave has a state at 0 itself, which round-off could bind.
    double top = -SHALLOWEST * Math.max(0, Arrays.stream(meanPotential).max().orElseThrow());
    int states = below.applyAsInt(top);
    return search(states, top, states, below, 1e-15);
  }

  /** How far from the left end a lone soliton would have this eigenfunction's ratio of tails. */
  public double phaseOf(double energy) {
    double[] fromLeft = logSizes(energy, 1);
    double[] fromRight = logSizes(energy, -1);
    int peak = peakOf(fromLeft, fromRight);
    return (fromLeft[peak] - fromRight[peak]) / (2 * Math.sqrt(-energy))
        + cell * meanPotential.length / 2;
  }

  /** How far from the left end an eigenfunction is centred. */
  public double centreOf(double energy) {
    double[] fromLeft = logSizes(energy, 1);
    double[] fromRight = logSizes(energy, -1);
    int peak = peakOf(fromLeft, fromRight);
    double total = 0;
    double moment = 0;
    for (int i = 0; i < fromLeft.length; i++) {
      double[] sound = i < peak ? fromLeft : fromRight;
      double weight = Math.exp(2 * (sound[i] - sound[peak]));
      total += weight;
      moment += weight * i * cell;
    }
    return moment / total;
  }

  /** Each solution is sound only up to the eigenfunction's peak. */
  private static int peakOf(double[] fromLeft, double[] fromRight) {
    int peak = 0;
    for (int i = 0; i < fromLeft.length; i++) {
      peak = fromLeft[i] + fromRight[i] > fromLeft[peak] + fromRight[peak] ? i : peak;
    }
    return peak;
  }

  /** Of the solution that grows from 1 at one end, at the edges of the cells. */
  private double[] logSizes(double energy, int direction) {
    Require.notInterrupted();
    int cells = meanPotential.length;
    double kappa = Math.sqrt(-energy);
    double[] logs = new double[cells + 1];
    double value = 1;
    double slope = kappa;
    double log = 0;
    for (int step = 0; step < cells; step++) {
      int i = direction > 0 ? step : cells - 1 - step;
      double d = direction * commutator[i];
      double lower = -cell * (energy + meanPotential[i]);
      double even = even(d * d + cell * lower);
      double odd = odd(d * d + cell * lower);
      double next = (even + odd * d) * value + odd * cell * slope;
      slope = odd * lower * value + (even - odd * d) * slope;
      double size = Math.sqrt((next * next - slope * slope / energy) / 2);
      value = next / size;
      slope /= size;
      log += Math.log(size);
      logs[direction > 0 ? i + 1 : i] = log;
    }
    return logs;
  }

  public boolean resolves(double k) {
    return k * cell <= 5 * TURN_PER_CELL;
  }

  public double reflection(double k) {
    Pair end = across(k * k, 0, k);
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
    return search(bands, top, count(top, level), energy -> count(energy, level), 1e-12);
  }

  private double[] search(
      int wanted, double top, int belowTop, DoubleToIntFunction count, double resolution) {
    double[] energies = new double[wanted];
    try (var progress = Call.progress(wanted + " eigenvalues")) {
      bisect(deepest, 0, top, belowTop, count, resolution, energies, progress);
    }
    return energies;
  }

  private void bisect(
      double low,
      int below,
      double high,
      int above,
      DoubleToIntFunction count,
      double resolution,
      double[] energies,
      Progress progress) {
    if (below >= Math.min(above, energies.length)) {
      return;
    }
    double middle = (low + high) / 2;
    if (high - low <= resolution * Math.max(Math.abs(middle), -1e-3 * deepest)) {
      for (int band = below; band < Math.min(above, energies.length); band++) {
        energies[band] = middle;
        progress.report((band + 1.0) / energies.length);
      }
      return;
    }
    int between = Math.max(below, Math.min(above, count.applyAsInt(middle)));
    bisect(low, below, middle, between, count, resolution, energies, progress);
    bisect(middle, between, high, above, count, resolution, energies, progress);
  }
}
