package kdvlab.scheme.gauss;

import java.util.function.DoubleConsumer;
import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Modes;
import kdvlab.numerics.Warmup;
import kdvlab.numerics.rungekutta.GaussTableau;
import kdvlab.scheme.fourier.FourierSystem;
import kdvlab.scheme.stepping.Clock;

/**
 * Collocation with a step picked for a tolerance.
 *
 * <p>A symplectic method keeps its long-time behaviour only at a constant step, so under a
 * conservative equation the step never grows, and shrinks only when it must. Its error is measured
 * against two half steps. That is expensive, so it is done now and then, and whenever the
 * iteration's first guess gets clearly worse.
 */
final class GuardedGaussStepper extends GaussStepper {
  private static final int MOST_STEPS_BETWEEN_CHECKS = 100;

  /**
   * The step is checked when the first guess's error has grown by this factor since the last check.
   */
  private static final double GUESS_ERROR_GROWTH = 1.3;

  /** The error of a wave that is too fast for the step counts with this weight. */
  private static final double FAST_WAVE_WEIGHT = 0.01;

  /** Radians a step, for each order of the method, beyond which a wave has lost its phase. */
  private static final double FAST_TURN = 0.75;

  /** In the same unit, the turn beyond which a wave is taken for a ripple from a seam. */
  private static final double RIPPLE_TURN = 0.25;

  /** Ripples from a seam are an error themselves, so they need be right only to this share. */
  private static final double RIPPLE_ACCURACY = 0.005;

  /** A new step aims at this share of the allowed error, so that it need not soon change again. */
  private static final double SAFETY = 0.5;

  /** A rejected step shrinks to between these shares of its length. */
  private static final double LEAST_SHRINK = 0.9;

  private static final double MOST_SHRINK = 0.5;

  /**
   * A change of step costs a new first guess, so the step grows by at least this factor or stays.
   */
  private static final double LEAST_GROWTH = 1.15;

  /** The search for the first step starts where a typical mode turns by this many radians. */
  private static final double FIRST_TURN = 0.1;

  /**
   * The search halves a step at most this often, and ends when it knows the best to this factor.
   */
  private static final int MOST_HALVINGS = 40;

  private static final double SEARCH_PRECISION = 1.05;

  /** A step of this share of the run is lost in the round-off of the time. */
  private static final double SHORTEST_STEP = 1e-14;

  /** Differences below this many times the iteration's tolerance say nothing about the step. */
  private static final double NOISE = 10;

  /** Beyond this many iterations a longer step costs more than it saves. */
  private static final int SLOW_ITERATION = 25;

  /** A trial costs about as much as the steps that cover so many cautious ones. */
  private static final double CAUTIOUS_STEPS_PER_TRIAL = 100;

  /**
   * The run does not build on the half steps, so their iteration stops at this share of the
   * tolerance.
   */
  private static final double HALVES_ITERATION = 0.01;

  /**
   * A polynomial whose top term is below this many times the tolerance is accurate between its
   * nodes.
   */
  private static final double ROUGHNESS = 20;

  /** Stands for the error of a step that was not checked. */
  private static final double UNCHECKED = -1;

  /**
   * A step's error is held to this share of the tolerance. The spectral scheme's true error is far
   * below its estimate too, and so one tolerance makes both schemes about equally accurate.
   */
  private static final double AIM = 0.1;

  private final double noise;
  private final double tolerance;
  private final boolean mayGrow;

  /** The error that the whole run may add to the ripples from a seam. */
  private final double ripples;

  private Halves halves;
  private Modes gap;
  private double length;
  private double checkedGuessError;
  private int uncheckedSteps;
  private int stepsBetweenChecks = MOST_STEPS_BETWEEN_CHECKS;

  /** Collocation hardly damps fast ripples, so the round-off of a wave outlasts the wave. */
  private double largestNorm;

  GuardedGaussStepper(
      FourierSystem system,
      GaussTableau tableau,
      double iterationTolerance,
      double tolerance,
      double seamError) {
    super(
        system,
        tableau,
        iterationTolerance,
        new Clock(system.problem, system.stops, 0, system.longestStep));
    this.tolerance = tolerance;
    noise = NOISE * iterationTolerance;
    ripples = RIPPLE_ACCURACY * system.scaled(seamError);
    mayGrow = !problem.equation().isConservative();
    setUpBand();
  }

  private void setUpBand() {
    method = new GaussStep(system, band, tableau, iterationTolerance);
    tried = tried.resized(band.count);
    kept = kept.resized(band.count);
    halves =
        new Halves(
            new GaussStep(
                system, band, tableau, Math.max(iterationTolerance, HALVES_ITERATION * tolerance)));
    gap = new Modes(band.count);
  }

  /** Takes the first of these that is accurate: the step's polynomial, a half's, or a side step. */
  @Override
  protected void findWithin(double elapsed) {
    double share = elapsed / (time - previousTime);
    if (isSmooth(kept)) {
      kept.at(share, trial);
      return;
    }
    if (!halves.areOf(kept)) {
      halves.of(kept, previousTime, time - previousTime);
    }
    int which = share < 0.5 ? 0 : 1;
    Polynomial half = halves.half(which);
    if (half != null && isSmooth(half)) {
      half.at(2 * share - which, trial);
    } else {
      super.findWithin(elapsed);
    }
  }

