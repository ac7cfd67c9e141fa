package kdvlab.scheme;

import java.util.Map;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.numerics.rungekutta.GaussTableau;
import kdvlab.scheme.gauss.Gauss;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Internal;
import kdvlab.support.Require;
import org.jspecify.annotations.Nullable;

/** The Gauss scheme, whose settings are its stages and either a tolerance or a time step. */
public final class GaussScheme implements Scheme {
  private static final long serialVersionUID = 1;
  static final GaussScheme DEFAULT =
      new GaussScheme(GaussTableau.MOST_STAGES, Settings.DEFAULT_TOLERANCE, 0, null);

  private final int stages;
  private final double tolerance;
  private final double timeStep;

  /** The speed of the moving frame; null until it has been picked. */
  private final @Nullable Double frame;

  private GaussScheme(int stages, double tolerance, double timeStep, @Nullable Double frame) {
    this.frame = frame;
    this.stages = stages;
    this.tolerance = tolerance;
    this.timeStep = timeStep;
  }

  /** Sets the number of stages, from 1 to the default of 8; the order in time is twice that. */
  public GaussScheme stages(int count) {
    Require.that(
        count >= 1 && count <= GaussTableau.MOST_STAGES,
        "The number of stages must be from 1 to %s, but is %s.",
        GaussTableau.MOST_STAGES,
        count);
    return new GaussScheme(count, tolerance, timeStep, null);
  }

  /**
   * Sets the relative L2 error that one step may have; the default is 1e-10.
   *
   * <p>The scheme picks its step for this, and a frame that moves with the waves. Under a
   * conservative equation it keeps that step, and shortens it only when the wave grows too steep.
   * The error of ripples that are too fast for the step does not add up, so it counts only a
   * hundredth. The whole error of one step is therefore at most a hundred times the tolerance.
   */
  public GaussScheme tolerance(double relativeError) {
    return new GaussScheme(stages, Settings.tolerance(relativeError), 0, null);
  }

  /**
   * Takes equal steps no longer than dt, in place of steps that follow a tolerance.
   *
   * <p>Nothing then controls the error in time. {@code Convergence.error} can measure it.
   */
  public GaussScheme timeStep(double dt) {
    return new GaussScheme(stages, tolerance, Require.positive("The time step", dt), null);
  }

  @Override
  public String name() {
    return "gauss";
  }

  /** The inverse of {@link #settings}. */
  Scheme with(Map<String, Double> settings) {
    GaussScheme staged = stages((int) Settings.get(settings, "stages"));
    Double dt = settings.get(Settings.TIME_STEP);
    return dt != null
        ? staged.timeStep(dt)
        : new GaussScheme(
            staged.stages,
            Settings.tolerance(Settings.get(settings, Settings.TOLERANCE)),
            0,
            settings.get(Settings.FRAME));
  }

  @Override
  public Map<String, Double> settings() {
    if (frame != null) {
      return Map.of(
          "stages", (double) stages, Settings.TOLERANCE, tolerance, Settings.FRAME, frame);
    }
    return timeStep > 0
        ? Map.of("stages", (double) stages, Settings.TIME_STEP, timeStep)
        : Map.of("stages", (double) stages, Settings.TOLERANCE, tolerance);
  }

  @Override
  public Scheme settledFor(Field start, Equation equation, double startTime, double endTime) {
    return timeStep > 0
        ? this
        : new GaussScheme(
            stages, tolerance, 0, frameFor(new Problem(start, equation, startTime, endTime)));
  }

  private double frameFor(Problem problem) {
    return frame != null ? frame : timeStep > 0 ? 0 : Gauss.frameFor(problem);
  }

  @Override
  public Stepper stepper(Field start, Equation equation, double startTime, double endTime) {
    var problem = new Problem(start, equation, startTime, endTime);
    return new StepperAdapter(Gauss.start(problem, stages, tolerance, timeStep, frameFor(problem)));
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public Traits traits() {
    return Traits.spectral(timeStep, tolerance);
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public Scheme refinedInTime(double factor) {
    return timeStep > 0
        ? timeStep(timeStep / factor)
        : tolerance(Math.max(Settings.LEAST_TOLERANCE, tolerance / factor));
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public Scheme forTwin(double dt, double relativeError) {
    return DEFAULT.tolerance(relativeError);
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public Scheme settledLike(Scheme stored) {
    return stored instanceof GaussScheme was && timeStep == 0
        ? new GaussScheme(stages, tolerance, 0, was.frame)
        : this;
  }

  /** The scheme's name and its settings. */
  @Override
  public String toString() {
    return Settings.describe(this);
  }
}
