package kdvlab.scheme.stepping;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Origin.Cut;
import kdvlab.model.Resampling;

/** Finds the edges of a field on a periodic grid: the places where it jumps or has a corner. */
public final class Edges {
  /** An edge stands out by this much from the fourth differences beside it. */
  private static final double CONTRAST = 30;

  /** Differences below this share of the field's size are round-off. */
  private static final double ROUND_OFF = 1e-14;

  /** The values alone show an edge only if there are so many: seven are read on each side of it. */
  private static final int LEAST_POINTS = 16;

  /** A formula is sampled at so many times the points, which tells an edge from a steep slope. */
  private static final int FINER = 16;

  /** On large grids that would cost too much, so there are at most about so many samples. */
  private static final int MOST_SAMPLES = 1 << 18;

  /** The samples are shifted by this share of their spacing, so that none lies on an edge. */
  private static final double SHIFT = 0.382;

  private Edges() {}

  /** The edges of a field's formula, or of its values if it has no formula. */
  public static List<Cut> of(Field u) {
    return ofValues(
        Resampling.formulaOf(u)
            .flatMap(formula -> Resampling.attempt(() -> sampledFinely(formula, u.grid())))
            .orElse(u));
  }

  private static Field sampledFinely(DoubleUnaryOperator formula, Grid grid) {
    Grid fine =
        grid.withPoints(grid.points() * Math.max(1, Math.min(FINER, MOST_SAMPLES / grid.points())));
    return Field.of(fine, x -> formula.applyAsDouble(x + SHIFT * fine.spacing()));
  }

  /** An edge on the boundary lies at the left end. */
  static List<Cut> ofValues(Field u) {
    var edges = new ArrayList<Cut>();
    int points = u.grid().points();
    double noise = ROUND_OFF * u.maxNorm();
    // A corner that lies on a point shows in the gaps on both sides of it, and counts once.
    boolean follows = false;
    for (int gap = 0; gap < points && points >= LEAST_POINTS; gap++) {
      Optional<Cut> edge = follows ? Optional.empty() : at(gap, u, noise);
      edge.ifPresent(edges::add);
      follows = edge.isPresent();
    }
    return edges;
  }

  /** The oscillation from point to point that an edge makes on a grid. */
  public static double ringing(Cut edge, Grid grid) {
    return edge.jump() + edge.kink() * grid.spacing();
  }

  /** Whether an edge is mainly a jump, and not a corner. */
  public static boolean isJump(Cut edge, Grid grid) {
    return 2 * edge.jump() > ringing(edge, grid);
  }

  /** Looks for an edge in the gap before a point. */
  private static Optional<Cut> at(int gap, Field u, double noise) {
    Grid grid = u.grid();
    var left = new Side(u, gap - 1, -1);
    var right = new Side(u, gap, 1);
    double jump = Math.abs(right.value() - left.value());
    double kink = Math.abs(right.slope() + left.slope());
    if (jump + kink <= CONTRAST * (left.fourthDifferences() + right.fourthDifferences() + noise)) {
      return Optional.empty();
    }
    double tail = Math.max(left.tail(grid), right.tail(grid));
    return Optional.of(new Cut(grid.x(gap), tail, jump, kink / grid.spacing()));
  }

  /** The points from one on, away from the gap, and their cubic continued to the gap's middle. */
  private record Side(Field u, int first, int away) {
    double at(int i) {
      return u.value(Math.floorMod(first + away * i, u.grid().points()));
    }

    double value() {
      return (35 * (at(0) - at(1)) + 21 * at(2) - 5 * at(3)) / 16;
    }

    double slope() {
      return (-71 * at(0) + 141 * at(1) - 93 * at(2) + 23 * at(3)) / 24;
    }

    double tail(Grid grid) {
      return Cut.tailOf(at(1) - at(0), at(2) - at(1), grid.spacing());
    }

    double fourthDifferences() {
      return Math.abs(fourth(0)) + Math.abs(fourth(1)) + Math.abs(fourth(2));
    }

    private double fourth(int i) {
      return at(i) - 4 * (at(i + 1) + at(i + 3)) + 6 * at(i + 2) + at(i + 4);
    }
  }
}
