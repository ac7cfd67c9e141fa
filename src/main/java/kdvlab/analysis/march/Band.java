package kdvlab.analysis.march;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import kdvlab.numerics.Interpolation;
import kdvlab.numerics.Modes;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.support.Text;

/**
 * The frequencies of a record that are worth carrying. Short waves lag, and the work of following
 * them grows as the square of their phase lag, so noise must be cut off somewhere: where the energy
 * that is left no longer pays for that work.
 */
final class Band {
  /** The phase lag, in radians, that even all of the energy does not pay for. */
  private static final double DEAREST_PHASE = 2e5;

  /** The share of the energy that pays for one more mode. */
  private static final double PRICE_OF_A_MODE = 1e-10;

  /** The filter falls to zero from a frequency to this multiple of it. */
  private static final double ROLL_OFF = 1.15;

  /** The share of the wave's size that may go missing without a word. */
  private static final double TOLERATED = 0.02;

  /** The share of the energy, at either end of the band, that the window need not hold. */
  private static final double MAY_STRAY = 1e-6;

  /** The lag is smooth in the frequency, so it is worked out at so many and interpolated. */
  private static final int PROBES = 256;

  private final Medium medium;
  private final double[] integrals;
  private final Window whole;

  /** Each mode's share of the energy that arrives. */
  private final double[] shares;

  Band(Window whole, Medium medium, Transect transect) {
    this.whole = whole;
    this.medium = medium;
    integrals = transect.integralsTo(transect.places[transect.places.length - 1]);
    Modes modes = whole.modes();
    double[] decays = overModes(Medium.Response::decay);
    // Places on the way need what does not arrive, so no decay counts for more than this.
    shares = new double[modes.count];
    Arrays.setAll(
        shares,
        j ->
            (j == 0 ? 1 : 2)
                * Math.exp(-2 * Math.min(decays[j], 1))
                * (modes.re[j] * modes.re[j] + modes.im[j] * modes.im[j]));
    double total = Arrays.stream(shares).sum();
    Arrays.setAll(shares, j -> total == 0 ? 0 : shares[j] / total);
  }

  private double frequency(double mode) {
    return 2 * Math.PI * mode / whole.length();
  }

  private double overTheWay(ToDoubleFunction<Medium.Response> part, double omega) {
    double sum = 0;
    for (int c = Medium.WEIGHTS; c < integrals.length; c++) {
      sum += integrals[c] * part.applyAsDouble(medium.response(c - Medium.WEIGHTS, omega));
    }
    return sum;
  }

  private double[] overModes(ToDoubleFunction<Medium.Response> part) {
    double perMode = PROBES / Math.log(whole.count());
    double[] probes = new double[PROBES + 1];
    Arrays.setAll(probes, i -> overTheWay(part, frequency(Math.exp(i / perMode))));
    double[] values = new double[whole.count()];
    Arrays.setAll(values, j -> Interpolation.cubic(probes, perMode * Math.log(Math.max(1, j))));
    return values;
  }

  /** The root mean square of the frequency, weighted by the energy of the waves. */
  double typicalFrequency() {
    double squares = IntStream.range(1, shares.length).mapToDouble(j -> shares[j] * j * j).sum();
    return squares == 0 ? 0 : frequency(Math.sqrt(squares / (1 - shares[0])));
  }

  /** The band in a window with room for it to disperse, and for so many harmonics of it. */
  Window window(int harmonics, int mostModes) {
    int top = (int) Math.min(highestWorthKeeping(), mostModes / (3 * ROLL_OFF * harmonics) * 2);
    Window kept = whole.withModes(Window.smoothSize(ROLL_OFF * top + 1));
    double lost = 0;
    for (int j = 0; j < shares.length; j++) {
      double passed = passed(j, top);
      lost += shares[j] * (1 - passed * passed);
      shares[j] *= passed * passed;
      if (j < kept.count()) {
        kept.modes().re[j] *= passed;
        kept.modes().im[j] *= passed;
      }
    }
    report(lost, kept);
    double highest = frequency(ROLL_OFF * top);
    Window wide =
        whole.periodic()
            ? kept
            : withRoomToDisperse(kept, mostModes * 2 * Math.PI / (harmonics * highest));
    return wide.withModes(Window.smoothSize(harmonics * highest * wide.length() / (2 * Math.PI)));
  }

  private int highestWorthKeeping() {
    double[] lags = overModes(Medium.Response::lag);
    int top = shares.length - 1;
    double above = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int j = top; j >= 1; above += shares[j--]) {
      double lossAndWork = above + Math.pow(lags[j] / DEAREST_PHASE, 2) + PRICE_OF_A_MODE * j;
      if (lossAndWork < least) {
        least = lossAndWork;
        top = j;
      }
    }
    return top;
  }

  private double passed(int mode, int top) {
    double above = (mode - top) / ((ROLL_OFF - 1) * top);
    double lowest = medium.lowestFrequency();
    double below = lowest == 0 ? 0 : 2 - 2 * frequency(mode) / lowest;
    return (1 + Math.cos(Math.PI * Math.max(0, Math.min(1, Math.max(above, below))))) / 2;
  }

  private void report(double lost, Window kept) {
    String where =
        "short waves that disperse too far to be followed"
            + (medium.lowestFrequency() > 0
                ? ", or in a mean or slow waves that rotation does not let travel"
                : "");
    Require.that(
        lost < 0.5,
        "Most of the record's energy is in %s. Take those out, or choose a shorter distance.",
        where);
    int points = 2 * Window.smoothSize(Math.max(whole.count(), kept.count()));
    double[] all = whole.values(points);
    double[] left = kept.values(points);
    Arrays.setAll(left, i -> all[i] - left[i]);
    double peak = Window.largest(left, 0, points) / Window.largest(all, 0, points);
    if (lost > TOLERATED * TOLERATED || peak > TOLERATED) {
      Call.warn(
          Text.format(
              "%s of the record's energy is left out, and up to %s of its size: it is in %s. Smooth"
                  + " the record if that is noise, or choose a shorter distance.",
              Text.percent(lost), Text.percent(peak), where));
    }
  }

  private Window withRoomToDisperse(Window kept, double longest) {
    int first = 1;
    for (double below = shares[0];
        first < shares.length - 1 && below + shares[first] < MAY_STRAY;
        first++) {
      below += shares[first];
    }
    int last = shares.length - 1;
    for (double above = 0; last > first && above + shares[last] < MAY_STRAY; last--) {
      above += shares[last];
    }
    double early = 0;
    double late = 0;
    for (int i = 0; i <= PROBES; i++) {
      double omega = frequency(first * Math.pow(last / (double) first, i / (double) PROBES));
      double delay =
          (overTheWay(Medium.Response::lag, 1.001 * omega)
                  - overTheWay(Medium.Response::lag, omega))
              / (0.001 * omega);
      early = Math.max(early, -delay);
      late = Math.max(late, delay);
    }
    Require.that(
        kept.length() + early + late < longest,
        "The record would disperse over %s, which is too long for this heap. Choose a shorter"
            + " distance, smooth the record, or raise the heap (-Xmx).",
        early + late);
    double guard = 0.06 * (early + late);
    return early + late < 0.02 * kept.length() ? kept : kept.widened(early + guard, late + guard);
  }
}
