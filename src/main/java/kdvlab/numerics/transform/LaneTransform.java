package kdvlab.numerics.transform;

import static kdvlab.numerics.Simd.fma;
import static kdvlab.numerics.transform.Butterflies.returnedIm;
import static kdvlab.numerics.transform.Butterflies.returnedRe;
import static kdvlab.numerics.transform.Butterflies.turnedIm;
import static kdvlab.numerics.transform.Butterflies.turnedRe;

import kdvlab.numerics.Flux;
import kdvlab.numerics.Scratch;
import kdvlab.numerics.Simd;
import org.jspecify.annotations.Nullable;

/**
 * The last levels of the FFT, within blocks as short as a pair of vectors, and the flux between
 * them. {@link SimdLaneTransform} has the same arithmetic across the lanes.
 *
 * <p>After the {@link Butterflies}, each block is a polynomial modulo x^n - exp(2 pi i turn). A
 * twist of its entries makes the modulus x^n - 1, and then all blocks share their roots. The
 * samples come out in a scrambled order, which a pointwise function does not notice.
 */
final class LaneTransform {
  static final int BLOCK = Math.max(4, 2 * Simd.LANES);

  /** Half a turn, in as many parts as half a block has entries. */
  static final double[] COS = new double[BLOCK / 2];

  static final double[] SIN = new double[BLOCK / 2];

  static {
    for (int i = 0; i < COS.length; i++) {
      COS[i] = Math.cos(Math.PI * i / COS.length);
      SIN[i] = Math.sin(Math.PI * i / COS.length);
    }
  }

  final double[] twistRe;
  final double[] twistIm;
  Flux flux;

  /**
   * The flux's linear coefficient at the samples in the real and in the imaginary parts. Where it
   * is the same everywhere, one block of it is kept and the mask takes every index there.
   */
  final double[] linearRe;

  final double[] linearIm;
  final int mask;

  /** Takes the place of the flux, if it is there. */
  private final @Nullable Pointwise function;

  /** For the function: where each sample lies, as a share of the period. */
  private final double[] sharesRe;

  private final double[] sharesIm;

  /** The profile, if any, is the linear coefficient at the samples in their natural order. */
  LaneTransform(
      double[] turns, Flux flux, double @Nullable [] profile, @Nullable Pointwise function) {
    this.function = function;
    this.flux = flux;
    twistRe = new double[turns.length * BLOCK];
    twistIm = new double[twistRe.length];
    for (int i = 0; i < twistRe.length; i++) {
      double angle = 2 * Math.PI * turns[i / BLOCK] * (i % BLOCK) / BLOCK;
      twistRe[i] = Math.cos(angle);
      twistIm[i] = Math.sin(angle);
    }
    mask = profile == null ? 0 : -1;
    linearRe = new double[profile == null ? BLOCK : twistRe.length];
    linearIm = new double[linearRe.length];
    for (int i = 0; i < linearRe.length; i++) {
      int sample = sampleOf(i, turns);
      linearRe[i] = profile == null ? flux.linear() : profile[sample];
      linearIm[i] = profile == null ? flux.linear() : profile[sample + 1];
    }
    sharesRe = new double[function == null ? 0 : twistRe.length];
    sharesIm = new double[sharesRe.length];
    for (int i = 0; i < sharesRe.length; i++) {
      sharesRe[i] = sampleOf(i, turns) / (2.0 * sharesRe.length);
      sharesIm[i] = (sampleOf(i, turns) + 1) / (2.0 * sharesRe.length);
    }
  }

  /** The place, in the natural order, of the sample in an entry's real part. */
  private static int sampleOf(int entry, double[] turns) {
    int root = Integer.reverse(entry % BLOCK) >>> Integer.numberOfLeadingZeros(BLOCK - 1);
    return 2 * (int) Math.round((turns[entry / BLOCK] + root) * turns.length);
  }

  /** Goes to samples, applies the flux or the function to both parts of each, and comes back. */
  void apply(Scratch work, int from, int to, boolean vectors) {
    boolean shuffles = vectors && Transport.SHUFFLES;
    if (shuffles) {
      SimdLaneTransform.splitPairs(twistRe, twistIm, work, from, to);
    } else {
      twist(work, from, to);
      for (int half = BLOCK / 2; half >= 4; half /= 2) {
        split(work, from, to, half);
      }
    }
    if (function != null) {
      toSamples(work, from, to);
      function.replace(work.values, work.re, sharesRe, from, to);
      function.replace(work.values, work.im, sharesIm, from, to);
      fromSamples(work, from, to);
    } else if (shuffles) {
      SimdLaneTransform.throughSamples(this, work, from, to);
    } else {
      for (int i = from; i < to; i += 4) {
        throughSamples(work.values, work.re + i, work.im + i, i & (mask | (BLOCK - 1)));
      }
    }
    if (shuffles) {
      SimdLaneTransform.joinPairs(twistRe, twistIm, work, from, to);
    } else {
      for (int half = 4; half < BLOCK; half *= 2) {
        join(work, from, to, half);
      }
      untwist(work, from, to);
    }
  }

