package kdvlab.scheme;

import java.util.Map;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.numerics.rungekutta.EmbeddedPair;
import kdvlab.scheme.fourier.FourierSystem;
import kdvlab.scheme.gauss.Gauss;
import kdvlab.scheme.spectral.SpectralStepper;
import kdvlab.scheme.stepping.Problem;
import kdvlab.scheme.stepping.Sources;

/**
 * The scheme of a periodic run for which none was named. Before the run it becomes the spectral or
 * the Gauss scheme, whichever will do less work.
 *
 * <p>A Gauss step costs two to six Verner steps. It wins where the nonlinear term limits the step,
 * since it can then be far longer. It loses where fast linear ripples limit it, because only the
 * spectral scheme solves those exactly. The numbers below were fitted to the counted work of 170
 * problems, and the part {@code defaults} of the benchmark shows how well they choose.
 */
record AutomaticScheme(@Override Traits traits) implements Scheme {
  static final AutomaticScheme DEFAULT =
      new AutomaticScheme(Traits.defaults(Traits.Order.SPECTRAL));

  /**
   * A wave that goes this share of the way to breaking in one Verner step is ruled by its
   * nonlinearity. Verner's steps will shrink as it steepens, whatever they are at the start.
   */
  private static final double STEEPENING = 0.03;

  /**
   * In a run of fewer steps, the usual 201 snapshots would double Verner's work, but not Gauss's.
   */
  private static final int FEW_STEPS = 250;

  /** Otherwise Gauss wins if its steps can be this many times as long as Verner's. */
  private static final double BREAK_EVEN = 2.5;

  @Override
  public String name() {
    return "automatic";
  }

  @Override
  public Map<String, Double> settings() {
    return traits.settings(Map.of());
  }

  @Override
  public Scheme settledFor(Field start, Equation equation, double startTime, double endTime) {
    if (!start.grid().isPeriodic()) {
      return Scheme.symplectic().settledFor(start, equation, startTime, endTime);
    }
    var problem = new Problem(start, equation, startTime, endTime);
    Sources sources = FourierSystem.survey("spectral", problem);
    double frame = Gauss.frameFor(sources);
    return gaussIsCheaper(sources, frame)
        ? Scheme.gauss().withTraits(traits.withFrame(frame))
        : Scheme.spectral().withTraits(traits);
  }

  /** Tries both methods at the default tolerance, for which the numbers above hold. */
  private static boolean gaussIsCheaper(Sources sources, double frame) {
    Problem problem = sources.problem;
    if (SpectralStepper.isTooStiff(problem, 0)) {
      return true;
    }
    // Gauss lets the faintest waves lose their phase, and gain would make that error large.
    if (problem.hasGain()) {
      return false;
    }
    double tolerance = DEFAULT.traits.tolerance();
    double vernerStep =
        new SpectralStepper(sources, EmbeddedPair.VERNER_EFFICIENT, tolerance, 0)
            .firstStep(tolerance);
    // A forcing costs more than the nonlinear term, and a Gauss step calls it half as often.
    boolean favoursGauss =
        problem.isDriven()
            || vernerStep * problem.steepeningRate(problem.start(), problem.from()) > STEEPENING
            || FEW_STEPS * vernerStep > Math.abs(problem.duration());
    return Gauss.allowsStep(
        sources, tolerance, frame, (favoursGauss ? 1 : BREAK_EVEN) * vernerStep);
  }

  @Override
  public Stepper stepper(Field start, Equation equation, double startTime, double endTime) {
    return settledFor(start, equation, startTime, endTime)
        .stepper(start, equation, startTime, endTime);
  }

  @Override
  public Scheme withTraits(Traits other) {
    return new AutomaticScheme(other);
  }

  @Override
  public String toString() {
    return Traits.describe(name(), settings());
  }
}
