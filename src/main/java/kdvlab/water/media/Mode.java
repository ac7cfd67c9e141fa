package kdvlab.water.media;

import java.util.Arrays;
import kdvlab.support.Gravity;

/**
 * One vertical mode of long internal waves: its Gardner coefficients, and its shape phi, whose
 * largest value is 1.
 *
 * @param strain the integral of phi'^2
 * @param shape phi at even heights from the bed to the surface
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Mode(
    double speed,
    double nonlinearity,
    double cubic,
    double dispersion,
    double strain,
    double[] shape) {

  /** The cells from the bed to the surface: 80 to a half-wave of mode 50, the highest allowed. */
  static final int CELLS = 4000;

  /** The step is that of the density, as a share of the lower layer's. */
  public static Mode ofTwoLayers(double upper, double lower, double step) {
    double c = Math.sqrt(Gravity.G * step * upper * lower / (upper + lower));
    double product = upper * lower;
    double[] shape = new double[CELLS + 1];
    double dz = (upper + lower) / CELLS;
    Arrays.setAll(shape, i -> Math.min(i * dz / lower, (CELLS - i) * dz / upper));
    return new Mode(
        c,
        1.5 * c * (upper - lower) / product,
        -3 * c * (upper * upper + lower * lower + 6 * product) / (8 * product * product),
        c * product / 6,
        1 / upper + 1 / lower,
        shape);
  }
}
