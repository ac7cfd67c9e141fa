package kdvlab.scheme.midpoint;

import java.util.function.DoubleUnaryOperator;
import kdvlab.model.Term;
import kdvlab.numerics.band.CyclicBand;
import kdvlab.numerics.band.Strips;
import kdvlab.scheme.stepping.Problem;

/**
 * The boundary rows of a bounded grid, which is kept as a ring with a ghost point beyond each wall.
 *
 * <p>The ghost at the inflow continues the wave in a straight line, and the one at the far wall
 * mirrors it, tilted by the wall's slope. With both, the third difference can only remove I2
 * between walls at rest, as the true walls do. Without dispersion no equation reads the ghosts.
 */
final class Walls {
  private final Problem problem;
  private final Strips strips;
  private final DoubleUnaryOperator signal;
  private final DoubleUnaryOperator farValue;
  private final DoubleUnaryOperator farSlope;

  /** The step from the inflow wall into the domain. */
  private final int inward;

  private final int inflow;
  private final int far;

  Walls(Problem problem, Strips strips) {
    this.problem = problem;
    this.strips = strips;
    signal = problem.wall(Term.WAVEMAKER);
    farValue = problem.wall(Term.FAR_WALL);
    farSlope = problem.wall(Term.FAR_WALL_SLOPE);
    inward = problem.equation().dispersion() >= 0 ? 1 : -1;
    inflow = inward > 0 ? 1 : strips.points - 2;
    far = strips.points - 1 - inflow;
  }

  void fillGhosts(double[] u) {
    u[strips.slot(inflow - inward)] = 2 * u[strips.slot(inflow)] - u[strips.slot(inflow + inward)];
    u[strips.slot(far + inward)] = u[strips.slot(far - inward)] + tilt(0);
  }

  /** How far the ghost beyond the far wall lies above its mirror image. */
  private double tilt(double elapsed) {
    return 2 * inward * problem.grid().spacing() * farSlope.applyAsDouble(elapsed);
  }

  /** Replaces four rows of Newton's system for half the change of u over a step. */
  void constrain(CyclicBand band, double[] u, double[] half, double endTime) {
    double target = signal.applyAsDouble(endTime);
    double farTarget = farValue.applyAsDouble(endTime);
    double tilted = u[strips.slot(far + inward)] - u[strips.slot(far - inward)];
    setRow(band, half, inflow, 0, 0, 0, (target - u[strips.slot(inflow)]) / 2);
    setRow(band, half, far, 0, 0, 0, (farTarget - u[strips.slot(far)]) / 2);
    setRow(band, half, inflow - inward, inward, -2, 1, 0);
    setRow(band, half, far + inward, -inward, 0, -1, (tilt(endTime) - tilted) / 2);
  }

  /** half[point] + next half[point + side] + second half[point + 2 side] = target. */
  private void setRow(
      CyclicBand band,
      double[] half,
      int point,
      int side,
      double next,
      double second,
      double target) {
    int slot = strips.slot(point);
    for (int offset = -2; offset <= 2; offset++) {
      band.diagonal(offset)[slot] = 0;
    }
    band.diagonal(side)[slot] = next;
    band.diagonal(2 * side)[slot] = second;
    band.diagonal(0)[slot] = 1;
    band.values()[slot] =
        half[slot]
            + next * half[strips.slot(point + side)]
            + second * half[strips.slot(point + 2 * side)]
            - target;
  }
}
