package kdvlab.analysis.march;

import java.util.Arrays;
import kdvlab.numerics.Exponentials;
import kdvlab.numerics.Flux;
import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Modes;
import kdvlab.numerics.rungekutta.EmbeddedPair;
import kdvlab.numerics.rungekutta.SemilinearSystem;
import kdvlab.numerics.transform.Transport;
import kdvlab.support.Require;

/** The equation of a {@link Medium} for the modes of one window, with x in the role of time. */
final class MarchEquation implements SemilinearSystem {
  /** The error is relative to at least this fraction of the mean, to stay above its round-off. */
  private static final double LEAST_OF_MEAN = 1e-5;

  private final Transect transect;
  private final double[] nodes = EmbeddedPair.VERNER_EFFICIENT.nodes();

  /** A row for each of the medium's terms; an empty one where that is all zeros. */
  private final double[][] decays;

  private final double[][] lags;
  private final double[][] shoalings;
  private final Transport transport;

  /** First the logarithm of the factor, and then the conjugate of its inverse. */
  private final Modes exponent;

  private final Modes factor;
  private double from;
  private double step;
  private double factorNode;
  private double[] integralsAtStart = new double[0];
  private double[] rowAtStart = new double[0];

  MarchEquation(Medium medium, Transect transect, int count, double period) {
    this.transect = transect;
    exponent = new Modes(count);
    factor = new Modes(count);
    int terms = transect.rows[0].length - Medium.WEIGHTS;
    decays = new double[terms][];
    lags = new double[terms][];
    shoalings = new double[terms][];
    for (int term = 0; term < terms; term++) {
      Require.notInterrupted();
      double[][] parts = new double[3][exponent.re.length];
      for (int j = 0; j < count; j++) {
        Medium.Response response = medium.response(term, 2 * Math.PI * j / period);
        parts[0][j] = response.decay();
        parts[1][j] = response.lag();
        parts[2][j] = response.shoaling();
      }
      decays[term] = unlessZeros(parts[0]);
      lags[term] = unlessZeros(parts[1]);
      shoalings[term] = unlessZeros(parts[2]);
    }
    transport = Transport.of(new Flux(0, 1, isCubic(transect) ? 1 : 0), count, period);
  }

  static boolean isCubic(Transect transect) {
    return Arrays.stream(transect.rows).anyMatch(row -> row[Medium.CUBIC] != 0);
  }

  private static double[] unlessZeros(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == 0) ? new double[0] : values;
  }

  @Override
  public void beginStep(double x, double h) {
    from = x;
    step = h;
    factorNode = Double.NaN;
    integralsAtStart = transect.integralsTo(x);
    rowAtStart = transect.at(x);
  }

  @Override
  public Modes factor(int stage) {
    if (nodes[stage] == factorNode) {
      return factor;
    }
    factorNode = nodes[stage];
    double[] integrals = transect.integralsTo(from + factorNode * step);
    double[] row = transect.at(from + factorNode * step);
    exponent.clear();
    for (int term = 0, c = Medium.WEIGHTS; term < lags.length; term++, c++) {
      add(exponent.re, decays[term], integralsAtStart[c] - integrals[c]);
      add(exponent.im, lags[term], integralsAtStart[c] - integrals[c]);
      add(exponent.re, shoalings[term], row[c] - rowAtStart[c]);
    }
    Exponentials.turn(exponent.im, 1, factor);
    for (int j = 0; j < factor.count; j++) {
      double size = exponent.re[j] == 0 ? 1 : Math.exp(exponent.re[j]);
      double inverse = 1 / size;
      exponent.re[j] = factor.re[j] * inverse;
      exponent.im[j] = factor.im[j] * inverse;
      factor.re[j] *= size;
      factor.im[j] *= size;
    }
    return factor;
  }

  private static void add(double[] sum, double[] term, double weight) {
    if (term.length > 0 && weight != 0) {
      ModeAlgebra.scaleAndAdd(sum, term, weight, sum);
    }
  }

  @Override
  public void slope(int stage, Modes u, Modes result) {
    double[] row = transect.at(from + nodes[stage] * step);
    transport.setNonlinearity(-row[Medium.QUADRATIC], -row[Medium.CUBIC]);
    transport.apply(u, result);
  }

  @Override
  public Modes inverseFactor(int stage) {
    return exponent;
  }

  @Override
  public double errorScale(Modes before, Modes after) {
    double size = Window.sizeAbove(before, 0) + LEAST_OF_MEAN * Math.abs(before.re[0]);
    return Math.max(Double.MIN_NORMAL, size);
  }
}
