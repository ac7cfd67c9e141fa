package kdvlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kdvlab.model.Equation;
import kdvlab.model.Grid;
import kdvlab.numerics.Simd;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import kdvlab.waves.RandomSea;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A JVM without the Vector API, or with narrower vectors, gives the answers of this one. */
@Tag("slow")
public class VectorWidthsTest {
  private static double[] answers() {
    return Stream.of(
            Scheme.symplectic().cfl(1),
            Scheme.box().cfl(1),
            Scheme.spectral().timeStep(0.2),
            Scheme.gauss().stages(5).timeStep(0.4))
        .flatMap(
            scheme ->
                Stream.of(256, 301)
                    .map(
                        n ->
                            Simulation.of(
                                    RandomSea.gaussian(0.4, 0.2)
                                        .variance(0.01)
                                        .on(Grid.periodic(0, 100, n)))
                                .equation(Equation.kdv().withCubic(n % 2))
                                .scheme(scheme)
                                .snapshots(2)
                                .runUntil(4)))
        .flatMapToDouble(run -> Arrays.stream(run.last().values()))
        .toArray();
  }

  public static void main(String[] args) {
    System.out.println(
        Simd.LANES
            + " "
            + Arrays.stream(answers()).mapToObj(Double::toString).collect(Collectors.joining(" ")));
  }

  @ParameterizedTest
  @CsvSource({
    "-Xss1m, 1",
    "-XX:MaxVectorSize=16, 2",
    "-XX:MaxVectorSize=32, 4",
    "-XX:TieredStopAtLevel=1, 1"
  })
  void otherPathsAgree(String flag, int mostLanes) throws Exception {
    var flags = flag.startsWith("-XX") ? List.of(flag, Jvm.VECTORS) : List.of(flag);
    List<String> lines = Jvm.output(Jvm.of(flags, getClass().getName())).lines().toList();
    double[] printed =
        Arrays.stream(lines.get(lines.size() - 1).split(" ", -1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertThat((int) printed[0]).isEqualTo(Math.min(mostLanes, Simd.LANES));
    assertThat(Arrays.copyOfRange(printed, 1, printed.length))
        .containsExactly(answers(), within(1e-12));
  }
}
