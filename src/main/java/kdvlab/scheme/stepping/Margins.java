package kdvlab.scheme.stepping;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.LocalFunction;
import kdvlab.model.OpenEnds;
import kdvlab.model.Term;
import kdvlab.numerics.Modes;
import kdvlab.numerics.transform.Fourier;
import kdvlab.support.Require;
import kdvlab.support.Text;

/** Fits open ends to a start and an equation, and gives the forcing that they need. */
public final class Margins {
  /** With fewer points in a margin, the grid cannot hold the ramp. */
  private static final int LEAST_POINTS = 16;

  /** In the margins, a start may differ from its levels by this share of its range. */
  private static final double MOST_UNEVEN = 0.01;

  /** A level is rounded to so many digits of the start's range, which removes a faint tail. */
  private static final int LEVEL_DIGITS = 12;

  /** A wave that crosses both margins comes out at this share of the start's range. */
  private static final double TRANSMITTED = 1e-6;

  /** The waves that grow out of a smooth start are up to so many times its nonlinear speed. */
  private static final double STEEPENED_SPEED = 6;

  /** A forcing is taken to send out waves up to this share of the grid's highest wavenumber. */
  private static final double FORCED_SHARE = 0.2;

  /** A level counts as steady if it moves by less than this share of the range in a unit time. */
  private static final double STEADY = 1e-6;

  /** A derivative by x is a difference over this share of a cell, to either side. */
  private static final double NUDGE = 1e-4;

  private Margins() {}

  /** Open ends at the start's own levels, with a sponge that is strong enough for its waves. */
  public static OpenEnds fit(Field start, Equation equation, double time, double width) {
    Grid grid = start.grid();
    Require.that(
        grid.isPeriodic(),
        "Open ends need a periodic grid, not a %s. Use Grid.periodic, or leave out openEnds.",
        grid);
    Require.that(
        2 * width + 4 * grid.spacing() <= grid.length(),
        "Two open ends of width %s leave no room on the %s. They lie inside the grid, so make it"
            + " longer.",
        width,
        grid);
    Require.that(
        width >= LEAST_POINTS * grid.spacing(),
        "Open ends of width %s are too narrow for the %s. Each needs %s points, so make them at"
            + " least %s wide, or use more points.",
        width,
        grid,
        LEAST_POINTS,
        LEAST_POINTS * grid.spacing());
    equation.requireOnly(
        term -> !term.equals(Term.ROTATION),
        "Open ends",
        "Rotation ties the whole domain together. Absorb the waves with withSponge instead.");
    double range = start.max() - start.min();
    var level =
        new OpenEnds(
            width,
            0,
            rounded(start.value(0), range),
            rounded(start.value(grid.points() - 1), range));
    requireLevel(start, level, range);
    requireSteady(equation, level.leftLevel(), grid.left(), time, range);
    requireSteady(equation, level.rightLevel(), grid.right(), time, range);
    var problem = new Problem(level.joined(start), equation, time, time);
    double rate = neededDamping(problem) / (2 * width * OpenEnds.MEAN_OF_RATE);
    // Two digits are the same on every machine, so a stored run is recognised there.
    return new OpenEnds(
        width, Double.parseDouble(Text.number(rate, 2)), level.leftLevel(), level.rightLevel());
  }

  private static double rounded(double level, double range) {
    return range == 0
        ? level
        : BigDecimal.valueOf(level)
            .setScale(LEVEL_DIGITS - (int) Math.round(Math.log10(range)), RoundingMode.HALF_EVEN)
            .doubleValue();
  }

  private static void requireLevel(Field start, OpenEnds ends, double range) {
    Grid grid = start.grid();
    for (int i = 0; i < grid.points(); i++) {
      double offset = OpenEnds.offset(grid, grid.x(i));
      if (Math.abs(offset) < ends.width()) {
        Require.that(
            Math.abs(start.value(i) - ends.level(offset)) <= MOST_UNEVEN * range,
            "Open ends need a start that is level in both margins. But u is %s at x = %s, and %s at"
                + " that end of the grid. Make the grid longer, so that the waves start between the"
                + " margins. To go on with a run that has open ends, use run.extendTo.",
            start.value(i),
            grid.x(i),
            ends.level(offset));
      }
    }
  }

  private static void requireSteady(
      Equation equation, double level, double x, double time, double range) {
    double drift =
        equation.source().map(source -> source.at(x, time, level)).orElse(0.0)
            + equation.forcing().map(forcing -> forcing.at(x, time)).orElse(0.0)
            - equation.damping() * level;
    // A NaN passes, since it is for the stepper to report.
    Require.that(
        !(Math.abs(drift) > STEADY * (range > 0 ? range : Math.max(1, Math.abs(level)))),
        "Open ends hold u at %s at x = %s, but the damping, forcing or source of %s changes u there"
            + " at a rate of %s. Start from a level that stays, or leave out openEnds.",
        level,
        x,
        equation,
        drift);
  }

