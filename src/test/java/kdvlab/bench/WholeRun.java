package kdvlab.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import kdvlab.Reference;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import kdvlab.water.ChannelTest;
import kdvlab.waves.Soliton;

/**
 * The library behind the peers' command line, with the JIT's warm-up in its time unless -Dwarm=true
 * asks for a run beforehand.
 *
 * <pre>
 * WholeRun SCHEME IN.f64 L T SETTING OUT.f64     SETTING is the CFL number, tolerance or "none"
 * WholeRun start gas|sea POINTS OUT.f64
 * WholeRun error gas|sea SCHEME IN.f64
 * WholeRun first POINTS                          a soliton to T = 20 with the defaults
 * WholeRun channel                               a train over the bar, once compiled
 * WholeRun steps                                  each scheme's nanoseconds a step and point
 * </pre>
 */
public final class WholeRun {
  private WholeRun() {}

  public static void main(String[] args) throws IOException {
    switch (args[0]) {
      case "start" -> write(reference(args[1]).start(Integer.parseInt(args[2])), args[3]);
      case "first" -> {
        long began = System.nanoTime();
        int points = Integer.parseInt(args[1]);
        var grid = Grid.periodic(0, 80.0 * points / 256, points);
        Simulation.of(Soliton.ofSpeed(0.5).at(20).on(grid)).runUntil(20);
        System.out.println((System.nanoTime() - began) / 1e9);
      }
      case "steps" -> Scaling.printStepCosts(4096);
      case "channel" -> {
        double[] seconds = new double[41];
        Arrays.setAll(
            seconds,
            i -> {
              long began = System.nanoTime();
              ChannelTest.BAR
                  .withBoundaryLayers(1e-6)
                  .carry(ChannelTest.TRAIN, 3.04, ChannelTest.gauges());
              return (System.nanoTime() - began) / 1e9;
            });
        Arrays.sort(seconds, 30, 41);
        System.out.println(seconds[35]);
      }
      case "error" -> {
        Reference reference = reference(args[1]);
        System.out.println(reference.error(args[2], read(args[3], reference.halfLength)));
      }
      default -> {
        var simulation = Simulation.of(read(args[1], Double.parseDouble(args[2]))).snapshots(2);
        if (!args[0].equals("default")) {
          simulation = simulation.scheme(scheme(args[0], Double.parseDouble(args[4])));
        }
        if (Boolean.getBoolean("warm")) {
          simulation.runUntil(Double.parseDouble(args[3]));
        }
        long began = System.nanoTime();
        var run = simulation.runUntil(Double.parseDouble(args[3]));
        System.out.println(
            "steps " + run.steps() + " seconds " + (System.nanoTime() - began) / 1e9);
        write(run.last(), args[5]);
      }
    }
  }

  static Scheme scheme(String name, double setting) {
    return switch (name) {
      case "symplectic" -> Scheme.symplectic().cfl(setting);
      case "box" -> Scheme.box().cfl(setting);
      case "spectral" -> Scheme.spectral().tolerance(setting);
      case "gauss" -> setting > 0 ? Scheme.gauss().timeStep(setting) : Scheme.gauss();
      default -> throw new IllegalArgumentException("No scheme is called " + name);
    };
  }

  private static Reference reference(String name) {
    return Reference.valueOf(name.toUpperCase(Locale.ROOT));
  }

  private static Field read(String file, double halfLength) throws IOException {
    var doubles =
        ByteBuffer.wrap(Files.readAllBytes(Path.of(file)))
            .order(ByteOrder.nativeOrder())
            .asDoubleBuffer();
    double[] values = new double[doubles.remaining()];
    doubles.get(values);
    return Field.of(Grid.periodic(-halfLength, halfLength, values.length), values);
  }

  private static void write(Field field, String file) throws IOException {
    var bytes = ByteBuffer.allocate(8 * field.grid().points()).order(ByteOrder.nativeOrder());
    bytes.asDoubleBuffer().put(field.values());
    Files.write(Path.of(file), bytes.array());
  }
}
