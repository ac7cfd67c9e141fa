package kdvlab.numerics;

import static jdk.incubator.vector.DoubleVector.SPECIES_PREFERRED;
import static jdk.incubator.vector.DoubleVector.broadcast;

import java.util.Arrays;
import jdk.incubator.vector.VectorSpecies;

/**
 * A complex work array whose vectors do not straddle cache lines: real parts from {@link #re} on,
 * imaginary parts from {@link #im} on.
 *
 * <p>Straddling stores are much slower, but Java neither aligns an array nor tells its address, and
 * the collector may move it. So the fastest origin is found by timing, again and again. The choice
 * affects no result.
 */
public final class Scratch {
  private static final VectorSpecies<Double> S = SPECIES_PREFERRED;
  private static final int LANES = S.length();
  private static final int PROBE_LENGTH = 1024;
  private static final int USES_BETWEEN_PROBES = 1000;

  public final double[] values;
  public int re;
  public int im;

  private final int length;
  private final long[] bestNanos = new long[LANES];
  private int untilProbe;

  public Scratch(int length) {
    // The odd multiple of a cache line keeps the two parts in different cache sets.
    this.length = length + 5 * 8;
    values = new double[Math.max(2 * this.length, PROBE_LENGTH) + LANES];
    im = this.length;
    untilProbe = USES_BETWEEN_PROBES / 10;
  }

  /** Begins a use. The contents are lost, and the origins may change. */
  public void begin() {
    if (--untilProbe > 0) {
      return;
    }
    untilProbe = USES_BETWEEN_PROBES;
    Arrays.fill(bestNanos, Long.MAX_VALUE);
    for (int trial = 0; trial < 4 * LANES; trial++) {
      long start = System.nanoTime();
      for (int pass = 0; pass < 4; pass++) {
        overwrite(trial % LANES);
      }
      bestNanos[trial % LANES] = Math.min(bestNanos[trial % LANES], System.nanoTime() - start);
    }
    for (int origin = 0; origin < LANES; origin++) {
      re = bestNanos[origin] < bestNanos[re] ? origin : re;
    }
    im = re + length;
  }

  private void overwrite(int origin) {
    var zero = broadcast(S, 0.0);
    for (int i = 0; i < PROBE_LENGTH; i += LANES) {
      zero.intoArray(values, origin + i);
    }
  }
}
