package kdvlab.water.media;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import kdvlab.numerics.Interpolation;
import kdvlab.support.Gravity;

/**
 * phi'' + N^2 phi / c^2 = 0, by shooting from the bed. Each point bears the whole change of density
 * across its cell, so a sharp step counts in full.
 */
final class ModeProblem {
  private static final int CELLS = Mode.CELLS;

  /** A column whose density changes by a smaller share is uniform. */
  private static final double UNIFORM = 1e-10;

  private final double dz;

  /** N^2 dz. */
  private final double[] buoyancy = new double[CELLS + 1];

  private final double[] phi = new double[CELLS + 1];

  ModeProblem(DoubleUnaryOperator density, double depth) {
    dz = depth / CELLS;
    double below = density.applyAsDouble(dz / 2 - depth);
    for (int i = 1; i < CELLS; i++) {
      double above = density.applyAsDouble((i + 0.5) * dz - depth);
      buoyancy[i] = Gravity.G * (below - above);
      below = above;
    }
  }

  Optional<Mode> solve(int number) {
    double reducedGravity = Arrays.stream(buoyancy).sum();
    if (!(reducedGravity > UNIFORM * Gravity.G)) {
      return Optional.empty();
    }
    // No mode outruns two equal layers.
    double fast = Math.sqrt(reducedGravity * dz * CELLS);
    double slow = fast;
    while (zeros(slow) < number) {
      fast = slow;
      slow /= 2;
      if (slow < 1e-4 * Math.sqrt(reducedGravity * dz * CELLS)) {
        return Optional.empty();
      }
    }
    while (fast - slow > 1e-13 * fast) {
      double middle = (fast + slow) / 2;
      if (zeros(middle) < number) {
        fast = middle;
      } else {
        slow = middle;
      }
    }
    return Optional.of(coefficients(fast));
  }

  /** Shoots, and counts the changes of sign. */
  private int zeros(double c) {
    double slope = 1;
    int count = 0;
    for (int i = 0; i < CELLS; i++) {
      slope -= buoyancy[i] / (c * c) * phi[i];
      phi[i + 1] = phi[i] + dz * slope;
      count += (phi[i + 1] < 0) != (phi[i] < 0) ? 1 : 0;
    }
    return count;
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
      top = extreme && Math.abs(phi[i]) > (1 - 1e-5) * Math.abs(phi[top]) ? i : top;
    }
    double bend = phi[top - 1] - 2 * phi[top] + phi[top + 1];
    return top + (bend == 0 ? 0 : (phi[top - 1] - phi[top + 1]) / (2 * bend));
  }
}
