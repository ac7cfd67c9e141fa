package kdvlab.analysis.march;

import java.util.stream.IntStream;
import kdvlab.numerics.Exponentials;
import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Modes;
import kdvlab.numerics.transform.Fourier;

/**
 * A time window that travels with the long waves, as Fourier modes. It is one period of a wave
 * train, or it holds one group of waves with still water on both sides.
 */
public record Window(Modes modes, double start, double length, boolean periodic) {
  /** The fraction of the window at each end that must stay still, or waves would wrap round. */
  private static final double GUARD = 0.04;

  /** Fewer modes would save no time. */
  private static final int FEWEST_MODES = 16;

  /** The next of 16, 24, 32, 48, ..., for which transforms are fast. */
  public static int fastSize(double least) {
    int power = Integer.highestOneBit((int) Math.max(FEWEST_MODES, Math.ceil(least)));
    return power >= least ? power : 1.5 * power >= least ? power / 2 * 3 : 2 * power;
  }

  public static Window of(double[] values, double start, double length, boolean periodic) {
    var modes = new Modes((values.length + 1) / 2);
    new Fourier(values.length).forward(values, modes);
    return new Window(modes, start, length, periodic);
  }

  public int count() {
    return modes.count;
  }

  public double[] values(int points) {
    return Fourier.samplesOf(modes, points);
  }

  Window withModes(int count) {
    var other = new Modes(count);
    other.copyFrom(modes);
    return new Window(other, start, length, periodic);
  }

  /** The root mean square of the modes above a fraction of the band. The mean never counts. */
  static double sizeAbove(Modes modes, double share) {
    double sum = 0;
    for (int j = Math.max(1, (int) (share * modes.count)); j < modes.count; j++) {
      sum += modes.re[j] * modes.re[j] + modes.im[j] * modes.im[j];
    }
    return Math.sqrt(2 * sum);
  }

  /** The largest |value| near the early or the late end. */
  static double atEnd(double[] values, boolean late) {
    int guard = (int) Math.ceil(GUARD * values.length);
    return largest(values, late ? values.length - guard : 0, late ? values.length : guard);
  }

  public static double largest(double[] values, int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      largest = Math.max(largest, Math.abs(values[i]));
    }
    return largest;
  }

  /** Adds at least so much still water before and after, and keeps the highest frequency. */
  Window widened(double before, double after) {
    double[] values = values(2 * count());
    double step = length / values.length;
    double fade = GUARD / 2 * values.length;
    for (int i = 0; i < fade; i++) {
      double kept = Math.pow(Math.sin(Math.PI / 2 * i / fade), 2);
      values[i] *= kept;
      values[values.length - 1 - i] *= kept;
    }
    double[] wider = new double[2 * fastSize((length + before + after) / step / 2)];
    int shift = (int) ((wider.length - values.length) * before / (before + after));
    System.arraycopy(values, 0, wider, shift, values.length);
    return of(wider, start - shift * step, wider.length * step, false);
  }

  /** The same waves at a later time. A periodic window stays, and its waves move round in it. */
  Window delayed(double delay) {
    if (!periodic) {
      return new Window(withModes(count()).modes, start + delay, length, false);
    }
    var shifted = new Modes(count());
    double[] orders = IntStream.range(0, count()).asDoubleStream().toArray();
    Exponentials.turn(orders, -2 * Math.PI * Math.IEEEremainder(delay / length, 1), shifted);
    ModeAlgebra.multiply(shifted, modes, false);
    return new Window(shifted, start, length, true);
  }
}
