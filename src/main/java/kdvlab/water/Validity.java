package kdvlab.water;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import kdvlab.analysis.march.March;
import kdvlab.analysis.march.Medium;
import kdvlab.analysis.march.Transect;
import kdvlab.support.Call;
import kdvlab.support.Text;

/** Says, once for each reason, where a channel's model stops holding. */
final class Validity implements March.Watcher {
  /** Of the depth. Flumes show crests within 6% at 0.26, and 20 to 50% too high above 0.68. */
  private static final double TALL = 0.35;

  /** In k h. A random sea that starts near 2 is missed by half. */
  private static final double DEEP = 1.5;

  /** A step that changes the long waves' speed by this share sends a tenth of their height back. */
  private static final double ABRUPT = 0.2;

  /** An internal wave may be so many times its layers' thickness. */
  private static final double LAYERS = 1.5;

  /** Of the frequency: the wavenumber is then 1% off. */
  private static final double STRONG_ROTATION = 0.5;

  private final DoubleUnaryOperator depth;
  private final Medium medium;
  private boolean saidTall;

  Validity(DoubleUnaryOperator depth, Medium medium) {
    this.depth = depth;
    this.medium = medium;
  }

  @Override
  public void see(double place, double size) {
    double share = size / depth.applyAsDouble(place);
    if ((share > TALL || size > LAYERS * medium.thickness(place)) && !saidTall) {
      saidTall = true;
      Call.warn(
          Text.format(
              "At x = %s the wave is tall: %s of the depth. The model is weakly nonlinear and knows"
                  + " no breaking, so from there on its crests come early and too high. If the"
                  + " record still has its still level, take that off with minus(level).",
              Text.number(place, 4), Text.percent(share)));
    }
  }

  void checkRotation(double coriolis, double frequency) {
    if (frequency > 0 && Math.abs(coriolis) > STRONG_ROTATION * frequency) {
      Call.warn(
          Text.format(
              "Rotation is strong: f is %s of the record's typical frequency. The model holds it to"
                  + " be weak, so the phase drifts, and waves slower than f travel although they"
                  + " cannot.",
              Text.percent(Math.abs(coriolis) / frequency)));
    }
  }

  /** The wavenumber is that of the record's typical frequency, at a place. */
  void checkBed(Transect bed, DoubleUnaryOperator wavenumber) {
    double[] places = bed.places;
    double end = places[places.length - 1];
    DoubleUnaryOperator kh = x -> wavenumber.applyAsDouble(x) * depth.applyAsDouble(x);
    Arrays.stream(places)
        .filter(x -> kh.applyAsDouble(x) > DEEP)
        .findFirst()
        .ifPresent(
            x ->
                Call.warn(
                    Text.format(
                        "At x = %s the water is deep for the record's typical wave: k h = %s. The"
                            + " model is made for long waves, and can miss such ones by half.",
                        Text.number(x, 4), Text.number(kh.applyAsDouble(x), 2))));
    for (double x : places) {
      double ahead = Math.min(end, x + 1 / wavenumber.applyAsDouble(x));
      double ratio = medium.at(ahead)[Medium.SLOWNESS] / medium.at(x)[Medium.SLOWNESS];
      if (Math.abs(Math.log(ratio)) > ABRUPT) {
        Call.warn(
            Text.format(
                "The slope is steep for these waves: from x = %s to %s, within a sixth of a"
                    + " wavelength, the depth goes from %s to %s. Part of the wave is reflected"
                    + " there, which the model leaves out.",
                Text.number(x, 4),
                Text.number(ahead, 4),
                Text.number(depth.applyAsDouble(x), 3),
                Text.number(depth.applyAsDouble(ahead), 3)));
        return;
      }
    }
  }
}
