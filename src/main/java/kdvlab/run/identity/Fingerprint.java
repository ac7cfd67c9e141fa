package kdvlab.run.identity;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kdvlab.model.Curve;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Forcing;
import kdvlab.model.Grid;
import kdvlab.model.OverK;
import kdvlab.model.Term;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * What a file knows a simulation by. Each named part is a String, a Double, or a sketch: a short
 * list of Doubles that stands for many values. Files hold these, so the way in which a part is
 * computed must never change, and a new term is a part only of the equations that have it.
 */
public record Fingerprint(Map<String, Object> parts) {
  /** A function that was read from a file, and of which only a sketch is left. */
  public interface StandIn {
    /** Empty if the file has none; it then passes for any function. */
    List<Double> sketch();
  }

  private static final int SUMS = 4;
  private static final int FEWEST_PROBES = 8192;
  private static final int PROBES_PER_POINT = 16;

  /** Functions of time are sampled between two times. */
  public static Fingerprint of(Simulation simulation, double from, double to) {
    Field start = simulation.start();
    Grid grid = start.grid();
    Equation equation = simulation.equation();
    Map<String, Object> parts = settings(equation, simulation.scheme(), grid);
    parts.put("number of points", (double) grid.points());
    parts.put("start time", simulation.startTime());
    parts.put("start", sketch(grid.points(), start::value));
    equation
        .profiles()
        .forEach(
            (term, rate) -> parts.put(term.name(), sketch(grid.points(), i -> rate.at(grid.x(i)))));
    for (Term term : equation.terms()) {
      if (term.shape() == Term.Shape.OVER_K) {
        OverK function = equation.overK(term);
        double step = 2 * Math.PI / grid.length();
        // On a scale of logarithms, or the shortest waves would drown the others.
        parts.put(
            term.name(),
            sketch(grid.points() / 2, j -> FastMath.asinh(function.near((j + 1) * step, grid))));
      }
    }
    parts.putAll(sources(equation, grid, from, to));
    return new Fingerprint(parts);
  }

  /** The parts that are one number or word each, under the names that run files give them. */
  public static Map<String, Object> settings(Equation equation, Scheme scheme, Grid grid) {
    var parts = new LinkedHashMap<String, Object>();
    Stream.concat(Term.original().stream(), equation.terms().stream())
        .filter(term -> term.shape() == Term.Shape.NUMBER)
        .forEach(term -> parts.put(term.name(), equation.coefficient(term)));
    parts.put("boundary", grid.isPeriodic() ? "periodic" : "walls");
    parts.put("left", grid.left());
    parts.put("right", grid.right());
    parts.put("scheme", scheme.name());
    new TreeMap<>(scheme.settings()).forEach((name, value) -> parts.put("scheme_" + name, value));
    return parts;
  }

  /** Sketches of the functions of time. No two probes share a time, so short pulses are met. */
  public static Map<String, List<Double>> sources(
      Equation equation, Grid grid, double from, double to) {
    IntToDoubleFunction time = i -> from + (to - from) * scattered(i, SUMS);
    int probes = Math.max(FEWEST_PROBES, PROBES_PER_POINT * grid.points());
    var parts = new LinkedHashMap<String, List<Double>>();
    for (Term term : equation.terms()) {
      Object function = equation.value(term, Object.class).orElseThrow();
      if (term.shape() == Term.Shape.OVER_X_AND_T && function instanceof Forcing f) {
        parts.put(
            term.name(),
            sketch(f, probes, i -> f.at(grid.x(i % grid.points()), time.applyAsDouble(i))));
      } else if (term.shape() == Term.Shape.OVER_T && function instanceof Curve g) {
        parts.put(term.name(), sketch(g, FEWEST_PROBES, i -> g.at(time.applyAsDouble(i))));
      }
    }
    return parts;
  }

  private static List<Double> sketch(Object function, int count, IntToDoubleFunction valueAt) {
    return function instanceof StandIn stored ? stored.sketch() : sketch(count, valueAt);
  }

