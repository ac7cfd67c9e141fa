package kdvlab.scheme.stepping;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import kdvlab.model.Forcing;
import kdvlab.model.LocalFunction;
import kdvlab.model.Term;
import kdvlab.support.Require;
import org.jspecify.annotations.Nullable;

/** A survey of all that varies with time in a problem's equation, so that steps can follow it. */
public final class Sources {
  /** A run with a source takes at least this many steps. */
  public static final int LEAST_STEPS = 100;

  /** The surveys of the call that is under way on this thread, if it shares them. */
  private static final ThreadLocal<@Nullable Map<Key, Object>> SHARED = new ThreadLocal<>();

  private record Key(Term term, Problem problem) {}

  public final Problem problem;
  final Signal forcing;
  final Signal wavemaker;
  final Signal farWall;
  final Signal farWallSlope;

  /** The forcing, and the user's source and flux if they can vary with time. */
  private final List<Signal> inTheDomain = new ArrayList<>();

  private final Forcing function;
  private final Survey ofForcing;

  public Sources(Problem problem) {
    this.problem = problem;
    function = problem.equation().forcing().orElse((x, t) -> 0);
    ofForcing = survey(Term.FORCING, (x, elapsed) -> problem.forcing(function, x, elapsed));
    forcing = ofForcing.signal;
    inTheDomain.add(forcing);
    for (Term term : problem.equation().terms()) {
      if (term.shape() == Term.Shape.OVER_X_T_AND_U) {
        inTheDomain.add(survey(term, atTheStartsPeak(term)).signal);
      }
    }
    wavemaker = atWall(Term.WAVEMAKER);
    farWall = atWall(Term.FAR_WALL);
    farWallSlope = atWall(Term.FAR_WALL_SLOPE);
  }

  /**
   * Does work in which each problem is surveyed only once, although the choice of a scheme, the run
   * and the checks all ask. Nothing is kept for longer, since a user's function may then change.
   */
  public static <T> T sharing(Supplier<T> work) {
    Map<Key, Object> outer = SHARED.get();
    SHARED.set(new HashMap<>());
    try {
      return work.get();
    } finally {
      SHARED.set(outer);
    }
  }

  private <T> T shared(Term term, Class<T> type, Supplier<T> survey) {
    Map<Key, Object> known = SHARED.get();
    return known == null || problem.equation().coefficient(term) == 0
        ? survey.get()
        : type.cast(known.computeIfAbsent(new Key(term, problem), key -> survey.get()));
  }

  private Survey survey(Term term, DoubleBinaryOperator overXAndElapsed) {
    return shared(term, Survey.class, () -> new Survey(term, overXAndElapsed, problem));
  }

  /** A function of u switches at the same times for any u. The run reports where it fails. */
  private DoubleBinaryOperator atTheStartsPeak(Term term) {
    LocalFunction f = problem.equation().value(term, LocalFunction.class).orElseThrow();
    double size = problem.start().maxNorm();
    double u = size == 0 ? 1 : problem.start().max() == size ? size : -size;
    return (x, elapsed) -> {
      double value = f.at(x, problem.from() + elapsed, u);
      return Double.isFinite(value) ? value : 0;
    };
  }

  private Signal atWall(Term term) {
    boolean isGiven = problem.equation().coefficient(term) != 0;
    return shared(
        term,
        Signal.class,
        () -> new Signal(term, problem.wall(term), Math.abs(problem.duration()), isGiven));
  }

  /** The error for a function that draws random numbers, with the symptom that gave it away. */
  public static IllegalArgumentException noise(Term term, String symptom) {
    return Require.error(
        "The %s %s. If it draws random numbers, draw them before the run, and let it look them up."
            + " For example, for noise that changes every 0.1 up to t = 100, write double[] noise ="
            + " new Random(1).doubles(1001, -1, 1).toArray(); and use noise[(int) (t / 0.1)] in"
            + " the function.",
        term.meaning(), symptom);
  }

  /** The largest |f| that was seen. */
  public double largestForcing() {
    return ofForcing.largest;
  }

  /** The integral of |f| over time, where it is largest. */
  public double impulse() {
    return ofForcing.impulse;
  }

  /** The forcing over x at the time when it was strongest. */
  public DoubleUnaryOperator strongestForcing() {
    return x -> problem.forcing(function, x, ofForcing.strongestTime);
  }

  /** The times at which a source jumps. Steps of a fixed length must end there. */
  public Stops switches() {
    return new Stops(problem, allSwitches());
  }

  /** The times of brief pulses too, which an adaptive step that has grown long could miss. */
  public Stops switchesAndPulses() {
    double longestStep = Math.abs(problem.duration()) / LEAST_STEPS;
    DoubleStream pulses = inTheDomain.stream().flatMapToDouble(each -> each.pulses(longestStep));
    return new Stops(problem, DoubleStream.concat(allSwitches(), pulses));
  }

  private DoubleStream allSwitches() {
    return Stream.concat(inTheDomain.stream(), Stream.of(wavemaker, farWall, farWallSlope))
        .flatMap(signal -> signal.switches.stream())
        .mapToDouble(t -> t);
  }
}
