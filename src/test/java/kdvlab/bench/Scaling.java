package kdvlab.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import kdvlab.model.Equation;
import kdvlab.model.Grid;
import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Warmup;
import kdvlab.numerics.band.CyclicBand;
import kdvlab.numerics.rungekutta.StageSolver;
import kdvlab.numerics.transform.Transport;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.Stepper;
import kdvlab.waves.RandomSea;

/** The cost of a step per grid point, at a fixed spacing, and the bytes that a step allocates. */
public final class Scaling {
  private static final List<Scheme> SCHEMES =
      List.of(
          Scheme.symplectic().cfl(1),
          Scheme.box().cfl(1),
          Scheme.spectral().timeStep(0.05),
          Scheme.gauss().timeStep(0.5));

  private Scaling() {}

  public static void main(String[] args) {
    compile();
    System.out.println(
        "| N | symplectic | box | spectral | gauss | Most bytes a step |\n"
            + "| --- | --- | --- | --- | --- | --- |");
    for (int points : new int[] {1 << 8, 1 << 10, 1 << 12, 4099, 10_000, 1 << 16, 1 << 20}) {
      var row = new StringBuilder("| " + points);
      double bytes = 0;
      for (Scheme scheme : SCHEMES) {
        double[] cost = measure(scheme, points, 0.5);
        row.append(String.format(Locale.ROOT, " | %.0f", cost[0] / points));
        bytes = Math.max(bytes, cost[1]);
      }
      System.out.printf(Locale.ROOT, "%s | %.0f |%n", row, bytes);
    }
  }

  static void printStepCosts(int points) {
    compile();
    SCHEMES.forEach(scheme -> System.out.println(measure(scheme, points, 0.5)[0] / points));
  }

  static void compile() {
    for (Warmup family :
        List.of(Transport.WARMUP, ModeAlgebra.WARMUP, StageSolver.WARMUP, CyclicBand.WARMUP)) {
      family.complete(() -> {});
    }
    SCHEMES.forEach(scheme -> measure(scheme, 2048, 0.7));
  }

  /** The median nanoseconds of a step, and the mean bytes allocated. */
  private static double[] measure(Scheme scheme, int points, double seconds) {
    var start =
        RandomSea.gaussian(0.2, 0.15).variance(0.0225).on(Grid.periodic(0, 0.25 * points, points));
    Stepper stepper = scheme.stepper(start, Equation.kdv(), 0, 1e6);
    for (int i = 0; i < (scheme.settings().containsKey("cfl") ? 5 : 1); i++) {
      stepper.advance();
    }
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] nanos = new long[200_000];
    int steps = 0;
    long allocated = threads.getCurrentThreadAllocatedBytes();
    for (long spent = 0;
        steps < 3 || (spent < seconds * 1e9 && steps < nanos.length);
        spent += nanos[steps++]) {
      long began = System.nanoTime();
      stepper.advance();
      nanos[steps] = System.nanoTime() - began;
    }
    allocated = threads.getCurrentThreadAllocatedBytes() - allocated;
    Arrays.sort(nanos, 0, steps);
    return new double[] {(double) nanos[steps / 2], (double) allocated / steps};
  }
}
