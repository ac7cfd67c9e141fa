package kdvlab.scheme.fourier;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.LocalFunction;
import kdvlab.model.Term;
import kdvlab.numerics.Exponentials;
import kdvlab.numerics.Flux;
import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Modes;
import kdvlab.numerics.transform.Fourier;
import kdvlab.scheme.stepping.Problem;
import kdvlab.scheme.stepping.Sources;
import kdvlab.scheme.stepping.Stops;
import kdvlab.support.Require;

/**
 * The equation for the Fourier modes below the Nyquist mode: v' = rate v + source(v, t), where u =
 * level + scale v. The level keeps the digits of a small wave on a large mean. The scale, a power
 * of two, changes no digit and keeps squares in range.
 *
 * <p>An even grid cannot tell which way its Nyquist mode moves. That mode is therefore kept aside:
 * it stands still, takes no part in the nonlinear term, and decays where the equation is damped.
 */
public final class FourierSystem {

  private static final List<Term> TERMS =
      Term.gardner(
          Term.FLUX,
          Term.VARYING_FLUX,
          Term.MIXED_DISPERSION,
          Term.PHASE_SPEED,
          Term.ROTATION,
          Term.DECAY_RATE,
          Term.VISCOSITY,
          Term.DAMPING,
          Term.SPONGE,
          Term.FORCING,
          Term.SOURCE);

  /** Below this share of the scale, squares would underflow. */
  private static final double VANISHED = 1e-140;

  /** A forced field counts as at least this share of the forcing's integral over time. */
  private static final double LEAST_OF_IMPULSE = 1e-3;

  /** A field counts as at least this many times its noise, so the default tolerance can be met. */
  private static final double LEAST_OVER_NOISE = 1e10;

  /** A large mean may loosen the tolerance on the wave by this factor at most. */
  private static final double MOST_OVER_WAVE = 10;

  /**
   * A wave below this share of its mean counts as that large, since the mean's round-off hides it.
   */
  public static final double LEAST_OF_MEAN = 1e-5;

  public final Problem problem;
  public final int count;
  public final Modes zero;

  /**
   * The linear part. Its real part is minus the decay rate, and its imaginary part the frequency.
   */
  public final Modes rate;

  /** Whether any mode decays or grows. Viscosity, damping and a decay rate all count alike. */
  public final boolean decays;

  public final Stops stops;
  public final double longestStep;

  /** The fastest nonlinear speed at the start, and the largest rate of the sponge. */
  final double fastestSpeed;

  final double largestSponge;

  private final double frame;
  private final double level;
  private final double scale;
  final Flux flux;

  private final Fourier fourier;
  final LocalTerms localTerms;
  final UserTerms userTerms;

  /** The relative error of an adaptive step, or 0 for equal steps. */
  final double tolerance;

  /** Rotation at once restores any mean that a sponge or a forcing would make. */
  final boolean keepsMean;

  private final double nyquist;
  private final double nyquistDecay;

  /** Errors are relative to at least this, or a forced field could never leave zero. */
  private final double leastSize;

  /**
   * Sets up the system. Only a system for adaptive steps stops at the forcing's switches, leaves
   * out faint modes and may have a level.
   *
   * @param tolerance the relative error of an adaptive step, or 0 for equal steps
   * @param carried an advection speed that moves from the source into the rate; their sum stays the
   *     same
   * @param frame the speed of the frame in which the modes are seen; 0 with a sponge or a forcing
   */
  public FourierSystem(Sources sources, double tolerance, OptionalDouble carried, double frame) {
    problem = sources.problem;
    boolean adaptive = tolerance > 0;
    this.tolerance = tolerance;
    this.frame = frame;

    Equation equation = problem.equation();
    Grid grid = problem.grid();
    int points = grid.points();

    double impulse = sources.impulse() + FromRest.impulse(problem);
    stops = adaptive ? sources.switchesAndPulses() : Stops.none(problem);
    level = adaptive ? levelOf(problem) : 0;
    double size = Math.max(problem.start().max() - level, level - problem.start().min());
    double largest = Math.max(size, impulse);
    scale = largest < Double.MIN_NORMAL ? 1 : Math.scalb(1.0, Math.getExponent(largest));
    Flux whole = problem.flux(0, 1).around(level, scale);
    double speed =
        carried.orElse(
            whole.linear() + equation.flux().map(added -> meanSlope(added, level)).orElse(0.0));
    flux = new Flux(whole.linear() - speed, whole.quadratic(), whole.cubic());
    userTerms = new UserTerms(problem, flux, level, scale);

    count = (points + 1) / 2;
    zero = new Modes(count);
    rate = new Modes(count);
    rate.re[0] = -meanDecay(problem);
    for (int j = 1; j < count; j++) {
      double k = 2 * Math.PI * j / grid.length();
      rate.re[j] = -equation.decayRate(k);
      // The speed comes out of the flux, which the inertia divides. The frame's speed does not.
      rate.im[j] = -k * (equation.phaseSpeed(k) + speed / equation.inertia(k) - frame);
    }
    decays = Arrays.stream(rate.re).anyMatch(growth -> growth != 0);
    keepsMean = equation.coefficient(Term.ROTATION) != 0;

    fourier = new Fourier(points);
    double[] sponge = problem.sponge();
    localTerms = new LocalTerms(problem, sponge, fourier, scale, tolerance);

    double limit = 2 * Math.PI * Math.floorDiv(points, 2) / grid.length();
    nyquist = points % 2 == 0 ? startModes(count + 1).re[count] : 0;
    nyquistDecay =
        equation.decayRate(limit)
            + (Arrays.stream(sponge).average().orElse(0) + sourceDecay()) / equation.inertia(limit);
    // Round-off in the time makes noise in the forcing, and the level has round-off of its own.
    double noise =
        sources.largestForcing() * problem.timeRoundOff() + Math.ulp(level) + userTerms.noise();
    leastSize =
        Math.max(VANISHED, Math.max(LEAST_OF_IMPULSE * impulse, LEAST_OVER_NOISE * noise) / scale);
    boolean driven = equation.forcing().isPresent() || problem.hasVaryingFunctionOfU();
    // Under gain, the checks need enough steps to see from what time on the errors matter.
    boolean manySteps = driven || problem.hasGain();
    longestStep = Math.abs(problem.duration()) / (manySteps ? Sources.LEAST_STEPS : 1);
    fastestSpeed = problem.nonlinearSpeed(problem.start().maxNorm());
    largestSponge = Arrays.stream(sponge).max().orElse(0);
    Require.finite(
        "The wave's fastest rate of change",
        Math.PI / grid.spacing() * fastestSpeed + problem.fastestDecay() + largestSponge);
  }

