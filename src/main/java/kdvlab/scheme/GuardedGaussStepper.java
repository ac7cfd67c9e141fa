package kdvlab.scheme;

import static kdvlab.scheme.FourierSystem.ALGEBRA;

import kdvlab.numerics.Modes;

/**
 * Collocation with a step picked for a tolerance.
 *
 * <p>A symplectic method keeps its long-time behaviour only at a constant step, so the step never
 * grows, and shrinks only when it must. Its error is measured against two half steps. That is dear,
 * so it is done now and then, and whenever the iteration's first guess gets clearly worse.
 */
final class GuardedGaussStepper extends GaussStepper {
  private static final int STEPS_BETWEEN_CHECKS = 100;
  private static final double MISS_GROWTH = 1.3;
  private static final double FAST_WAVE_WEIGHT = 0.01;

  /** Beyond this many iterations a longer step costs more than it saves. */
  private static final int SLOW_ITERATION = 25;

  /** The iteration stops near round-off, so smaller differences say nothing about the step. */
  private static final double NOISE = 1e-13;

  private final double tolerance;
  private final Modes halfway;
  private final Modes twoHalves;
  private boolean picked;
  private double checkedMiss;
  private int uncheckedSteps;

  GuardedGaussStepper(
      FourierSystem system, GaussStep method, double tolerance, double startTime, double endTime) {
    super(system, method, new Clock(startTime, endTime, Math.abs(endTime - startTime)), endTime);
    this.tolerance = Math.max(tolerance, NOISE);
    halfway = new Modes(system.count);
    twoHalves = new Modes(system.count);
  }

  @Override
  double step() {
    if (!picked) {
      restart(longestGoodStep());
      picked = true;
    }
    while (true) {
      requireProgress(clock.step());
      double error = tryStep() ? checkIfDue() : Double.POSITIVE_INFINITY;
      if (error <= tolerance) {
        return accept();
      }
      double factor = Math.pow(tolerance / 2 / error, 1.0 / (method.order() + 1));
      restart(Math.abs(clock.step()) * Math.max(0.5, Math.min(0.9, factor)));
    }
  }

  private double checkIfDue() {
    boolean worse = method.miss > MISS_GROWTH * checkedMiss + NOISE;
    if (underWay && !worse && ++uncheckedSteps < STEPS_BETWEEN_CHECKS) {
      return 0;
    }
    // A step begun from scratch misses by more, and is no yardstick for those that follow.
    checkedMiss = underWay ? Math.max(checkedMiss, method.miss) : 0;
    uncheckedSteps = 0;
    return errorOfTrial(clock.step());
  }

  /** Searches from below, since a step far too long can hide its error. */
  private double longestGoodStep() {
    double good = Math.min(system.cautiousStep, 0.1 / system.typicalFrequency(current));
    for (int attempt = 0; attempt < 40 && !isGood(good); attempt++) {
      good /= 2;
    }
    while (good < system.longestStep && isGood(Math.min(2 * good, system.longestStep))) {
      good = Math.min(2 * good, system.longestStep);
    }
    for (double factor = Math.sqrt(2); factor > 1.05; factor = Math.sqrt(factor)) {
      if (factor * good <= system.longestStep && isGood(factor * good)) {
        good *= factor;
      }
    }
    return good;
  }

  private boolean isGood(double length) {
    double h = Math.copySign(length, endTime - time);
    return method.take(current, time, h, trial)
        && method.iterations <= SLOW_ITERATION
        && errorOfTrial(h) <= tolerance / 2;
  }

  private double errorOfTrial(double h) {
    if (!method.take(current, time, h / 2, halfway)
        || !method.take(halfway, time + h / 2, h / 2, twoHalves)) {
      return Double.POSITIVE_INFINITY;
    }
    double richardson = 1 / (1 - Math.pow(2, -method.order()));
    double size = system.size(twoHalves);
    discountFastWaves(h);
    return richardson * ALGEBRA.distance(trial, twoHalves) / size;
  }

  /**
   * A wave that turns many times in a step has lost its phase at once, and its error then grows no
   * further. Counted in full, a faint ripple at the grid's limit would shorten every step.
   */
  private void discountFastWaves(double h) {
    for (int j = 0; j < system.count; j++) {
      if (Math.abs(h * system.rate.im[j]) > 0.75 * method.order()) {
        twoHalves.re[j] = trial.re[j] + FAST_WAVE_WEIGHT * (twoHalves.re[j] - trial.re[j]);
        twoHalves.im[j] = trial.im[j] + FAST_WAVE_WEIGHT * (twoHalves.im[j] - trial.im[j]);
      }
    }
  }

  private void restart(double length) {
    double scale = Math.max(Math.abs(time), Math.abs(endTime));
    if (!(length > 2e-12 * scale)) {
      throw collapse(length);
    }
    clock = new Clock(time, endTime, length);
    underWay = false;
  }
}
