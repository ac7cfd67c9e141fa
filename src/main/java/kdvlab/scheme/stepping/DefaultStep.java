package kdvlab.scheme.stepping;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import kdvlab.model.Equation;
import kdvlab.model.Field;

/**
 * The step of a second-order scheme that was given none. It shrinks with the grid's spacing, so
 * that more points reduce the error in time too.
 */
public final class DefaultStep {
  /** The fastest wave crosses this share of a cell in a step. */
  private static final double CFL = 0.5;

  /** Damping must be accurate, so it counts this many times its rate. */
  private static final double DAMPING_WEIGHT = 10;

  /**
   * A forcing may turn in a step as far as its shape does over a cell, but within these radians.
   */
  private static final double LEAST_TURN = 0.02;

  private static final double MOST_TURN = 0.2;

  private DefaultStep() {}

  public static double of(Problem problem) {
    int leastSteps =
        Math.max(Sources.LEAST_STEPS, problem.isDriven() ? problem.grid().points() : 0);
    return Math.min(forWaves(problem), Math.abs(problem.duration()) / leastSteps);
  }

  /** The step that the fastest wave needs, whether it comes from the start or from a source. */
  public static double forWaves(Problem problem) {
    Equation equation = problem.equation();
    var sources = new Sources(problem);
    double dx = problem.grid().spacing();
    double forced = outlineWavenumber(Field.of(problem.grid(), sources.strongestForcing()));
    double made = wavenumberAt(atWalls(sources, Signal::typicalFrequency), equation);
    double k = Math.max(typicalWavenumber(problem.start()), Math.max(forced, made));
    // A slope at the wall lifts u over a wavelength, or over the distance to which it spreads.
    double lifted =
        sources.farWallSlope.largest / Math.max(made, 1 / problem.spread(problem.duration()));
    double held = Math.max(lifted, Math.max(sources.wavemaker.largest, sources.farWall.largest));
    double size =
        Math.max(Math.max(problem.start().maxNorm(), held), forcedSize(sources, forced, equation));
    double speed =
        Math.abs(equation.advection())
            + problem.nonlinearSpeed(size)
            + 3 * Math.abs(equation.dispersion()) * k * k
            + (k == 0 ? 0 : problem.shortWaveDecay(k) / k);
    // A sponge's decay need not be accurate, since what it absorbs is gone.
    double decay =
        DAMPING_WEIGHT * equation.damping() + Arrays.stream(problem.sponge()).max().orElse(0);
    double oscillation =
        sources.forcing.sustainedFrequency()
            / Math.max(LEAST_TURN, Math.min(MOST_TURN, forced * dx));
    double sharpest =
        2
            * Math.max(
                sources.forcing.sharpestFrequency(), atWalls(sources, Signal::sharpestFrequency));
    return CFL / Math.max(speed / dx + decay, Math.max(oscillation, sharpest));
  }

  private static double atWalls(Sources sources, ToDoubleFunction<Signal> frequency) {
    return Stream.of(sources.wavemaker, sources.farWall, sources.farWallSlope)
        .mapToDouble(frequency)
        .max()
        .orElseThrow();
  }

  /** A forced wave grows with the impulse until its own steepening balances the forcing. */
  private static double forcedSize(Sources sources, double k, Equation equation) {
    double force = sources.largestForcing();
    return force == 0
        ? 0
        : Math.min(
            sources.impulse(),
            Math.min(
                Math.sqrt(force) / Math.sqrt(k * Math.abs(equation.nonlinearity())),
                Math.cbrt(force) / Math.cbrt(k * Math.abs(equation.cubic()))));
  }

  /** Roughly the wavenumber of the linear wave with an angular frequency; 0 if there is none. */
  private static double wavenumberAt(double frequency, Equation equation) {
    double k =
        Math.min(
            frequency / Math.abs(equation.advection()),
            Math.cbrt(frequency / Math.abs(equation.dispersion())));
    return Double.isFinite(k) ? k : 0;
  }

  /** The root-mean-square wavenumber, from differences. */
  private static double typicalWavenumber(Field field) {
    return Math.sqrt(slopesOverValues(field, 2)) / field.grid().spacing();
  }

  /** A mean wavenumber that an edge does not raise: a forcing's edges make only faint waves. */
  private static double outlineWavenumber(Field field) {
    return slopesOverValues(field, 1) / field.grid().spacing();
  }

  private static double slopesOverValues(Field field, int power) {
    double mean = field.integral(u -> u) / field.grid().length();
    double scale = Math.scalb(1.0, Math.getExponent(field.maxNorm()));
    double slopes = 0;
    double values = 0;
    for (int i = 1; i < field.grid().points(); i++) {
      slopes += Math.pow(Math.abs(field.value(i) - field.value(i - 1)) / scale, power);
      values += Math.pow(Math.abs(field.value(i) - mean) / scale, power);
    }
    return values == 0 ? 0 : slopes / values;
  }
}
