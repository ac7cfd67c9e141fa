package kdvlab.scheme;

import java.io.Serializable;
import java.util.Map;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.scheme.stepping.Clock;
import kdvlab.scheme.stepping.DefaultStep;
import kdvlab.scheme.stepping.Problem;
import kdvlab.scheme.stepping.SideStepper;
import kdvlab.scheme.stepping.Sources;
import kdvlab.scheme.stepping.Stops;
import kdvlab.support.Internal;

/**
 * A scheme that takes equal time steps: the symplectic scheme, the box scheme, or one of your own.
 *
 * <p>With a step dt, a run from t0 to T takes ceil((T - t0) / dt) steps. If you set neither {@link
 * #cfl} nor {@link #timeStep}, kdvlab picks a step in which the fastest wave crosses half a cell.
 * It then also ends a step wherever a forcing or the data at a wall switch, and measures the run's
 * error.
 */
public final class FixedStepScheme implements Scheme {
  private static final long serialVersionUID = 1;

  interface Method extends Serializable {
    SideStepper start(Clock clock);
  }

  private final String name;
  private final Traits traits;
  private final Method method;

  FixedStepScheme(String name, Traits traits, Method method) {
    this.name = name;
    this.traits = traits;
    this.method = method;
  }

  /**
   * Sets the time step to a multiple of the grid's spacing, dt = ratio dx, as the paper does.
   *
   * <p>The ratio is a time per length: no wave speed enters it.
   */
  public FixedStepScheme cfl(double ratio) {
    return withTraits(traits.withCfl(ratio));
  }

  /** Sets the time step, which is shortened a little if the run is not a whole number of steps. */
  public FixedStepScheme timeStep(double dt) {
    return withTraits(traits.withTimeStep(dt, false));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Map<String, Double> settings() {
    return traits.settings(Map.of());
  }

  @Override
  public FixedStepScheme settledFor(Field start, Equation equation, double from, double to) {
    if (traits.cfl() > 0 || (traits.timeStep() > 0 && !traits.automatic())) {
      return this;
    }
    var problem = new Problem(start, equation, from, to);
    double dt = traits.automatic() ? traits.timeStep() : DefaultStep.of(problem);
    // An extended run keeps its step, unless its sources now ask for a shorter one.
    if (traits.automatic() && problem.isDriven()) {
      dt = Math.min(dt, DefaultStep.forWaves(problem));
    }
    return withTraits(traits.withTimeStep(dt, true));
  }

  @Override
  public Stepper stepper(Field start, Equation equation, double startTime, double endTime) {
    var problem = new Problem(start, equation, startTime, endTime);
    Traits settled =
        traits.automatic() ? traits : settledFor(start, equation, startTime, endTime).traits;
    Stops stops = settled.automatic() ? new Sources(problem).switches() : Stops.none(problem);
    return new StepperAdapter(method.start(Clock.of(problem, stops, settled.stepOn(start.grid()))));
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public Traits traits() {
    return traits;
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public FixedStepScheme withTraits(Traits other) {
    return new FixedStepScheme(name, other, method);
  }

  /** The scheme's name and its settings. */
  @Override
  public String toString() {
    return Traits.describe(name(), settings());
  }
}
