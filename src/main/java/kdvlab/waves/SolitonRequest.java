package kdvlab.waves;

import java.io.Serializable;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import kdvlab.model.Equation;
import kdvlab.model.Term;
import kdvlab.support.Text;
import kdvlab.waves.steady.Dispersion;
import kdvlab.waves.steady.Nonlinearity;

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
    double v = Dispersion.beta(equation, 0) < 0 ? -speed : speed;
    // Under mixed dispersion a soliton can also run the other way, if it is fast enough.
    DoubleStream candidates =
        speed > 0
            ? DoubleStream.of(v, -v).map(velocity -> amplitudeFor(velocity, equation))
            : DoubleStream.of(amplitudeForHeight(equation));
    return candidates.filter(a -> exists(a, equation) && a * polarity >= 0).findFirst();
  }

  /** As {@link #amplitude}, but only roughly and for any flux. The side is the sign of beta. */
  OptionalDouble guess(Equation equation, int side) {
    if (equation.coefficient(Term.FLUX) == 0) {
      return amplitude(Equation.kdv(equation.nonlinearity(), side).withCubic(equation.cubic()));
    }
    var flux = new Nonlinearity(equation);
    if (speed > 0) {
      return flux.heightFor(side * speed, polarity);
    }
    return DoubleStream.of(Math.abs(height), -Math.abs(height))
        .filter(a -> polarity == 0 ? height > 0 || a < 0 : a * polarity > 0)
        .filter(a -> side * flux.speedOf(a) > 0)
        .findFirst();
  }

  private double amplitudeFor(double v, Equation equation) {
    double alpha = equation.nonlinearity();
    double root = Math.sqrt(alpha * alpha + 6 * equation.cubic() * v);
    double sum = alpha + (alpha < 0 ? -root : root);
    double smaller = 6 * v / sum;
    return smaller * polarity < 0 && equation.cubic() * v > 0 ? -sum / equation.cubic() : smaller;
  }

  private double amplitudeForHeight(Equation equation) {
    if (polarity != 0) {
      return Math.copySign(height, polarity);
    }
    boolean prefersTroughs = equation.nonlinearity() * Dispersion.beta(equation, 0) < 0;
    return height > 0 && prefersTroughs && !exists(height, equation) ? -height : height;
  }

  /** Whether the equation has both crests and troughs as solitons. */
  static boolean hasBothSigns(Equation equation) {
    return equation.cubic() * Dispersion.beta(equation, 0) > 0;
  }

  private static boolean exists(double amplitude, Equation equation) {
    double alpha = equation.nonlinearity();
    double slope = alpha + equation.cubic() * amplitude;
    double speed = new Nonlinearity(equation).speedOf(amplitude);
    double beta = Dispersion.beta(equation, speed);
    return beta != 0 && speed / beta > 0 && slope * (alpha + slope) > 0;
  }

  /** A sentence on the solitons that Gardner's equation does have. */
  static String rangeOf(Equation equation) {
    double alpha = equation.nonlinearity();
    double cubic = equation.cubic();
    if (alpha == 0 || cubic == 0 || equation.mixedDispersion() != 0) {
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
