package kdvlab.numerics.rungekutta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import kdvlab.numerics.Modes;
import kdvlab.numerics.Warmup;
import kdvlab.numerics.transform.TransformsTest;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RungeKuttaTest {
  private static DMatrixRMaj pivotingSolve(DMatrixRMaj matrix, DMatrixRMaj rhs) {
    var solution = new DMatrixRMaj(rhs.numRows, 1);
    assertThat(CommonOps_DDRM.solve(matrix, rhs, solution)).isTrue();
    return solution;
  }

  /** The Butcher matrix from its definition: integrals of the Lagrange polynomials. */
  private static double butcher(double[] nodes, double upTo, int j) {
    return new GaussIntegratorFactory()
        .legendre(8, 0, upTo)
        .integrate(
            t -> {
              double product = 1;
              for (int k = 0; k < nodes.length; k++) {
                product *= k == j ? 1 : (t - nodes[k]) / (nodes[j] - nodes[k]);
              }
              return product;
            });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void stageSolversMatchTheDenseSystem(int s) {
    int count = 141;
    double h = 0.7;
    var tableau = GaussTableau.of(s);
    var rate = new Modes(count);
    for (int j = 0; j < count; j++) {
      rate.re[j] = -0.1 * (j % 3) * j;
      rate.im[j] = 1e-3 * j * j * j;
    }
    Modes start = TransformsTest.randomModes(count, 99);
    var solver = new StageSolver(tableau, rate);
    for (boolean vectors : List.of(false, true)) {
      var stages = new Modes[s];
      var sources = new Modes[s];
      for (int i = 0; i < s; i++) {
        stages[i] = TransformsTest.randomModes(count, i);
        sources[i] = TransformsTest.randomModes(count, i);
      }
      solver.prepare(h);
      Warmup.forcing(vectors, () -> solver.solve(start, stages, new Modes(count)));
      for (int j = 0; j < count; j += 7) {
        var matrix = CommonOps_DDRM.identity(2 * s);
        var rhs = new DMatrixRMaj(2 * s, 1);
        for (int i = 0; i < s; i++) {
          rhs.set(i, start.re[j]);
          rhs.set(s + i, start.im[j]);
          for (int k = 0; k < s; k++) {
            double a = h * butcher(tableau.nodes, tableau.nodes[i], k);
            matrix.add(i, k, -a * rate.re[j]);
            matrix.add(i, s + k, a * rate.im[j]);
            matrix.add(s + i, k, -a * rate.im[j]);
            matrix.add(s + i, s + k, -a * rate.re[j]);
            rhs.plus(i, a * sources[k].re[j]);
            rhs.plus(s + i, a * sources[k].im[j]);
          }
        }
        DMatrixRMaj expected = pivotingSolve(matrix, rhs);
        for (int i = 0; i < s; i++) {
          assertThat(stages[i].re[j]).isCloseTo(expected.get(i), within(1e-13));
          assertThat(stages[i].im[j]).isCloseTo(expected.get(s + i), within(1e-13));
        }
      }
    }
  }

  @Test
  void controllerSettlesWhereTheEstimateMeetsTheTolerance() {
    var controller = new StepController(1e-9, 9, 1e-4, 10);
    for (int i = 0; i < 100; i++) {
      controller.accepts(controller.step(), Math.pow(controller.step(), 9));
    }
    assertThat(controller.step()).isCloseTo(0.1, within(0.005));
    assertThat(controller.accepts(0.1, Double.NaN)).isFalse();
    assertThat(controller.step()).isLessThan(0.07);
  }
}