  /** Refuses a problem that no Fourier scheme takes, and surveys its sources. */
  public static Sources survey(String scheme, Problem problem) {
    problem.requirePeriodic(scheme);
    problem
        .equation()
        .requireOnly(
            term -> TERMS.contains(term) || term.side() == Term.Side.ENDS,
            "The " + scheme + " scheme",
            "");
    Require.fitsHeap(
        "The scheme's work space", 8.0 * 64 * problem.grid().points(), "Use fewer points");
    UserTerms.requireFiniteAtStart(problem);
    return new Sources(problem);
  }

  /** A function's derivative by u at one value of u and at the start time, averaged over x. */
  private double meanSlope(LocalFunction function, double u) {
    double size = problem.start().maxNorm();
    return Arrays.stream(problem.grid().positions())
        .map(x -> Problem.slope(function, x, problem.from(), u, size))
        .average()
        .orElseThrow();
  }

  /** The rate at which the source damps a faint wave, in the direction in which time runs. */
  private double sourceDecay() {
    double decay = problem.equation().source().map(source -> -meanSlope(source, 0)).orElse(0.0);
    return decay * problem.duration() > 0 ? decay : 0;
  }

  private static double meanDecay(Problem problem) {
    return problem.equation().damping()
        + problem.equation().overK(Term.DECAY_RATE).atZero(problem.grid());
  }

  /** The mean if it is larger than the wave and does not decay, and 0 otherwise. */
  private static double levelOf(Problem problem) {
    Field start = problem.start();
    double mean = Arrays.stream(start.values()).average().orElseThrow();
    boolean lasts =
        meanDecay(problem) == 0 && !problem.hasSponge() && problem.equation().source().isEmpty();
    return lasts && Math.abs(mean) > start.max() - start.min() ? mean : 0;
  }

  public double longestFirstStep() {
    return Math.min(longestStep, Math.abs(stops.after(0)));
  }

  /** The first mode from which on the forcing has so far been too faint to matter. */
  public int endOfForcing() {
    return localTerms.endOfForcing;
  }

  public Modes initial() {
    return startModes(count);
  }

  private Modes startModes(int wanted) {
    var modes = new Modes(wanted);
    double[] samples = new double[problem.grid().points()];
    Arrays.setAll(samples, i -> (problem.start().value(i) - level) / scale);
    fourier.forward(samples, modes);
    return modes;
  }

  /** The root mean square, against which round-off is measured. Never zero. */
  public double norm(Modes v) {
    return Math.max(leastSize, ModeAlgebra.norm(v));
  }

  /**
   * The size that a tolerance is relative to: the root mean square, unless the mean dwarfs the
   * wave.
   */
  public double size(Modes v) {
    double whole = norm(v);
    double mean = Math.abs(v.re[0]);
    double wave = Math.sqrt(Math.max(0, (whole - mean) * (whole + mean)));
    return Math.max(
        leastSize, Math.min(whole, Math.max(MOST_OVER_WAVE * wave, LEAST_OF_MEAN * mean)));
  }

  /** An amount of u in the units of v. */
  public double scaled(double amount) {
    return amount / scale;
  }

  /** The root-mean-square frequency of the modes, weighted by their energy. */
  public double typicalFrequency(Modes v) {
    double length = Math.abs(problem.duration());
    var turned = new Modes(v.count);
    for (int j = 0; j < v.count; j++) {
      double turns = length * Math.hypot(rate.re[j], rate.im[j]);
      turned.re[j] = turns * v.re[j];
      turned.im[j] = turns * v.im[j];
    }
    return ModeAlgebra.norm(turned) / norm(v) / length;
  }

  private Modes atRest(Modes v, double t) {
    double turns = Math.IEEEremainder(frame * t / problem.grid().length(), 1);
    var shifted = new Modes(v.count);
    Arrays.setAll(shifted.re, j -> j < v.count ? j : 0);
    Exponentials.turn(shifted.re, -2 * Math.PI * turns, shifted);
    ModeAlgebra.multiply(shifted, v, false);
    return shifted;
  }

  public Field field(Modes v, double t) {
    double[] values = new double[problem.grid().points()];
    fourier.inverse(frame == 0 ? v : atRest(v, t), values);
    double sawtooth = nyquist == 0 ? 0 : nyquist * Math.exp(-nyquistDecay * t);
    for (int i = 0; i < values.length; i++) {
      values[i] = level + scale * (values[i] + (i % 2 == 0 ? sawtooth : -sawtooth));
    }
    return Field.of(problem.grid(), values);
  }
}
