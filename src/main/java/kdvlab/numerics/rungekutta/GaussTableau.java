package kdvlab.numerics.rungekutta;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Gauss-Legendre collocation in the basis of orthonormal Legendre polynomials on [0, 1]. There its
 * matrix is tridiagonal: 1/2 in the corner, {@link #coupling} below the diagonal, and minus that
 * above it.
 */
public final class GaussTableau {
  public static final int MOST_STAGES = 8;

  /** The estimate of a node has two digits, and each Newton step doubles them. */
  private static final int NEWTON_STEPS = 5;

  /** The slope for Newton's method is a difference over this distance, to either side. */
  private static final double NUDGE = 1e-6;

  private static final Map<Integer, GaussTableau> BUILT = new ConcurrentHashMap<>();

  public final int stages;
  public final double[] nodes;

  /** Row k gives Legendre coefficient k from the values at the nodes. */
  final double[][] toLegendre;

  /** Row i integrates a Legendre series to node i, less half of its integral over the step. */
  final double[][] integral;

  /** Row i continues the polynomial through the nodes to node i of the next step. */
  public final double[][] extrapolation;

  /** The weights of the stages and of the start in the polynomial's highest Legendre term. */
  public final double[] topWeights;

  /** The tableau with so many stages. It is kept, since each short run would build it again. */
  public static GaussTableau of(int stages) {
    return BUILT.computeIfAbsent(stages, GaussTableau::new);
  }

  private GaussTableau(int stages) {
    this.stages = stages;

    nodes = new double[stages];
    toLegendre = new double[stages][stages];
    var values = new DMatrixRMaj(stages, stages);
    var nextValues = new DMatrixRMaj(stages, stages);
    var skew = new DMatrixRMaj(stages, stages);
    for (int i = 0; i < stages; i++) {
      double node = node(i, stages);
      nodes[i] = node;
      double weight =
          1 / IntStream.range(0, stages).mapToDouble(k -> Math.pow(legendre(k, node), 2)).sum();
      for (int k = 0; k < stages; k++) {
        values.set(i, k, legendre(k, nodes[i]));
        nextValues.set(i, k, legendre(k, 1 + nodes[i]));
        toLegendre[k][i] = weight * values.get(i, k);
      }
      if (i > 0) {
        skew.set(i, i - 1, coupling(i));
        skew.set(i - 1, i, -coupling(i));
      }
    }
    integral = product(values, skew);
    extrapolation = product(nextValues, new DMatrixRMaj(toLegendre));
    // The highest term vanishes at the nodes, so it is what the other terms miss at the start.
    topWeights = new double[stages + 1];
    topWeights[stages] = 1;
    for (int i = 0; i < stages; i++) {
      for (int k = 0; k < stages; k++) {
        topWeights[i] -= legendre(k, 0) * toLegendre[k][i];
      }
    }
  }

  /** Finds the weights of the stages and of the start in the polynomial at a share of the step. */
  public void interpolate(double share, double[] weights) {
    weights[stages] = 1;
    for (int i = 0; i < stages; i++) {
      weights[i] = share / nodes[i];
      for (int k = 0; k < stages; k++) {
        weights[i] *= k == i ? 1 : (share - nodes[k]) / (nodes[i] - nodes[k]);
      }
      weights[stages] -= weights[i];
    }
  }

  /**
   * A root of the Legendre polynomial, by Newton's method from Tricomi's estimate. A library's rule
   * takes half a second to load, and I2 would drift by what its last digits are off.
   */
  private static double node(int index, int stages) {
    double t = (1 - Math.cos(Math.PI * (index + 0.75) / (stages + 0.5))) / 2;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double slope = (legendre(stages, t + NUDGE) - legendre(stages, t - NUDGE)) / (2 * NUDGE);
      t -= legendre(stages, t) / slope;
    }
    return t;
  }

  static double coupling(int k) {
    return k == 0 ? 0 : 0.5 / Math.sqrt(4.0 * k * k - 1);
  }

  private static double legendre(int degree, double t) {
    double lower = 0;
    double value = 1;
    for (int k = 0; k < degree; k++) {
      double higher = ((t - 0.5) * value - k * coupling(k) * lower) / ((k + 1) * coupling(k + 1));
      lower = value;
      value = higher;
    }
    return value;
  }

  private static double[][] product(DMatrixRMaj left, DMatrixRMaj right) {
    return CommonOps_DDRM.mult(left, right, new DMatrixRMaj(1, 1)).get2DData();
  }
}
