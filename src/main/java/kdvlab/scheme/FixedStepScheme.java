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
import kdvlab.support.Require;

/**
 * A scheme that takes ceil((T - t0) / dt) equal steps. Unless {@link #cfl} or {@link #timeStep} is
 * set, the fastest wave, from the start or from a source, crosses half a cell in a step, a step
 * ends wherever a source switches, and the run checks its own error.
 */
public final class FixedStepScheme implements Scheme {
  private static final long serialVersionUID = 1;

  interface Method extends Serializable {
    SideStepper start(Clock clock);
  }

  private final String name;
  private final Method method;

  // At most one of these is not zero.
  private final double cfl;
  private final double timeStep;

  /** Whether kdvlab chose the time step, and so answers for it. */
  private final boolean automatic;

  FixedStepScheme(String name, Method method) {
    this(name, method, 0, 0, false);
  }

  private FixedStepScheme(
      String name, Method method, double cfl, double timeStep, boolean automatic) {
    this.automatic = automatic;
    this.name = name;
    this.method = method;
    this.cfl = cfl;
    this.timeStep = timeStep;
  }

  /** Sets dt = ratio dx, as the paper does. The ratio is a time per length. */
  public FixedStepScheme cfl(double ratio) {
    return new FixedStepScheme(name, method, Require.positive("The CFL number", ratio), 0, false);
  }

  /** Sets the longest step. */
  public FixedStepScheme timeStep(double dt) {
    return new FixedStepScheme(name, method, 0, Require.positive("The time step", dt), false);
  }

  @Override
  public String name() {
    return name;
  }

  /** The inverse of {@link #settings}. */
  Scheme with(Map<String, Double> settings) {
    Double ratio = settings.get("cfl");
    Double dt = settings.get("timeStep");
    if (dt == null) {
      return ratio == null ? this : cfl(ratio);
    }
    return settings.containsKey(Schemes.AUTOMATIC) ? automaticStep(dt) : timeStep(dt);
  }

  @Override
  public Map<String, Double> settings() {
    if (automatic) {
      return Map.of("timeStep", timeStep, Schemes.AUTOMATIC, 1.0);
    }
    return cfl > 0 ? Map.of("cfl", cfl) : timeStep > 0 ? Map.of("timeStep", timeStep) : Map.of();
  }

  @Override
  public FixedStepScheme settledFor(Field start, Equation equation, double from, double to) {
    if (cfl > 0 || (timeStep > 0 && !automatic)) {
      return this;
    }
    var problem = new Problem(start, equation, from, to);
    if (!automatic) {
      return automaticStep(DefaultStep.of(problem));
    }
    // An extended run keeps its step, unless its sources now ask for a shorter one.
    return problem.isDriven()
        ? automaticStep(Math.min(timeStep, DefaultStep.forWaves(problem)))
        : this;
  }

  /**
   * As {@link #timeStep}, for a step that kdvlab chose.
   *
   * @hidden
   */
  @Internal
  public FixedStepScheme automaticStep(double dt) {
    return new FixedStepScheme(name, method, 0, Require.positive("The time step", dt), true);
  }

  @Override
  public Stepper stepper(Field start, Equation equation, double startTime, double endTime) {
    var problem = new Problem(start, equation, startTime, endTime);
    FixedStepScheme settled = automatic ? this : settledFor(start, equation, startTime, endTime);
    Stops stops = settled.automatic ? new Sources(problem).switches() : Stops.none(problem);
    return new StepperAdapter(
        method.start(
            Clock.of(problem, stops, cfl > 0 ? cfl * start.grid().spacing() : settled.timeStep)));
  }

  @Override
  public String toString() {
    return Settings.describe(this);
  }
}
