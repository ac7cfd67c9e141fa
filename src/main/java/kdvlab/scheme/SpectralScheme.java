package kdvlab.scheme;

import java.util.Map;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.numerics.rungekutta.EmbeddedPair;
import kdvlab.numerics.rungekutta.GaussTableau;
import kdvlab.scheme.gauss.Gauss;
import kdvlab.scheme.spectral.SpectralStepper;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Require;

/** The settings of {@link Scheme#spectral}. */
public final class SpectralScheme implements Scheme {
  private static final long serialVersionUID = 1;
  static final SpectralScheme DEFAULT = new SpectralScheme(Settings.DEFAULT_TOLERANCE, 0, false);

  private final double tolerance;
  private final double timeStep;
  private final boolean verner1978;

  private SpectralScheme(double tolerance, double timeStep, boolean verner1978) {
    this.tolerance = tolerance;
    this.timeStep = timeStep;
    this.verner1978 = verner1978;
  }

  /**
   * Steers the estimated relative L2 error of one step to this, and takes no step whose estimate
   * exceeds four times it. The default is 1e-10.
   */
  public SpectralScheme tolerance(double relativeError) {
    return new SpectralScheme(Settings.tolerance(relativeError), 0, verner1978);
  }

  /** Takes equal steps no longer than dt, with no control of the error. */
  public SpectralScheme timeStep(double dt) {
    return new SpectralScheme(tolerance, Require.positive("The time step", dt), verner1978);
  }

  /** Uses the 1978 pair that the paper cites, in place of Verner's later, more efficient one. */
  public SpectralScheme verner1978() {
    return new SpectralScheme(tolerance, timeStep, true);
  }

  @Override
  public String name() {
    return "spectral";
  }

  /** The inverse of {@link #settings}. */
  Scheme with(Map<String, Double> settings) {
    SpectralScheme pair = settings.containsKey("verner1978") ? verner1978() : this;
    Double dt = settings.get("timeStep");
    return dt == null ? pair.tolerance(Settings.get(settings, "tolerance")) : pair.timeStep(dt);
  }

  @Override
  public Map<String, Double> settings() {
    String key = timeStep > 0 ? "timeStep" : "tolerance";
    double value = timeStep > 0 ? timeStep : tolerance;
    return verner1978 ? Map.of(key, value, "verner1978", 1.0) : Map.of(key, value);
  }

  @Override
  public Stepper stepper(Field start, Equation equation, double startTime, double endTime) {
    var problem = new Problem(start, equation, startTime, endTime);

    if (SpectralStepper.isTooStiff(problem, timeStep)) {
      problem.requirePeriodic(name());
      // For a given step, four stages have about the order and the cost of Verner's pair.
      int stages = timeStep > 0 ? 4 : GaussTableau.MOST_STAGES;
      return new StepperAdapter(Gauss.start(problem, stages, tolerance, timeStep, 0));
    }
    EmbeddedPair pair = verner1978 ? EmbeddedPair.VERNER_1978 : EmbeddedPair.VERNER_EFFICIENT;
    return new StepperAdapter(new SpectralStepper(problem, pair, tolerance, timeStep));
  }

  @Override
  public String toString() {
    return Settings.describe(this);
  }
}
