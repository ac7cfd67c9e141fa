package kdvlab.scheme;

import java.util.Map;
import java.util.Objects;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.numerics.rungekutta.GaussTableau;
import kdvlab.scheme.fourier.FourierSystem;
import kdvlab.scheme.gauss.Gauss;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Internal;
import kdvlab.support.Require;

/** The Gauss scheme, whose settings are its stages and either a tolerance or a time step. */
public final class GaussScheme implements Scheme {
  private static final long serialVersionUID = 1;
  static final GaussScheme DEFAULT =
      new GaussScheme(GaussTableau.MOST_STAGES, Traits.defaults(Traits.Order.SPECTRAL));

  private final int stages;
  private final Traits traits;

  private GaussScheme(int stages, Traits traits) {
    this.stages = stages;
    this.traits = traits;
  }

  /** Sets the number of stages, from 1 to the default of 8; the order in time is twice that. */
  public GaussScheme stages(int count) {
    Require.that(
        count >= 1 && count <= GaussTableau.MOST_STAGES,
        "The number of stages must be from 1 to %s, but is %s.",
        GaussTableau.MOST_STAGES,
        count);
    return new GaussScheme(count, traits.withFrame(null));
  }

  /**
   * Sets the relative L2 error that one step may have; the default is 1e-10.
   *
   * <p>The scheme picks its step for this, and a frame that moves with the waves. Under a
   * conservative equation it keeps that step, and shortens it only when the wave grows too steep.
   * It aims at a tenth of the tolerance. The error of ripples that are too fast for the step does
   * not add up, so it may reach ten times the tolerance.
   */
  public GaussScheme tolerance(double relativeError) {
    return withTraits(traits.withTolerance(relativeError));
  }

  /**
   * Takes equal steps no longer than dt, in place of steps that follow a tolerance.
   *
   * <p>Nothing then controls the error in time. {@code Convergence.error} can measure it.
   */
  public GaussScheme timeStep(double dt) {
    return withTraits(traits.withTimeStep(dt, false));
  }

  @Override
  public String name() {
    return "gauss";
  }

  @Override
  public Map<String, Double> settings() {
    return traits.settings(Map.of("stages", (double) stages));
  }

  @Override
  public Scheme settledFor(Field start, Equation equation, double startTime, double endTime) {
    return traits.timeStep() > 0 || traits.frame() != null
        ? this
        : withTraits(
            traits.withFrame(
                Gauss.frameFor(
                    FourierSystem.survey(
                        name(), new Problem(start, equation, startTime, endTime)))));
  }

  @Override
  public Stepper stepper(Field start, Equation equation, double startTime, double endTime) {
    var problem = new Problem(start, equation, startTime, endTime);
    double frame =
        Objects.requireNonNullElse(
            settledFor(start, equation, startTime, endTime).traits().frame(), 0.0);
    return new StepperAdapter(
        Gauss.start(
            FourierSystem.survey(name(), problem),
            stages,
            traits.tolerance(),
            traits.timeStep(),
            frame));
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
  public GaussScheme withTraits(Traits other) {
    return new GaussScheme(stages, other);
  }

  /** The scheme's name and its settings. */
  @Override
  public String toString() {
    return Traits.describe(name(), settings());
  }
}
