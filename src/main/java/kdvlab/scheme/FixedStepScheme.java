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
 * A scheme that takes equal time steps: the symplectic scheme, the box scheme, or one of your own.
 *
 * <p>With a step dt, a run from t0 to T takes ceil((T - t0) / dt) steps. If you set neither {@link
 * #cfl} nor {@link #timeStep}, kdvlab picks a step in which the fastest wave crosses half a cell.
 * It then also ends a step wherever a forcing or a wavemaker switches, and measures the run's
 * error.
 */
public final class FixedStepScheme implements Scheme {
  private static final long serialVersionUID = 1;

  interface Method extends Serializable {
    SideStepper start(Clock clock);
  }

  private final String name;
  private final Traits.Order order;
  private final Method method;

  // At most one of these is not zero.
  private final double cfl;
  private final double timeStep;

  /** Whether kdvlab chose the time step. */
  private final boolean automatic;

  FixedStepScheme(String name, Traits.Order order, Method method) {
    this(name, order, method, 0, 0, false);
  }

  private FixedStepScheme(
      String name,
      Traits.Order order,
      Method method,
      double cfl,
      double timeStep,
      boolean automatic) {
    this.name = name;
    this.order = order;
    this.method = method;
    this.cfl = cfl;
    this.timeStep = timeStep;
    this.automatic = automatic;
  }

  /**
   * Sets the time step to a multiple of the grid's spacing, dt = ratio dx, as the paper does.
   *
   * <p>The ratio is a time per length: no wave speed enters it.
   */
  public FixedStepScheme cfl(double ratio) {
    return new FixedStepScheme(
        name, order, method, Require.positive("The CFL number", ratio), 0, false);
  }

  /** Sets the time step, which is shortened a little if the run is not a whole number of steps. */
  public FixedStepScheme timeStep(double dt) {
    return withStep(dt, false);
  }

  private FixedStepScheme withStep(double dt, boolean chosenByKdvlab) {
    return new FixedStepScheme(
        name, order, method, 0, Require.positive("The time step", dt), chosenByKdvlab);
  }

  @Override
  public String name() {
    return name;
  }

  /** The inverse of {@link #settings}. */
  Scheme with(Map<String, Double> settings) {
    Double ratio = settings.get(Settings.CFL);
    Double dt = settings.get(Settings.TIME_STEP);
    if (dt == null) {
      return ratio == null ? this : cfl(ratio);
    }
    return withStep(dt, settings.containsKey(Settings.AUTOMATIC));
  }

  @Override
  public Map<String, Double> settings() {
    if (automatic) {
      return Map.of(Settings.TIME_STEP, timeStep, Settings.AUTOMATIC, 1.0);
    }
    return cfl > 0
        ? Map.of(Settings.CFL, cfl)
        : timeStep > 0 ? Map.of(Settings.TIME_STEP, timeStep) : Map.of();
  }

  @Override
  public FixedStepScheme settledFor(Field start, Equation equation, double from, double to) {
    if (cfl > 0 || (timeStep > 0 && !automatic)) {
      return this;
    }
    var problem = new Problem(start, equation, from, to);
    if (!automatic) {
      return withStep(DefaultStep.of(problem), true);
    }
    // An extended run keeps its step, unless its sources now ask for a shorter one.
    return problem.isDriven()
        ? withStep(Math.min(timeStep, DefaultStep.forWaves(problem)), true)
        : this;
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

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public Traits traits() {
    return new Traits(order, automatic, timeStep, cfl, 0);
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public Scheme refinedInTime(double factor) {
    return timeStep > 0 ? timeStep(timeStep / factor) : this;
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public Scheme forTwin(double dt, double tolerance) {
    return withStep(dt, true);
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public Scheme settledLike(Scheme stored) {
    Traits was = stored.traits();
    return was.timeStep() > 0 && cfl == 0 && (timeStep == 0 || timeStep == was.timeStep())
        ? withStep(was.timeStep(), was.checksAccuracy())
        : this;
  }

  /** The scheme's name and its step. */
  @Override
  public String toString() {
    return Settings.describe(this);
  }
}