  /**
   * A tolerance, the first value, and sums of the others' departures from it with scattered
   * weights, which no shift, mirror or sign leaves alone. The tolerance allows for another
   * machine's last digits. Beyond round-off it follows the values' range, and not their level.
   */
  private static List<Double> sketch(int count, IntToDoubleFunction valueAt) {
    double[] sums = new double[SUMS];
    double level = 0;
    double range = 0;
    for (int i = 0; i < count; i++) {
      double found = valueAt.applyAsDouble(i);
      // What is not finite stops a run, and must not blind the sketch to the rest.
      double value = Double.isFinite(found) ? found : 0;
      level = i == 0 ? value : level;
      range = Math.max(range, Math.abs(value - level));
      for (int j = 0; j < SUMS; j++) {
        sums[j] += (value - level) * (2 * scattered(i, j) - 1);
      }
    }
    var sketch = new ArrayList<>(List.of(1e-11 * range + 4e-15 * Math.abs(level), level));
    for (double sum : sums) {
      sketch.add(sum / Math.sqrt(count));
    }
    return List.copyOf(sketch);
  }

  /** In [0, 1), by SplitMix64. */
  private static double scattered(int index, int stream) {
    long z = (8L * index + stream + 1) * 0x9E3779B97F4A7C15L;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return ((z ^ (z >>> 31)) >>> 11) * 0x1p-53;
  }

  public Fingerprint with(String name, double value) {
    var more = new LinkedHashMap<>(parts);
    more.put(name, value);
    return new Fingerprint(more);
  }

  /** The first part in which this stored one differs from a given one, as a clause about "it". */
  public Optional<String> differenceFrom(Fingerprint given) {
    var names = new LinkedHashSet<>(parts.keySet());
    names.addAll(given.parts.keySet());
    return names.stream()
        .filter(name -> !agree(parts.get(name), given.parts.get(name)))
        .findFirst()
        .map(
            name -> {
              Object was = parts.getOrDefault(name, "unset");
              Object now = given.parts.getOrDefault(name, "unset");
              return was instanceof List || now instanceof List
                  ? "it has another " + name
                  : "its " + name + " is " + was + ", not " + now;
            });
  }

  private static boolean agree(@Nullable Object was, @Nullable Object now) {
    if (was instanceof Double first && now instanceof Double second) {
      return first.equals(second) || Math.abs(first - second) <= 8 * Math.ulp(second);
    }
    if (was instanceof List<?> first && now instanceof List<?> second && !first.equals(second)) {
      return first.isEmpty()
          || (first.size() == second.size()
              && IntStream.range(1, first.size())
                  .mapToDouble(i -> Math.abs((Double) first.get(i) - (Double) second.get(i)))
                  .allMatch(gap -> gap <= (Double) second.get(0)));
    }
    return was != null && was.equals(now);
  }

  /** The number of parts, then for each its name, a tag and its value. */
  public void writeTo(DataOutput out) throws IOException {
    out.writeInt(parts.size());
    for (var part : parts.entrySet()) {
      out.writeUTF(part.getKey());
      if (part.getValue() instanceof List<?> sketch) {
        out.writeByte('L');
        out.writeInt(sketch.size());
        for (Object number : sketch) {
          out.writeDouble((Double) number);
        }
      } else if (part.getValue() instanceof Double number) {
        out.writeByte('D');
        out.writeDouble(number);
      } else {
        out.writeByte('S');
        out.writeUTF((String) part.getValue());
      }
    }
  }

  public static Fingerprint readFrom(DataInput in) throws IOException {
    var parts = new LinkedHashMap<String, Object>();
    for (int left = in.readInt(); left > 0; left--) {
      String name = in.readUTF();
      switch (in.readByte()) {
        case 'L' -> {
          var sketch = new ArrayList<Double>();
          for (int i = in.readInt(); i > 0; i--) {
            sketch.add(in.readDouble());
          }
          parts.put(name, sketch);
        }
        case 'D' -> parts.put(name, in.readDouble());
        default -> parts.put(name, in.readUTF());
      }
    }
    return new Fingerprint(parts);
  }
}
