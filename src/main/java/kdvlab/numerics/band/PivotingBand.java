package kdvlab.numerics.band;

import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** Solves a {@link CyclicBand} by EJML's pivoting sparse LU: still O(n), but many times slower. */
public final class PivotingBand {
  private PivotingBand() {}

  /** As {@link CyclicBand#solve}. */
  public static double solve(CyclicBand band) {
    Strips strips = band.strips;
    int n = strips.points;
    var entries = new DMatrixSparseTriplet(n, n, 5 * n);
    var rhs = new DMatrixRMaj(n, 1);
    for (int i = 0; i < n; i++) {
      for (int offset = -2; offset <= 2; offset++) {
        double entry = band.diagonal(offset)[strips.slot(i)];
        // On a ring of four, the two outer diagonals meet.
        if (n > 4 || offset > -2) {
          double wrapped = n == 4 && offset == 2 ? band.diagonal(-2)[strips.slot(i)] : 0;
          entries.addItem(folded(i, n), folded(Math.floorMod(i + offset, n), n), entry + wrapped);
        }
      }
      rhs.set(folded(i, n), band.values()[strips.slot(i)]);
    }
    var solver = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
    if (!solver.setA(DConvertMatrixStruct.convert(entries, new DMatrixSparseCSC(n, n)))) {
      return Double.NaN;
    }
    var solution = new DMatrixRMaj(n, 1);
    solver.solve(rhs, solution);
    double largest = 0;
    for (int i = 0; i < n; i++) {
      band.values()[strips.slot(i)] = solution.get(folded(i, n));
      largest = Math.max(largest, Math.abs(solution.get(i)));
    }
    strips.wrap(band.values());
    return largest;
  }

  /** Numbering the points 0, n - 1, 1, n - 2, ... turns the ring into a plain band. */
  private static int folded(int point, int n) {
    return 2 * point < n ? 2 * point : 2 * (n - 1 - point) + 1;
  }
}
