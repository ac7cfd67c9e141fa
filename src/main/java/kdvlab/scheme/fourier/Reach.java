package kdvlab.scheme.fourier;

import java.util.Arrays;
import kdvlab.numerics.Flux;
import kdvlab.numerics.Modes;

/** Finds the mode beyond which neither a field nor its nonlinear products matter. */
final class Reach {
  /** The spectrum is measured at so many levels, evenly spaced in the logarithm. */
  private static final int LEVELS = 12;

  /** For each level, the first mode from which on the spectrum is weaker than that level. */
  private final int[] ends = new int[LEVELS];

  private final boolean cubic;

  Reach(Flux flux) {
    cubic = flux.cubic() != 0;
  }

  /** The first mode from which on all modes together have a root mean square below a limit. */
  static int end(Modes v, double negligible) {
    double tail = 0;
    for (int j = v.count - 1; j > 0; j--) {
      tail += 2 * (v.re[j] * v.re[j] + v.im[j] * v.im[j]);
      if (tail > negligible * negligible) {
        return j + 1;
      }
    }
    return 0;
  }

  /**
   * Two modes make a third at the sum of their wavenumbers, about as strong as their product. The
   * end of the spectrum alone would miss the next harmonic of a wave train.
   *
   * @param size the field's root mean square
   * @param ofSources the end of the spectra of the sponge and the forcing
   */
  int of(Modes v, double size, double negligible, int ofSources) {
    double ratio = Math.pow(size / negligible, 2.0 / LEVELS);
    double level = negligible * negligible;
    double tail = 0;
    int found = 0;
    Arrays.fill(ends, 0);
    for (int j = v.count - 1; j > 0 && found < LEVELS; j--) {
      tail += 2 * (v.re[j] * v.re[j] + v.im[j] * v.im[j]);
      for (; found < LEVELS && tail > level; level *= ratio) {
        ends[found++] = j + 1;
      }
    }
    int strongest = ends[LEVELS - 1];
    int reach = ofSources + strongest;
    for (int weak = 0; weak < LEVELS; weak++) {
      reach = Math.max(reach, ends[weak] + ends[Math.min(LEVELS - 1, LEVELS - weak)]);
    }
    return cubic ? reach + strongest : reach;
  }
}