  /** The first half of {@link #throughSamples}, for a function that cannot work in registers. */
  private static void toSamples(Scratch work, int from, int to) {
    double[] z = work.values;
    for (int r = work.re + from, i = work.im + from; r < work.re + to; r += 4, i += 4) {
      double evenSumR = z[r] + z[r + 2];
      double evenSumI = z[i] + z[i + 2];
      double evenGapR = z[r] - z[r + 2];
      double evenGapI = z[i] - z[i + 2];
      double oddSumR = z[r + 1] + z[r + 3];
      double oddSumI = z[i + 1] + z[i + 3];
      double oddGapR = z[r + 1] - z[r + 3];
      double oddGapI = z[i + 1] - z[i + 3];
      z[r] = evenSumR + oddSumR;
      z[i] = evenSumI + oddSumI;
      z[r + 1] = evenSumR - oddSumR;
      z[i + 1] = evenSumI - oddSumI;
      z[r + 2] = evenGapR - oddGapI;
      z[i + 2] = evenGapI + oddGapR;
      z[r + 3] = evenGapR + oddGapI;
      z[i + 3] = evenGapI - oddGapR;
    }
  }

  private static void fromSamples(Scratch work, int from, int to) {
    double[] z = work.values;
    for (int r = work.re + from, i = work.im + from; r < work.re + to; r += 4, i += 4) {
      double firstSumR = z[r] + z[r + 1];
      double firstSumI = z[i] + z[i + 1];
      double firstGapR = z[r] - z[r + 1];
      double firstGapI = z[i] - z[i + 1];
      double lastSumR = z[r + 2] + z[r + 3];
      double lastSumI = z[i + 2] + z[i + 3];
      double lastGapR = z[r + 2] - z[r + 3];
      double lastGapI = z[i + 2] - z[i + 3];
      z[r] = firstSumR + lastSumR;
      z[i] = firstSumI + lastSumI;
      z[r + 1] = firstGapR + lastGapI;
      z[i + 1] = firstGapI - lastGapR;
      z[r + 2] = firstSumR - lastSumR;
      z[i + 2] = firstSumI - lastSumI;
      z[r + 3] = firstGapR - lastGapI;
      z[i + 3] = firstGapI + lastGapR;
    }
  }

  private void twist(Scratch work, int from, int to) {
    double[] z = work.values;
    for (int i = from; i < to; i++) {
      double re = z[work.re + i];
      double im = z[work.im + i];
      z[work.re + i] = re * twistRe[i] - im * twistIm[i];
      z[work.im + i] = turnedIm(re, im, twistRe[i], twistIm[i]);
    }
  }

  private void untwist(Scratch work, int from, int to) {
    double[] z = work.values;
    for (int i = from; i < to; i++) {
      double re = z[work.re + i];
      double im = z[work.im + i];
      z[work.re + i] = returnedRe(re, im, twistRe[i], twistIm[i]);
      z[work.im + i] = im * twistRe[i] - re * twistIm[i];
    }
  }

  private static void split(Scratch work, int from, int to, int half) {
    double[] z = work.values;
    for (int entry = 0; entry < half; entry++) {
      double cos = COS[entry * COS.length / half];
      double sin = SIN[entry * COS.length / half];
      for (int at = from + entry; at < to; at += 2 * half) {
        int r = work.re + at;
        int i = work.im + at;
        double gapR = z[r] - z[r + half];
        double gapI = z[i] - z[i + half];
        z[r] += z[r + half];
        z[i] += z[i + half];
        z[r + half] = turnedRe(gapR, gapI, cos, sin);
        z[i + half] = turnedIm(gapR, gapI, cos, sin);
      }
    }
  }

  private static void join(Scratch work, int from, int to, int half) {
    double[] z = work.values;
    for (int entry = 0; entry < half; entry++) {
      double cos = COS[entry * COS.length / half];
      double sin = SIN[entry * COS.length / half];
      for (int at = from + entry; at < to; at += 2 * half) {
        int r = work.re + at;
        int i = work.im + at;
        double yr = returnedRe(z[r + half], z[i + half], cos, sin);
        double yi = returnedIm(z[r + half], z[i + half], cos, sin);
        z[r + half] = z[r] - yr;
        z[i + half] = z[i] - yi;
        z[r] += yr;
        z[i] += yi;
      }
    }
  }

  /** Four entries, whose only root is i. */
  private void throughSamples(double[] z, int r, int i, int at) {
    double evenSumR = z[r] + z[r + 2];
    double evenSumI = z[i] + z[i + 2];
    double evenGapR = z[r] - z[r + 2];
    double evenGapI = z[i] - z[i + 2];
    double oddSumR = z[r + 1] + z[r + 3];
    double oddSumI = z[i + 1] + z[i + 3];
    double oddGapR = z[r + 1] - z[r + 3];
    double oddGapI = z[i + 1] - z[i + 3];
    double ar = fluxAt(evenSumR + oddSumR, linearRe[at]);
    double ai = fluxAt(evenSumI + oddSumI, linearIm[at]);
    double br = fluxAt(evenSumR - oddSumR, linearRe[at + 1]);
    double bi = fluxAt(evenSumI - oddSumI, linearIm[at + 1]);
    double cr = fluxAt(evenGapR - oddGapI, linearRe[at + 2]);
    double ci = fluxAt(evenGapI + oddGapR, linearIm[at + 2]);
    double dr = fluxAt(evenGapR + oddGapI, linearRe[at + 3]);
    double di = fluxAt(evenGapI - oddGapR, linearIm[at + 3]);
    z[r] = (ar + br) + (cr + dr);
    z[i] = (ai + bi) + (ci + di);
    z[r + 1] = (ar - br) + (ci - di);
    z[i + 1] = (ai - bi) - (cr - dr);
    z[r + 2] = (ar + br) - (cr + dr);
    z[i + 2] = (ai + bi) - (ci + di);
    z[r + 3] = (ar - br) - (ci - di);
    z[i + 3] = (ai - bi) + (cr - dr);
  }

  private double fluxAt(double u, double linear) {
    return fma(fma(u, flux.cubic(), flux.quadratic()), u, linear) * u;
  }
}
