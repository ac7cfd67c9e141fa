package kdvlab.run.identity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Forcing;
import kdvlab.model.Grid;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FingerprintTest {
  private static String difference(Simulation first, Simulation second) {
    return Fingerprint.of(first, 0, 100).differenceFrom(Fingerprint.of(second, 0, 100)).orElse("");
  }

  @Property(seed = "13")
  void aStartIsKnownByItsValuesButNotByItsLastDigits(
      @ForAll @IntRange(min = 16, max = 5000) int points,
      @ForAll @IntRange(min = -100, max = 100) int decade,
      @ForAll boolean onALevel) {
    Grid grid = Grid.periodic(-Math.PI, Math.PI, points);
    double size = Math.pow(10, decade);
    double level = onALevel ? 1e12 * size : 0;
    DoubleUnaryOperator wave = x -> size * (Math.sin(x) + Math.cos(2 * x + 1));
    Simulation one = Simulation.of(Field.of(grid, x -> level + wave.applyAsDouble(x)));
    for (DoubleUnaryOperator other :
        new DoubleUnaryOperator[] {
          x -> wave.applyAsDouble(-x), x -> -wave.applyAsDouble(x), x -> wave.applyAsDouble(x + 1)
        }) {
      assertThat(difference(one, one.start(Field.of(grid, x -> level + other.applyAsDouble(x)))))
          .isEqualTo("it has another start");
    }
    var random = new Random(points);
    Field noise = Field.of(grid, x -> random.nextInt(-2, 3) * Math.ulp(level + 100 * size));
    assertThat(difference(one, one.start(one.start().plus(noise)))).isEmpty();
  }

  @Test
  void everyTermAndSettingCounts() {
    Forcing packet = (x, t) -> Math.exp(-x * x / 9) * Math.sin(8 * x) * Math.exp(-t * t);
    Equation all = Equation.kdv().withForcing(packet).withSponge(x -> 20 + x).withWavemaker(t -> t);
    Simulation one = Simulation.of(Field.of(Grid.bounded(-20, 20, 400), x -> 0)).equation(all);
    assertThat(difference(one, one.equation(all.withForcing((x, t) -> packet.at(-x, t)))))
        .endsWith("another forcing");
    assertThat(difference(one, one.equation(all.withSponge(x -> 20 - x)))).endsWith("sponge");
    assertThat(difference(one, one.equation(all.withWavemaker(t -> 100 - t))))
        .endsWith("wavemaker");
    assertThat(difference(one.equation(Equation.kdv()), one)).endsWith("another sponge");
    assertThat(difference(one, one.equation(all.withCubic(1e-30)))).contains("cubic");
    assertThat(difference(one, one.scheme(Scheme.symplectic().cfl(1)))).contains("cfl is unset");
    assertThat(difference(one, one.startingAt(1))).contains("start time");
    assertThat(
            difference(
                one.equation(all.withCubic(0.3)), one.equation(all.withCubic(Math.nextUp(0.3)))))
        .isEmpty();
  }
}
