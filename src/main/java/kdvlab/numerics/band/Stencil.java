package kdvlab.numerics.band;

import kdvlab.numerics.Flux;

/**
 * One equation of an implicit five-point scheme, for the change d from known values u to m = u + d:
 *
 * <pre>rate (mass . d) + differences . (m[k+1] - m[k]) + F(ahead . m) - F(behind . m) = 0</pre>
 *
 * <p>{@code behind} weighs points -2 to 0, and {@code ahead} points 0 to 2. Working with the change
 * and with differences keeps round-off small on fine grids.
 */
public final class Stencil {
  final double[] mass;
  final double[] differences;
  final double[] behind;
  final double[] ahead;
  final Flux flux;

  public Stencil(double[] mass, double[] differences, double[] behind, double[] ahead, Flux flux) {
    this.mass = mass.clone();
    this.differences = differences.clone();
    this.behind = behind.clone();
    this.ahead = ahead.clone();
    this.flux = flux;
  }

  /**
   * Writes Newton's system at {@code change}: the Jacobian and the residual. Inputs are wrapped.
   */
  public void linearise(double rate, double[] known, double[] change, CyclicBand band) {
    Strips strips = band.strips;
    int w = strips.lanes;
    if (w > 1) {
      SimdStencil.linearise(this, rate, known, change, band);
    }
    double[][] matrix = band.sweeps.diagonals;
    double c0 = constantEntry(rate, 0);
    double c1 = constantEntry(rate, 1);
    double c2 = constantEntry(rate, 2);
    double c3 = constantEntry(rate, 3);
    double c4 = constantEntry(rate, 4);
    int end = strips.slot(w - 1, strips.length(w - 1));
    for (int i = strips.slot(w - 1, w > 1 ? strips.rows : 0); i < end; i += w) {
      double m0 = known[i - 2 * w] + change[i - 2 * w];
      double m1 = known[i - w] + change[i - w];
      double m2 = known[i] + change[i];
      double m3 = known[i + w] + change[i + w];
      double m4 = known[i + 2 * w] + change[i + 2 * w];
      double left = behind[0] * m0 + behind[1] * m1 + behind[2] * m2;
      double right = ahead[0] * m2 + ahead[1] * m3 + ahead[2] * m4;
      double inertia =
          mass[0] * change[i - 2 * w]
              + mass[1] * change[i - w]
              + mass[2] * change[i]
              + mass[3] * change[i + w]
              + mass[4] * change[i + 2 * w];
      double linear =
          differences[0] * (m1 - m0)
              + differences[1] * (m2 - m1)
              + differences[2] * (m3 - m2)
              + differences[3] * (m4 - m3);
      band.sweeps.rhs[i] = rate * inertia + linear + (flux.at(right) - flux.at(left));
      double leftSlope = flux.slopeAt(left);
      double rightSlope = flux.slopeAt(right);
      matrix[0][i] = c0 - behind[0] * leftSlope;
      matrix[1][i] = c1 - behind[1] * leftSlope;
      matrix[2][i] = c2 - behind[2] * leftSlope + ahead[0] * rightSlope;
      matrix[3][i] = c3 + ahead[1] * rightSlope;
      matrix[4][i] = c4 + ahead[2] * rightSlope;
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
