package kdvlab.waves;

import java.util.Arrays;
import java.util.stream.IntStream;
import kdvlab.model.Grid;
import kdvlab.support.Progress;
import kdvlab.support.Require;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/**
 * The potential q = alpha u / 6 beta of N solitons at one instant.
 *
 * <p>Hirota's tau function is a sum over subsets of the solitons. At each point it is divided by
 * its largest term, which leaves a determinant of the same form with no entry much above 1. So
 * nothing overflows, and the linear system is well conditioned even for nearly equal speeds.
 */
final class TauFunction {
  /** A term that is smaller than another by e to this power is lost beside it. */
  private static final double NEGLIGIBLE = 44;

  /** How far a Taylor series continues a solve, in units of 1 / kappa. Its error grows by e^3. */
  private static final double REACH = 1.5;

  /** Terms below e to this power are dropped, to keep products clear of subnormal numbers. */
  private static final double FLOOR = -300;

  /** The search for the largest term moves only for this gain in its logarithm, so it must end. */
  private static final double LEAST_GAIN = 0.1;

  private final double[] kappa;
  private final double[][] interaction;

  /** For each soliton, the least of its interactions. */
  private final double[] strongest;

  private final double[] phasesAtZero;
  private final double largestKappa;

  TauFunction(double[] kappa, double[][] interaction, double[] phasesAtZero) {
    this.kappa = kappa;
    this.interaction = interaction;
    strongest = new double[kappa.length];
    Arrays.setAll(strongest, i -> Arrays.stream(interaction[i]).min().orElseThrow());
    this.phasesAtZero = phasesAtZero;
    largestKappa = Arrays.stream(kappa).max().orElseThrow();
  }

  double at(double x) {
    return solve(x, 1).potentialAt(0) * largestKappa * largestKappa;
  }

  /** A solve costs N^3, so on a fine grid each one serves the points around it too. */
  double[] on(Grid grid, Progress progress) {
    double[] q = new double[grid.points()];
    double step = grid.spacing() * largestKappa;
    int side = (int) Math.min(q.length, REACH / step);
    for (int first = 0; first < q.length; first += 2 * side + 1) {
      int centre = Math.min(first + side, q.length - 1);
      Eigenfunctions solved = solve(grid.x(centre), side == 0 ? 1 : Eigenfunctions.FULL_ORDER);
      carry(solved, q, centre, first, step);
      carry(solved, q, centre, Math.min(centre + side, q.length - 1), step);
      progress.report((centre + 1.0) / q.length);
    }
    return q;
  }

  private void carry(Eigenfunctions solved, double[] q, int centre, int end, double step) {
    int direction = end < centre ? -1 : 1;
    Eigenfunctions near = solved;
    double reached = 0;
    for (int i = 0; i <= Math.abs(end - centre); i++) {
      for (; i * step - reached > Eigenfunctions.STRIDE; reached += Eigenfunctions.STRIDE) {
        near = near.movedBy(direction * Eigenfunctions.STRIDE);
      }
      q[centre + direction * i] =
          near.potentialAt(direction * (i * step - reached)) * largestKappa * largestKappa;
    }
  }

  /** The eigenfunctions of the significant solitons at a place, in units of the largest kappa. */
  private Eigenfunctions solve(double x, int order) {
    Require.notInterrupted();
    double[] phase = new double[kappa.length];
    Arrays.setAll(phase, i -> phasesAtZero[i] - 2 * kappa[i] * x);
    double[] sign = new double[kappa.length];
    Arrays.fill(sign, 1);
    climbToLargestTerm(phase, sign);
    int[] near = significant(phase, sign);
    int n = near.length;
    double[] rates =
        Arrays.stream(near).mapToDouble(i -> sign[i] * kappa[i] / largestKappa).toArray();
    var weights = new DMatrixRMaj(n, 1);
    Arrays.setAll(
        weights.data,
        a -> Math.sqrt(2 * Math.abs(rates[a])) * Math.exp(sign[near[a]] * phase[near[a]] / 2));
    var matrix = new DMatrixRMaj(n, n);
    for (int a = 0; a < n; a++) {
      for (int b = 0; b < n; b++) {
        // Nearly equal kappas are subtracted before they are rounded by the scale.
        double sum =
            (sign[near[a]] * kappa[near[a]] + sign[near[b]] * kappa[near[b]]) / largestKappa;
        matrix.set(a, b, weights.get(a) * weights.get(b) / sum);
      }
      matrix.add(a, a, sign[near[a]]);
    }
    var values = new DMatrixRMaj(n, 1);
    var slopes = new DMatrixRMaj(n, 1);
    if (n > 0) {
      var solver = LinearSolverFactory_DDRM.lu(n);
      solver.setA(matrix);
      solver.solve(weights, values);
      double overlap = IntStream.range(0, n).mapToDouble(a -> weights.get(a) * values.get(a)).sum();
      Arrays.setAll(weights.data, a -> weights.get(a) * (overlap - rates[a]));
      solver.solve(weights, slopes);
    }
    double[] sizes = Arrays.stream(rates).map(Math::abs).toArray();
    return new Eigenfunctions(sizes, values.data, slopes.data, order);
  }

  /**
   * The solitons that change the value by more than round-off, even through their closest partner.
   */
  private int[] significant(double[] phase, double[] sign) {
    double largest =
        IntStream.range(0, phase.length).mapToDouble(i -> sign[i] * phase[i]).max().orElseThrow();
    double least = Math.min(0, largest) - NEGLIGIBLE;
    return IntStream.range(0, phase.length)
        .filter(i -> sign[i] * phase[i] > Math.max(FLOOR, least + strongest[i]))
        .toArray();
  }

  /** Moves solitons in or out of the subset, singly or in pairs, while its term grows clearly. */
  private void climbToLargestTerm(double[] phase, double[] sign) {
    for (boolean moved = true; moved; ) {
      moved = false;
      for (int i = 0; i < sign.length; i++) {
        if (sign[i] * phase[i] > LEAST_GAIN) {
          flip(i, phase, sign);
          moved = true;
        }
        for (int j = 0; j < i && sign[i] * phase[i] > strongest[i]; j++) {
          if (sign[i] != sign[j]
              && sign[i] * phase[i] + sign[j] * phase[j] - interaction[i][j] > LEAST_GAIN) {
            flip(i, phase, sign);
            flip(j, phase, sign);
            moved = true;
          }
        }
      }
    }
  }

  private void flip(int i, double[] phase, double[] sign) {
    for (int j = 0; j < phase.length; j++) {
      phase[j] += sign[i] * interaction[i][j];
    }
    sign[i] = -sign[i];
  }
}
