package kdvlab.bench;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.Stepper;
import kdvlab.waves.RandomSea;
import kdvlab.waves.Soliton;

/** What further terms and snapshots cost, beside plain KdV, in turns within one warm JVM. */
public final class Extras {
  private static final int TURNS = 101;

  private Extras() {}

  public static void main(String[] args) {
    Scaling.compile();
    var equations = new LinkedHashMap<String, Equation>();
    // In the moving frame, BBM's long waves are KdV's, so a step has about the same work to do.
    equations.put(
        "BBM", Equation.kdv(1, 0).withAdvection(1).withMixedDispersion(1).inMovingFrame());
    equations.put("The flux u * u / 2", Equation.kdv(0, 1).withFlux(u -> u * u / 2));
    equations.put(
        "The source -u / (2 (t + 100))",
        Equation.kdv().withSource((x, t, u) -> -u / (2 * (t + 100))));
    equations.put("A sponge", Equation.kdv().withSponge(x -> Math.exp(-x * x / 400)));
    equations.put(
        "A forcing, 0.001 sin(t) / (1 + x²)",
        Equation.kdv().withForcing((x, t) -> 0.001 * Math.sin(t) / (1 + x * x)));
    equations.put(
        "A phase speed: Kawahara's", Equation.kdv().withPhaseSpeed(k -> -1e-3 * Math.pow(k, 4)));
    equations.put("A decay rate, 0.001 k", Equation.kdv().withDecayRate(k -> 1e-3 * k));
    equations.put(
        "A stiff decay rate, 0.01 k⁴", Equation.kdv().withDecayRate(k -> 0.01 * Math.pow(k, 4)));
    printStepCosts(equations);
    for (int end : new int[] {20, 80}) {
      row(
          "201 snapshots of a soliton to T = " + end,
          snapshotCost(Scheme.spectral(), end),
          snapshotCost(Scheme.gauss(), end));
    }
  }

  private static void printStepCosts(Map<String, Equation> equations) {
    System.out.println("| Against plain KdV | spectral | gauss |\n| --- | --- | --- |");
    equations.forEach(
        (name, equation) ->
            row(
                name,
                stepCost(Scheme.spectral().timeStep(0.05), equation),
                stepCost(Scheme.gauss().timeStep(0.5), equation)));
  }

  private static void row(String name, double spectral, double gauss) {
    System.out.printf(Locale.ROOT, "| %s | %.2f | %.2f |%n", name, spectral, gauss);
  }

  private static double stepCost(Scheme scheme, Equation equation) {
    Field sea = RandomSea.gaussian(0.2, 0.15).variance(0.0225).on(Grid.periodic(-512, 512, 4096));
    Stepper plain = scheme.stepper(sea, Equation.kdv(), 0, 1e4);
    Stepper other = scheme.stepper(sea, equation, 0, 1e4);
    return ratio(other::advance, plain::advance, TURNS);
  }

  private static double snapshotCost(Scheme scheme, double end) {
    var simulation =
        Simulation.of(Soliton.ofSpeed(0.5).on(Grid.periodic(-40, 40, 256))).scheme(scheme);
    return ratio(
        () -> simulation.runUntil(end), () -> simulation.snapshots(2).runUntil(end), TURNS / 6);
  }

  /** The median of the ratios within a turn, which a slow spell of the machine leaves alone. */
  private static double ratio(Runnable work, Runnable against, int turns) {
    double[] ratios = new double[turns];
    for (int turn = 0; turn < turns; turn++) {
      long began = System.nanoTime();
      work.run();
      long between = System.nanoTime();
      against.run();
      ratios[turn] = (between - began) / (double) (System.nanoTime() - between);
    }
    Arrays.sort(ratios);
    return ratios[turns / 2];
  }
}
