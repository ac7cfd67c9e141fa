package kdvlab.water.media;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import kdvlab.numerics.Interpolation;
import kdvlab.support.Gravity;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Solves phi'' + N^2 phi / c^2 = 0 for a vertical mode, by shooting from the bed. Each point takes
 * the whole change of density across its cell, so a sharp step counts in full.
 */
public final class ModeProblem {
  private static final int CELLS = Mode.CELLS;

  /** A column whose density changes by a smaller fraction is uniform. */
  private static final double UNIFORM = 1e-10;

  /** A mode slower than this fraction of the fastest possible one is too fine for the cells. */
  private static final double SLOWEST = 1e-4;

  /** The relative tolerance of a mode's speed: the round-off of a shot. */
  private static final double TOLERANCE = 1e-14;

  /** Extremes of phi within this fraction of each other count as equal: the cells' own error. */
  private static final double EQUAL_EXTREMES = 1e-5;

  private final double dz;

  /** N^2 dz. */
  private final double[] buoyancy = new double[CELLS + 1];

  private final double[] phi = new double[CELLS + 1];

  /** The density is relative to the largest one, and a function of z from -depth to 0. */
  public ModeProblem(DoubleUnaryOperator density, double depth) {
    dz = depth / CELLS;
    double below = density.applyAsDouble(dz / 2 - depth);
    for (int i = 1; i < CELLS; i++) {
      double above = density.applyAsDouble((i + 0.5) * dz - depth);
      buoyancy[i] = Gravity.G * (below - above);
      below = above;
    }
  }

  /** Empty if the column has too few layers for the mode of this number. */
  public Optional<Mode> solve(int number) {
    double reducedGravity = Arrays.stream(buoyancy).sum();
    if (!(reducedGravity > UNIFORM * Gravity.G)) {
      return Optional.empty();
    }
    // No mode is faster than that of two equal layers.
    double fastest = Math.sqrt(reducedGravity * dz * CELLS);
    for (double slow = fastest / 2; slow >= SLOWEST * fastest; slow /= 2) {
      if (shoot(slow, number) < 0) {
        var solver = new BrentSolver(TOLERANCE, 0, 0);
        double c = solver.solve(1000, speed -> shoot(speed, number), slow, 2 * slow);
        shoot(c, number);
        return Optional.of(coefficients(c));
      }
    }
    return Optional.empty();
  }

  /** Fills phi, and returns its size at the surface: negative if c is below the mode's speed. */
  private double shoot(double c, int number) {
    double slope = 1;
    int zeros = 0;
    for (int i = 0; i < CELLS; i++) {
      slope -= buoyancy[i] / (c * c) * phi[i];
      phi[i + 1] = phi[i] + dz * slope;
      zeros += (phi[i + 1] < 0) != (phi[i] < 0) ? 1 : 0;
    }
    return zeros < number ? Math.abs(phi[CELLS]) : -Math.abs(phi[CELLS]);
  }

  private Mode coefficients(double c) {
    double peak = peak();
    double largest = Interpolation.cubic(phi, peak);
    double[] shape = Arrays.stream(phi).map(value -> value / largest).toArray();
    double[] slopes = new double[CELLS];
    Arrays.setAll(slopes, i -> (shape[i + 1] - shape[i]) / dz);
    double strain = dz * Arrays.stream(slopes).map(s -> s * s).sum();
    double alpha = 1.5 * c * dz * Arrays.stream(slopes).map(s -> s * s * s).sum() / strain;
    double beta = c * dz * Arrays.stream(shape).map(value -> value * value).sum() / (2 * strain);

    // The shape's correction: c^2 T'' + N^2 T = (1.5 c^2 phi'^2 - alpha c phi')'.
    double[] correction = new double[CELLS + 1];
    double carried = 0;
    for (int i = 0; i < CELLS; i++) {
      carried -= buoyancy[i] / (c * c) * correction[i];
      correction[i + 1] =
          correction[i] + dz * (carried + slopes[i] * (1.5 * slopes[i] - alpha / c));
    }
    double atPeak = Interpolation.cubic(correction, peak);
    double sum = 0;
    for (int i = 0; i < CELLS; i++) {
      double s = slopes[i];
      double t = (correction[i + 1] - correction[i]) / dz - atPeak * s;
      sum +=
          s * s * (3 * c * c * (3 * t - 2 * s * s) - alpha * alpha)
              + alpha * c * s * (5 * s * s - 4 * t);
    }
    return new Mode(c, alpha, dz * sum / (2 * c * strain), beta, strain, shape);
  }

  /** Where |phi| is largest, in cells. Of equal extremes, the one nearest the surface counts. */
  private double peak() {
    int top = 1;
    for (int i = 1; i < CELLS; i++) {
      boolean extreme = Math.abs(phi[i]) >= Math.max(Math.abs(phi[i - 1]), Math.abs(phi[i + 1]));
      top = extreme && Math.abs(phi[i]) > (1 - EQUAL_EXTREMES) * Math.abs(phi[top]) ? i : top;
    }
    double bend = phi[top - 1] - 2 * phi[top] + phi[top + 1];
    return top + (bend == 0 ? 0 : (phi[top - 1] - phi[top + 1]) / (2 * bend));
  }
}
