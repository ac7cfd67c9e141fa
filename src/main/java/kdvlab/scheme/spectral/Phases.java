package kdvlab.scheme.spectral;

import java.util.Arrays;
import kdvlab.numerics.Modes;
import kdvlab.support.Require;

/**
 * The integrating factors exp(i frequency node h) of the steps used last. They cost as much as the
 * transforms of several steps, which is why steps come from a ladder.
 */
final class Phases {
  private static final double BUDGET_BYTES = 16e6;

  private final double[] frequencies;
  private final int count;
  private final double[] nodes;
  private final Modes[][] tables;
  private final double[] steps;
  private final long[] lastUse;
  private long uses;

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

  private void fill(int slot, double step) {
    if (tables[slot].length == 0) {
      tables[slot] = new Modes[nodes.length];
      for (int s = 1; s < nodes.length; s++) {
        tables[slot][s] = nodes[s] == nodes[s - 1] ? tables[slot][s - 1] : new Modes(count);
      }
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
