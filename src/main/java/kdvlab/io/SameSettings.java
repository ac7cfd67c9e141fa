package kdvlab.io;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import kdvlab.model.Equation;
import kdvlab.model.Grid;
import kdvlab.numerics.Require;
import kdvlab.run.Simulation;
import kdvlab.run.internal.Trajectory;
import kdvlab.scheme.FixedStepScheme;
import kdvlab.scheme.Scheme;

/** Checks that a simulation is the one that made a stored run. */
final class SameSettings {
  private static final String REFUSAL = "The file's run cannot go on with other settings: ";

  private SameSettings() {}

  /** The stored run with the simulation's own functions and scheme. */
  static Trajectory adopt(Trajectory stored, Simulation simulation) {
    Grid grid = simulation.start().grid();
    Require.that(
        grid.equals(stored.grid()), REFUSAL + "it is on a %s, not a %s.", stored.grid(), grid);
    Equation equation =
        simulation
            .equation()
            .withUnits(stored.equation().lengthUnit(), stored.equation().timeUnit());
    Scheme scheme = simulation.scheme();
    Double pinnedStep = stored.scheme().settings().get("timeStep");
    if (scheme instanceof FixedStepScheme open && open.settings().isEmpty() && pinnedStep != null) {
      scheme = open.timeStep(pinnedStep);
    }
    Map<String, Object> was = RunAttributes.settings(stored.equation(), stored.scheme(), grid);
    Map<String, Object> now = RunAttributes.settings(equation, scheme, grid);
    var names = new LinkedHashSet<>(was.keySet());
    names.addAll(now.keySet());
    for (String name : names) {
      Require.that(
          Objects.equals(was.get(name), now.get(name)),
          REFUSAL + "its %s is %s, not %s.",
          name,
          String.valueOf(was.getOrDefault(name, "unset")),
          String.valueOf(now.getOrDefault(name, "unset")));
    }
    Require.that(
        simulation.startTime() == stored.time(0)
            && agree(boxed(simulation.start().values()), boxed(stored.first().values())),
        REFUSAL + "it has another start.");
    Require.that(
        agree(sponge(equation, grid), sponge(stored.equation(), grid)),
        REFUSAL + "it has another sponge.");
    var fingerprints = Unstored.fingerprints(equation, grid, stored.schedule());
    Unstored.fingerprints(stored.equation(), grid, stored.schedule())
        .forEach(
            (name, samples) ->
                Require.that(
                    agree(samples, fingerprints.getOrDefault(name, List.of())),
                    REFUSAL + "it has another %s.",
                    name.replace("_samples", "")));
    return new Trajectory(
        equation,
        scheme,
        stored.schedule(),
        stored.timeList(),
        stored.fields(),
        stored.checkpoint(),
        stored.warnings(),
        0,
        0);
  }

  private static List<Double> sponge(Equation equation, Grid grid) {
    return boxed(
        Arrays.stream(grid.positions()).map(equation.sponge().orElse(x -> 0)::at).toArray());
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  /** To within what another machine's sine and exponential may change. */
  private static boolean agree(List<Double> first, List<Double> second) {
    double size = first.stream().mapToDouble(Math::abs).max().orElse(0);
    return first.size() == second.size()
        && IntStream.range(0, first.size())
            .allMatch(i -> Math.abs(first.get(i) - second.get(i)) <= 1e-11 * size);
  }
}
