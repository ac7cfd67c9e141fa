package kdvlab.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import kdvlab.Jvm;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.numerics.band.CyclicBand;
import kdvlab.numerics.rungekutta.StageSolver;
import kdvlab.numerics.transform.Transport;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import kdvlab.support.Call;
import kdvlab.waves.RandomSea;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class WarmupTest {
  private static double[] result(Simulation simulation, boolean vectors) {
    var last = new double[1][];
    Warmup.forcing(
        vectors,
        () ->
            Call.collecting(
                new ArrayList<>(), () -> last[0] = simulation.runUntil(0.2).last().values()));
    return last[0];
  }

  /** Otherwise a result would depend on when the JIT had compiled the vector loops. */
  @Property(seed = "13", tries = 12)
  void plainAndVectorLoopsGiveTheSameBits(
      @ForAll @IntRange(min = 30, max = 900) int points,
      @ForAll @IntRange(min = 1, max = 8) int stages,
      @ForAll boolean extras) {
    Field sea =
        RandomSea.gaussian(0.4, 0.2).variance(0.01).on(Grid.periodic(0, 0.4 * points, points));
    Equation equation =
        extras ? Equation.kdv().withCubic(1).withSponge(x -> Math.exp(-x * x)) : Equation.kdv();
    for (Scheme scheme :
        List.of(
            Scheme.symplectic().cfl(0.2),
            extras ? Scheme.symplectic().cfl(0.1) : Scheme.box().cfl(0.2),
            Scheme.spectral().timeStep(0.1),
            Scheme.gauss().stages(stages).timeStep(0.1))) {
      var simulation = Simulation.of(sea).equation(equation).scheme(scheme).snapshots(2);
      assertThat(result(simulation, true)).containsExactly(result(simulation, false));
    }
  }

  /** With -Xbatch a thread waits for the JIT, so the outcome depends on counts and not on time. */
  @Test
  @Tag("slow")
  void theVectorLoopsComeIntoUse() throws Exception {
    assumeTrue(Simd.LANES > 1, "This JVM has no fast vectors.");
    var jvm = Jvm.of(List.of(Jvm.VECTORS, "-Xbatch"), EveryFamily.class.getName());
    assertThat(Jvm.output(jvm).lines())
        .contains(
            "transform: compiled, in use",
            "modes: compiled, in use",
            "stages: compiled, in use",
            "band: compiled, in use");
  }

  static final class EveryFamily {
    private EveryFamily() {}

    public static void main(String[] args) {
      report("transform", Transport.WARMUP);
      report("modes", ModeAlgebra.WARMUP);
      report("stages", StageSolver.WARMUP);
      report("band", CyclicBand.WARMUP);
    }

    private static void report(String name, Warmup family) {
      String state = family.complete(() -> {}) ? "compiled" : "still allocating";
      System.out.println(name + ": " + state + (family.usesVectors(0) ? ", in use" : ", unused"));
    }
  }

  @Test
  void loopsThatKeepAllocatingAreNotCalledCompiled() {
    var garbage = new AtomicReference<double[]>();
    Warmup family = Warmup.of(1, () -> () -> garbage.set(new double[8]));
    // An interrupted thread skips the pauses between the rounds.
    Thread.currentThread().interrupt();
    try {
      assertThat(family.complete(() -> {})).isFalse();
    } finally {
      Thread.interrupted();
    }
    assertThat(family.usesVectors(0)).isEqualTo(Simd.LANES > 1);
  }
}
