package kdvlab.scheme.spectral;

import java.util.OptionalDouble;
import kdvlab.numerics.rungekutta.AdaptiveStepper;
import kdvlab.numerics.rungekutta.EmbeddedPair;
import kdvlab.numerics.rungekutta.StepController;
import kdvlab.numerics.rungekutta.VernerStep;
import kdvlab.scheme.fourier.FourierStepper;
import kdvlab.scheme.fourier.FourierSystem;
import kdvlab.scheme.stepping.Clock;
import kdvlab.scheme.stepping.Problem;
import kdvlab.scheme.stepping.Sources;
import kdvlab.support.Text;
import org.jspecify.annotations.Nullable;

/** Takes Verner steps: equal ones if the user gave a time step, and adaptive ones otherwise. */
public final class SpectralStepper extends FourierStepper {
  /**
   * Verner's nodes are out of order, so a decaying mode grows between some stages. Beyond this
   * decay rate times the step, that growth costs accuracy.
   */
  private static final double STIFFEST = 2;

  /** An equal step counts as unstable when its error estimate reaches this share of the field. */
  private static final double UNSTABLE = 0.01;

  /** The search for a first step changes it by at most this factor, in at most so many trials. */
  private static final double MOST_CHANGE = 4;

  private static final int MOST_TRIALS = 12;

  /** It ends when a trial changes the step by less than this factor. */
  private static final double CLOSE_ENOUGH = 1.5;

  private final EmbeddedPair pair;
  private final StepController controller;
  private VernerStep method;
  private FourierStages stages;
  private AdaptiveStepper adaptive;
  private final @Nullable Clock clock;

  /** A time step of 0 leaves the step to the tolerance. */
  public SpectralStepper(Sources sources, EmbeddedPair pair, double tolerance, double timeStep) {
    super(new FourierSystem(sources, tolerance, OptionalDouble.empty(), 0));
    clock = timeStep > 0 ? Clock.of(problem, system.stops, timeStep) : null;
    this.pair = pair;
    controller =
        new StepController(tolerance, EmbeddedPair.ORDER, band.cautiousStep(), system.longestStep);
    setUpBand();
  }

  private void setUpBand() {
    method = new VernerStep(pair, band.count);
    stages = new FourierStages(system, band, pair.nodes());
    adaptive = new AdaptiveStepper(stages, method, controller, this::requireProgress, false);
  }

  /**
   * Whether some mode decays or grows too fast for Verner's method. A time step of 0 stands for the
   * longest that the nonlinear term allows.
   */
  public static boolean isTooStiff(Problem problem, double timeStep) {

    double stable = problem.grid().spacing() / problem.nonlinearSpeed(problem.start().maxNorm());
    double step = timeStep > 0 ? timeStep : Math.min(stable, Math.abs(problem.duration()));
    return problem.fastestDecay() * step > STIFFEST;
  }

  /** About the length of step that meets a tolerance at the start, from a few trials. */
  public double firstStep(double tolerance) {
    double longest = system.longestFirstStep();
    double h = Math.min(longest, band.cautiousStep());
    for (int attempt = 0; attempt < MOST_TRIALS; attempt++) {
      double error =
          method.take(stages, current, 0, Math.copySign(h, problem.duration()), trial)
              / system.size(trial);
      double factor =
          Double.isNaN(error) ? 0 : Math.pow(tolerance / error, 1.0 / EmbeddedPair.ORDER);
      double tried = h;
      h = Math.min(longest, h * Math.max(1 / MOST_CHANGE, Math.min(MOST_CHANGE, factor)));
      if (Math.abs(Math.log(h / tried)) < Math.log(CLOSE_ENOUGH)) {
        break;
      }
    }
    return h;
  }

  @Override
  protected double step() {
    return clock == null ? adaptiveStep() : equalStep(clock);
  }

  private double equalStep(Clock equal) {
    double error = method.take(stages, current, time, equal.step(), trial);
    if (!(error < UNSTABLE * system.norm(trial))) {
      throw failedStep(
          Text.format(
              "The time step of %s is unstable at t = %s. Use a smaller timeStep, or set a"
                  + " tolerance instead and the scheme picks its own steps.",
              equal.step(), problem.timeAt(time)));
    }
    acceptTrial();
    return equal.tick();
  }

  private double adaptiveStep() {
    while (true) {
      double reached = adaptive.step(current, time, system.stops.after(time), trial);
      if (!widensBand()) {
        // Left alone, the step's own errors would pile up there, and widen the band without end.
        reach.clearFaintTail(trial);
        acceptTrial();
        return reached;
      }
      setUpBand();
    }
  }

  @Override
  protected void findWithin(double length) {
    stages.beginSideStep(previousTime, length);
    method.advance(stages, previous, length, trial);
  }
}
