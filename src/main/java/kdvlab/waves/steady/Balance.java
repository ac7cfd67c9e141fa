package kdvlab.waves.steady;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import kdvlab.model.Equation;
import kdvlab.numerics.Modes;
import kdvlab.numerics.transform.Fourier;

/**
 * (V - c(k)) u = F(u) / (1 + mu k^2) for an even wave on one period, as a map of its cosine series.
 * Each iteration picks the V that keeps the wave's height, which takes out the one direction in
 * which the plain iteration is unstable.
 */
final class Balance implements UnaryOperator<double[]> {
  /** The lead starts from the last iteration's, so it needs only a few of these Newton steps. */
  private static final int MOST_STEPS = 50;

  /** After a relative step this small, Newton's method has reached round-off. */
  private static final double LAST_STEP = 1e-9;

  /** A step changes ln(lead) by at most this much, so that a poor start cannot overflow. */
  private static final double LONGEST_STEP = 3;

  private final Dispersion dispersion;
  private final Goal goal;
  private final Nonlinearity flux;
  private final Fourier fourier;
  private final Modes modes;
  private final double[] samples;

  /** The speed of the linear wave that comes nearest to the steady one's. */
  private final double edge;

  /** How far each mode lags behind that. */
  private final double[] lags;

  /** The factor on each mode of F, with the sign of the side on which the wave leads. */
  private final double[] weights;

  /** How far the steady wave is ahead of it. */
  private double lead;

  /**
   * What singles out a wave: its signed height, or if that is only a guess, its velocity. A train
   * has no mean, and its height counts from the trough.
   */
  record Goal(double height, OptionalDouble velocity, boolean isTrain) {}

  Balance(Dispersion dispersion, Goal goal, double length, int count) {
    this.dispersion = dispersion;
    this.goal = goal;
    Equation equation = dispersion.equation();
    int side = dispersion.side();
    flux = new Nonlinearity(equation);
    fourier = new Fourier(2 * count);
    modes = new Modes(count);
    samples = new double[2 * count];
    lags = new double[count];
    weights = new double[count];
    Arrays.setAll(weights, j -> side / equation.inertia(2 * Math.PI * j / length));
    boolean hasNoMean = goal.isTrain || dispersion.rotates();
    lags[0] = hasNoMean ? Double.NEGATIVE_INFINITY : side * dispersion.longWaveSpeed();
    for (int j = 1; j < count; j++) {
      lags[j] = side * equation.phaseSpeed(2 * Math.PI * j / length);
    }
    edge = Arrays.stream(lags).max().orElseThrow();
    Arrays.setAll(lags, j -> edge - lags[j]);
    lead = Math.abs(flux.speedOf(goal.height));
  }

  double velocity() {
    return dispersion.side() * (edge + lead);
  }

  /**
   * The nonlinear speed at the crest over the wave's lead on the shortest ripples. At 1 the crest
   * is a cusp, and the wave is the highest.
   */
  double steepness(double crest) {
    return dispersion.side()
        * flux.slopeAt(crest)
        / (edge + lead - dispersion.side() * dispersion.shortWaveSpeed());
  }

  @Override
  public double[] apply(double[] series) {
    System.arraycopy(series, 0, modes.re, 0, series.length);
    Arrays.fill(modes.im, 0);
    fourier.inverse(modes, samples);
    double height = goal.velocity.isPresent() ? samples[0] : goal.height;
    for (int i = 0; i < samples.length; i++) {
      samples[i] = flux.at(samples[i]);
    }
    fourier.forward(samples, modes);
    for (int j = 0; j < weights.length; j++) {
      modes.re[j] *= weights[j];
    }
    findLead(height);
    // For a given velocity, the wave is scaled towards the height that has it.
    double wanted =
        goal.velocity.isEmpty() ? lead : dispersion.side() * goal.velocity.getAsDouble() - edge;
    double growth = Math.pow(wanted / lead, 1 / flux.power(height));
    double[] next = new double[series.length];
    Arrays.setAll(next, j -> growth * modes.re[j] / (lead + lags[j]));
    return next;
  }

  /**
   * Finds the lead that gives the height, by Newton's method in the logarithms, where the height
   * falls nearly in a straight line. This is the inner loop, and it has a good start but no
   * bracket.
   */
  private void findLead(double height) {
    double step = 1;
    for (int attempt = 0; attempt < MOST_STEPS && Math.abs(step) > LAST_STEP; attempt++) {
      double sum = 0;
      double slope = 0;
      for (int j = goal.isTrain ? 1 : 0; j < lags.length; j += goal.isTrain ? 2 : 1) {
        double inverse = 1 / (lead + lags[j]);
        double part = (goal.isTrain ? 4 : j == 0 ? 1 : 2) * modes.re[j] * inverse;
        sum += part;
        slope += part * inverse;
      }
      step = Math.log(sum / height) * sum / (lead * slope);
      lead *= Math.exp(Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step)));
    }
  }
}
