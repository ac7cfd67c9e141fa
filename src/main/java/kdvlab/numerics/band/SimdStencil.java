package kdvlab.numerics.band;

import static jdk.incubator.vector.DoubleVector.SPECIES_PREFERRED;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.VectorSpecies;

/**
 * The loop of {@link Stencil} over the rows that all {@link Strips} share, a strip in each lane.
 */
final class SimdStencil {
  private static final VectorSpecies<Double> S = SPECIES_PREFERRED;
  private static final int LANES = S.length();

  private SimdStencil() {}

  static void linearise(
      Stencil stencil, double rate, double[] known, double[] change, CyclicBand band) {
    var mass0 = broadcast(S, rate * stencil.mass()[0]);
    var mass1 = broadcast(S, rate * stencil.mass()[1]);
    var mass2 = broadcast(S, rate * stencil.mass()[2]);
    var mass3 = broadcast(S, rate * stencil.mass()[3]);
    var mass4 = broadcast(S, rate * stencil.mass()[4]);
    var difference0 = broadcast(S, stencil.differences()[0]);
    var difference1 = broadcast(S, stencil.differences()[1]);
    var difference2 = broadcast(S, stencil.differences()[2]);
    var difference3 = broadcast(S, stencil.differences()[3]);
    var behind0 = broadcast(S, stencil.behind()[0]);
    var behind1 = broadcast(S, stencil.behind()[1]);
    var behind2 = broadcast(S, stencil.behind()[2]);
    var ahead0 = broadcast(S, stencil.ahead()[0]);
    var ahead1 = broadcast(S, stencil.ahead()[1]);
    var ahead2 = broadcast(S, stencil.ahead()[2]);
    var linear = broadcast(S, stencil.flux().linear());
    var quadratic = broadcast(S, stencil.flux().quadratic());
    var cubic = broadcast(S, stencil.flux().cubic());
    var constant0 = broadcast(S, stencil.constantEntry(rate, 0));
    var constant1 = broadcast(S, stencil.constantEntry(rate, 1));
    var constant2 = broadcast(S, stencil.constantEntry(rate, 2));
    var constant3 = broadcast(S, stencil.constantEntry(rate, 3));
    var constant4 = broadcast(S, stencil.constantEntry(rate, 4));
    double[] matrix0 = band.diagonal(-2);
    double[] matrix1 = band.diagonal(-1);
    double[] matrix2 = band.diagonal(0);
    double[] matrix3 = band.diagonal(1);
    double[] matrix4 = band.diagonal(2);
    double[] residual = band.values();
    int end = (Strips.SPARE + band.strips.rows) * LANES;
    for (int i = Strips.SPARE * LANES; i < end; i += LANES) {
      var d0 = fromArray(S, change, i - 2 * LANES);
      var d1 = fromArray(S, change, i - LANES);
      var d2 = fromArray(S, change, i);
      var d3 = fromArray(S, change, i + LANES);
      var d4 = fromArray(S, change, i + 2 * LANES);
      var m0 = fromArray(S, known, i - 2 * LANES).add(d0);
      var m1 = fromArray(S, known, i - LANES).add(d1);
      var m2 = fromArray(S, known, i).add(d2);
      var m3 = fromArray(S, known, i + LANES).add(d3);
      var m4 = fromArray(S, known, i + 2 * LANES).add(d4);
      var inertia = d0.fma(mass0, d1.fma(mass1, d2.fma(mass2, d3.fma(mass3, d4.mul(mass4)))));
      var sum = m1.sub(m0).fma(difference0, m2.sub(m1).mul(difference1));
      sum = m4.sub(m3).fma(difference3, m3.sub(m2).fma(difference2, sum));
      var left = m0.fma(behind0, m1.fma(behind1, m2.mul(behind2)));
      var right = m2.fma(ahead0, m3.fma(ahead1, m4.mul(ahead2)));

      var leftInner = left.fma(cubic, quadratic);
      var rightInner = right.fma(cubic, quadratic);
      var leftOuter = left.fma(leftInner, linear);
      var rightOuter = right.fma(rightInner, linear);
      right.mul(rightOuter).sub(left.mul(leftOuter)).add(sum).add(inertia).intoArray(residual, i);
      var leftSlope = left.fma(left.fma(cubic, leftInner), leftOuter).neg();
      var rightSlope = right.fma(right.fma(cubic, rightInner), rightOuter);
      leftSlope.fma(behind0, constant0).intoArray(matrix0, i);
      leftSlope.fma(behind1, constant1).intoArray(matrix1, i);
      leftSlope.fma(behind2, rightSlope.fma(ahead0, constant2)).intoArray(matrix2, i);
      rightSlope.fma(ahead1, constant3).intoArray(matrix3, i);
      rightSlope.fma(ahead2, constant4).intoArray(matrix4, i);
    }
  }
}
