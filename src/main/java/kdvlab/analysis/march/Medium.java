package kdvlab.analysis.march;

/**
 * The coefficients that a wave meets on its way along x. With eta the sum of A(omega, x) exp(i
 * omega t),
 *
 * <pre>A_x = (shoaling_x - decay - i (omega slowness + lag)) A + i omega [q eta^2 + r eta^3]</pre>
 *
 * <p>The slowness is 1 / c for long waves, and the lag is what dispersion adds to their wavenumber.
 * Decay, lag and shoaling are each a short sum of functions of omega, with weights that vary along
 * x. So their integrals over x need no pass over the frequencies.
 */
public interface Medium {
  /** The indices in a row from {@link #at}: the slowness, q, r, and the first weight. */
  int SLOWNESS = 0;

  int QUADRATIC = 1;
  int CUBIC = 2;
  int WEIGHTS = 3;

  /** One term of the sums, at one frequency. */
  record Response(double decay, double lag, double shoaling) {}

  /** The row of coefficients at a place. */
  double[] at(double x);

  /** The term that belongs to weight number {@code term}, for omega from 0 up. */
  Response response(int term, double omega);

  /** The wavenumber of a small wave at a place. By default it is that of a long wave. */
  default double wavenumber(double omega, double x) {
    return omega * at(x)[SLOWNESS];
  }

  /** Frequencies below this do not travel. */
  default double lowestFrequency() {
    return 0;
  }

  /** The effective thickness of the layers in which an internal wave travels. */
  default double thickness(double x) {
    return Double.POSITIVE_INFINITY;
  }
}
