package kdvlab.run.functions;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kdvlab.model.Equation;
import kdvlab.model.Grid;
import kdvlab.scheme.stepping.Sources;
import kdvlab.support.Require;

/**
 * What the user's functions gave when a run began. A lambda may draw random numbers, or read a
 * variable that changes later, and a run can be trusted with neither.
 */
public final class Functions {
  public static final Functions NONE = new Functions(Map.of());

  private final Map<Probe, List<Double>> sketches;

  private Functions(Map<Probe, List<Double>> sketches) {
    this.sketches = sketches;
  }

  /** Samples each function twice, and refuses one that does not repeat its values. */
  public static Functions of(Equation equation, Grid grid, double from, double to) {
    var sketches = new LinkedHashMap<Probe, List<Double>>();
    for (Probe probe : Probe.all(equation, grid, from, to)) {
      if (!(probe.function() instanceof Sketch.Stored)) {
        List<Double> first = sketchNow(probe);
        if (!Sketch.agree(first, sketchNow(probe))) {
          throw Sources.noise(
              probe.term(), "gave different values when it was called twice at the same point");
        }
        sketches.put(probe, first);
      }
    }
    return new Functions(sketches);
  }

  private static List<Double> sketchNow(Probe probe) {
    return Sketch.of(probe.count(), probe::valueOrNaN);
  }

  public void requireUnchanged() {
    sketches.forEach(
        (probe, sketch) ->
            Require.that(
                Sketch.agree(sketch, sketchNow(probe)),
                "The %s has changed since this run was made, so kdvlab cannot compute more of the"
                    + " run. A function sees the latest value of each variable that it uses. Give"
                    + " the variable its old value again, or run the simulation again. The run's"
                    + " snapshots are still right.",
                probe.term().meaning()));
  }
}
