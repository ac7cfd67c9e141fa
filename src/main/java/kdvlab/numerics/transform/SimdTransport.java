package kdvlab.numerics.transform;

import static jdk.incubator.vector.DoubleVector.SPECIES_PREFERRED;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.ArrayList;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import kdvlab.numerics.Flux;
import kdvlab.numerics.Modes;
import kdvlab.numerics.Scratch;

/**
 * The dealiased term on the Vector API, for any number of modes.
 *
 * <p>The padded real signal is held as half as many complex numbers, even samples in the real parts
 * and odd ones in the imaginary parts, and its length is rounded up to 2^a 3^b. The transform
 * descends depth first, so that a block which fits the first-level cache goes to samples, through
 * the flux and back in one visit. No level reorders anything.
 */
final class SimdTransport implements Transport {
  private static final VectorSpecies<Double> S = SPECIES_PREFERRED;
  private static final int LANES = S.length();
  private static final VectorShuffle<Double> REVERSE = VectorShuffle.fromOp(S, i -> LANES - 1 - i);
  private static final int FITS_CACHE = 1024;

  private final int half;
  private final Butterflies[] levels;
  private final LaneTransform lanes;
  private final Scratch work;
  private final double[] cos;
  private final double[] sin;

  /** With the transform's scale folded in, and zero beyond the last mode. */
  private final double[] wavenumbers;

  /** Returns the interface, so that verifying a caller does not load the Vector API. */
  static Transport create(Flux flux, int modes, double period) {
    return new SimdTransport(flux, modes, period);
  }

  private SimdTransport(Flux flux, int modes, double period) {
    half = smoothSize((flux.samplesFor(modes) + 1) / 2);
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
    levels = found.toArray(Butterflies[]::new);
    lanes = new LaneTransform(turns, flux);
    work = new Scratch(half + LANES);
    cos = new double[Math.max(modes + LANES, half / 2)];
    sin = new double[cos.length];
    wavenumbers = new double[modes + LANES];
    for (int j = 0; j < cos.length; j++) {
      cos[j] = Math.cos(Math.PI * j / half);
      sin[j] = Math.sin(Math.PI * j / half);
    }
    for (int j = 0; j < modes; j++) {
      wavenumbers[j] = 2 * Math.PI * j / period / (4.0 * half);
    }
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

  @Override
  public void apply(Modes u, Modes result) {
    work.begin();
    pack(u.re, u.im, u.padded());
    descend(0, 0, half);
    unpack(result.re, result.im, result.count);
  }

  private void descend(int level, int from, int to) {
    if (to - from > FITS_CACHE) {
      Butterflies butterflies = levels[level];
      butterflies.split(work, from, to);
      for (int child = from; child < to; child += butterflies.stride) {
        descend(level + 1, child, child + butterflies.stride);
      }
      butterflies.join(work, from, to);
      return;
    }
    for (int i = level; i < levels.length; i++) {
      levels[i].split(work, from, to);
    }
    lanes.apply(work, from, to);
    for (int i = levels.length - 1; i >= level; i--) {
      levels[i].join(work, from, to);
    }
  }

  /**
   * With a = mode j and b = the conjugate of mode half - j, entry j is (a + b) + i w^j (a - b), and
   * entry half - j is the conjugate of (a + b) - i w^j (a - b).
   */
  private void pack(double[] modesRe, double[] modesIm, int zeros) {
    double[] z = work.values;
    int re = work.re;
    int im = work.im;
    for (int j = 0; j < half / 2; j += LANES) {
      int mirror = half - j - LANES + 1;
      var ar = fromArray(S, modesRe, Math.min(j, zeros));
      var ai = fromArray(S, modesIm, Math.min(j, zeros));
      var br = fromArray(S, modesRe, Math.min(mirror, zeros)).rearrange(REVERSE);
      var bi = fromArray(S, modesIm, Math.min(mirror, zeros)).rearrange(REVERSE);
      var c = fromArray(S, cos, j);
      var s = fromArray(S, sin, j);
      var sumR = ar.add(br);
      var sumI = ai.sub(bi);
      var gapR = ar.sub(br);
      var gapI = ai.add(bi);
      var turnedR = gapR.fma(s, gapI.mul(c));
      var turnedI = gapR.mul(c).sub(gapI.mul(s));
      var mirrorR = sumR.add(turnedR).rearrange(REVERSE);
      var mirrorI = turnedI.sub(sumI).rearrange(REVERSE);
      sumR.sub(turnedR).intoArray(z, re + j);
      sumI.add(turnedI).intoArray(z, im + j);
      mirrorR.intoArray(z, re + mirror);
      mirrorI.intoArray(z, im + mirror);
    }
    z[re + half / 2] = 2 * modesRe[Math.min(half / 2, zeros)];
    z[im + half / 2] = -2 * modesIm[Math.min(half / 2, zeros)];
  }

  /** The inverse of {@link #pack}, times -ik. */
  private void unpack(double[] modesRe, double[] modesIm, int count) {
    double[] z = work.values;
    int re = work.re;
    int im = work.im;
    z[re + half] = z[re];
    z[im + half] = z[im];
    for (int j = 0; j < count; j += LANES) {
      int mirror = half - j - LANES + 1;
      var ar = fromArray(S, z, re + j);
      var ai = fromArray(S, z, im + j);
      var br = fromArray(S, z, re + mirror).rearrange(REVERSE);
      var bi = fromArray(S, z, im + mirror).rearrange(REVERSE);
      var gapR = ar.sub(br);
      var gapI = ai.add(bi);
      var c = fromArray(S, cos, j);
      var s = fromArray(S, sin, j);
      var k = fromArray(S, wavenumbers, j);
      ai.sub(bi).sub(gapR.fma(c, gapI.mul(s))).mul(k).intoArray(modesRe, j);
      gapR.mul(s).sub(gapI.fma(c, ar.add(br))).mul(k).intoArray(modesIm, j);
    }
  }
}
