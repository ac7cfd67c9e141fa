package kdvlab.io.runfile;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import kdvlab.model.Curve;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Forcing;
import kdvlab.model.Grid;
import kdvlab.model.LocalFunction;
import kdvlab.model.Term;
import kdvlab.numerics.Probes;
import kdvlab.run.Trajectory;
import kdvlab.run.identity.Fingerprint;
import kdvlab.run.snapshots.Schedule;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.Stepper;
import kdvlab.support.Require;
import org.jspecify.annotations.Nullable;

/**
 * A file cannot hold the user's own functions or scheme. This class stores samples by which to
 * recognise them, and puts placeholders in their place in a loaded run.
 */
public final class Unstored {

  private static final String SKETCH = "_fingerprint";

  /** The earliest files have these in place of a sketch, and the earliest readers need them. */
  private static final String SAMPLES = "_samples";

  private static final int PROBES = 16;

  private Unstored() {}

  private record Function(String what, List<Double> samples, List<Double> sketch)
      implements Curve, Forcing, LocalFunction, Term.Missing, Fingerprint.StandIn {
    @Override
    public double at(double argument) {
      throw askAgain(what);
    }

    @Override
    public double at(double x, double t) {
      throw askAgain(what);
    }

    @Override
    public double at(double x, double t, double u) {
      throw askAgain(what);
    }
  }

  record OwnScheme(String name, Map<String, Double> settings) implements Scheme {
    @Override
    public Stepper stepper(Field start, Equation equation, double startTime, double endTime) {
      throw askAgain(what());
    }

    String what() {
      return "the scheme '" + name + "'";
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** Null if the file has no such function. */
  static @Nullable Serializable standIn(Term term, Map<String, Object> attributes) {
    String name = term.name();
    List<Double> samples = numbers(attributes.get(name + SAMPLES));
    List<Double> sketch = numbers(attributes.get(name + SKETCH));
    return samples.isEmpty() && sketch.isEmpty()
        ? null
        : new Function("a " + term.meaning(), samples, sketch);
  }

  private static List<Double> numbers(@Nullable Object attribute) {
    return attribute instanceof List<?> list
        ? list.stream().map(Double.class::cast).toList()
        : List.of();
  }

  public static boolean isNeededBy(Trajectory run) {
    return missing(run).isPresent();
  }

  public static void requireNone(Trajectory run) {
    Optional<String> what = missing(run);
    if (what.isPresent()) {
      throw askAgain(what.get());
    }
  }

  private static Optional<String> missing(Trajectory run) {
    for (Term term : run.equation().terms()) {
      if (run.equation().value(term, Object.class).orElseThrow() instanceof Function function) {
        return Optional.of(function.what());
      }
    }
    return run.scheme() instanceof OwnScheme own ? Optional.of(own.what()) : Optional.empty();
  }

  /** What a file holds of the equation's functions of time or of u. */
  static Map<String, List<Double>> attributes(Equation equation, Grid grid, Schedule schedule) {
    var map = new LinkedHashMap<String, List<Double>>();
    allSamples(equation, grid, schedule).forEach((name, list) -> map.put(name + SAMPLES, list));
    Fingerprint.sources(equation, grid, schedule.from(), schedule.to())
        .forEach((name, sketch) -> map.put(name + SKETCH, sketch));
    map.values().removeIf(List::isEmpty);
    return map;
  }

  /** Compares the functions of which a file has no sketch. */
  static Optional<String> differenceOfSamples(
      Equation stored, Equation given, Grid grid, Schedule schedule) {
    Map<String, List<Double>> was = attributes(stored, grid, schedule);
    return allSamples(given, grid, schedule).entrySet().stream()
        .filter(now -> !was.containsKey(now.getKey() + SKETCH))
        .filter(now -> !agree(was.getOrDefault(now.getKey() + SAMPLES, List.of()), now.getValue()))
        .map(now -> "it has another " + now.getKey())
        .findFirst();
  }

  /** To within what another machine's sine and exponential may change. */
  private static boolean agree(List<Double> first, List<Double> second) {
    double size = first.stream().mapToDouble(Math::abs).max().orElse(0);
    return first.size() == second.size()
        && IntStream.range(0, first.size())
            .allMatch(i -> Math.abs(first.get(i) - second.get(i)) <= 1e-11 * size);
  }

  private static Map<String, List<Double>> allSamples(
      Equation equation, Grid grid, Schedule schedule) {
    var map = new LinkedHashMap<String, List<Double>>();
    equation
        .forcing()
        .ifPresent(
            f -> map.put(Term.FORCING.name(), samples(f, schedule, t -> weightedSum(f, grid, t))));
    equation
        .wavemaker()
        .ifPresent(g -> map.put(Term.WAVEMAKER.name(), samples(g, schedule, g::at)));
    return map;
  }

  /** The uneven weights make the sum depend on where the forcing acts. */
  private static double weightedSum(Forcing forcing, Grid grid, double t) {
    return Arrays.stream(grid.positions())
        .map(x -> forcing.at(x, t) * Math.exp((x - grid.left()) / grid.length()))
        .sum();
  }

  private static List<Double> samples(
      Object function, Schedule schedule, DoubleUnaryOperator valueAt) {
    if (function instanceof Function missing) {
      return missing.samples();
    }
    return IntStream.rangeClosed(1, PROBES)
        .mapToDouble(i -> schedule.from() + (schedule.to() - schedule.from()) * Probes.share(i))
        .map(valueAt)
        .boxed()
        .toList();
  }

  private static IllegalArgumentException askAgain(String what) {
    return Require.error(
        "The run has %s, which a file cannot hold. Give it again: pass the original simulation to"
            + " RunFile.resume or RunFile.extend.",
        what);
  }
}
