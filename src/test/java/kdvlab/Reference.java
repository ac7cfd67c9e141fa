package kdvlab;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.waves.Soliton;

/** The gas and the sea whose final fields independent C programs computed. */
public enum Reference {
  GAS(1100, 8000, 2),
  SEA(500, 800, 0.75);

  public final double halfLength;
  public final double endTime;
  public final double cfl;

  Reference(double halfLength, double endTime, double cfl) {
    this.halfLength = halfLength;
    this.endTime = endTime;
    this.cfl = cfl;
  }

  public static List<Soliton> gasSolitons() {
    return numbers("gas-solitons.csv").stream()
        .map(row -> Soliton.ofSpeed(row[1]).at(row[0]))
        .toList();
  }

  /** Tallest first. */
  public static double[] gasAmplitudes() {
    return gasSolitons().stream().mapToDouble(s -> -s.amplitude()).sorted().map(a -> -a).toArray();
  }

  public Field start(int points) {
    var grid = Grid.periodic(-halfLength, halfLength, points);
    if (this == GAS) {
      return gasSolitons().stream().map(s -> s.on(grid)).reduce(Field::plus).orElseThrow();
    }
    var modes = numbers("sea-modes.csv");
    return Field.of(
        grid,
        x ->
            modes.stream()
                .mapToDouble(m -> m[1] * Math.cos(m[0] * Math.PI * x / 500 + m[2]))
                .sum());
  }

  /** The largest distance from the stored final field of a scheme; Fourier schemes share one. */
  public double error(String scheme, Field end) {
    int column = scheme.equals("symplectic") ? 3 : scheme.equals("box") ? 4 : 2;
    Field fine = end.on(end.grid().withPoints(8192));
    return numbers(this == GAS ? "gas-final.csv" : "sea-final.csv").stream()
        .mapToDouble(row -> Math.abs(fine.value((int) row[0]) - row[column]))
        .max()
        .orElseThrow();
  }

  public static List<String[]> rows(String name) {
    try (var in = Reference.class.getResourceAsStream("/reference/" + name)) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return text.lines().skip(1).map(line -> line.split(",", -1)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<double[]> numbers(String name) {
    return rows(name).stream()
        .map(row -> Arrays.stream(row).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }
}
