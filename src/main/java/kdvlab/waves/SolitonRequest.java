package kdvlab.waves;

import java.io.Serializable;
import java.util.OptionalDouble;
import kdvlab.model.Equation;
import kdvlab.support.Text;
import kdvlab.waves.steady.Dispersion;

/**
 * Which soliton the user asked for, and its amplitude under Gardner's equation.
 *
 * @param speed relative to the linear long waves, or 0 if the height is given
 * @param height 0 if the speed is given
 * @param polarity 1 for a crest, -1 for a trough, and 0 to leave that to the equation
 */
record SolitonRequest(double speed, double height, int polarity) implements Serializable {
  /** Empty if Gardner's equation has no such soliton. */
  OptionalDouble amplitude(Equation equation) {
    double amplitude = speed > 0 ? amplitudeForSpeed(equation) : amplitudeForHeight(equation);
    boolean fits = exists(amplitude, equation) && amplitude * polarity >= 0;
    return fits ? OptionalDouble.of(amplitude) : OptionalDouble.empty();
  }

  private double amplitudeForSpeed(Equation equation) {
    double alpha = equation.nonlinearity();
    double v = Math.copySign(speed, equation.dispersion());
    double root = Math.sqrt(alpha * alpha + 6 * equation.cubic() * v);
    double sum = alpha + (alpha < 0 ? -root : root);
    double smaller = 6 * v / sum;
    return smaller * polarity < 0 && hasBothSigns(equation) ? -sum / equation.cubic() : smaller;
  }

  private double amplitudeForHeight(Equation equation) {
    if (polarity != 0) {
      return Math.copySign(height, polarity);
    }
    boolean prefersTroughs = equation.nonlinearity() * equation.dispersion() < 0;
    return height > 0 && prefersTroughs && !exists(height, equation) ? -height : height;
  }

  /** Whether the equation has both crests and troughs as solitons. */
  static boolean hasBothSigns(Equation equation) {
    return equation.cubic() * equation.dispersion() > 0;
  }

  private static boolean exists(double amplitude, Equation equation) {
    double alpha = equation.nonlinearity();
    double slope = alpha + equation.cubic() * amplitude;
    double speed = Dispersion.nonlinearSpeed(amplitude, equation);
    return speed / equation.dispersion() > 0 && slope * (alpha + slope) > 0;
  }

  /** A sentence on the solitons that Gardner's equation does have. */
  static String rangeOf(Equation equation) {
    double alpha = equation.nonlinearity();
    double cubic = equation.cubic();
    if (alpha == 0 || cubic == 0) {
      return "Check the signs of the height and of the equation's coefficients.";
    }
    double limit = -alpha / cubic;
    if (hasBothSigns(equation)) {
      String kind = limit > 0 ? "crests are taller" : "troughs are deeper";
      return Text.format("Its %s than %s.", kind, Math.abs(2 * limit));
    }
    return Text.format(
        "Its solitons lie between 0 and the table-top limit, which is a height of %s and a speed of"
            + " %s.",
        limit, Math.abs(alpha * limit / 6));
  }

  @Override
  public String toString() {
    String kind = polarity == 0 ? "" : polarity > 0 ? " that is a crest" : " that is a trough";
    return Text.format("soliton of %s %s%s", speed > 0 ? "speed" : "height", speed + height, kind);
  }
}
