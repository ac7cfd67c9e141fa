package kdvlab.numerics.rungekutta;

import kdvlab.numerics.Modes;
import kdvlab.numerics.Simd;

/**
 * The collocation equations of y' = rate y + g(t), solved exactly for every mode at once.
 *
 * <p>In Legendre coefficients the slope f of the collocation polynomial obeys (I - h rate X) f = g
 * + rate y e_0, with X tridiagonal (see {@link GaussTableau}). The pivots are ratios of Padé
 * denominators, so none vanishes for a rate in the left half-plane. A mode costs s pivots of memory
 * where its dense inverse would cost s^2, which keeps the work in the second-level cache.
 */
public class StageSolver {
  final GaussTableau tableau;
  final Modes rate;
  final Modes[] inversePivots;
  final double[] couplings;
  double step = Double.NaN;

  private final double[] seriesRe;
  private final double[] seriesIm;

  public static StageSolver of(GaussTableau tableau, Modes rate) {
    return Simd.LANES > 1 && tableau.stages > 1
        ? SimdStageSolver.create(tableau, rate)
        : new StageSolver(tableau, rate);
  }

  StageSolver(GaussTableau tableau, Modes rate) {
    this.tableau = tableau;
    this.rate = rate;
    inversePivots = Modes.several(tableau.stages, rate.count);
    couplings = new double[tableau.stages + 1];
    seriesRe = new double[tableau.stages];
    seriesIm = new double[tableau.stages];
  }

  /** Factors the systems, unless that is already done for this step. */
  public final void prepare(double h) {
    if (h == step) {
      return;
    }
    step = h;
    for (int k = 0; k < tableau.stages; k++) {
      couplings[k] = h * GaussTableau.coupling(k);
      for (int j = 0; j < rate.count; j++) {
        double re = 1 - h / 2 * rate.re[j];
        double im = -h / 2 * rate.im[j];
        if (k > 0) {
          double zr = couplings[k] * rate.re[j];
          double zi = couplings[k] * rate.im[j];
          Modes above = inversePivots[k - 1];
          re = 1 + (zr * zr - zi * zi) * above.re[j] - 2 * zr * zi * above.im[j];
          im = (zr * zr - zi * zi) * above.im[j] + 2 * zr * zi * above.re[j];
        }
        inversePivots[k].re[j] = re / (re * re + im * im);
        inversePivots[k].im[j] = -im / (re * re + im * im);
      }
    }
  }

  /** Given y at the start, replaces g at the nodes by y there, and finds y at the end. */
  public void solve(Modes start, Modes[] stages, Modes end) {
    for (int j = 0; j < rate.count; j++) {
      eliminate(j, start, stages);
      substitute(j);
      end.re[j] = start.re[j] + step * seriesRe[0];
      end.im[j] = start.im[j] + step * seriesIm[0];
      for (int i = 0; i < stages.length; i++) {
        double re = seriesRe[0] / 2;
        double im = seriesIm[0] / 2;
        for (int k = 0; k < stages.length; k++) {
          re += tableau.integral[i][k] * seriesRe[k];
          im += tableau.integral[i][k] * seriesIm[k];
        }
        stages[i].re[j] = start.re[j] + step * re;
        stages[i].im[j] = start.im[j] + step * im;
      }
    }
  }

  private void eliminate(int j, Modes start, Modes[] sources) {
    double carriedRe = start.re[j];
    double carriedIm = start.im[j];
    for (int k = 0; k < sources.length; k++) {
      double re = rate.re[j] * carriedRe - rate.im[j] * carriedIm;
      double im = rate.re[j] * carriedIm + rate.im[j] * carriedRe;
      for (int i = 0; i < sources.length; i++) {
        re += tableau.toLegendre[k][i] * sources[i].re[j];
        im += tableau.toLegendre[k][i] * sources[i].im[j];
      }
      Modes pivot = inversePivots[k];
      seriesRe[k] = re * pivot.re[j] - im * pivot.im[j];
      seriesIm[k] = re * pivot.im[j] + im * pivot.re[j];
      carriedRe = couplings[k + 1] * seriesRe[k];
      carriedIm = couplings[k + 1] * seriesIm[k];
    }
  }

  private void substitute(int j) {
    for (int k = tableau.stages - 2; k >= 0; k--) {
      double re = couplings[k + 1] * (rate.re[j] * seriesRe[k + 1] - rate.im[j] * seriesIm[k + 1]);
      double im = couplings[k + 1] * (rate.re[j] * seriesIm[k + 1] + rate.im[j] * seriesRe[k + 1]);
      Modes pivot = inversePivots[k];
      seriesRe[k] -= re * pivot.re[j] - im * pivot.im[j];
      seriesIm[k] -= re * pivot.im[j] + im * pivot.re[j];
    }
  }
}
