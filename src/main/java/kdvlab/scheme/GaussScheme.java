package kdvlab.scheme;

import java.util.Map;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.numerics.rungekutta.GaussTableau;
import kdvlab.scheme.gauss.Gauss;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Require;
import org.jspecify.annotations.Nullable;

/** The settings of {@link Scheme#gauss}. */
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

  /** From 1 to 8, the default. The order is twice this. */
  public GaussScheme stages(int count) {
    Require.that(
        count >= 1 && count <= GaussTableau.MOST_STAGES,
        "The number of stages must be from 1 to %s, but is %s.",
        GaussTableau.MOST_STAGES,
        count);
    return new GaussScheme(count, tolerance, timeStep, null);
  }

  /**
   * Picks the step from the data, and a frame that moves with the waves, for this relative L2 error
   * of one step; the default is 1e-10. Under a conservative equation the step is kept, and
   * shortened only when the wave grows too steep for it. Ripples too fast for the step count at a
   * hundredth, as their error does not add up. So one step's whole error is bounded by a hundred
   * times the tolerance.
   */
  public GaussScheme tolerance(double relativeError) {
    return new GaussScheme(stages, Settings.tolerance(relativeError), 0, null);
  }

  /** Takes equal steps no longer than dt, with no control of the error. */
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
    Double dt = settings.get("timeStep");
    return dt != null
        ? staged.timeStep(dt)
        : new GaussScheme(
            staged.stages,
            Settings.tolerance(Settings.get(settings, "tolerance")),
            0,
            settings.get(Schemes.FRAME));
  }

  @Override
  public Map<String, Double> settings() {
    if (frame != null) {
      return Map.of("stages", (double) stages, "tolerance", tolerance, Schemes.FRAME, frame);
    }
    return timeStep > 0
        ? Map.of("stages", (double) stages, "timeStep", timeStep)
        : Map.of("stages", (double) stages, "tolerance", tolerance);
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

  @Override
  public String toString() {
    return Settings.describe(this);
  }
}