  private boolean isSmooth(Polynomial step) {
    step.topTerm(gap);
    return ModeAlgebra.norm(gap) <= Math.max(ripples, ROUGHNESS * tolerance * system.size(current));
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
      halves.of(tried, time, h);
      int iterations = method.iterations;
      double excess =
          !converged
              ? Double.POSITIVE_INFINITY
              : isCheckDue(follows) ? errorOverAllowed(h) : UNCHECKED;
      // This comes after the check, whose half steps may have met a forcing that the step missed.
      if (converged && widensBand()) {
        setUpBand();
        forgetLastStep();
        continue;
      }
      if (excess == UNCHECKED) {
        return accept();
      }
      double factor = Math.pow(excess / SAFETY, -1.0 / (order() + 1));
      if (excess <= 1) {
        double reached = accept();
        if (mayGrow) {
          grow(reached, iterations < SLOW_ITERATION / 2 ? Math.abs(h) * Math.min(2, factor) : 0);
        }
        return reached;
      }
      restart(
          time,
          Math.abs(h) * (factor > MOST_SHRINK ? Math.min(LEAST_SHRINK, factor) : MOST_SHRINK));
    }
  }

  /** A step that cannot grow is checked ever more rarely. */
  private void grow(double reached, double possible) {
    double longer = Math.min(possible, system.longestStep);
    if (longer > LEAST_GROWTH * length && reached != problem.duration()) {
      restart(reached, longer);
    } else {
      stepsBetweenChecks = Math.min(2 * stepsBetweenChecks, MOST_STEPS_BETWEEN_CHECKS);
    }
  }

  private boolean isCheckDue(boolean follows) {
    boolean worse = method.guessError > GUESS_ERROR_GROWTH * checkedGuessError + noise;
    if (follows && !worse && ++uncheckedSteps < stepsBetweenChecks) {
      return false;
    }
    // A step with no predecessor has a worse first guess, so later steps are not compared with it.
    checkedGuessError = follows ? Math.max(checkedGuessError, method.guessError) : 0;
    uncheckedSteps = 0;
    return true;
  }

  /** Searches from below, since a step far too long can hide its error. */
  private double longestGoodStep() {
    double longest = system.longestFirstStep();
    double good =
        Math.min(
            Math.min(longest, band.cautiousStep()), FIRST_TURN / system.typicalFrequency(current));
    DoubleConsumer outlook = Warmup.outlook();
    for (int attempt = 0; attempt < MOST_HALVINGS && !isGood(good); attempt++) {
      good /= 2;
    }
    // The search takes as long as a small run, so a large run starts the vector kernels' warm-up
    // now.
    outlook.accept(
        Math.min(1, CAUTIOUS_STEPS_PER_TRIAL * band.cautiousStep() / Math.abs(problem.duration())));
    while (good < longest && isGood(Math.min(2 * good, longest))) {
      good = Math.min(2 * good, longest);
    }
    for (double factor = Math.sqrt(2); factor > SEARCH_PRECISION; factor = Math.sqrt(factor)) {
      if (factor * good <= longest && isGood(factor * good)) {
        good *= factor;
      }
    }
    return good;
  }

  boolean allows(double step) {
    return errorOfFirstStep(Math.min(step, system.longestFirstStep())) <= 1;
  }

  private boolean isGood(double candidate) {
    return errorOfFirstStep(candidate) <= SAFETY;
  }

  /** The error over the allowed one. A step whose iteration is slow counts as infinitely wrong. */
  private double errorOfFirstStep(double candidate) {
    double h = Math.copySign(candidate, problem.duration());
    halves.of(tried, time, h);
    return method.take(current, time, h, tried, trial) && method.iterations <= SLOW_ITERATION
        ? errorOverAllowed(h)
        : Double.POSITIVE_INFINITY;
  }

  private double errorOverAllowed(double h) {
    Modes twoHalves = halves.end();
    if (twoHalves == null) {
      return Double.POSITIVE_INFINITY;
    }
    largestNorm = Math.max(largestNorm, system.norm(current));
    double least = noise * Math.max(largestNorm, system.norm(twoHalves));
    double allowed = Math.max(AIM * tolerance * system.size(twoHalves), least);
    allowed = Math.max(allowed, ripples * h / problem.duration());
    weighGap(twoHalves, h, allowed / ripples);
    double richardson = 1 / (1 - Math.pow(2, -order()));
    return richardson * ModeAlgebra.norm(gap) / allowed;
  }

  /**
   * A wave that turns many times in a step has lost its phase at once, and its error then grows no
   * further. Counted in full, a faint ripple at the grid's limit would shorten every step. A wave
   * that the forcing drives may be in resonance, and so counts in full.
   */
  private void weighGap(Modes twoHalves, double h, double rippleWeight) {
    for (int j = 0; j < band.count; j++) {
      double turn = Math.abs(h * system.rate.im[j]);
      double weight =
          Math.min(
              turn > FAST_TURN * order() && j >= system.endOfForcing() ? FAST_WAVE_WEIGHT : 1,
              turn > RIPPLE_TURN * order() ? rippleWeight : 1);
      gap.re[j] = weight * (twoHalves.re[j] - trial.re[j]);
      gap.im[j] = weight * (twoHalves.im[j] - trial.im[j]);
    }
  }

  private int order() {
    return 2 * tableau.stages;
  }

  private void restart(double from, double chosen) {
    if (!(chosen > SHORTEST_STEP * Math.abs(problem.duration()))) {
      throw collapse(chosen);
    }
    length = chosen;
    clock = new Clock(problem, system.stops, from, length);
    stepsBetweenChecks = mayGrow ? 1 : MOST_STEPS_BETWEEN_CHECKS;
    forgetLastStep();
  }
}
