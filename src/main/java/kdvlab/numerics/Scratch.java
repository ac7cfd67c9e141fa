package kdvlab.numerics;

import java.util.Arrays;

/**
 * A complex work array whose vectors do not straddle cache lines: real parts from {@link #re} on,
 * imaginary parts from {@link #im} on.
 *
 * <p>Straddling stores are much slower, but Java neither aligns an array nor tells its address, and
 * the collector may move it. So the fastest origin is found by timing, again and again. The choice
 * affects no result.
 */
public final class Scratch {
  private static final int LANES = Simd.LANES;

  /** In doubles: long enough to time, and short enough for the first-level cache. */
  private static final int PROBE_LENGTH = 1024;

  /** So rare that the timing costs next to nothing. */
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
  public void begin(boolean vectors) {
    if (!vectors || --untilProbe > 0) {
      return;
    }
    untilProbe = USES_BETWEEN_PROBES;
    Arrays.fill(bestNanos, Long.MAX_VALUE);
    for (int trial = 0; trial < 4 * LANES; trial++) {
      long start = System.nanoTime();
      for (int pass = 0; pass < 4; pass++) {
        SimdModeAlgebra.clear(values, trial % LANES, PROBE_LENGTH);
      }
      bestNanos[trial % LANES] = Math.min(bestNanos[trial % LANES], System.nanoTime() - start);
    }
    for (int origin = 0; origin < LANES; origin++) {
      re = bestNanos[origin] < bestNanos[re] ? origin : re;
    }
    im = re + length;
  }
}
