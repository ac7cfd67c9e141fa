package kdvlab.water.media;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import kdvlab.analysis.march.Medium;
import kdvlab.support.Gravity;

/**
 * Surface waves over a bed. Each frequency's response is smooth in the logarithm of the depth, so
 * the terms are its values at a few Chebyshev depths, and the weights interpolate between those.
 */
public final class Surface implements Medium {
  /** The distance to the nearest singularity of the dispersion relation, in ln(depth). */
  private static final double SMOOTH_WITHIN = 1.6;

  /** The error of the interpolation between depths: that of one step of the march. */
  private static final double ACCURACY = 1e-6;

  /** Everything about a channel except its bed. The width is infinite without side walls. */
  public record Physics(boolean exactDispersion, double viscosity, double width, double coriolis) {}

  private final DoubleUnaryOperator depth;
  private final Physics physics;
  private final double[] logDepths;

  public Surface(DoubleUnaryOperator depth, DoubleSummaryStatistics depths, Physics physics) {
    this.depth = depth;
    this.physics = physics;
    double half = Math.log(depths.getMax() / depths.getMin()) / 2;
    double middle = Math.log(depths.getMax()) - half;
    double convergence = SMOOTH_WITHIN / half + Math.hypot(1, SMOOTH_WITHIN / half);
    int degree = half < ACCURACY ? 0 : (int) Math.ceil(-Math.log(ACCURACY) / Math.log(convergence));
    logDepths = new double[degree + 1];
    Arrays.setAll(logDepths, i -> middle + half * Math.cos(Math.PI * i / Math.max(1, degree)));
  }

  @Override
  public double[] at(double x) {
    double h = depth.applyAsDouble(x);
    double[] row = new double[WEIGHTS + logDepths.length];
    row[SLOWNESS] = 1 / Math.sqrt(Gravity.G * h);
    row[QUADRATIC] = 0.75 * row[SLOWNESS] / h;
    double logDepth = Math.log(h);
    double sum = 0;
    for (int i = 0; i < logDepths.length; i++) {
      // Barycentric weights. A tiny distance gives a depth that is hit exactly all the weight.
      double distance = logDepth == logDepths[i] ? 1e-100 : logDepth - logDepths[i];
      boolean end = i == 0 || i == logDepths.length - 1;
      row[WEIGHTS + i] = (i % 2 == 0 ? 1 : -1) * (end ? 0.5 : 1) / distance;
      sum += row[WEIGHTS + i];
    }
    for (int c = WEIGHTS; c < row.length; c++) {
      row[c] /= sum;
    }
    return row;
  }

  @Override
  public Response response(int term, double omega) {
    double h = Math.exp(logDepths[term]);
    double c = Math.sqrt(Gravity.G * h);
    if (omega == 0) {
      return new Response(0, 0, -Math.log(c) / 2);
    }
    double k = dispersionRoot(omega, h);
    double overSinh = 1 / Math.sinh(2 * k * h);
    double share = 2 * k * h * overSinh;
    double layers =
        k
            * Math.sqrt(2 * physics.viscosity / omega)
            * (k * overSinh + 1 / physics.width)
            / (1 + share);
    double lag = physics.exactDispersion ? k - omega / c : h * h * Math.pow(omega / c, 3) / 6;
    double group = physics.exactDispersion ? omega / k * (1 + share) / 2 : c;
    double rotation = physics.coriolis * physics.coriolis / (2 * c * omega);
    return new Response(layers, lag + layers - rotation, -Math.log(group) / 2);
  }

  @Override
  public double lowestFrequency() {
    return Math.abs(physics.coriolis) / 2;
  }

  @Override
  public double wavenumber(double omega, double x) {
    return omega > 0 ? dispersionRoot(omega, depth.applyAsDouble(x)) : 0;
  }

  /**
   * Solves omega^2 = g k tanh(k h). The guess is within 5%, so three Newton steps reach round-off.
   * It runs for every mode and depth, where a bracketing solver would be several times slower.
   */
  private static double dispersionRoot(double omega, double depth) {
    double deep = omega * omega * depth / Gravity.G;
    double kh = deep / Math.sqrt(Math.tanh(deep));
    for (int i = 0; i < 3; i++) {
      double tanh = Math.tanh(kh);
      kh -= (kh * tanh - deep) / (tanh + kh * (1 - tanh * tanh));
    }
    return kh / depth;
  }
}
