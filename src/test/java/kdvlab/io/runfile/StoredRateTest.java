package kdvlab.io.runfile;

import static kdvlab.Checks.distance;
import static kdvlab.Checks.order;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredRateTest {
  private static Grid grid(boolean periodic, int points) {
    return periodic ? Grid.periodic(-1.3, 7, points) : Grid.bounded(-1.3, 7, points);
  }

  private static double error(Grid grid) {
    DoubleUnaryOperator ramp = x -> Math.exp(x - 7);
    Grid fine = grid.withPoints(5000);
    return distance(
        Field.of(fine, new StoredRate(grid, Field.of(grid, ramp).values())::at),
        Field.of(fine, ramp));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSmoothSpongeComesBackToFourthOrderUpToTheEnds(boolean periodic) {
    assertThat(order(error(grid(periodic, 100)), error(grid(periodic, 200)))).isBetween(3.8, 4.2);
  }

  @Property(seed = "12")
  void aRoughSpongeIsExactAtItsPointsAndNeverNegative(
      @ForAll boolean periodic, @ForAll @IntRange(min = 4, max = 60) int points) {
    var random = new Random(points);
    Field stored = Field.of(grid(periodic, points), x -> Math.max(0, random.nextGaussian()));
    var sponge = new StoredRate(stored.grid(), stored.values());
    assertThat(Field.of(stored.grid(), sponge::at)).isEqualTo(stored);
    assertThat(Field.of(Grid.bounded(-2, 8, 999), sponge::at).min()).isNotNegative();
  }
}
