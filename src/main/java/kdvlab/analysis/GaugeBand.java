package kdvlab.analysis;

import java.util.stream.IntStream;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.numerics.Interpolation;
import kdvlab.numerics.Modes;
import kdvlab.numerics.transform.Fourier;
import kdvlab.support.Require;

/**
 * The frequencies of a record that are worth carrying downstream. Short waves lag, and the work of
 * following them grows as the square of their phase lag, so noise must be cut off somewhere: where
 * the energy that is left no longer pays for that work.
 *
 * @param wave the record without higher frequencies, amid calm, on a grid that just holds it
 * @param step the even step that shows all of the record
 * @param lag how far the highest frequency strays, in time
 * @param energy the integral of the square of the whole record
 * @param cutShare the share of the energy downstream that was cut off
 */
record GaugeBand(Field wave, double step, double lag, double energy, double cutShare) {
  static final int MOST_POINTS = 1 << 22;

  /** The phase lag, in radians, that even all of the energy does not pay for. */
  private static final double DEAREST_PHASE = 2e5;

  /** The filter falls to zero from a frequency to this multiple of it. */
  private static final double ROLL_OFF = 1.15;

  /** The share of the energy that an even step may miss. */
  private static final double UNSEEN = 2e-5;

  /** The equation is that with the distance as its time. */
  static GaugeBand of(Samples record, Equation equation, double distance) {
    Field whole = record.on(paddedGrid(record));
    Grid grid = whole.grid();
    Modes modes = Fourier.modesOf(whole.values());
    double dw = 2 * Math.PI / grid.length();
    double[] arriving = new double[modes.count];
    double total = 0;
    for (int j = 0; j < modes.count; j++) {
      double left = Math.exp(-2 * equation.viscosity() * Math.pow(j * dw, 2) * distance);
      arriving[j] = (j == 0 ? 1 : 2) * left * Math.pow(Math.hypot(modes.re[j], modes.im[j]), 2);
      total += arriving[j];
    }
    double cubic = Math.abs(equation.dispersion()) * distance;
    int top = modes.count - 1;
    double above = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int j = top; j >= 8; above += arriving[j--]) {
      double lossAndWork = above + total * Math.pow(cubic * Math.pow(j * dw, 3) / DEAREST_PHASE, 2);
      if (lossAndWork < least) {
        least = lossAndWork;
        top = j;
      }
    }
    double cut = 0;
    for (int j = top + 1; j < modes.count; j++) {
      double s = Math.min(1, (j - top) / ((ROLL_OFF - 1) * top));
      double passed = (1 + Math.cos(Math.PI * s)) / 2;
      modes.re[j] *= passed;
      modes.im[j] *= passed;
      cut += (1 - passed * passed) * arriving[j];
    }
    int points = Math.min(grid.points(), 2 * (int) Math.ceil(ROLL_OFF * top));
    double[] values = new double[points];
    new Fourier(points).inverse(modes, values);
    return new GaugeBand(
        Field.of(grid.withPoints(points), values),
        grid.spacing(),
        3 * cubic * Math.pow(points / 2.0 * dw, 2),
        whole.integral(u -> u * u),
        total == 0 ? 0 : cut / total);
  }

  /** Its points fall on those of an even record, so that nothing is interpolated. */
  private static Grid paddedGrid(Samples record) {
    boolean even = Spacing.isEven(record.positions());
    int steps = record.positions().length - 1;
    while (steps < MOST_POINTS && !even && !isShownBy(record, steps)) {
      steps *= 2;
    }
    Require.that(
        steps < MOST_POINTS,
        "A record of %s is too long for its closest samples. Cut off its calm parts, or thin it"
            + " out.",
        record);
    double step = (record.last() - record.first()) / steps;
    int calm = steps / 2 + 16;
    double left = record.first() - calm * step;
    return Grid.periodic(left, left + 2 * (steps + 16) * step, 2 * (steps + 16));
  }

  private static boolean isShownBy(Samples record, int steps) {
    double[] t = record.positions();
    double[] u = record.values();
    double step = (record.last() - record.first()) / steps;
    double[] even =
        IntStream.rangeClosed(0, steps).mapToDouble(i -> record.at(t[0] + i * step)).toArray();
    double missed = 0;
    double energy = 0;
    for (int i = 1; i < t.length - 1; i++) {
      double miss = Interpolation.cubic(even, (t[i] - t[0]) / step) - u[i];
      missed += miss * miss * (t[i + 1] - t[i - 1]);
      energy += u[i] * u[i] * (t[i + 1] - t[i - 1]);
    }
    return missed <= UNSEEN * energy;
  }
}
