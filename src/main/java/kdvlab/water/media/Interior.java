package kdvlab.water.media;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import kdvlab.analysis.march.Medium;
import kdvlab.numerics.Interpolation;
import kdvlab.support.Require;

/**
 * One mode of internal waves over a bed. Its three terms are dispersion, rotation, and the shoaling
 * that keeps eta sqrt(c^3 strain) constant.
 */
public final class Interior implements Medium {
  /** The mode is smooth in the depth, so it is solved at so many and interpolated by cubics. */
  private static final int DEPTHS = 129;

  private final DoubleUnaryOperator depth;
  private final double coriolis;
  private final double logShallowest;
  private final double logRange;

  /** For each entry of a row, its values over the depths. */
  private final double[][] table = new double[WEIGHTS + 3][DEPTHS];

  public Interior(
      DoubleUnaryOperator depth,
      DoubleSummaryStatistics depths,
      DoubleFunction<Mode> modeAt,
      double coriolis) {
    this.depth = depth;
    this.coriolis = coriolis;
    double shallowest = depths.getMin();
    logShallowest = Math.log(shallowest);
    logRange = Math.log(depths.getMax() / shallowest);
    Mode mode = modeAt.apply(shallowest);
    for (int i = 0; i < DEPTHS; i++) {
      Require.notInterrupted();
      mode =
          logRange == 0 ? mode : modeAt.apply(shallowest * Math.exp(logRange * i / (DEPTHS - 1)));
      double c = mode.speed();
      table[SLOWNESS][i] = 1 / c;
      table[QUADRATIC][i] = mode.nonlinearity() / (2 * c * c);
      table[CUBIC][i] = mode.cubic() / (3 * c * c);
      table[WEIGHTS][i] = mode.dispersion() / Math.pow(c, 4);
      table[WEIGHTS + 1][i] = coriolis * coriolis / (2 * c);
      table[WEIGHTS + 2][i] = -Math.log(c * c * c * mode.strain()) / 2;
    }
  }

  @Override
  public double[] at(double x) {
    double share =
        logRange == 0 ? 0 : (Math.log(depth.applyAsDouble(x)) - logShallowest) / logRange;
    double[] row = new double[table.length];
    Arrays.setAll(row, c -> Interpolation.cubic(table[c], share * (DEPTHS - 1)));
    return row;
  }

  /** One over the strain: h1 h2 / (h1 + h2) for two layers. */
  @Override
  public double thickness(double x) {
    double[] row = at(x);
    return Math.exp(2 * row[WEIGHTS + 2]) / Math.pow(row[SLOWNESS], 3);
  }

  @Override
  public Response response(int term, double omega) {
    return switch (term) {
      case 0 -> new Response(0, omega * omega * omega, 0);
      case 1 -> new Response(0, omega == 0 ? 0 : -1 / omega, 0);
      default -> new Response(0, 0, 1);
    };
  }

  @Override
  public double lowestFrequency() {
    return Math.abs(coriolis) / 2;
  }
}
