package kdvlab.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import kdvlab.Reference;
import kdvlab.analysis.Scattering;
import kdvlab.ensemble.Backend;
import kdvlab.ensemble.Ensemble;
import kdvlab.io.DataFile;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import kdvlab.spark.LocalCluster;
import kdvlab.spark.SparkBackend;
import kdvlab.waves.RandomSea;
import kdvlab.waves.SolitonGas;

/**
 * Ensembles on threads and on Spark, scattering, a dense gas, and reading data. The argument is a
 * scratch folder.
 */
public final class Throughput {
  private static final RandomSea SEA = RandomSea.gaussian(0.2, 0.15).variance(0.0225);
  private static final Simulation LIKE =
      Simulation.of(SEA.on(Grid.periodic(-500, 500, 1536)))
          .scheme(Scheme.spectral().tolerance(1e-6))
          .snapshots(21);

  private Throughput() {}

  public static void main(String[] args) throws Exception {
    threads();
    for (int points : new int[] {8192, 32_768, 131_072}) {
      Field gas = Reference.GAS.start(points);
      print(
          "scattering, gas on " + points + " points: %.2f s as a period, %.2f s on the line",
          median(() -> Scattering.solitonAmplitudes(gas, Equation.kdv())),
          median(() -> Scattering.onLine(gas, Equation.kdv()).solitons()));
    }
    denseGas();
    for (int rows : new int[] {1_000_000, 10_000_000}) {
      Path file = Path.of(args[0], "record.csv");
      try (var out = Files.newBufferedWriter(file)) {
        for (int i = 0; i < rows; i++) {
          out.write(i / 8.0 + "," + (float) Math.sin(i) + "\n");
        }
      }
      print("reading " + rows + " rows: %.1f s", seconds(() -> DataFile.read(file)));
    }
    spark(Path.of(args[0]));
  }

  private static void denseGas() {
    var gas =
        SolitonGas.of(300).amplitudes(0.5, 2, a -> 1).density(0.25).equation(Equation.kdv(6, 1));
    var grid = Grid.periodic(-700, 700, 16_384);
    print("300 overlapping solitons on 16384 points: %.1f s", median(() -> gas.on(grid)));
  }

  private static void threads() {
    Ensemble ensemble = Ensemble.ofSea(48, SEA, LIKE);
    ensemble.runUntil(200);
    ensemble.runUntil(200);
    double[] ratios = new double[5];
    for (int i = 0; i < ratios.length; i++) {
      double one = seconds(() -> ensemble.backend(Backend.threads(1)).runUntil(200));
      ratios[i] = one / seconds(() -> ensemble.backend(Backend.threads(2)).runUntil(200));
      print("  one thread: %.3f s a member", one / 48);
    }
    Arrays.sort(ratios);
    print(
        "two threads: %.2f times the throughput of one (%.2f to %.2f)",
        ratios[2], ratios[0], ratios[4]);
  }

  /** Members that take no step, so that all that is left is overhead. */
  private static void spark(Path folder) throws Exception {
    Ensemble idle = Ensemble.ofSea(1000, SEA, LIKE);
    print(
        "a member with no steps, two threads: %.2f ms",
        median(() -> idle.backend(Backend.threads(2)).runUntil(0)));
    try (var cluster = new LocalCluster(folder);
        var spark = cluster.connect()) {
      print(
          "a member with no steps, two Spark workers: %.2f ms",
          median(() -> idle.backend(SparkBackend.of(spark)).runUntil(0)));
    }
  }

  private static double median(Runnable work) {
    work.run();
    return IntStream.range(0, 3).mapToDouble(i -> seconds(work)).sorted().toArray()[1];
  }

  private static double seconds(Runnable work) {
    long began = System.nanoTime();
    work.run();
    return (System.nanoTime() - began) / 1e9;
  }

  @SuppressWarnings("AnnotateFormatMethod") // Some formats are put together at run time.
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
