package kdvlab.numerics.band;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import kdvlab.numerics.Warmup;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

class CyclicBandTest {
  private static DMatrixRMaj pivotingSolve(DMatrixRMaj matrix, DMatrixRMaj rhs) {
    var solution = new DMatrixRMaj(rhs.numRows, 1);
    assertThat(CommonOps_DDRM.solve(matrix, rhs, solution)).isTrue();
    return solution;
  }

  /** The box scheme's matrix is not diagonally dominant, whatever dt / dx^3 is. */
  @Property(seed = "3", tries = 60)
  void bandSolveMatchesPivotingOnBothSchemes(
      @ForAll @IntRange(min = 4, max = 200) int n,
      @ForAll @IntRange(min = -4, max = 4) int decade,
      @ForAll boolean box) {
    double c = Math.pow(10, decade);
    double[] row =
        box
            ? new double[] {0, 0.125 - c, 0.375 + 3 * c, 0.375 - 3 * c, 0.125 + c}
            : new double[] {-c, 2 * c, 1, -2 * c, c};
    for (Strips strips : List.of(new Strips(n), new Strips(n, 1))) {
      var random = new Random(n);
      var band = new CyclicBand(strips);
      var matrix = new DMatrixRMaj(n, n);
      var rhs = new DMatrixRMaj(n, 1);
      for (int i = 0; i < n; i++) {
        for (int offset = -2; offset <= 2; offset++) {
          double entry =
              row[offset + 2]
                  + Math.min(c, 0.05) * Math.abs(offset % 2) * random.nextGaussian() / 4;
          band.diagonal(offset)[strips.slot(i)] = entry;
          matrix.add(i, Math.floorMod(i + offset, n), entry);
        }
        rhs.set(i, random.nextGaussian());
        band.values()[strips.slot(i)] = rhs.get(i);
      }
      DMatrixRMaj expected = pivotingSolve(matrix, rhs);
      double size = CommonOps_DDRM.elementMaxAbs(expected);
      Warmup.forcing(
          n % 2 == 0, () -> assertThat(band.solve(1)).isCloseTo(size, within(1e-6 * size)));
      for (int i = 0; i < n; i++) {
        assertThat(band.values()[strips.slot(i)]).isCloseTo(expected.get(i), within(1e-6 * size));
      }
    }
  }
}
