package kdvlab.waves;

import kdvlab.numerics.ModeAlgebra;

/**
 * The bound states of an N-soliton potential near one place, as Taylor series. They solve psi'' =
 * (kappa^2 - q) psi with q = 4 sum kappa psi^2, which carries them to nearby places in O(N).
 */
final class Eigenfunctions {
  /** In units of 1 / kappa, within which q has no pole: the series is then good to round-off. */
  static final double STRIDE = 0.25;

  /** The terms that reach round-off over one stride. */
  static final int FULL_ORDER = 28;

  private final double[] kappa;
  private final double[][] psi;
  private final double[] potential;

  /** An order of 1 is enough for the potential at the place itself. */
  Eigenfunctions(double[] kappa, double[] values, double[] slopes, int order) {
    psi = new double[order + 2][];
    potential = new double[order];
    this.kappa = kappa;
    psi[0] = values;
    psi[1] = slopes;
    for (int m = 0; m < order; m++) {
      double[] next = new double[kappa.length];
      for (int i = 0; i <= m; i++) {
        potential[m] += 4 * weightedProduct(psi[i], psi[m - i]);
      }
      for (int i = 0; i <= m; i++) {
        ModeAlgebra.scaleAndAdd(next, psi[m - i], -potential[i], next);
      }
      for (int j = 0; j < next.length; j++) {
        next[j] = (next[j] + kappa[j] * kappa[j] * psi[m][j]) / ((m + 1) * (m + 2));
      }
      psi[m + 2] = next;
    }
  }

  private double weightedProduct(double[] first, double[] second) {
    double sum = 0;
    for (int j = 0; j < kappa.length; j++) {
      sum += kappa[j] * first[j] * second[j];
    }
    return sum;
  }

  /** At most a stride away. */
  double potentialAt(double distance) {
    double sum = 0;
    for (int m = potential.length - 1; m >= 0; m--) {
      sum = sum * distance + potential[m];
    }
    return sum;
  }

  Eigenfunctions movedBy(double distance) {
    double[] values = new double[kappa.length];
    double[] slopes = new double[kappa.length];
    for (int m = psi.length - 1; m >= 0; m--) {
      ModeAlgebra.scaleAndAdd(slopes, slopes, distance, values);
      ModeAlgebra.scaleAndAdd(values, values, distance, psi[m]);
    }
    return new Eigenfunctions(kappa, values, slopes, potential.length);
  }
}
