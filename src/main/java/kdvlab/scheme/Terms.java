package kdvlab.scheme;

import java.util.Arrays;
import kdvlab.model.Curve;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Forcing;
import kdvlab.model.Grid;
import kdvlab.numerics.Flux;
import kdvlab.numerics.Require;
import kdvlab.numerics.Text;

/** An equation's terms on a grid: checked samples of the user's functions, and rough sizes. */
final class Terms {
  /** A run with a source takes at least this many steps, and is probed at as many times. */
  static final int SOURCE_PROBES = 100;

  private Terms() {}

  /** F with F(u)_x = speed u_x + alpha u u_x + alpha2 u^2 u_x, times a scale. */
  static Flux flux(Equation equation, double speed, double scale) {
    return new Flux(
        scale * speed, scale * equation.nonlinearity() / 2, scale * equation.cubic() / 3);
  }

  /** The sponge at each point; zeros if there is none. */
  static double[] sponge(Equation equation, Grid grid) {
    Curve sponge = equation.sponge().orElse(x -> 0);
    double[] values = grid.positions();
    for (int i = 0; i < values.length; i++) {
      values[i] = sponge.at(values[i]);
      if (!(values[i] >= 0 && Double.isFinite(values[i]))) {
        Require.notNegative(Text.format("The sponge at x = %s", grid.x(i)), values[i]);
      }
    }
    return values;
  }

  static double forcing(Forcing forcing, double x, double t) {
    double value = forcing.at(x, t);
    return Double.isFinite(value)
        ? value
        : Require.finite(Text.format("The forcing at x = %s, t = %s", x, t), value);
  }

  static double wavemaker(Curve signal, double t) {
    double value = signal.at(t);
    return Double.isFinite(value)
        ? value
        : Require.finite(Text.format("The wavemaker's signal at t = %s", t), value);
  }

  /** Refuses what no scheme can do. */
  static void requireWellPosed(Equation equation, Grid grid, double direction) {
    Require.that(
        equation.wavemaker().isEmpty() || !grid.isPeriodic(),
        "A wavemaker needs a wall: use Grid.bounded with Scheme.symplectic().");
    Require.that(
        direction > 0 || equation.viscosity() == 0,
        "Viscosity cannot be run backward in time: short waves would grow without bound.");
    Require.that(
        direction > 0 || grid.isPeriodic(),
        "A bounded grid cannot be run backward in time: its walls absorb waves.");
  }

  static void requirePeriodic(String scheme, Grid grid) {
    Require.that(
        grid.isPeriodic(),
        "The %s scheme needs a periodic grid, not a %s. Use Scheme.symplectic() between walls.",
        scheme,
        grid);
  }

  /** The largest nonlinear speed among values up to a size. */
  static double nonlinearSpeed(Equation equation, double size) {
    return Math.abs(equation.nonlinearity()) * size + Math.abs(equation.cubic()) * size * size;
  }

  /** The largest |f| that probing the run finds. */
  static double largestForcing(Equation equation, Grid grid, double from, double to) {
    if (equation.forcing().isEmpty()) {
      return 0;
    }
    Forcing forcing = equation.forcing().get();
    double largest = 0;
    for (int probe = 0; probe < SOURCE_PROBES; probe++) {
      Require.notInterrupted();
      double t = probeTime(probe, from, to);
      for (int i = 0; i < grid.points(); i++) {
        largest = Math.max(largest, Math.abs(forcing(forcing, grid.x(i), t)));
      }
    }
    return largest;
  }

  /** Steps of the golden ratio cannot fall in time with a periodic source. */
  private static double probeTime(int probe, double from, double to) {
    return from + (to - from) * (probe * (Math.sqrt(5) - 1) / 2 % 1);
  }

  /** The step in which the fastest part of the wave crosses half a cell. */
  static double safeStep(Field start, Equation equation, double from, double to) {
    double dx = start.grid().spacing();
    double size = start.maxNorm();
    Curve signal = equation.wavemaker().orElse(t -> 0);
    for (int probe = 0; probe < 100 * SOURCE_PROBES; probe++) {
      size = Math.max(size, Math.abs(wavemaker(signal, probeTime(probe, from, to))));
    }
    double k = typicalWavenumber(start);
    double rate =
        equation.damping() + Arrays.stream(sponge(equation, start.grid())).max().orElse(0);
    double speed =
        Math.abs(equation.advection())
            + nonlinearSpeed(equation, size)
            + 3 * Math.abs(equation.dispersion()) * k * k
            + equation.viscosity() * k;
    double step = Math.min(0.5 / (speed / dx + rate), Math.abs(to - from) / SOURCE_PROBES);
    // How fast a forcing varies is unknown, so the step at least shrinks with the grid.
    return equation.forcing().isEmpty()
        ? step
        : Math.min(step, Math.abs(to - from) / start.grid().points());
  }

  /** The root-mean-square wavenumber, from differences. */
  static double typicalWavenumber(Field field) {
    double mean = field.integral(u -> u) / field.grid().length();
    double slopes = 0;
    double values = 0;
    for (int i = 1; i < field.grid().points(); i++) {
      slopes += Math.pow(field.value(i) - field.value(i - 1), 2);
      values += Math.pow(field.value(i) - mean, 2);
    }
    return values == 0 ? 0 : Math.sqrt(slopes / values) / field.grid().spacing();
  }
}
