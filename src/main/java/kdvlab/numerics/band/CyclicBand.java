package kdvlab.numerics.band;

import java.util.Arrays;
import kdvlab.numerics.Flux;
import kdvlab.numerics.Simd;
import kdvlab.numerics.Warmup;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * A periodic five-diagonal system, solved exactly in O(n). Each strip is eliminated on its own (see
 * {@link BandSweeps}), which leaves a small dense system for the joints between the strips.
 */
public final class CyclicBand {
  public static final Warmup WARMUP = Warmup.of(5, CyclicBand::rehearsal);

  /** A check for zero weights costs about one row, so it is made only now and then. */
  private static final int ROWS_BETWEEN_CHECKS = 64;

  final Strips strips;
  final BandSweeps sweeps;
  private final DMatrixRMaj joints;
  private final DMatrixRMaj jointValues;
  private final DMatrixRMaj jointSolution;
  private final LinearSolverDense<DMatrixRMaj> dense;

  public CyclicBand(Strips strips) {
    this.strips = strips;
    sweeps = new BandSweeps(strips);
    int size = 2 * strips.lanes;
    joints = new DMatrixRMaj(size, size);
    jointValues = new DMatrixRMaj(size, 1);
    jointSolution = new DMatrixRMaj(size, 1);
    dense = LinearSolverFactory_DDRM.lu(size);
  }

  private static Runnable rehearsal() {
    var band = new CyclicBand(new Strips(Warmup.VECTORS_PER_LOOP * Simd.LANES));
    double[] zeros = band.strips.newArray();
    var stencil =
        new Stencil(
            new double[] {0, 0, 1, 0, 0},
            new double[4],
            new double[3],
            new double[3],
            new Flux(0, 0, 0));
    return () -> {
      SimdStencil.linearise(stencil, 1, zeros, zeros, band);
      SimdBandSweeps.eliminate(band.sweeps);
      SimdBandSweeps.trace(band.sweeps, band.sweeps.heads[0], 0, band.strips.rows);
      SimdBandSweeps.substitute(band.sweeps);
      SimdBandSweeps.largest(zeros);
    };
  }

  boolean usesVectors(int flopsPerPoint) {
    return strips.lanes > 1 && WARMUP.usesVectors((double) flopsPerPoint * strips.points);
  }

  /** The entries that multiply the point {@code offset} further on, from -2 to 2. */
  public double[] diagonal(int offset) {
    return sweeps.diagonals[offset + 2];
  }

  /** The right-hand side before {@link #solve}, and the solution, wrapped, after it. */
  public double[] values() {
    return sweeps.rhs;
  }

  /** The largest magnitude in an array of this layout. */
  public double largest(double[] values) {
    return usesVectors(2) ? SimdBandSweeps.largest(values) : BandSweeps.largest(values);
  }

  /**
   * Solves in place, destroying the matrix, and returns the largest unknown: not finite if the
   * elimination broke down. Unknowns a hundred orders of magnitude below {@code scale} become zero.
   */
  public double solve(double scale) {
    sweeps.negligible = BandSweeps.FLUSH * scale;
    boolean vectors = usesVectors(65);
    int shared = vectors ? SimdBandSweeps.sharedRows(strips) : 0;
    startStrips();
    if (vectors) {
      SimdBandSweeps.eliminate(sweeps);
    }
    for (int lane = 0; lane < strips.lanes; lane++) {
      sweeps.eliminate(lane, shared);
    }
    for (double[] head : sweeps.heads) {
      trace(head, shared);
    }
    double largest = solveJoints();
    strips.wrap(sweeps.rhs);
    for (int lane = 0; lane < strips.lanes; lane++) {
      largest = Math.max(largest, sweeps.substitute(lane, shared));
    }
    if (vectors) {
      largest = Math.max(largest, SimdBandSweeps.substitute(sweeps));
    }
    strips.wrap(sweeps.rhs);
    return largest;
  }

  /**
   * A head's weights on later points decay along the strip. Once they are 0 the rest is skipped.
   */
  private void trace(double[] head, int shared) {
    for (int row = 0; row < shared && dependsOnLaterRows(head); row += ROWS_BETWEEN_CHECKS) {
      SimdBandSweeps.trace(sweeps, head, row, Math.min(shared, row + ROWS_BETWEEN_CHECKS));
    }
    for (int lane = 0; lane < strips.lanes; lane++) {
      sweeps.trace(head, lane, shared);
    }
  }

  private boolean dependsOnLaterRows(double[] head) {
    for (int i = strips.lanes; i < 3 * strips.lanes; i++) {
      if (head[i] != 0) {
        return true;
      }
    }
    return false;
  }

  /** The spare rows before a strip say x[-2] - X0 = 0 and x[-1] - X1 = 0. */
  private void startStrips() {
    int w = strips.lanes;
    for (double[] diagonal : sweeps.diagonals) {
      Arrays.fill(diagonal, 0, 2 * w, 0);
    }
    Arrays.fill(sweeps.rhs, 0, 2 * w, 0);
    for (int i = 0; i < 2; i++) {
      Arrays.fill(sweeps.diagonals[i], i * w, (i + 1) * w, -1);
      Arrays.fill(sweeps.heads[i], 0);
      Arrays.fill(sweeps.heads[i], (i + 1) * w, (i + 2) * w, 1);
    }
  }

  private double solveJoints() {
    int w = strips.lanes;
    joints.zero();
    for (int row = 0; row < 2 * w; row++) {
      int lane = row / 2;
      int slot = jointSlot(row);
      int before = 2 * ((lane + w - 1) % w);
      jointValues.set(row, sweeps.rhs[slot]);
      joints.add(row, row, 1);
      joints.add(row, before, diagonal(-2)[slot]);
      joints.add(row, before + 1, diagonal(-1)[slot]);
      if (row % 2 == 0) {
        joints.add(row, row + 1, diagonal(1)[slot]);
        addHead(row, sweeps.heads[0], diagonal(2)[slot]);
      } else {
        addHead(row, sweeps.heads[0], diagonal(1)[slot]);
        addHead(row, sweeps.heads[1], diagonal(2)[slot]);
      }
    }
    if (!dense.setA(joints)) {
      return Double.NaN;
    }
    dense.solve(jointValues, jointSolution);
    double largest = 0;
    for (int row = 0; row < 2 * w; row++) {
      sweeps.rhs[jointSlot(row)] = jointSolution.get(row);
      largest = Math.max(largest, Math.abs(jointSolution.get(row)));
    }
    return largest;
  }

  /** Adds a multiple of a point at the head of the next strip to a joint's equation. */
  private void addHead(int row, double[] head, double weight) {
    int w = strips.lanes;
    int lane = row / 2;
    int next = (lane + 1) % w;
    jointValues.minus(row, weight * head[next]);
    joints.add(row, 2 * next, weight * head[w + next]);
    joints.add(row, 2 * next + 1, weight * head[2 * w + next]);
    joints.add(row, 2 * lane, weight * head[3 * w + next]);
    joints.add(row, 2 * lane + 1, weight * head[4 * w + next]);
  }

  private int jointSlot(int row) {
    return strips.slot(row / 2, strips.length(row / 2) - 2 + row % 2);
  }
}
