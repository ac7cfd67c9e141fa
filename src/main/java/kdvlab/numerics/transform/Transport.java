package kdvlab.numerics.transform;

import java.util.ArrayList;
import java.util.function.IntToDoubleFunction;
import kdvlab.numerics.Flux;
import kdvlab.numerics.Modes;
import kdvlab.numerics.Scratch;
import kdvlab.numerics.Simd;
import kdvlab.numerics.Warmup;
import org.jspecify.annotations.Nullable;

/**
 * The nonlinear term by the pseudospectral method: from any number of modes of u, it gives those of
 * a pointwise function of u. An instance serves one thread.
 *
 * <p>The padded signal's length is rounded up to 2^a 3^b. The transform descends depth first, so
 * that a block which fits the first-level cache goes to samples, through the function and back in
 * one visit. No level reorders anything.
 */
public final class Transport {
  public static final Warmup WARMUP = Warmup.of(12, Transport::rehearsal);

  /** The JIT does not compile the shuffles of two lanes. */
  static final boolean SHUFFLES = Simd.LANES >= 4;

  /** So many complex numbers take 16 kB, which fits the first-level cache with their roots. */
  private static final int FITS_CACHE = 1024;

  private final int half;
  private final double flops;
  private final Butterflies[] levels;
  private final LaneTransform lanes;
  private final Packing packing;
  private final Scratch work;

  /** Gives -d/dx F(u), free of aliasing. */
  public static Transport of(Flux flux, int modes, double period) {
    return of(flux, modes, flux.samplesFor(modes), period);
  }

  /** Gives -d/dx F(u) from at least so many samples, which must be at least twice the modes. */
  public static Transport of(Flux flux, int modes, int samples, double period) {
    int half = fastLength(samples) / 2;
    return new Transport(new Packing(half, modes, j -> 2 * Math.PI * j / period), flux, null, null);
  }

  /** Gives the modes of any function of u, each times -i and its own factor. */
  public static Transport of(
      Pointwise function, int modes, int samples, IntToDoubleFunction factor) {
    int half = fastLength(samples) / 2;
    return new Transport(new Packing(half, modes, factor), new Flux(0, 0, 0), null, function);
  }

  /** The number of samples that a transform really uses, if it needs so many. */
  public static int fastLength(int samples) {
    return 2 * smoothSize((samples + 1) / 2);
  }

  /** Gives -i times the product of u and a profile, as it is taken at the profile's own points. */
  public static Transport product(double[] profile, int modes) {
    int points = profile.length;
    int half = 2 * smoothSize(points / 2) == points ? points / 2 : smoothSize(points);
    double[] samples = 2 * half == points ? profile : withAliases(profile, 2 * half);
    return new Transport(new Packing(half, modes, j -> 1), new Flux(0, 0, 0), samples, null);
  }

  /** On twice the points or more, the profile's repeated spectrum aliases as its own grid does. */
  private static double[] withAliases(double[] profile, int size) {
    Modes own = Fourier.modesOf(profile);
    var repeated = new Modes(profile.length);
    for (int j = 0; j < repeated.count; j++) {
      repeated.re[j] = own.re[j < own.count ? j : profile.length - j];
      repeated.im[j] = j < own.count ? own.im[j] : -own.im[profile.length - j];
    }
    return Fourier.samplesOf(repeated, size);
  }

  private Transport(
      Packing packing, Flux flux, double @Nullable [] profile, @Nullable Pointwise function) {
    this.packing = packing;
    half = packing.half;
    flops = 15 * half * Math.log(2 * half);
    var found = new ArrayList<Butterflies>();
    double[] turns = {0};
    for (int size = half; size > LaneTransform.BLOCK; ) {
      int halvings = Integer.numberOfTrailingZeros(size / LaneTransform.BLOCK);
      int radix = size % 3 == 0 ? 3 : halvings % 2 == 1 ? 2 : 4;
      size /= radix;
      found.add(new Butterflies(radix, size, turns));
      double[] children = new double[turns.length * radix];
      for (int i = 0; i < children.length; i++) {
        children[i] = (turns[i / radix] + i % radix) / radix;
      }
      turns = children;
    }
    levels = found.toArray(new Butterflies[0]);
    lanes = new LaneTransform(turns, flux, profile, function);
    work = new Scratch(half + Simd.LANES);
  }

  /** Higher powers of three would save less in length than their extra levels cost. */
  private static int smoothSize(int least) {
    int best = Integer.MAX_VALUE;
    for (int threes = 1; threes <= 81; threes *= 3) {
      int size = 32 * threes;
      while (size < least) {
        size *= 2;
      }
      best = Math.min(best, size);
    }
    return best;
  }

  /** A size with a level of each radix. */
  private static Runnable rehearsal() {
    var u = new Modes(16 * LaneTransform.BLOCK);
    Transport transport = of(new Flux(0, 1, 0), u.count, 1);
    return () -> transport.apply(u, u);
  }

  /**
   * Changes the flux's higher coefficients. A cubic one needs a flux that had one from the start.
   */
  public void setNonlinearity(double quadratic, double cubic) {
    lanes.flux = new Flux(lanes.flux.linear(), quadratic, cubic);
  }

  /** Both arguments may be the same array. */
  public void apply(Modes u, Modes result) {
    boolean vectors = WARMUP.usesVectors(flops);
    work.begin(vectors);
    packing.pack(u, work, vectors);
    descend(0, 0, half, vectors);
    packing.unpack(work, result, vectors);
  }

  private void descend(int level, int from, int to, boolean vectors) {
    if (to - from > FITS_CACHE) {
      Butterflies butterflies = levels[level];
      butterflies.split(work, from, to, vectors);
      for (int child = from; child < to; child += butterflies.stride) {
        descend(level + 1, child, child + butterflies.stride, vectors);
      }
      butterflies.join(work, from, to, vectors);
      return;
    }
    for (int i = level; i < levels.length; i++) {
      levels[i].split(work, from, to, vectors);
    }
    lanes.apply(work, from, to, vectors);
    for (int i = levels.length - 1; i >= level; i--) {
      levels[i].join(work, from, to, vectors);
    }
  }
}
