package kdvlab.numerics;

import java.util.Arrays;

/**
 * Fourier coefficients 0, 1, 2, ... of a real signal, as a mutable work array.
 *
 * <p>Real and imaginary parts are separate arrays, so that a vector holds one part of neighbouring
 * modes. Both end in zeros, a whole vector of them at least, so no loop needs a tail.
 */
public final class Modes {
  private static final int WIDEST_VECTOR = 8;

  public final int count;
  public final double[] re;
  public final double[] im;

  public Modes(int count) {
    this.count = count;
    re = new double[padded() + WIDEST_VECTOR];
    im = new double[re.length];
  }

  public static Modes[] several(int sets, int count) {
    var several = new Modes[sets];
    Arrays.setAll(several, i -> new Modes(count));
    return several;
  }

  /** The count, rounded up to whole vectors. */
  public int padded() {
    return (count + WIDEST_VECTOR - 1) / WIDEST_VECTOR * WIDEST_VECTOR;
  }

  /** Copies the modes that both have. */
  public void copyFrom(Modes other) {
    int shared = Math.min(count, other.count);
    System.arraycopy(other.re, 0, re, 0, shared);
    System.arraycopy(other.im, 0, im, 0, shared);
  }

  /** A copy with another number of modes: the last ones are cut off, or zeros are added. */
  public Modes resized(int wanted) {
    var copy = new Modes(wanted);
    copy.copyFrom(this);
    return copy;
  }

  public void clear() {
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
  }
}
