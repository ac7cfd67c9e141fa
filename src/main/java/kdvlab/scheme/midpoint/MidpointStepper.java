package kdvlab.scheme.midpoint;

import java.util.Arrays;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Forcing;
import kdvlab.model.Grid;
import kdvlab.numerics.band.CyclicBand;
import kdvlab.numerics.band.PivotingBand;
import kdvlab.numerics.band.Stencil;
import kdvlab.numerics.band.Strips;
import kdvlab.scheme.stepping.Clock;
import kdvlab.scheme.stepping.Margins;
import kdvlab.scheme.stepping.SideStepper;
import kdvlab.scheme.stepping.StoppingRule;
import kdvlab.support.Require;
import kdvlab.support.Text;
import org.jspecify.annotations.Nullable;

/** The implicit midpoint rule on a stencil, by Newton's method. Arrays are laid out in strips. */
public final class MidpointStepper extends SideStepper {
  private static final int MOST_ITERATIONS = 30;
  private static final double TOLERANCE = 1e-13;

  /** Up to here Newton's method wins back what the fast solve loses. */
  private static final double MOST_IMBALANCE = 1e7;

  private final Stencil stencil;
  private final Grid grid;
  private final Clock clock;
  private final Strips strips;
  private final CyclicBand band;
  private final StoppingRule stop = new StoppingRule(TOLERANCE);
  private final @Nullable Walls walls;
  private final @Nullable Forcing forcing;

  /** Where each grid point is kept. */
  private final int[] slots;

  // All three are empty for a conservative equation.
  private final double[] damping;
  private final double[] source;

  /** The part of the source that open ends add. */
  private final double[] steady;

  /** The unknown: half the change of u over a step. */
  private final double[] half;

  private final Predictor predictor;
  private double[] current;
  private double[] previous;

  public MidpointStepper(Stencil stencil, Clock clock) {
    super(clock.problem);
    Field start = problem.start();
    Equation equation = problem.equation();
    this.stencil = stencil;
    this.clock = clock;
    grid = start.grid();

    Require.fitsHeap("The scheme's work space", 8.0 * 19 * grid.points(), "Use fewer points");
    int ghosts = grid.isPeriodic() ? 0 : 1;
    strips = new Strips(grid.points() + 2 * ghosts);
    band = new CyclicBand(strips);
    walls = grid.isPeriodic() ? null : new Walls(problem, strips);
    forcing = equation.forcing().orElse(null);
    slots = new int[grid.points()];
    Arrays.setAll(slots, i -> strips.slot(i + ghosts));
    half = strips.newArray();
    predictor = new Predictor(half.length);
    current = strips.newArray();
    // Tails this far down would square to subnormal numbers, which some processors are slow on.
    double negligible = 1e-100 * start.maxNorm();
    for (int i = 0; i < slots.length; i++) {
      current[slots[i]] = Math.abs(start.value(i)) < negligible ? 0 : start.value(i);
    }
    if (walls != null) {
      walls.fillGhosts(current);
    }
    strips.wrap(current);
    previous = current.clone();
    damping = equation.isConservative() ? new double[0] : strips.newArray();
    steady = damping.clone();
    if (!equation.isConservative()) {
      double[] sponge = problem.sponge();
      double[] margins = Margins.forcing(problem);
      for (int i = 0; i < slots.length; i++) {
        damping[slots[i]] = equation.damping() + sponge[i];
        steady[slots[i]] = margins[i];
      }
    }
    source = steady.clone();
  }

  @Override
  protected double step() {
    predictor.guessNext(half);
    solve(current, time, clock.step());
    predictor.remember(half);
    double[] next = previous;
    for (int i = 0; i < next.length; i++) {
      next[i] = current[i] + 2 * half[i];
    }
    previous = current;
    current = next;
    return clock.tick();
  }

  @Override
  protected Field current() {
    return field(current, 0);
  }

  @Override
  protected Field previous() {
    return field(previous, 0);
  }

  @Override
  protected Field sideStep(double length) {
    predictor.guessShare(length / clock.step(), half);
    solve(previous, previousTime, length);
    return field(previous, 2);
  }

  private Field field(double[] u, double halves) {
    double[] values = new double[slots.length];
    Arrays.setAll(values, i -> halves == 0 ? u[slots[i]] : u[slots[i]] + halves * half[slots[i]]);
    return Field.of(grid, values);
  }

  private void solve(double[] u, double t, double dt) {
    if (forcing != null) {
      for (int i = 0; i < slots.length; i++) {
        source[slots[i]] = steady[slots[i]] + problem.forcing(forcing, grid.x(i), t + dt / 2);
      }
    }
    if (newton(u, t, dt)) {
      return;
    }
    // On rough data, the extrapolated guess can be worse than none.
    Arrays.fill(half, 0);
    if (!newton(u, t, dt)) {
      throw new ArithmeticException(
          Text.format(
              "Newton's method did not converge in the step of %s from t = %s. Use a smaller cfl or"
                  + " timeStep, or use more points if the wave has become too steep for the grid.",
              dt, problem.timeAt(t)));
    }
  }

  private boolean newton(double[] u, double t, double dt) {
    double size = band.largest(u);
    double[] update = band.values();
    double lastChange = Double.NaN;
    stop.restart();
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      Require.notInterrupted();
      stencil.linearise(2 / dt, u, half, band);
      addSources(u);
      if (walls != null) {
        walls.constrain(band, u, half, clock.stops.node(t, dt, 1));
      }
      double change =
          stencil.imbalance(2 / dt) < MOST_IMBALANCE ? band.solve(size) : PivotingBand.solve(band);
      if (!Double.isFinite(change)) {
        return false;
      }
      for (int i = 0; i < half.length; i++) {
        half[i] -= update[i];
      }
      if (iteration == 0) {
        // A field that starts from rest has the size of its first change.
        size = Math.max(size, change);
      }
      // The next update is quadratic in this one, by a bound and by what was observed alike.
      double bound = Math.abs(dt) * stencil.curvature(size);
      double next = change * Math.max(change * bound, Math.pow(change / lastChange, 2));
      if (stop.reached(change, size) || next <= Math.ulp(size)) {
        return true;
      }
      lastChange = change;
    }
    return false;
  }

  private void addSources(double[] u) {
    double[] diagonal = band.diagonal(0);
    double[] residual = band.values();
    for (int i = 0; i < damping.length; i++) {
      diagonal[i] += damping[i];
      residual[i] += damping[i] * (u[i] + half[i]) - source[i];
    }
  }
}
