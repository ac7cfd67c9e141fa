package kdvlab.numerics.rungekutta;

import static kdvlab.numerics.Simd.fma;

import kdvlab.numerics.Modes;
import kdvlab.numerics.Simd;
import kdvlab.numerics.Warmup;
import kdvlab.support.Team;
import org.jspecify.annotations.Nullable;

/**
 * The collocation equations of y' = rate y + g(t), solved exactly for every mode at once.
 *
 * <p>In Legendre coefficients the slope f of the collocation polynomial obeys (I - h rate X) f = g
 * + rate y e_0, with X tridiagonal (see {@link GaussTableau}). The pivots are ratios of Padé
 * denominators, so none vanishes for a rate in the left half-plane. A mode costs s pivots of memory
 * where its dense inverse would cost s^2, which keeps the work in the second-level cache.
 */
public final class StageSolver {
  public static final Warmup WARMUP = Warmup.of(5, StageSolver::rehearsal);

  /**
   * The nodes are symmetric, so even coefficients need only the sums of mirrored stages and odd
   * ones their differences, which halves both changes of basis. Fewer than eight stages are padded
   * with zero weights.
   */
  static final int PAIRS = GaussTableau.MOST_STAGES / 2;

  final GaussTableau tableau;
  final Modes rate;
  final Modes[] inversePivots;
  final double[] couplings;
  double step = Double.NaN;

  /** For each coefficient, the weights of the four pairs of stages. */
  final double[] pairWeights = new double[2 * PAIRS * PAIRS];

  /** For each pair, the weights of the eight coefficients, times the step. */
  final double[] seriesWeights = new double[2 * PAIRS * PAIRS];

  private final double[] seriesRe = new double[2 * PAIRS];
  private final double[] seriesIm = new double[2 * PAIRS];
  private final double[][] stagesRe;
  private final double[][] stagesIm;

  /** The vector loops of each part, which have work space of their own. */
  private final @Nullable Loops[] simd = new Loops[Team.SIZE];

  /** Javadoc reads the types of fields, and has not the Vector API. */
  interface Loops {
    void solve(Modes start, Modes[] stages, Modes end, int part, int parts);
  }

  public StageSolver(GaussTableau tableau, Modes rate) {
    this.tableau = tableau;
    this.rate = rate;
    inversePivots = Modes.several(tableau.stages, rate.count);
    couplings = new double[tableau.stages + 1];
    stagesRe = new double[tableau.stages][];
    stagesIm = new double[tableau.stages][];
    for (int i = 0; 2 * i < tableau.stages; i++) {
      boolean ownMirror = 2 * i + 1 == tableau.stages;
      for (int k = 0; k < tableau.stages; k++) {
        pairWeights[PAIRS * k + i] = tableau.toLegendre[k][i] / (ownMirror ? 2 : 1);
      }
    }
  }

  private static Runnable rehearsal() {
    var start = new Modes(Warmup.VECTORS_PER_LOOP * Simd.LANES);
    var solver = new StageSolver(GaussTableau.of(3), start);
    Modes[] stages = Modes.several(3, start.count);
    solver.prepare(1);
    return () -> solver.solve(start, stages, start);
  }

