package kdvlab.numerics.band;

import static kdvlab.numerics.Simd.fma;

import kdvlab.numerics.Flux;

/**
 * One equation of an implicit five-point scheme, for the change d from known values u to m = u + d:
 *
 * <pre>rate (mass . d) + differences . (m[k+1] - m[k]) + F(ahead . m) - F(behind . m) = 0</pre>
 *
 * <p>{@code behind} weighs points -2 to 0, and {@code ahead} points 0 to 2. Working with the change
 * and with differences keeps round-off small on fine grids.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Stencil(
    double[] mass, double[] differences, double[] behind, double[] ahead, Flux flux) {

  /**
   * Writes Newton's system at {@code change}: the Jacobian and the residual. Inputs are wrapped.
   */
  public void linearise(double rate, double[] known, double[] change, CyclicBand band) {
    Strips strips = band.strips;
    int w = strips.lanes;
    int shared = strips.slot(0, strips.rows);
    if (band.usesVectors(65)) {
      SimdStencil.linearise(this, rate, known, change, band);
    } else {
      linearise(rate, known, change, band, strips.slot(0, 0), shared, 1);
    }
    linearise(
        rate, known, change, band, shared + w - 1, strips.slot(w - 1, strips.length(w - 1)), w);
  }

  private void linearise(
      double rate, double[] known, double[] change, CyclicBand band, int from, int to, int stride) {
    int w = band.strips.lanes;
    double[][] matrix = band.sweeps.diagonals;
    double c0 = constantEntry(rate, 0);
    double c1 = constantEntry(rate, 1);
    double c2 = constantEntry(rate, 2);
    double c3 = constantEntry(rate, 3);
    double c4 = constantEntry(rate, 4);
    for (int i = from; i < to; i += stride) {
      double m0 = known[i - 2 * w] + change[i - 2 * w];
      double m1 = known[i - w] + change[i - w];
      double m2 = known[i] + change[i];
      double m3 = known[i + w] + change[i + w];
      double m4 = known[i + 2 * w] + change[i + 2 * w];
      double inertia = fma(change[i + w], rate * mass[3], change[i + 2 * w] * (rate * mass[4]));
      inertia = fma(change[i - w], rate * mass[1], fma(change[i], rate * mass[2], inertia));
      inertia = fma(change[i - 2 * w], rate * mass[0], inertia);
      double sum = fma(m1 - m0, differences[0], (m2 - m1) * differences[1]);
      sum = fma(m4 - m3, differences[3], fma(m3 - m2, differences[2], sum));
      double left = fma(m0, behind[0], fma(m1, behind[1], m2 * behind[2]));
      double right = fma(m2, ahead[0], fma(m3, ahead[1], m4 * ahead[2]));
      // Horner's rule gives the flux and its slope together.
      double leftInner = fma(left, flux.cubic(), flux.quadratic());
      double rightInner = fma(right, flux.cubic(), flux.quadratic());
      double leftOuter = fma(left, leftInner, flux.linear());
      double rightOuter = fma(right, rightInner, flux.linear());
      band.sweeps.rhs[i] = right * rightOuter - left * leftOuter + sum + inertia;
      double leftSlope = -fma(left, fma(left, flux.cubic(), leftInner), leftOuter);
      double rightSlope = fma(right, fma(right, flux.cubic(), rightInner), rightOuter);
      matrix[0][i] = fma(leftSlope, behind[0], c0);
      matrix[1][i] = fma(leftSlope, behind[1], c1);
      matrix[2][i] = fma(leftSlope, behind[2], fma(rightSlope, ahead[0], c2));
      matrix[3][i] = fma(rightSlope, ahead[1], c3);
      matrix[4][i] = fma(rightSlope, ahead[2], c4);
    }
  }

  /**
   * Elimination without pivoting loses digits as the square of this ratio of the entries beside the
   * diagonal to the diagonal.
   */
  public double imbalance(double rate) {
    return Math.max(Math.abs(constantEntry(rate, 1)), Math.abs(constantEntry(rate, 3)))
        / Math.abs(constantEntry(rate, 2));
  }

  /** The largest |F''| among values up to a size. */
  public double curvature(double size) {
    return 2 * Math.abs(flux.quadratic()) + 6 * Math.abs(flux.cubic()) * size;
  }

  /** The part of the Jacobian's diagonal k that does not depend on the solution. */
  double constantEntry(double rate, int k) {
    return rate * mass[k] + (k > 0 ? differences[k - 1] : 0) - (k < 4 ? differences[k] : 0);
  }
}
