package kdvlab.scheme.spectral;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import kdvlab.numerics.Exponentials;
import kdvlab.numerics.Modes;
import kdvlab.support.Require;

/**
 * The integrating factors exp(i frequency node h) of the steps used last. They cost as much as the
 * transforms of several steps, which is why steps come from a ladder.
 */
final class Phases {
  private static final double BUDGET_BYTES = 16e6;

  private final Modes rate;
  private final int growthSign;
  private final double[] nodes;
  private final int mostTables;

  /** The table of each step, with the one that has gone unused for longest first. */
  private final Map<Double, Modes[]> tables = new LinkedHashMap<>();

  private Modes[] aside = new Modes[0];

  /** The factors hold the rate's real part too, with the sign given, unless that is 0. */
  Phases(Modes rate, double[] nodes, int growthSign) {
    this.rate = rate;
    this.nodes = nodes;
    this.growthSign = growthSign;
    mostTables = (int) Math.max(2, Math.min(16, BUDGET_BYTES / (16.0 * rate.count * nodes.length)));
  }

  /** One set of factors for each node after the first, which is zero. */
  Modes[] of(double step) {
    Modes[] table = tables.remove(step);
    if (table == null) {
      table = tables.size() < mostTables ? newTable() : removeOldest();
      fill(table, step);
    }
    tables.put(step, table);
    return table;
  }

  /**
   * For a step that will not recur and whose error does not add up: faster, and a digit less exact.
   */
  Modes[] ofSideStep(double step) {
    aside = aside.length == 0 ? newTable() : aside;
    for (int s = 1; s < nodes.length; s++) {
      Exponentials.turn(rate.im, step * nodes[s], aside[s]);
      Exponentials.grow(rate.re, growthSign * step * nodes[s], aside[s]);
    }
    return aside;
  }

  private Modes[] removeOldest() {
    return Objects.requireNonNull(tables.remove(tables.keySet().iterator().next()));
  }

  private Modes[] newTable() {
    var table = new Modes[nodes.length];
    for (int s = 1; s < nodes.length; s++) {
      table[s] = nodes[s] == nodes[s - 1] ? table[s - 1] : new Modes(rate.count);
    }
    return table;
  }

  private void fill(Modes[] table, double step) {
    for (int s = 1; s < nodes.length; s++) {
      Require.notInterrupted();
      for (int j = 0; j < rate.count; j++) {
        double angle = rate.im[j] * step * nodes[s];
        table[s].re[j] = Math.cos(angle);
        table[s].im[j] = Math.sin(angle);
      }
      Exponentials.grow(rate.re, growthSign * step * nodes[s], table[s]);
    }
  }
}
