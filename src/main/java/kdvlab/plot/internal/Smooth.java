package kdvlab.plot.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import kdvlab.model.Field;
import kdvlab.model.Grid;

/** A periodic field between its points: {@link Field#at}, made quick enough for drawing. */
public final class Smooth {
  private static final int REFINEMENT = 4;
  private static final int MOST_POINTS = 1 << 18;

  private Smooth() {}

  /** Empty for a field with jumps or noise, around which the Fourier series would ring. */
  public static Optional<DoubleUnaryOperator> of(Field field) {
    Grid grid = field.grid();
    if (!grid.isPeriodic() || grid.points() > MOST_POINTS || isRough(field)) {
      return Optional.empty();
    }
    // On the finer grid, the cubics of a bounded field are as good as the series.
    int points = REFINEMENT * grid.points();
    Field fine = field.on(grid.withPoints(points));
    double[] closed = new double[points + 1];
    Arrays.setAll(closed, i -> fine.value(i % points));
    return Optional.of(Field.of(Grid.bounded(grid.left(), grid.right(), points + 1), closed)::at);
  }

  /** Halved differences, taken eight times, leave only what is near the grid's shortest wave. */
  private static boolean isRough(Field field) {
    double[] u = field.values();
    for (int pass = 0; pass < 8; pass++) {
      double first = u[0];
      for (int i = 0; i < u.length; i++) {
        u[i] = (i + 1 < u.length ? u[i + 1] : first) / 2 - u[i] / 2;
      }
    }
    return Field.of(field.grid(), u).maxNorm() > 0.01 * (field.max() - field.min());
  }
}
