package kdvlab.scheme;

import java.util.Map;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.numerics.rungekutta.GaussTableau;
import kdvlab.scheme.gauss.Gauss;
import kdvlab.scheme.stepping.Leg;
import kdvlab.support.Require;

/** The settings of {@link Scheme#gauss}. */
public final class GaussScheme implements Scheme {
  private static final long serialVersionUID = 1;
  static final GaussScheme DEFAULT =
      new GaussScheme(GaussTableau.MOST_STAGES, Settings.DEFAULT_TOLERANCE, 0);

  private final int stages;
  private final double tolerance;
  private final double timeStep;

  private GaussScheme(int stages, double tolerance, double timeStep) {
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
    return new GaussScheme(count, tolerance, timeStep);
  }

  /**
   * Picks the step from the data, for this relative L2 error of one step; the default is 1e-10.
   * Under a conservative equation the step is kept, and shortened only when the wave grows too
   * steep for it. Ripples too fast for the step count at a hundredth, as their error does not add
   * up. So one step's whole error is bounded by a hundred times the tolerance.
   */
  public GaussScheme tolerance(double relativeError) {
    return new GaussScheme(stages, Settings.tolerance(relativeError), 0);
  }

  /** Takes equal steps no longer than dt, with no control of the error. */
  public GaussScheme timeStep(double dt) {
    return new GaussScheme(stages, tolerance, Require.positive("The time step", dt));
  }

  @Override
  public String name() {
    return "gauss";
  }

  /** The inverse of {@link #settings}. */
  Scheme with(Map<String, Double> settings) {
    GaussScheme staged = stages((int) Settings.get(settings, "stages"));
    Double dt = settings.get("timeStep");
    return dt == null ? staged.tolerance(Settings.get(settings, "tolerance")) : staged.timeStep(dt);
  }

  @Override
  public Map<String, Double> settings() {
    return timeStep > 0
        ? Map.of("stages", (double) stages, "timeStep", timeStep)
        : Map.of("stages", (double) stages, "tolerance", tolerance);
  }

  @Override
  public Stepper stepper(Field start, Equation equation, double startTime, double endTime) {
    return new LegStepper(
        Gauss.start(new Leg(start, equation, startTime, endTime), stages, tolerance, timeStep));
  }

  @Override
  public String toString() {
    return Settings.describe(this);
  }
}