  /**
   * The integral of the sponge over x that stops the waves. A wave with the group velocity c decays
   * by exp(-integral / c) as it crosses, so fast waves count most, unless they are faint.
   */
  private static double neededDamping(Problem problem) {
    Field start = problem.start();
    Grid grid = problem.grid();
    double range = start.max() - start.min();
    double step = 2 * Math.PI / grid.length();
    double carried = problem.nonlinearSpeed(start.maxNorm());
    double forced =
        problem.equation().forcing().isPresent() || problem.equation().source().isPresent()
            ? FORCED_SHARE * Math.PI / grid.spacing()
            : 0;
    double whole = -Math.log(TRANSMITTED);
    double needed = whole * (STEEPENED_SPEED * carried + Math.abs(problem.phaseSpeed(step)));
    Modes modes = Fourier.modesOf(start.values());
    double shorter = 0;
    for (int j = modes.count - 1; j > 1; j--) {
      double k = j * step;
      shorter += 2 * Math.hypot(modes.re[j], modes.im[j]);
      double decay = k < forced ? whole : range > 0 ? whole + Math.log(shorter / range) : 0;
      double group = j * problem.phaseSpeed(k) - (j - 1) * problem.phaseSpeed(k - step);
      // Mixed dispersion weakens the sponge for short waves.
      double speed = Math.abs(group) * problem.equation().inertia(k) + carried;
      needed = decay > 0 ? Math.max(needed, Math.min(whole, decay) * speed) : needed;
    }
    return Require.finite("The speed of the waves that reach the open ends", needed);
  }

  /**
   * The steady forcing at each point that makes the ramp a solution; zeros without open ends. The
   * sponge alone would hold the ramp only roughly, and the rest would leak out as waves.
   */
  public static double[] forcing(Problem problem) {
    Grid grid = problem.grid();
    OpenEnds ends = OpenEnds.of(problem.equation()).orElse(null);
    if (ends == null) {
      return new double[grid.points()];
    }
    double[] forcing = linearTerms(problem, ends);
    for (int i = 0; i < forcing.length; i++) {
      double offset = OpenEnds.offset(grid, grid.x(i));
      double ramp = ends.ramp(offset);
      forcing[i] +=
          ends.sponge(offset) * ramp
              + problem.speedAt(grid.x(i), problem.from(), ramp) * ends.rampSlope(offset)
              + ownTerms(problem, grid.x(i), ramp, ends.level(offset));
    }
    return forcing;
  }

  /** What the user's source does to the ramp, and what the joining of the user's flux does. */
  private static double ownTerms(Problem problem, double x, double ramp, double level) {
    LocalFunction none = (place, t, u) -> 0;
    LocalFunction flux = problem.equation().flux().orElse(none);
    LocalFunction source = problem.equation().source().orElse(none);
    double time = problem.from();
    DoubleUnaryOperator joining =
        place ->
            Problem.probe(problem.joined(flux), place, time, ramp)
                - Problem.probe(flux, place, time, ramp);
    double nudge = NUDGE * problem.grid().spacing();
    return (joining.applyAsDouble(x + nudge) - joining.applyAsDouble(x - nudge)) / (2 * nudge)
        - Problem.probe(problem.joined(source), x, time, ramp)
        + Problem.probe(source, x, time, level);
  }

  /** Dispersion and viscosity on the ramp. They come from its slope, which is periodic. */
  private static double[] linearTerms(Problem problem, OpenEnds ends) {
    Grid grid = problem.grid();
    Equation equation = problem.equation();
    Modes modes =
        Fourier.modesOf(
            Arrays.stream(grid.positions())
                .map(x -> ends.rampSlope(OpenEnds.offset(grid, x)))
                .toArray());
    modes.re[0] *= equation.advection() + equation.overK(Term.PHASE_SPEED).atZero(grid);
    for (int j = 1; j < modes.count; j++) {
      double k = 2 * Math.PI * j / grid.length();
      double speed = equation.inertia(k) * equation.phaseSpeed(k);
      double viscous = equation.viscosity() * k;
      double re = modes.re[j];
      modes.re[j] = speed * re + viscous * modes.im[j];
      modes.im[j] = speed * modes.im[j] - viscous * re;
    }
    return Fourier.samplesOf(modes, grid.points());
  }
}
