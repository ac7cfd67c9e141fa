package kdvlab.analysis.kinetics;

import kdvlab.analysis.scattering.HillOperator;
import kdvlab.model.Equation;
import kdvlab.model.Field;

/**
 * Shows where on a ring the eigenfunctions near an energy lie. That is the imaginary part of
 * Green's function just off the real axis, which Numerov's differences give.
 */
final class LocalSpectrum {
  /** The most that an eigenfunction falls in a cell, in powers of e. */
  private static final double FALL_PER_CELL = 0.08;

  /** A recurrence forgets its start once the solution has grown by e to this power. */
  private static final double RUN_UP = 25;

  /** A very wide eigenfunction would need more laps of the ring for that than it is worth. */
  private static final double MOST_LAPS = 4;

  final double cell;
  private final double[] potential;

  LocalSpectrum(Field field, Equation equation) {
    Field q = HillOperator.potentialOf(field, equation);
    int refinement =
        (int) Math.ceil(Math.sqrt(q.maxNorm() / 2) * q.grid().spacing() / FALL_PER_CELL);
    potential = q.on(q.grid().withPoints(Math.max(1, refinement) * q.grid().points())).values();
    cell = q.grid().length() / potential.length;
  }

  /**
   * For each cell, the sum over the eigenfunctions of psi^2 cell / (1 + ((E - energy) / width)^2).
   */
  double[] weights(double energy, double width) {
    int n = potential.length;
    double[] diagonal = new double[n];
    for (int i = 0; i < n; i++) {
      double f = -cell * cell * (potential[i] + energy);
      diagonal[i] = 2 + f / (1 - f / 12);
    }
    double damping = cell * cell * width;
    int runUp = (int) Math.min(MOST_LAPS * n, RUN_UP / (Math.sqrt(-energy) * cell));
    double[][] left = ratios(diagonal, damping, runUp, 1);
    double[][] right = ratios(diagonal, damping, runUp, -1);
    double[] weights = new double[n];
    for (int i = 0; i < n; i++) {
      double re = diagonal[i] - left[0][i] - right[0][i];
      double im = damping + left[1][i] + right[1][i];
      weights[i] = damping * im / (re * re + im * im);
    }
    return weights;
  }

  /**
   * The real and imaginary parts of psi(one cell back) / psi, for the psi that grows in a
   * direction.
   */
  private static double[][] ratios(double[] diagonal, double damping, int runUp, int direction) {
    int n = diagonal.length;
    double[][] ratios = new double[2][n];
    double re = 0;
    double im = 0;
    for (int step = 0, i = 0; step < n + runUp; step++) {
      ratios[0][i] = re;
      ratios[1][i] = im;
      double belowRe = diagonal[i] - re;
      double belowIm = damping + im;
      double inverse = 1 / (belowRe * belowRe + belowIm * belowIm);
      re = belowRe * inverse;
      im = belowIm * inverse;
      i += direction;
      i = i == n ? 0 : i < 0 ? n - 1 : i;
    }
    return ratios;
  }
}
