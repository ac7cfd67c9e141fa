package kdvlab.scheme.spectral;

import java.util.Arrays;
import kdvlab.numerics.Exponentials;
import kdvlab.numerics.Modes;
import kdvlab.support.Require;

/**
 * The integrating factors exp(i frequency node h) of the steps used last. They cost as much as the
 * transforms of several steps, which is why steps come from a ladder.
 */
final class Phases {
  private static final double BUDGET_BYTES = 16e6;

  private final double[] frequencies;
  private final double[] growths;
  private final int growthSign;
  private final int count;
  private final double[] nodes;
  private final Modes[][] tables;
  private final double[] steps;
  private final long[] lastUse;
  private long uses;
  private Modes[] aside = new Modes[0];

  /** The factors hold the rate's real part too, with the sign given, unless that is 0. */
  Phases(Modes rate, double[] nodes, int growthSign) {
    this.growthSign = growthSign;
    growths = rate.re;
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
      tables[slot] = tables[slot].length == 0 ? newTable() : tables[slot];
      steps[slot] = Double.NaN;
      fill(tables[slot], step);
      steps[slot] = step;
    }
    lastUse[slot] = ++uses;
    return tables[slot];
  }

  /** For a step that will not recur, and so should push no other out. */
  Modes[] ofSideStep(double step) {
    aside = aside.length == 0 ? newTable() : aside;
    fill(aside, step);
    return aside;
  }

  private Modes[] newTable() {
    var table = new Modes[nodes.length];
    for (int s = 1; s < nodes.length; s++) {
      table[s] = nodes[s] == nodes[s - 1] ? table[s - 1] : new Modes(count);
    }
    return table;
  }

  private void fill(Modes[] table, double step) {
    for (int s = 1; s < nodes.length; s++) {
      Require.notInterrupted();
      Exponentials.turn(frequencies, step * nodes[s], table[s]);
      Exponentials.grow(growths, growthSign * step * nodes[s], table[s]);
    }
  }
}
