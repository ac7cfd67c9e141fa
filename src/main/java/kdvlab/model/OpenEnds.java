package kdvlab.model;

import java.util.Arrays;
import java.util.Optional;
import kdvlab.support.Internal;
import kdvlab.support.Text;
import org.hipparchus.special.Erf;

/**
 * The two margins that open the ends of a periodic grid. In them a sponge relaxes u to a ramp,
 * which leads from the right level across the boundary to the left level.
 *
 * <p>An equation holds these four numbers as terms, so files and fingerprints hold them too.
 *
 * @param width of each margin
 * @param rate the sponge's largest damping rate, which it has at the boundary
 * @hidden
 */
@Internal
public record OpenEnds(double width, double rate, double leftLevel, double rightLevel) {
  /** The sponge is this power of a cosine. A lower one rises too abruptly, and reflects waves. */
  private static final int SPONGE_POWER = 8;

  /** The sponge's mean over the margins, as a share of its largest rate. */
  public static final double MEAN_OF_RATE = 35.0 / 128;

  /** A margin is so many lengths of the ramp wide. The ramp then ends well inside the sponge. */
  private static final double RAMP_LENGTHS = 8;

  /** An equation's open ends, if it has any. */
  public static Optional<OpenEnds> of(Equation equation) {
    return Optional.of(
            new OpenEnds(
                equation.coefficient(Term.OPEN_ENDS),
                equation.coefficient(Term.MARGIN_RATE),
                equation.coefficient(Term.LEFT_LEVEL),
                equation.coefficient(Term.RIGHT_LEVEL)))
        .filter(ends -> ends.width > 0);
  }

  /** The equation with these ends. */
  public Equation addedTo(Equation equation) {
    return equation
        .with(Term.OPEN_ENDS, width)
        .with(Term.MARGIN_RATE, rate)
        .with(Term.LEFT_LEVEL, leftLevel)
        .with(Term.RIGHT_LEVEL, rightLevel);
  }

  /** The distance from the boundary: positive in the left half of the grid, negative otherwise. */
  public static double offset(Grid grid, double x) {
    return Math.IEEEremainder(x - grid.left(), grid.length());
  }

  /** The level of the end that an offset belongs to. */
  public double level(double offset) {
    return offset >= 0 ? leftLevel : rightLevel;
  }

  /** The damping rate at an offset. */
  public double sponge(double offset) {
    return Math.abs(offset) < width
        ? rate * Math.pow(Math.cos(Math.PI / 2 * offset / width), SPONGE_POWER)
        : 0;
  }

  /** The value to which the sponge relaxes u at an offset. */
  public double ramp(double offset) {
    double rest = Math.abs(offset) < width ? Erf.erfc(Math.abs(offset) / rampLength()) / 2 : 0;
    return level(offset) + (offset >= 0 ? rest : -rest) * (rightLevel - leftLevel);
  }

  /** The derivative of the ramp. */
  public double rampSlope(double offset) {
    return (leftLevel - rightLevel) * bell(offset) / (Math.sqrt(Math.PI) * rampLength());
  }

  /** The distance over which the ramp rises. */
  private double rampLength() {
    return width / RAMP_LENGTHS;
  }

  private double bell(double offset) {
    return Math.abs(offset) < width ? Math.exp(-Math.pow(offset / rampLength(), 2)) : 0;
  }

  /** A start whose two ends are joined smoothly by the ramp. Between the margins it is the same. */
  public Field joined(Field start) {
    Grid grid = start.grid();
    // As a sum, the result still knows the start's formula and the exact waves in it.
    return start
        .plus(start.times(Field.of(grid, x -> -replaced(offset(grid, x)))))
        .plus(
            Field.of(
                grid,
                x -> {
                  double offset = offset(grid, x);
                  return ramp(offset) - level(offset) + replaced(offset) * level(offset);
                }));
  }

  /** A flux or a source that turns smoothly into its value at the left end, near the boundary. */
  public LocalFunction joined(LocalFunction function, Grid grid) {
    return (x, t, u) -> {
      double value = function.at(x, t, u);
      double distance = Math.min(x - grid.left(), grid.right() - x);
      return distance >= width
          ? value
          : value + replaced(distance) * (function.at(grid.left(), t, u) - value);
    };
  }

  /** The share of the start that gives way to the ramp: 1 at the boundary, and very flat there. */
  private double replaced(double offset) {
    return 1 - Math.pow(1 - bell(offset), SPONGE_POWER / 2.0);
  }

  /** The part of a field between the margins, on a bounded grid with the same points. */
  public Field interior(Field field) {
    Grid grid = field.grid();
    int first = pointsInMargin(grid);
    int last = grid.points() - first;
    return Field.of(
        Grid.bounded(grid.x(first), grid.x(last), last - first + 1),
        Arrays.copyOfRange(field.values(), first, last + 1));
  }

  /** The part of a field that is measured: all of it, unless the equation has open ends. */
  public static Field measured(Field field, Equation equation) {
    return of(equation).map(ends -> ends.interior(field)).orElse(field);
  }

  /** The number of points in the left margin. A point on its inner edge does not count. */
  public int pointsInMargin(Grid grid) {
    return (int) Math.ceil((float) (width / grid.spacing()));
  }

  @Override
  public String toString() {
    return Text.format("open ends of width %s at u = %s and %s", width, leftLevel, rightLevel);
  }
}
