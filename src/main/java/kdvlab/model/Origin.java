package kdvlab.model;

import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import kdvlab.support.Internal;
import org.jspecify.annotations.Nullable;

/**
 * What a field was made from. The formula lets the checks sample the field again on a finer grid.
 * The exact waves in it let them notice a run under another equation, or a tail that was cut off.
 *
 * @param terms how many formulas have been combined into this one
 * @hidden
 */
@Internal
public record Origin(@Nullable DoubleUnaryOperator formula, int terms, Set<Design> designs) {
  static final Origin UNKNOWN = new Origin(null, 0, Set.of());

  /** A field that is built up in a loop must not keep its whole history. */
  private static final int MOST_TERMS = 1000;

  /** The equation of an exact wave, and where the wave was cut. */
  public record Design(Equation equation, Cut cut) {}

  /**
   * Where the two ends of a period meet: the steps in u and in u_x. If u flattens out towards
   * there, as a tail does, {@code tail} is the length in which its slope falls by e; otherwise it
   * is infinite.
   */
  public record Cut(double x, double tail, double jump, double kink) {
    public static final Cut NONE = new Cut(0, 0, 0, 0);

    /** Of a function that is taken over one length of the grid, from a place on. */
    public static Cut of(DoubleUnaryOperator u, double from, Grid grid) {
      double to = from + grid.length();
      double h = grid.spacing() / 16;
      DoubleUnaryOperator rise = x -> u.applyAsDouble(x + h) - u.applyAsDouble(x - h);
      DoubleUnaryOperator bendAtInset =
          inset -> Math.abs(rise.applyAsDouble(to - inset) - rise.applyAsDouble(from + inset));
      // A function that itself jumps at an end has no slope there, so it is also read just inside.
      double bend = Math.min(bendAtInset.applyAsDouble(0), bendAtInset.applyAsDouble(2 * h));
      return new Cut(
          from - grid.length() * Math.floor((from - grid.left()) / grid.length()),
          tailOf(rise.applyAsDouble(from), rise.applyAsDouble(from + h), h),
          Math.abs(u.applyAsDouble(to) - u.applyAsDouble(from)),
          bend / (2 * h));
    }

    /** From the slope at the cut, and that a distance away from it. */
    public static double tailOf(double slope, double further, double distance) {
      return further / slope > 1 ? distance / Math.log(further / slope) : Double.POSITIVE_INFINITY;
    }
  }

  /** For an origin that has a formula. */
  public Field sampledOn(Grid grid) {
    return new Field(grid, i -> Objects.requireNonNull(formula).applyAsDouble(grid.x(i)), this);
  }

  Origin combined(Origin other, DoubleBinaryOperator operation, boolean keepsShapes) {
    DoubleUnaryOperator first = formula;
    DoubleUnaryOperator second = other.formula;
    var both = new LinkedHashSet<Design>();
    if (keepsShapes) {
      both.addAll(designs);
      both.addAll(other.designs);
    }
    return first == null || second == null || terms + other.terms > MOST_TERMS
        ? new Origin(null, 0, both)
        : new Origin(
            x -> operation.applyAsDouble(first.applyAsDouble(x), second.applyAsDouble(x)),
            terms + other.terms,
            both);
  }
}
