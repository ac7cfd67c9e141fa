package kdvlab;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import kdvlab.model.Equation;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import kdvlab.waves.RandomSea;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run that is large enough to be shared gives the same bits on any number of cores. */
@Tag("slow")
public class CoresTest {
  private static int hashOfLargeRun() {
    var sea = RandomSea.gaussian(0.2, 0.15).variance(0.0225).on(Grid.periodic(-1000, 1000, 4096));
    Run run =
        Simulation.of(sea)
            .equation(
                Equation.kdv()
                    .withSponge(x -> 0.01 * Math.exp(-x * x / 1e4))
                    .withForcing((x, t) -> 1e-3 * Math.sin(t) * Math.exp(-x * x / 50)))
            .scheme(Scheme.gauss())
            .snapshots(3)
            .runUntil(4);
    return Arrays.hashCode(run.last().values());
  }

  public static void main(String[] args) {
    int hash = hashOfLargeRun();
    long members =
        Thread.getAllStackTraces().keySet().stream()
            .filter(thread -> thread.getName().equals("kdvlab-team"))
            .count();
    System.out.println((members + 1) + " threads gave " + hash);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8})
  void theBitsDoNotDependOnTheCores(int cores) throws Exception {
    var flags = List.of("-XX:ActiveProcessorCount=" + cores, Jvm.VECTORS);
    assertThat(Jvm.output(Jvm.of(flags, getClass().getName())))
        .contains(cores + " threads gave " + hashOfLargeRun());
  }
}
