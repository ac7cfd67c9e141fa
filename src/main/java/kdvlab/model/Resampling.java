package kdvlab.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import kdvlab.numerics.Search;
import kdvlab.support.Internal;
import kdvlab.support.Require;

/**
 * Puts a field on another grid by calling the function that it was sampled from. Unlike
 * interpolation, that shows what the field's own grid has missed.
 *
 * @hidden
 */
@Internal
public final class Resampling {
  /** A formula still holds if it gives the field's values to this relative error. */
  private static final double ROUND_OFF = 1e-12;

  /** A table of values shows by being flat this share of a cell away from a point. */
  private static final double NUDGE = 0.1;

  /** A box or a staircase is flat there too, but has fewer distinct values than this. */
  private static final int FEW_LEVELS = 6;

  private Resampling() {}

  /** The field on another grid: sampled anew if its formula still holds, or else interpolated. */
  public static Field resampled(Field field, Grid grid) {
    return grid.equals(field.grid()) ? field : sampled(field, grid).orElseGet(() -> field.on(grid));
  }

  /**
   * A field's interpolant at the points of another grid. Unlike {@link Field#on}, it cuts off no
   * mode.
   */
  public static Field atPointsOf(Grid grid, Field field) {
    int points = grid.points();
    if (!grid.isPeriodic() || field.grid().points() <= points) {
      return field.on(grid);
    }
    int stride = (field.grid().points() + points - 1) / points;
    Field nested = field.on(grid.withPoints(stride * points));
    return Field.of(
        grid, IntStream.range(0, points).mapToDouble(i -> nested.value(stride * i)).toArray());
  }

  public static boolean hasFormula(Field field) {
    return sampled(field, field.grid().withPoints(4)).isPresent();
  }

  /** Empty if the formula has changed since, as one that reads a notebook's variables may. */
  public static Optional<Field> sampled(Field field, Grid grid) {
    return formulaOf(field)
        .filter(formula -> attempt(() -> holdsEverywhere(formula, field)).orElse(false))
        .flatMap(formula -> attempt(() -> field.origin().sampledOn(grid)));
  }

  /** The field's function; empty if that draws random numbers, or only looks values up. */
  public static Optional<DoubleUnaryOperator> formulaOf(Field field) {
    return Optional.ofNullable(field.origin().formula())
        .filter(formula -> attempt(() -> isRepeatableAndNoTable(formula, field)).orElse(false));
  }

  /** Empty if the evaluation fails: a user's function need not be defined between the points. */
  public static <T> Optional<T> attempt(Supplier<T> evaluation) {
    try {
      return Optional.of(evaluation.get());
    } catch (CancellationException interrupt) {
      throw interrupt;
    } catch (RuntimeException onlyAtThePoints) {
      return Optional.empty();
    }
  }

  private static boolean isRepeatableAndNoTable(DoubleUnaryOperator formula, Field field) {
    int steepest =
        Search.largest(
            IntStream.range(1, field.grid().points() - 1),
            i -> Math.abs(field.value(i + 1) - field.value(i - 1)));
    double x = field.grid().x(steepest);
    double nudge = NUDGE * field.grid().spacing();
    double value = field.value(steepest);

    return holdsAt(steepest, formula, field)
        && ((formula.applyAsDouble(x - nudge) != value && formula.applyAsDouble(x + nudge) != value)
            || Arrays.stream(field.values()).distinct().count() < FEW_LEVELS);
  }

  private static boolean holdsEverywhere(DoubleUnaryOperator formula, Field field) {
    return IntStream.range(0, field.grid().points()).allMatch(i -> holdsAt(i, formula, field));
  }

  private static boolean holdsAt(int i, DoubleUnaryOperator formula, Field field) {
    Require.notInterrupted();
    double value = field.value(i);
    double scale = Math.abs(value) + Math.abs(field.value(i == 0 ? 1 : i - 1));
    return Math.abs(formula.applyAsDouble(field.grid().x(i)) - value) <= ROUND_OFF * scale;
  }
}
