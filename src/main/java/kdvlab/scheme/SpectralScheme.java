package kdvlab.scheme;

import java.util.Map;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.numerics.rungekutta.EmbeddedPair;
import kdvlab.numerics.rungekutta.GaussTableau;
import kdvlab.scheme.gauss.Gauss;
import kdvlab.scheme.spectral.SpectralStepper;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Internal;
import kdvlab.support.Require;

/** The spectral scheme, whose setting is either a tolerance or a time step. */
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
   * Sets the relative L2 error that each step aims at; the default is 1e-10.
   *
   * <p>A step whose estimated error exceeds four times this is taken again, shorter.
   */
  public SpectralScheme tolerance(double relativeError) {
    return new SpectralScheme(Settings.tolerance(relativeError), 0, verner1978);
  }

  /**
   * Takes equal steps no longer than dt, in place of steps that follow a tolerance.
   *
   * <p>Nothing then controls the error in time. {@code Convergence.error} can measure it.
   */
  public SpectralScheme timeStep(double dt) {
    return new SpectralScheme(tolerance, Require.positive("The time step", dt), verner1978);
  }

  /**
   * Uses Verner's Runge-Kutta pair of 1978, which the paper cites, and not his later, faster one.
   */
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
    Double dt = settings.get(Settings.TIME_STEP);
    return dt == null
        ? pair.tolerance(Settings.get(settings, Settings.TOLERANCE))
        : pair.timeStep(dt);
  }

  @Override
  public Map<String, Double> settings() {
    String key = timeStep > 0 ? Settings.TIME_STEP : Settings.TOLERANCE;
    double value = timeStep > 0 ? timeStep : tolerance;
    return verner1978 ? Map.of(key, value, "verner1978", 1.0) : Map.of(key, value);
  }

  @Override
  public Stepper stepper(Field start, Equation equation, double startTime, double endTime) {
    var problem = new Problem(start, equation, startTime, endTime);

    if (SpectralStepper.isTooStiff(problem, timeStep)) {
      problem.requirePeriodic(name());
      // Collocation takes any decay. For a given step, four stages have about the order and the
      // cost of Verner's pair.
      int stages = timeStep > 0 ? 4 : GaussTableau.MOST_STAGES;
      return new StepperAdapter(Gauss.start(problem, stages, tolerance, timeStep, 0));
    }
    EmbeddedPair pair = verner1978 ? EmbeddedPair.VERNER_1978 : EmbeddedPair.VERNER_EFFICIENT;
    return new StepperAdapter(new SpectralStepper(problem, pair, tolerance, timeStep));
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

  /** The scheme's name and its settings. */
  @Override
  public String toString() {
    return Settings.describe(this);
  }
}
