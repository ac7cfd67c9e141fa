package kdvlab.analysis.march;

/**
 * What a wave meets on its way along x. With eta the sum of A(omega, x) exp(i omega t),
 *
 * <pre>A_x = (swell_x - decay - i (omega slowness + lag)) A + i omega [q eta^2 + r eta^3]</pre>
 *
 * <p>Decay, lag and swell are each a short sum of functions of omega, with weights that vary along
 * x. So their integrals over x need no pass over the frequencies.
 */
public interface Medium {
  /** Where {@link #at} has the slowness, q, r, and the first weight. */
  int SLOWNESS = 0;

  int QUADRATIC = 1;
  int CUBIC = 2;
  int WEIGHTS = 3;

  record Response(double decay, double lag, double swell) {}

  double[] at(double x);

  /** For omega from 0 up. */
  Response response(int term, double omega);

  /** Frequencies below this do not travel. */
  default double lowestFrequency() {
    return 0;
  }

  /** Of the layers in which an internal wave travels. */
  default double thickness(double x) {
    return Double.POSITIVE_INFINITY;
  }
}