  /** Factors the systems, unless that is already done for this step. */
  public void prepare(double h) {
    if (h == step) {
      return;
    }
    step = h;
    for (int k = 0; k < tableau.stages; k++) {
      couplings[k] = h * GaussTableau.coupling(k);
      for (int pair = 0; 2 * pair < tableau.stages; pair++) {
        seriesWeights[2 * PAIRS * pair + k] = h * tableau.integral[pair][k];
      }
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
    solve(start, stages, end, usesVectors(), 0, 1);
  }

  /** Whether the next solution should take the vector loops. */
  public boolean usesVectors() {
    return tableau.stages > 1 && WARMUP.usesVectors(60.0 * tableau.stages * rate.count);
  }

  /** Solves for one part of the modes. Without vectors, the first part has them all. */
  public void solve(Modes start, Modes[] stages, Modes end, boolean vectors, int part, int parts) {
    if (vectors) {
      Loops loops = simd[part] == null ? new SimdStageSolver(this) : simd[part];
      simd[part] = loops;
      loops.solve(start, stages, end, part, parts);
    } else if (part == 0) {
      solvePlainly(start, stages, end);
    }
  }

  private void solvePlainly(Modes start, Modes[] stages, Modes end) {

    for (int i = 0; i < stages.length; i++) {
      stagesRe[i] = stages[i].re;
      stagesIm[i] = stages[i].im;
    }
    for (int j = 0; j < rate.count; j++) {
      toLegendre(stagesRe, j, seriesRe);
      toLegendre(stagesIm, j, seriesIm);
      eliminate(j, start);
      substitute(j);
      toStages(seriesRe, start.re[j], stagesRe, j);
      toStages(seriesIm, start.im[j], stagesIm, j);
      end.re[j] = seriesRe[0] * step + start.re[j];
      end.im[j] = seriesIm[0] * step + start.im[j];
    }
  }

  private void toLegendre(double[][] sources, int j, double[] series) {
    int last = sources.length - 1;
    double early0 = sources[0][j];
    double early1 = sources[Math.min(1, last)][j];
    double early2 = sources[Math.min(2, last)][j];
    double early3 = sources[Math.min(3, last)][j];
    double late0 = sources[last][j];
    double late1 = sources[Math.max(0, last - 1)][j];
    double late2 = sources[Math.max(0, last - 2)][j];
    double late3 = sources[Math.max(0, last - 3)][j];
    double[] w = pairWeights;
    for (int k = 0, at = 0; k <= last; k += 2, at += 2 * PAIRS) {
      series[k] =
          fma(early0 + late0, w[at], (early1 + late1) * w[at + 1])
              + fma(early2 + late2, w[at + 2], (early3 + late3) * w[at + 3]);
      series[k + 1] =
          fma(early0 - late0, w[at + 4], (early1 - late1) * w[at + 5])
              + fma(early2 - late2, w[at + 6], (early3 - late3) * w[at + 7]);
    }
  }

  private void eliminate(int j, Modes start) {
    double ar = start.re[j];
    double ai = start.im[j];
    for (int k = 0; k < inversePivots.length; k++) {
      double weight = k == 0 ? 1 : couplings[k];
      double re = fma(ar * rate.re[j] - ai * rate.im[j], weight, seriesRe[k]);
      double im = fma(fma(ar, rate.im[j], ai * rate.re[j]), weight, seriesIm[k]);
      Modes pivot = inversePivots[k];
      ar = re * pivot.re[j] - im * pivot.im[j];
      ai = fma(re, pivot.im[j], im * pivot.re[j]);
      seriesRe[k] = ar;
      seriesIm[k] = ai;
    }
  }

  private void substitute(int j) {
    for (int k = inversePivots.length - 2; k >= 0; k--) {
      double re = seriesRe[k + 1] * rate.re[j] - seriesIm[k + 1] * rate.im[j];
      double im = fma(seriesRe[k + 1], rate.im[j], seriesIm[k + 1] * rate.re[j]);
      Modes pivot = inversePivots[k];
      seriesRe[k] = fma(re * pivot.re[j] - im * pivot.im[j], -couplings[k + 1], seriesRe[k]);
      seriesIm[k] = fma(fma(re, pivot.im[j], im * pivot.re[j]), -couplings[k + 1], seriesIm[k]);
    }
  }

  /** Integration swaps parity: odd coefficients add to both stages of a pair, even ones apart. */
  private void toStages(double[] f, double start, double[][] stages, int j) {
    double[] w = seriesWeights;
    for (int pair = 0, at = 0; 2 * pair < stages.length; pair++, at += 2 * PAIRS) {
      double shared = fma(f[3], w[at + 3], fma(f[1], w[at + 1], f[0] * (step / 2)));
      double apart = fma(f[4], w[at + 4], fma(f[2], w[at + 2], f[0] * w[at]));
      shared = fma(f[7], w[at + 7], fma(f[5], w[at + 5], shared)) + start;
      apart = fma(f[6], w[at + 6], apart);
      stages[pair][j] = shared + apart;
      stages[stages.length - 1 - pair][j] = shared - apart;
    }
  }
}
