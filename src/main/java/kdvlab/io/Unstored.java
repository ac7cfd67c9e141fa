package kdvlab.io;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kdvlab.model.Curve;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Forcing;
import kdvlab.model.Grid;
import kdvlab.run.internal.Schedule;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.Stepper;

/** The user's own code, which a file cannot hold: stand-ins for it, and samples to know it by. */
final class Unstored {
  static final String FORCING = "forcing_samples";
  static final String WAVEMAKER = "wavemaker_samples";
  private static final int PROBES = 16;

  private Unstored() {}

  record Function(String what, List<Double> samples) implements Curve, Forcing {
    @Override
    public double at(double argument) {
      throw askAgain(what);
    }

    @Override
    public double at(double x, double t) {
      throw askAgain(what);
    }
  }

  private record OwnScheme(String name, Map<String, Double> settings) implements Scheme {
    @Override
    public Stepper stepper(Field start, Equation equation, double startTime, double endTime) {
      throw askAgain("the scheme '" + name + "'");
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Function function(String what, List<?> samples) {
    return new Function(what, samples.stream().map(Double.class::cast).toList());
  }

  static Scheme scheme(String name, Map<String, Double> settings) {
    return new OwnScheme(name, Map.copyOf(settings));
  }

  static void requireNone(Equation equation) {
    for (Object function :
        Stream.concat(equation.forcing().stream(), equation.wavemaker().stream()).toList()) {
      if (function instanceof Function missing) {
        throw askAgain(missing.what());
      }
    }
  }

  static Map<String, List<Double>> fingerprints(Equation equation, Grid grid, Schedule schedule) {
    var map = new LinkedHashMap<String, List<Double>>();
    equation
        .forcing()
        .ifPresent(f -> map.put(FORCING, samples(f, schedule, t -> weightedSum(f, grid, t))));
    equation.wavemaker().ifPresent(g -> map.put(WAVEMAKER, samples(g, schedule, g::at)));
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
        .mapToDouble(
            i ->
                schedule.from()
                    + (schedule.to() - schedule.from()) * (i * (Math.sqrt(5) - 1) / 2 % 1))
        .map(valueAt)
        .boxed()
        .toList();
  }

  private static IllegalArgumentException askAgain(String what) {
    return new IllegalArgumentException(
        "The run has "
            + what
            + ", which a file cannot hold. Give it again: pass the original simulation to"
            + " RunFile.resume or RunFile.extend.");
  }
}
