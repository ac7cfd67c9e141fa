package kdvlab.scheme.gauss;

import java.util.function.DoubleConsumer;
import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Modes;
import kdvlab.numerics.Warmup;
import kdvlab.scheme.fourier.FourierSystem;
import kdvlab.scheme.stepping.Clock;

/**
 * Collocation with a step picked for a tolerance.
 *
 * <p>A symplectic method keeps its long-time behaviour only at a constant step, so under a
 * conservative equation the step never grows, and shrinks only when it must. Its error is measured
 * against two half steps. That is dear, so it is done now and then, and whenever the iteration's
 * first guess gets clearly worse.
 */
final class GuardedGaussStepper extends GaussStepper {
  private static final int MOST_STEPS_BETWEEN_CHECKS = 100;
  private static final double MISS_GROWTH = 1.3;
  private static final double FAST_WAVE_WEIGHT = 0.01;

  /** Beyond this many iterations a longer step costs more than it saves. */
  private static final int SLOW_ITERATION = 25;

  /** Differences near what the iteration leaves undone say nothing about the step. */
  private final double noise;

  /** A trial costs about as much as the steps that cover so many cautious ones. */
  private static final double CAUTIOUS_STEPS_PER_TRIAL = 100;

  private final double tolerance;
  private final boolean mayGrow;

  /**
   * The ripples from a wave's cut tails are an error themselves, and need be right only to this.
   */
  private final double ripples;

  private final Modes halfway;
  private final Modes twoHalves;
  private double length;
  private double checkedMiss;
  private int uncheckedSteps;
  private int stepsBetweenChecks = MOST_STEPS_BETWEEN_CHECKS;

  /** Collocation hardly damps fast ripples, so the round-off of a wave outlasts the wave. */
  private double largestNorm;

  GuardedGaussStepper(FourierSystem system, GaussStep method, double tolerance, double cutError) {
    super(system, method, new Clock(system.problem, system.stops, 0, system.longestStep));
    this.tolerance = tolerance;
    noise = 10 * method.iterationTolerance;
    ripples = 0.005 * system.scaled(cutError);
    mayGrow = !problem.equation().isConservative();
    halfway = new Modes(system.count);
    twoHalves = new Modes(system.count);
  }

  @Override
  protected double step() {
    if (length == 0) {
      restart(0, longestGoodStep());
    }
    while (true) {
      double h = clock.step();
      requireProgress(h);
      boolean follows = isUnderWay();
      boolean converged = tryStep();
      if (converged && !isCheckDue(follows)) {
        return accept();
      }
      int iterations = method.iterations;
      double excess = converged ? excessOfTrial(h) : Double.POSITIVE_INFINITY;
      double factor = Math.pow(2 * excess, -1.0 / (method.order() + 1));
      if (excess <= 1) {
        double reached = accept();
        if (mayGrow) {
          grow(reached, iterations < SLOW_ITERATION / 2 ? Math.abs(h) * Math.min(2, factor) : 0);
        }
        return reached;
      }
      restart(time, Math.abs(h) * (factor > 0.5 ? Math.min(0.9, factor) : 0.5));
    }
  }

  /** A step that cannot grow is checked ever more rarely. */
  private void grow(double reached, double possible) {
    double longer = Math.min(possible, system.longestStep);
    if (longer > 1.15 * length && reached != problem.duration()) {
      restart(reached, longer);
    } else {
      stepsBetweenChecks = Math.min(2 * stepsBetweenChecks, MOST_STEPS_BETWEEN_CHECKS);
    }
  }

  private boolean isCheckDue(boolean follows) {
    boolean worse = method.miss > MISS_GROWTH * checkedMiss + noise;
    if (follows && !worse && ++uncheckedSteps < stepsBetweenChecks) {
      return false;
    }
    // A step begun from scratch misses by more, and is no yardstick for those that follow.
    checkedMiss = follows ? Math.max(checkedMiss, method.miss) : 0;
    uncheckedSteps = 0;
    return true;
  }

  /** Searches from below, since a step far too long can hide its error. */
  private double longestGoodStep() {
    double longest = Math.min(system.longestStep, Math.abs(system.stops.after(0)));
    double good =
        Math.min(Math.min(longest, system.cautiousStep), 0.1 / system.typicalFrequency(current));
    DoubleConsumer outlook = Warmup.outlook();
    for (int attempt = 0; attempt < 40 && !isGood(good); attempt++) {
      good /= 2;
    }
    // The search is as long as a small run, so a large one should not wait for its end to be tuned.
    outlook.accept(
        Math.min(1, CAUTIOUS_STEPS_PER_TRIAL * system.cautiousStep / Math.abs(problem.duration())));
    while (good < longest && isGood(Math.min(2 * good, longest))) {
      good = Math.min(2 * good, longest);
    }
    for (double factor = Math.sqrt(2); factor > 1.05; factor = Math.sqrt(factor)) {
      if (factor * good <= longest && isGood(factor * good)) {
        good *= factor;
      }
    }
    return good;
  }

  private boolean isGood(double candidate) {
    double h = Math.copySign(candidate, problem.duration());
    return method.take(current, time, h, trial)
        && method.iterations <= SLOW_ITERATION
        && excessOfTrial(h) <= 0.5;
  }

  /** The trial step's error over what is allowed. */
  private double excessOfTrial(double h) {
    if (!method.take(current, time, h / 2, halfway)
        || !method.take(halfway, time + h / 2, h / 2, twoHalves)) {
      return Double.POSITIVE_INFINITY;
    }
    largestNorm = Math.max(largestNorm, system.norm(current));
    double least = noise * Math.max(largestNorm, system.norm(twoHalves));
    double allowed = Math.max(tolerance * system.size(twoHalves), least);
    allowed = Math.max(allowed, ripples * h / problem.duration());
    discountFastWaves(h, allowed / ripples);
    double richardson = 1 / (1 - Math.pow(2, -method.order()));
    return richardson * ModeAlgebra.distance(trial, twoHalves) / allowed;
  }

  /**
   * A wave that turns many times in a step has lost its phase at once, and its error then grows no
   * further. Counted in full, a faint ripple at the grid's limit would shorten every step.
   */
  private void discountFastWaves(double h, double rippleWeight) {
    for (int j = 0; j < system.count; j++) {
      double turn = Math.abs(h * system.rate.im[j]);
      double weight =
          Math.min(
              turn > 0.75 * method.order() ? FAST_WAVE_WEIGHT : 1,
              turn > 0.25 * method.order() ? rippleWeight : 1);
      if (weight < 1) {
        twoHalves.re[j] = trial.re[j] + weight * (twoHalves.re[j] - trial.re[j]);
        twoHalves.im[j] = trial.im[j] + weight * (twoHalves.im[j] - trial.im[j]);
      }
    }
  }

  private void restart(double from, double chosen) {
    if (!(chosen > 1e-14 * Math.abs(problem.duration()))) {
      throw collapse(chosen);
    }
    length = chosen;
    clock = new Clock(problem, system.stops, from, length);
    stepsBetweenChecks = mayGrow ? 1 : MOST_STEPS_BETWEEN_CHECKS;
    forgetLastStep();
  }
}
