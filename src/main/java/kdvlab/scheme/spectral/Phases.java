package kdvlab.scheme.spectral;

import java.util.Arrays;
import java.util.stream.IntStream;
import kdvlab.numerics.Modes;
import kdvlab.support.Require;

/**
 * The integrating factors exp(i frequency node h) of the steps used last. They cost as much as the
 * transforms of several steps, which is why steps come from a ladder.
 */
final class Phases {
  private static final double BUDGET_BYTES = 16e6;

  /** Term n of either series is x^2 times this times term n - 2. */
  private static final double[] SERIES =
      IntStream.range(0, 14).mapToDouble(n -> 1.0 / (n * (n - 1))).toArray();

  private final double[] frequencies;
  private final int count;
  private final double[] nodes;
  private final Modes[][] tables;
  private final double[] steps;
  private final long[] lastUse;
  private long uses;
  private Modes[] aside = new Modes[0];

  Phases(Modes rate, double[] nodes) {
    frequencies = rate.im;
    count = rate.count;
    this.nodes = nodes;
    int kept = (int) Math.max(2, Math.min(16, BUDGET_BYTES / (16.0 * count * nodes.length)));
    tables = new Modes[kept][0];
    steps = new double[kept];
    lastUse = new long[kept];
    Arrays.fill(steps, Double.NaN);
  }

  /** One set of factors for each node after the first, which is zero. */
  Modes[] of(double step) {
    int slot = 0;
    for (int i = 0; i < steps.length && steps[slot] != step; i++) {
      if (steps[i] == step || lastUse[i] < lastUse[slot]) {
        slot = i;
      }
    }
    if (steps[slot] != step) {
      fill(slot, step);
    }
    lastUse[slot] = ++uses;
    return tables[slot];
  }

  /**
   * For a step that will not recur and whose error does not add up: ten times as fast, to 2e-15.
   */
  Modes[] ofSideStep(double step) {
    aside = aside.length == 0 ? newTable() : aside;
    for (int s = 1; s < nodes.length; s++) {
      turn(aside[s], step * nodes[s] / (2 * Math.PI));
    }
    return aside;
  }

  /** Taylor's series for an eighth of the angle, which is then doubled three times. */
  private void turn(Modes factors, double scale) {
    for (int j = 0; j < count; j++) {
      double turns = frequencies[j] * scale;
      double x = Math.PI / 4 * (turns - Math.rint(turns));
      double cos = 1;
      double sin = 1;
      for (int n = SERIES.length - 1; n > 1; n -= 2) {
        sin = 1 - x * x * SERIES[n] * sin;
        cos = 1 - x * x * SERIES[n - 1] * cos;
      }
      sin *= x;
      for (int doubling = 0; doubling < 3; doubling++) {
        double twice = 2 * sin * cos;
        cos = 1 - 2 * sin * sin;
        sin = twice;
      }
      factors.re[j] = cos;
      factors.im[j] = sin;
    }
  }

  private Modes[] newTable() {
    var table = new Modes[nodes.length];
    for (int s = 1; s < nodes.length; s++) {
      table[s] = nodes[s] == nodes[s - 1] ? table[s - 1] : new Modes(count);
    }
    return table;
  }

  private void fill(int slot, double step) {
    if (tables[slot].length == 0) {
      tables[slot] = newTable();
    }
    steps[slot] = Double.NaN;
    for (int s = 1; s < nodes.length; s++) {
      Require.notInterrupted();
      for (int j = 0; j < count; j++) {
        double angle = frequencies[j] * step * nodes[s];
        tables[slot][s].re[j] = Math.cos(angle);
        tables[slot][s].im[j] = Math.sin(angle);
      }
    }
    steps[slot] = step;
  }
}
