package kdvlab.analysis.march;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import kdvlab.numerics.Interpolation;
import kdvlab.numerics.Modes;
import kdvlab.support.Require;
import kdvlab.support.Text;
import kdvlab.support.Warn;

/**
 * Chooses the frequencies of a record that the march carries. Dispersion gives short waves a large
 * phase lag, and the work of following them grows as its square, so noise must be cut off. The
 * cut-off minimises a cost: the fraction of the energy that is lost, plus a measure of the work.
 */
final class FrequencyBand {
  /** Following this phase lag, in radians, costs as much as losing all the energy. */
  private static final double COSTLIEST_LAG = 2e5;

  /** One more mode costs as much as losing this fraction of the energy. It drops empty modes. */
  private static final double COST_OF_A_MODE = 1e-10;

  /** The filter falls to zero from the cut-off to this multiple of it. A sharp edge would ring. */
  private static final double ROLL_OFF = 1.15;

  /** Losing this fraction of the wave's size gives a warning, as an error of a run does. */
  private static final double TOLERATED = 0.02;

  /** With this fraction of the energy lost, the result would no longer be the user's record. */
  private static final double REFUSED = 0.5;

  /** This fraction of the energy, at each end of the band, may leave the window: 0.1% in size. */
  private static final double MAY_LEAVE = 1e-6;

  /** The lag is smooth in the frequency, so it is computed at so many and interpolated. */
  private static final int PROBES = 256;

  /** The relative step in frequency of the difference that gives the group delay. */
  private static final double DELAY_STEP = 0.001;

  /** The window gains this fraction of the spread at each end, so that its ends stay still. */
  private static final double MARGIN = 0.06;

  /** A spread below this fraction of the window fits into its still ends. */
  private static final double SMALL_SPREAD = 0.02;

  private final Medium medium;
  private final double[] integrals;
  private final Window whole;

  /** Each mode's fraction of the energy that arrives. */
  private final double[] shares;

  FrequencyBand(Window whole, Medium medium, Transect transect) {
    this.whole = whole;
    this.medium = medium;
    integrals = transect.integralsTo(transect.places[transect.places.length - 1]);
    Modes modes = whole.modes();
    double[] decays = overModes(Medium.Response::decay);
    // Gauges on the way still see waves that die out later, so decay counts up to a factor e only.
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

  private double integralAlongX(ToDoubleFunction<Medium.Response> part, double omega) {
    double sum = 0;
    for (int c = Medium.WEIGHTS; c < integrals.length; c++) {
      sum += integrals[c] * part.applyAsDouble(medium.response(c - Medium.WEIGHTS, omega));
    }
    return sum;
  }

  private double[] overModes(ToDoubleFunction<Medium.Response> part) {
    double perMode = PROBES / Math.log(whole.count());
    double[] probes = new double[PROBES + 1];
    Arrays.setAll(probes, i -> integralAlongX(part, frequency(Math.exp(i / perMode))));
    double[] values = new double[whole.count()];
    Arrays.setAll(values, j -> Interpolation.cubic(probes, perMode * Math.log(Math.max(1, j))));
    return values;
  }

  /** The root mean square of the frequency, weighted by the energy of the waves. */
  double typicalFrequency() {
    double squares = IntStream.range(1, shares.length).mapToDouble(j -> shares[j] * j * j).sum();
    return squares == 0 ? 0 : frequency(Math.sqrt(squares / (1 - shares[0])));
  }

  /** The filtered record, in a window with room for it to disperse and for so many harmonics. */
  Window window(int harmonics, int mostModes) {
    // Rounding up to a fast size can add half as many modes again.
    int top = (int) Math.min(cutOff(), mostModes / (1.5 * ROLL_OFF * harmonics));
    Window kept = whole.withModes(Window.fastSize(ROLL_OFF * top + 1));
    double lost = 0;
    for (int j = 0; j < shares.length; j++) {
      double gain = gain(j, top);
      lost += shares[j] * (1 - gain * gain);
      shares[j] *= gain * gain;
      if (j < kept.count()) {
        kept.modes().re[j] *= gain;
        kept.modes().im[j] *= gain;
      }
    }
    report(lost, kept);
    double highest = frequency(ROLL_OFF * top);
    Window wide =
        whole.periodic()
            ? kept
            : withRoomToDisperse(kept, mostModes * 2 * Math.PI / (harmonics * highest));
    return wide.withModes(Window.fastSize(harmonics * highest * wide.length() / (2 * Math.PI)));
  }

  private int cutOff() {
    double[] lags = overModes(Medium.Response::lag);
    int top = shares.length - 1;
    double above = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int j = top; j >= 1; above += shares[j--]) {
      double cost = above + Math.pow(lags[j] / COSTLIEST_LAG, 2) + COST_OF_A_MODE * j;
      if (cost < least) {
        least = cost;
        top = j;
      }
    }
    return top;
  }

  private double gain(int mode, int top) {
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
        lost < REFUSED,
        "The record cannot be carried, because most of its energy is in %s. Filter those out of the"
            + " record, or choose a shorter distance.",
        where);
    int points = 2 * Window.fastSize(Math.max(whole.count(), kept.count()));
    double[] all = whole.values(points);
    double[] left = kept.values(points);
    Arrays.setAll(left, i -> all[i] - left[i]);
    double peak = Window.largest(left, 0, points) / Window.largest(all, 0, points);
    Warn.when(
        lost > TOLERATED * TOLERATED || peak > TOLERATED,
        "%s of the record's energy is left out, which changes it by up to %s of its size."
            + " That part is in %s. Smooth the record if it is noise, or choose a shorter"
            + " distance.",
        Text.percent(lost),
        Text.percent(peak),
        where);
  }

  private Window withRoomToDisperse(Window kept, double longest) {
    int first = 1;
    int last = shares.length - 1;
    for (double below = shares[0]; first < last && below + shares[first] < MAY_LEAVE; first++) {
      below += shares[first];
    }
    for (double above = 0; last > first && above + shares[last] < MAY_LEAVE; last--) {
      above += shares[last];
    }
    double early = 0;
    double late = 0;
    for (int i = 0; i <= PROBES; i++) {
      double omega = frequency(first * Math.pow(last / (double) first, i / (double) PROBES));
      double further = integralAlongX(Medium.Response::lag, (1 + DELAY_STEP) * omega);
      double delay = (further - integralAlongX(Medium.Response::lag, omega)) / (DELAY_STEP * omega);
      early = Math.max(early, -delay);
      late = Math.max(late, delay);
    }
    Require.that(
        kept.length() + early + late < longest,
        "Dispersion would spread the record over a time of %s, which needs more memory than Java"
            + " has. Choose a shorter distance, smooth the record, or raise the heap (-Xmx).",
        early + late);
    double guard = MARGIN * (early + late);
    return early + late < SMALL_SPREAD * kept.length()
        ? kept
        : kept.widened(early + guard, late + guard);
  }
}
