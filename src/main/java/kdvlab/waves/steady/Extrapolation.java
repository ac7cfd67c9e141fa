package kdvlab.waves.steady;

import java.util.Optional;
import java.util.function.UnaryOperator;
import kdvlab.support.Require;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.hipparchus.util.MathArrays;

/**
 * Finds the fixed point of a map by reduced rank extrapolation: after a few plain iterations it
 * goes on from the mixture of them that changes least.
 */
final class Extrapolation {
  /** The iterations in a mixture. With more, the least-squares problem is ill-conditioned. */
  private static final int DEPTH = 10;

  /** An iteration that converges at all needs far fewer mixtures. */
  private static final int MOST_CYCLES = 40;

  /** A relative change in one iteration that is only round-off. */
  private static final double ROUND_OFF = 2e-14;

  /** A relative change that is accepted once it has stopped falling. */
  private static final double GOOD_ENOUGH = 1e-11;

  /** Mixing assumes a linear map, so it starts only when the relative change is below this. */
  private static final double NEARLY_LINEAR = 0.02;

  private Extrapolation() {}

  /** Empty if the iteration does not converge. */
  static Optional<double[]> fixedPoint(UnaryOperator<double[]> map, double[] guess) {
    double[][] iterates = new double[DEPTH + 2][];
    iterates[0] = guess;
    double earlier = Double.POSITIVE_INFINITY;
    for (int cycle = 0; cycle < MOST_CYCLES; cycle++) {
      double change = 0;
      for (int i = 1; i < iterates.length; i++) {
        Require.notInterrupted();
        iterates[i] = map.apply(iterates[i - 1]);
        change =
            MathArrays.distance(iterates[i - 1], iterates[i]) / MathArrays.safeNorm(iterates[i]);
        if (change <= ROUND_OFF || !Double.isFinite(change)) {
          return Optional.of(iterates[i]).filter(found -> Double.isFinite(found[1]));
        }
      }
      if (change < GOOD_ENOUGH && change > earlier / 2) {
        return Optional.of(iterates[DEPTH + 1]);
      }
      earlier = change;
      iterates[0] = change < NEARLY_LINEAR ? mixture(iterates) : iterates[DEPTH + 1];
    }
    return Optional.empty();
  }

  private static double[] mixture(double[][] x) {
    int size = x[0].length;
    var bends = new DMatrixRMaj(size, DEPTH);
    var last = new DMatrixRMaj(size, 1);
    for (int j = 0; j < size; j++) {
      last.set(j, x[DEPTH + 1][j] - x[DEPTH][j]);
      for (int i = 0; i < DEPTH; i++) {
        bends.set(j, i, (x[i + 2][j] - x[i + 1][j]) - (x[i + 1][j] - x[i][j]));
      }
    }
    var weights = new DMatrixRMaj(DEPTH, 1);
    var solver = LinearSolverFactory_DDRM.leastSquaresQrPivot(false, false);
    if (solver.setA(bends)) {
      solver.solve(last, weights);
    }
    double[] mixed = x[DEPTH + 1].clone();
    for (int i = 0; i < DEPTH; i++) {
      for (int j = 0; j < size; j++) {
        mixed[j] -= weights.get(i) * (x[i + 2][j] - x[i + 1][j]);
      }
    }
    return mixed;
  }
}
