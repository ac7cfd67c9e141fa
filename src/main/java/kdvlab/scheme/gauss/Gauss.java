package kdvlab.scheme.gauss;

import java.util.Arrays;
import java.util.OptionalDouble;
import kdvlab.model.Term;
import kdvlab.numerics.Modes;
import kdvlab.numerics.rungekutta.GaussTableau;
import kdvlab.scheme.fourier.Band;
import kdvlab.scheme.fourier.FourierSystem;
import kdvlab.scheme.fourier.Reach;
import kdvlab.scheme.stepping.Clock;
import kdvlab.scheme.stepping.Problem;
import kdvlab.scheme.stepping.Seam;
import kdvlab.scheme.stepping.SideStepper;
import kdvlab.scheme.stepping.Sources;

/** Gauss-Legendre collocation on Fourier modes. */
public final class Gauss {
  private static final double ROUND_OFF = 1e-14;

  /** The iteration stops at this share of the tolerance, and never above the loosest value. */
  private static final double ITERATION_SHARE = 1e-3;

  private static final double LOOSEST_ITERATION = 1e-13;

  /** Two speeds of a frame are compared, which weight a mode by these powers of its wavenumber. */
  private static final int MILD_POWER = 4;

  private static final int SHARP_POWER = 12;

  /** Below this tolerance, the error allowed in the ripples from a seam shrinks in proportion. */
  private static final double STRICT = 1e-10;

  private Gauss() {}

  /** A time step of 0 leaves the step to the tolerance. */
  public static SideStepper start(
      Sources sources, int stages, double tolerance, double timeStep, double frame) {
    if (timeStep == 0) {
      return guarded(sources, stages, tolerance, frame);
    }
    FourierSystem system = system(sources, 0, frame);
    return new GaussStepper(
        system,
        GaussTableau.of(stages),
        ROUND_OFF,
        Clock.of(sources.problem, system.stops, timeStep));
  }

  /**
   * Whether a first step of this length, or the longest that the problem has room for, meets a
   * tolerance.
   */
  public static boolean allowsStep(Sources sources, double tolerance, double frame, double step) {
    return guarded(sources, GaussTableau.MOST_STAGES, tolerance, frame).allows(step);
  }

  private static GuardedGaussStepper guarded(
      Sources sources, int stages, double tolerance, double frame) {
    return new GuardedGaussStepper(
        system(sources, tolerance, frame),
        GaussTableau.of(stages),
        Math.max(ROUND_OFF, Math.min(LOOSEST_ITERATION, tolerance * ITERATION_SHARE)),
        tolerance,
        Math.min(1, tolerance / STRICT) * Seam.error(sources.problem));
  }

  private static FourierSystem system(Sources sources, double tolerance, double frame) {
    Problem problem = sources.problem;
    return new FourierSystem(
        sources,
        tolerance,
        OptionalDouble.of(carried(problem)),
        dependsOnPosition(problem) ? 0 : frame);
  }

  /**
   * The speed of the frame in which the start changes least, by least squares. Short waves count
   * for more, as they limit the step and the iteration. A shift commutes with the equation, so the
   * scheme stays symplectic.
   */
  public static double frameFor(Sources sources) {
    Problem problem = sources.problem;
    if (dependsOnPosition(problem)) {
      return 0;
    }
    var system = new FourierSystem(sources, STRICT, OptionalDouble.empty(), 0);
    Modes start = system.initial();
    Band band = new Reach(system).bandFor(start);
    Modes v = start.resized(band.count);
    var change = new Modes(band.count);
    band.source(v, 0, change);
    double mild = speedOf(system, v, change, MILD_POWER);
    double sharp = speedOf(system, v, change, SHARP_POWER);
    // Short waves that belong to the tallest crest share its speed. Free short waves do not, and
    // then the two speeds differ widely.
    return Math.abs(sharp - mild) < Math.abs(mild - problem.equation().advection()) / 3
        ? sharp
        : mild;
  }

  /** The mean of the modes' own speeds, weighted by their energy and a power of k. */
  private static double speedOf(FourierSystem system, Modes v, Modes change, int power) {
    double step = 2 * Math.PI / system.problem.grid().length();
    double along = 0;
    double weights = 0;
    for (int j = 1; j < v.count; j++) {
      double energy = v.re[j] * v.re[j] + v.im[j] * v.im[j];
      double turning = v.re[j] * change.im[j] - v.im[j] * change.re[j] + system.rate.im[j] * energy;
      double weight = Math.pow(j, power);
      along -= weight * turning / (j * step);
      weights += weight * energy;
    }
    // A user's flux that is not finite is named by the first step.
    return weights > 0 && Double.isFinite(along) ? along / weights : 0;
  }

  /** A sponge or a forcing stands still, and would flicker in a moving frame. */
  private static boolean dependsOnPosition(Problem problem) {
    return problem.equation().terms().stream().anyMatch(Term::dependsOnPosition);
  }

  /**
   * The iteration converges as fast as the nonlinear speed is small. A constant part of that speed
   * can be solved exactly with the dispersion, which changes the iteration but not its limit.
   */
  private static double carried(Problem problem) {
    var speeds = Arrays.stream(problem.speeds(problem.start(), problem.from())).summaryStatistics();
    // Halfway between the mean and the middle of the range took the fewest iterations.
    return (speeds.getAverage() + (speeds.getMin() + speeds.getMax()) / 2) / 2;
  }
}
