package kdvlab.run.checks;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Origin;
import kdvlab.numerics.Probes;
import kdvlab.support.Require;
import org.jspecify.annotations.Nullable;

/** A field's values between its points, from the function that it was sampled from. */
public final class Formula {
  private static final int PROBES = 15;

  private Formula() {}

  /** The field on another grid: sampled anew if its formula still holds, or else interpolated. */
  public static Field resampled(Field field, Grid grid) {
    return grid.equals(field.grid()) ? field : sampled(field, grid).orElseGet(() -> field.on(grid));
  }

  /** A field's interpolant at the points of another grid, with nothing cut off. */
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

  public static boolean isKnown(Field field) {
    return sampled(field, field.grid().withPoints(4)).isPresent();
  }

  /** Empty if the formula has changed since, as one that reads a notebook's variables may. */
  static Optional<Field> sampled(Field field, Grid grid) {
    return attempt(
        field,
        formula ->
            IntStream.range(0, field.grid().points()).allMatch(i -> holdsAt(i, formula, field))
                ? Field.of(grid, formula)
                : null);
  }

  /**
   * How far the formula typically lies from the field's interpolant; 0 if there is none. A wave
   * that is too short for the grid shows in this alone, as its samples are those of a longer one.
   */
  public static double aliasing(Field field) {
    Grid grid = field.grid();
    return attempt(
            field,
            formula ->
                IntStream.rangeClosed(1, PROBES)
                    .mapToDouble(probe -> grid.left() + Probes.share(probe) * grid.length())
                    .map(x -> Math.abs(formula.applyAsDouble(x) - field.at(x)))
                    .sorted()
                    .toArray()[PROBES * 3 / 4])
        .filter(Double::isFinite)
        .orElse(0.0);
  }

  /** How the formula's two ends meet at a periodic grid's boundary. */
  static Optional<Origin.Cut> ends(Field field) {
    return attempt(field, formula -> Origin.Cut.of(formula, field.grid().left(), field.grid()));
  }

  private static <T> Optional<T> attempt(
      Field field, Function<DoubleUnaryOperator, @Nullable T> use) {
    DoubleUnaryOperator formula = field.origin().formula();
    try {
      return formula != null && isSmoothAndSteady(formula, field)
          ? Optional.ofNullable(use.apply(formula))
          : Optional.empty();
    } catch (CancellationException interrupt) {
      throw interrupt;
    } catch (RuntimeException onlyAtThePoints) {
      return Optional.empty();
    }
  }

  /** A function that draws random numbers, or looks values up, says nothing between the points. */
  private static boolean isSmoothAndSteady(DoubleUnaryOperator formula, Field field) {
    int steepest = 1;
    for (int i = 2; i < field.grid().points() - 1; i++) {
      steepest = slope(field, i) > slope(field, steepest) ? i : steepest;
    }
    double x = field.grid().x(steepest);
    double nudge = 0.1 * field.grid().spacing();
    return holdsAt(steepest, formula, field)
        && formula.applyAsDouble(x - nudge) != field.value(steepest)
        && formula.applyAsDouble(x + nudge) != field.value(steepest);
  }

  private static double slope(Field field, int i) {
    return Math.abs(field.value(i + 1) - field.value(i - 1));
  }

  private static boolean holdsAt(int i, DoubleUnaryOperator formula, Field field) {
    Require.notInterrupted();
    double value = field.value(i);
    double scale = Math.abs(value) + Math.abs(field.value(i == 0 ? 1 : i - 1));
    return Math.abs(formula.applyAsDouble(field.grid().x(i)) - value) <= 1e-12 * scale;
  }
}
