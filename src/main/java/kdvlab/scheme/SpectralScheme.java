package kdvlab.scheme;

import java.util.Map;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.numerics.rungekutta.EmbeddedPair;
import kdvlab.numerics.rungekutta.GaussTableau;
import kdvlab.scheme.fourier.FourierSystem;
import kdvlab.scheme.gauss.Gauss;
import kdvlab.scheme.spectral.SpectralStepper;
import kdvlab.scheme.stepping.Problem;
import kdvlab.scheme.stepping.Sources;
import kdvlab.support.Internal;

/** The spectral scheme, whose setting is either a tolerance or a time step. */
public final class SpectralScheme implements Scheme {
  private static final long serialVersionUID = 1;
  static final SpectralScheme DEFAULT =
      new SpectralScheme(false, Traits.defaults(Traits.Order.SPECTRAL));

  private final boolean verner1978;
  private final Traits traits;

  private SpectralScheme(boolean verner1978, Traits traits) {
    this.verner1978 = verner1978;
    this.traits = traits;
  }

  /**
   * Sets the relative L2 error that each step aims at; the default is 1e-10.
   *
   * <p>A step whose estimated error exceeds four times this is taken again, shorter.
   */
  public SpectralScheme tolerance(double relativeError) {
    return withTraits(traits.withTolerance(relativeError));
  }

  /**
   * Takes equal steps no longer than dt, in place of steps that follow a tolerance.
   *
   * <p>Nothing then controls the error in time. {@code Convergence.error} can measure it.
   */
  public SpectralScheme timeStep(double dt) {
    return withTraits(traits.withTimeStep(dt, false));
  }

  /**
   * Uses Verner's Runge-Kutta pair of 1978, which the paper cites, and not his later, faster one.
   */
  public SpectralScheme verner1978() {
    return new SpectralScheme(true, traits);
  }

  @Override
  public String name() {
    return "spectral";
  }

  @Override
  public Map<String, Double> settings() {
    return traits.settings(verner1978 ? Map.of("verner1978", 1.0) : Map.of());
  }

  @Override
  public Stepper stepper(Field start, Equation equation, double startTime, double endTime) {
    var problem = new Problem(start, equation, startTime, endTime);

    Sources sources = FourierSystem.survey(name(), problem);
    double timeStep = traits.timeStep();
    if (SpectralStepper.isTooStiff(problem, timeStep)) {

      // Collocation takes any decay. For a given step, four stages have about the order and the
      // cost of Verner's pair.
      int stages = timeStep > 0 ? 4 : GaussTableau.MOST_STAGES;
      return new StepperAdapter(Gauss.start(sources, stages, traits.tolerance(), timeStep, 0));
    }
    EmbeddedPair pair = verner1978 ? EmbeddedPair.VERNER_1978 : EmbeddedPair.VERNER_EFFICIENT;
    return new StepperAdapter(new SpectralStepper(sources, pair, traits.tolerance(), timeStep));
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
  public SpectralScheme withTraits(Traits other) {
    return new SpectralScheme(verner1978, other);
  }

  /** The scheme's name and its settings. */
  @Override
  public String toString() {
    return Traits.describe(name(), settings());
  }
}
