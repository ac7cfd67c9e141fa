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
import java.util.stream.Stream;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Term;
import kdvlab.run.Simulation;
import kdvlab.run.functions.Probe;
import kdvlab.run.functions.Sketch;
import kdvlab.scheme.Scheme;
import org.jspecify.annotations.Nullable;

/**
 * What a file knows a simulation by. Each named part is a String, a Double, or a sketch: a short
 * list of Doubles that stands for many values. Files hold these, so the way in which a part is
 * computed must never change, and a new term is a part only of the equations that have it.
 */
public record Fingerprint(Map<String, Object> parts) {
  /** A function that was read from a file, and of which only a sketch is left. */
  public interface StandIn extends Sketch.Stored {}

  /** Functions of time are sampled between two times. */
  public static Fingerprint of(Simulation given, double from, double to) {
    Simulation simulation = given.asSolved();
    Field start = simulation.start();
    Grid grid = start.grid();
    Equation equation = simulation.equation();
    Map<String, Object> parts = settings(equation, simulation.scheme(), grid);
    parts.put("number of points", (double) grid.points());
    parts.put("start time", simulation.startTime());
    parts.put("start", Sketch.of(grid.points(), start::value));
    for (Probe probe : Probe.all(equation, grid, from, to)) {
      parts.put(probe.term().name(), probe.sketch());
    }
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

  /** Sketches of the functions that a file cannot hold as a table: those of time or of u. */
  public static Map<String, List<Double>> sources(
      Equation equation, Grid grid, double from, double to) {
    var parts = new LinkedHashMap<String, List<Double>>();
    for (Probe probe : Probe.all(equation, grid, from, to)) {
      if (probe.term().shape() != Term.Shape.OVER_X && probe.term().shape() != Term.Shape.OVER_K) {
        parts.put(probe.term().name(), probe.sketch());
      }
    }
    return parts;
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
    if (was instanceof List<?> first && now instanceof List<?> second) {
      return first.isEmpty() || Sketch.agree(first, second);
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
