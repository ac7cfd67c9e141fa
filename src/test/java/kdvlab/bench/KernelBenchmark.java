package kdvlab.bench;

import java.util.concurrent.TimeUnit;
import kdvlab.Reference;
import kdvlab.numerics.Flux;
import kdvlab.numerics.Modes;
import kdvlab.numerics.band.CyclicBand;
import kdvlab.numerics.band.Stencil;
import kdvlab.numerics.band.Strips;
import kdvlab.numerics.transform.Fourier;
import kdvlab.numerics.transform.Transport;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The two hot kernels at the sizes of the gas. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class KernelBenchmark {
  private final Flux flux = new Flux(0, 0.5, 0);
  private final Transport transport = Transport.of(flux, 2048, 2200);
  private final Modes modes = new Modes(2048);
  private final Modes result = new Modes(2048);
  private final Strips strips = new Strips(8192);
  private final CyclicBand band = new CyclicBand(strips);
  private final double[] known = strips.newArray();
  private final double[] change = strips.newArray();
  private final Stencil stencil =
      new Stencil(
          new double[] {0, 0, 1, 0, 0},
          new double[] {26, -26, -26, 26},
          new double[] {0, 1, 0},
          new double[] {0, 1, 0},
          flux);

  public KernelBenchmark() {
    Transport.WARMUP.complete(() -> {});
    CyclicBand.WARMUP.complete(() -> {});
    double[] gas = Reference.GAS.start(8192).values();
    modes.copyFrom(Fourier.modesOf(gas));
    for (int i = 0; i < gas.length; i++) {
      known[strips.slot(i)] = gas[i];
    }
    strips.wrap(known);
  }

  @Benchmark
  public Modes dealiasedTerm() {
    transport.apply(modes, result);
    return result;
  }

  @Benchmark
  public double newtonIteration() {
    stencil.linearise(3.7, known, change, band);
    return band.solve(1);
  }
}
