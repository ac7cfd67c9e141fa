package kdvlab.scheme;

import java.io.Serializable;
import java.util.Map;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.numerics.Require;

/**
 * A scheme that takes ceil((T - t0) / dt) equal steps. Unless {@link #cfl} or {@link #timeStep} is
 * set, the fastest part of the wave crosses half a cell in a step.
 */
public final class FixedStepScheme implements Scheme {
  private static final long serialVersionUID = 1;

  interface Method extends Serializable {
    Stepper start(Field start, Equation equation, Clock clock);
  }

  private final String name;
  private final Method method;

  // At most one of these is not zero.
  private final double cfl;
  private final double timeStep;

  FixedStepScheme(String name, Method method) {
    this(name, method, 0, 0);
  }

  private FixedStepScheme(String name, Method method, double cfl, double timeStep) {
    this.name = name;
    this.method = method;
    this.cfl = cfl;
    this.timeStep = timeStep;
  }

  /** Sets dt = ratio dx, as the paper does. The ratio is a time per length. */
  public FixedStepScheme cfl(double ratio) {
    return new FixedStepScheme(name, method, Require.positive("The CFL number", ratio), 0);
  }

  /** Sets the longest step. */
  public FixedStepScheme timeStep(double dt) {
    return new FixedStepScheme(name, method, 0, Require.positive("The time step", dt));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Map<String, Double> settings() {
    return cfl > 0 ? Map.of("cfl", cfl) : timeStep > 0 ? Map.of("timeStep", timeStep) : Map.of();
  }

  @Override
  public FixedStepScheme settledFor(Field start, Equation equation, double from, double to) {
    return cfl > 0 || timeStep > 0 ? this : timeStep(Terms.safeStep(start, equation, from, to));
  }

  @Override
  public Stepper stepper(Field start, Equation equation, double startTime, double endTime) {
    double dt =
        cfl > 0
            ? cfl * start.grid().spacing()
            : settledFor(start, equation, startTime, endTime).timeStep;
    return method.start(start, equation, new Clock(startTime, endTime, dt));
  }

  @Override
  public String toString() {
    return Settings.describe(this);
  }
}
