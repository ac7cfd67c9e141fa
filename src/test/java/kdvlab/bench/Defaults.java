package kdvlab.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import kdvlab.Reference;
import kdvlab.analysis.Convergence;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import kdvlab.support.Call;
import kdvlab.waves.RandomSea;

/**
 * How fast a run is when no scheme is named, once compiled. With the argument "cores", it shows
 * what one large run gains from all cores, beside what as many separate runs gain.
 */
public final class Defaults {
  /** Runs are repeated until they have taken this long, first for the JIT and then to be timed. */
  private static final double LEAST_SECONDS = 1.5;

  private static final int LEAST_TURNS = 5;

  private Defaults() {}

  public static void main(String[] args) {
    Scaling.compile();
    Call.setHost(new Call.Host(warning -> {}, null, () -> false));
    if (args.length > 0) {
      gainFromCores();
      return;
    }
    for (Ordinary problem : Ordinary.all()) {
      problem.simulation().runUntil(problem.endTime());
    }
    againstBothSchemes();
    otherCosts();
  }

  private static void againstBothSchemes() {
    System.out.println(
        "| Problem | Picked | Default, ms | spectral | gauss | Over the faster | 201 snapshots over"
            + " 2 |");
    System.out.println("| --- | --- | --- | --- | --- | --- | --- |");
    double worst = 0;
    for (Ordinary problem : Ordinary.all()) {
      Simulation plain = problem.simulation();
      double end = problem.endTime();
      double[] seconds =
          medians(
              () -> plain.runUntil(end),
              () -> plain.scheme(Scheme.spectral()).runUntil(end),
              () -> plain.scheme(Scheme.gauss()).runUntil(end),
              () -> plain.snapshots(2).runUntil(end));
      double ratio = seconds[0] / Math.min(seconds[1], seconds[2]);
      worst = Math.max(worst, ratio);
      print(
          "| %s | %s | %.1f | %.1f | %.1f | %.2f | %.2f |",
          problem.name(),
          plain.runUntil(end).scheme().name(),
          1e3 * seconds[0],
          1e3 * seconds[1],
          1e3 * seconds[2],
          ratio,
          seconds[0] / seconds[3]);
    }
    print("The default took at most %.2f times as long as the faster scheme (target 1.5).", worst);
  }

  private static void otherCosts() {
    Simulation needed = Ordinary.twoSolitons(1024).simulation();
    Simulation fine = Ordinary.twoSolitons(8192).simulation();
    for (Scheme scheme : List.of(needed.scheme(), Scheme.spectral())) {
      double[] seconds =
          medians(() -> fine.scheme(scheme).runUntil(60), () -> needed.scheme(scheme).runUntil(60));
      print(
          "With the %s scheme, 8 times the points took %.1f times as long (target 12).",
          scheme.name(), seconds[0] / seconds[1]);
    }
    Simulation symplectic = Ordinary.twoSolitons(4096).simulation().scheme(Scheme.symplectic());
    Run run = symplectic.runUntil(60);
    double[] seconds = medians(() -> Convergence.error(run), () -> symplectic.runUntil(60));
    print(
        "The error of a symplectic run took %.1f times as long as the run (target 5).",
        seconds[0] / seconds[1]);
  }

  /**
   * A run that is a worker of {@code runAllUntil} takes no further core, so it is the yardstick.
   */
  private static void gainFromCores() {
    int cores = Runtime.getRuntime().availableProcessors();
    Field sea =
        RandomSea.gaussian(0.2, 0.15).variance(0.0225).on(Grid.periodic(-8000, 8000, 1 << 15));
    for (Ordinary large :
        List.of(
            new Ordinary("The gas", Simulation.of(Reference.GAS.start(4096)), 2000),
            new Ordinary("A large sea", Simulation.of(sea).scheme(Scheme.gauss()), 100),
            new Ordinary("A large sea", Simulation.of(sea).scheme(Scheme.spectral()), 50))) {
      Simulation one = large.simulation().snapshots(2);
      Simulation[] several = Collections.nCopies(cores, one).toArray(Simulation[]::new);
      double end = large.endTime();
      String scheme = one.runUntil(end).scheme().name();
      double[] seconds =
          medians(
              () -> Simulation.runAllUntil(end, one),
              () -> one.runUntil(end),
              () -> Simulation.runAllUntil(end, several));
      double shared = seconds[0] / seconds[1];
      double apart = cores * seconds[0] / seconds[2];
      print(
          "%s, %s: one run gains %.2f from %d cores, which is %.0f%% of the %.2f that separate runs"
              + " gain (target 80%%).",
          large.name(), scheme, shared, cores, 100 * shared / apart, apart);
    }
  }

  private static double[] medians(Runnable... jobs) {
    inTurns(1, jobs);
    return inTurns(LEAST_TURNS, jobs);
  }

  /** The jobs take turns, so that a slow spell of the machine falls on all alike. */
  private static double[] inTurns(int least, Runnable... jobs) {
    var turns = new ArrayList<double[]>();
    for (double spent = 0; turns.size() < least || spent < LEAST_SECONDS; ) {
      double[] turn = new double[jobs.length];
      for (int place = 0; place < jobs.length; place++) {
        // The order changes, or a collection of garbage might fall on one job in every turn.
        int i = (place + turns.size()) % jobs.length;
        long began = System.nanoTime();
        jobs[i].run();
        turn[i] = (System.nanoTime() - began) / 1e9;
        spent += turn[i];
      }
      turns.add(turn);
    }
    return IntStream.range(0, jobs.length)
        .mapToDouble(
            i -> turns.stream().mapToDouble(turn -> turn[i]).sorted().toArray()[turns.size() / 2])
        .toArray();
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
