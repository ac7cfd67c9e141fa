package kdvlab.scheme.spectral;

import java.util.OptionalDouble;
import kdvlab.model.Field;
import kdvlab.numerics.rungekutta.AdaptiveStepper;
import kdvlab.numerics.rungekutta.EmbeddedPair;
import kdvlab.numerics.rungekutta.StepController;
import kdvlab.numerics.rungekutta.VernerStep;
import kdvlab.scheme.fourier.FourierStepper;
import kdvlab.scheme.fourier.FourierSystem;
import kdvlab.scheme.stepping.Clock;
import kdvlab.scheme.stepping.Problem;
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

  private final VernerStep method;
  private final FourierStages stages;
  private final AdaptiveStepper adaptive;
  private final @Nullable Clock clock;

  /** A time step of 0 leaves the step to the tolerance. */
  public SpectralStepper(Problem problem, EmbeddedPair pair, double tolerance, double timeStep) {
    super(new FourierSystem("spectral", problem, timeStep == 0, OptionalDouble.empty(), 0));
    clock = timeStep > 0 ? Clock.of(problem, system.stops, timeStep) : null;
    method = new VernerStep(pair, system.count);
    stages = new FourierStages(system, pair.nodes());
    var controller =
        new StepController(tolerance, EmbeddedPair.ORDER, system.cautiousStep, system.longestStep);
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

  @Override
  protected double step() {
    return clock == null ? adaptiveStep() : equalStep(clock);
  }

  private double equalStep(Clock equal) {
    double error = method.take(stages, current, time, equal.step(), trial);
    if (!(error < UNSTABLE * system.norm(trial))) {
      throw new ArithmeticException(
          Text.format(
              "The time step of %s is unstable at t = %s. Use a smaller timeStep, or set a"
                  + " tolerance instead and the scheme picks its own steps.",
              equal.step(), problem.timeAt(time)));
    }
    acceptTrial();
    return equal.tick();
  }

  private double adaptiveStep() {
    double reached = adaptive.step(current, time, system.stops.after(time), trial);
    acceptTrial();
    return reached;
  }

  @Override
  protected Field sideStep(double length) {
    stages.beginSideStep(previousTime, length);
    method.advance(stages, previous, length, trial);
    return system.field(trial, previousTime + length);
  }
}
