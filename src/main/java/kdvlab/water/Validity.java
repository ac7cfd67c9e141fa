package kdvlab.water;

import java.util.function.DoubleUnaryOperator;
import kdvlab.analysis.march.March;
import kdvlab.analysis.march.Medium;
import kdvlab.support.Call;
import kdvlab.support.Text;
import kdvlab.support.Warn;

/** Warns, once for each reason, where a channel's model stops holding. */
final class Validity implements March.Watcher {
  /** Height over depth. In flumes, crests are within 6% at 0.26, and 20 to 50% high above 0.68. */
  private static final double TALL = 0.35;

  /** The largest k h. A random sea that starts near k h = 2 is missed by half. */
  private static final double DEEP = 1.5;

  /** A step that changes the long-wave speed by this fraction reflects a tenth of the height. */
  private static final double ABRUPT = 0.2;

  /** An internal wave is tall when it exceeds its layers' effective thickness by this factor. */
  private static final double LAYERS = 1.5;

  /** The largest f over the frequency. The wavenumber is then 1% off. */
  private static final double STRONG_ROTATION = 0.5;

  private final DoubleUnaryOperator depth;
  private final double[] places;
  private final Medium medium;
  private final double coriolis;
  private boolean warnedOfHeight;

  /** The bed is checked at the given places. */
  Validity(DoubleUnaryOperator depth, double[] places, Medium medium, double coriolis) {
    this.depth = depth;
    this.places = places;
    this.medium = medium;
    this.coriolis = Math.abs(coriolis);
  }

  @Override
  public void start(double frequency) {
    Warn.when(
        frequency > 0 && coriolis > STRONG_ROTATION * frequency,
        "Rotation is strong: f is %s of the record's typical frequency. The model assumes"
            + " weak rotation, so do not trust the phases, or any wave with a frequency below"
            + " f.",
        Text.percent(coriolis / frequency));
    checkDepth(frequency);
    checkSlope(frequency);
  }

  @Override
  public void see(double place, double size) {
    double share = size / depth.applyAsDouble(place);
    if ((share > TALL || size > LAYERS * medium.thickness(place)) && !warnedOfHeight) {
      warnedOfHeight = true;
      Call.warn(
          Text.format(
              "At x = %s the wave is tall: %s of the depth. The model is weakly nonlinear and has"
                  + " no breaking, so from there on the crests come early and are too high. Check"
                  + " that the record is in metres, and convert it with scaled(1, factor) if it is"
                  + " not. If it includes the still level, subtract that with minus(level).",
              Text.number(place, 4), Text.percent(share)));
    }
  }

  private void checkDepth(double frequency) {
    for (double x : places) {
      double kh = medium.wavenumber(frequency, x) * depth.applyAsDouble(x);
      if (kh > DEEP) {
        Call.warn(
            Text.format(
                "At x = %s the water is deep for the record's typical wave: k h = %s. The model is"
                    + " for long waves, so its error can reach 50%%. Start in shallower water if"
                    + " you can.",
                Text.number(x, 4), Text.number(kh, 2)));
        return;
      }
    }
  }

  private void checkSlope(double frequency) {
    for (double x : places) {
      double ahead = Math.min(places[places.length - 1], x + 1 / medium.wavenumber(frequency, x));
      double ratio = medium.at(ahead)[Medium.SLOWNESS] / medium.at(x)[Medium.SLOWNESS];
      if (Math.abs(Math.log(ratio)) > ABRUPT) {
        Call.warn(
            Text.format(
                "The slope is steep for these waves: from x = %s to %s, within a sixth of a"
                    + " wavelength, the depth goes from %s to %s. Part of a real wave is reflected"
                    + " there, which the model leaves out. Start from a gauge behind the slope if"
                    + " you can.",
                Text.number(x, 4),
                Text.number(ahead, 4),
                Text.number(depth.applyAsDouble(x), 3),
                Text.number(depth.applyAsDouble(ahead), 3)));
        return;
      }
    }
  }
}
