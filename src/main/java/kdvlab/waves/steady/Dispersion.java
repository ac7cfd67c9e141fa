package kdvlab.waves.steady;

import java.io.Serializable;
import java.util.Optional;
import kdvlab.model.Equation;
import kdvlab.model.OverK;
import kdvlab.model.Term;
import kdvlab.support.Require;

/**
 * An equation's linear waves, as a steady wave of some nonlinear speed meets them.
 *
 * @param scale the wavenumber at which dispersion balances that speed
 * @param side 1 where steady waves outrun the linear ones, as for a positive beta, and otherwise -1
 */
public record Dispersion(Equation equation, double scale, int side) implements Serializable {
  private static final double LARGEST_K = 1e12;

  /** Empty if dispersion is too weak at every wavelength. */
  public static Optional<Dispersion> against(double speed, Equation equation) {
    Require.that(
        !(equation.overK(Term.PHASE_SPEED).function() instanceof OverK.Tabulated),
        "This phase speed comes from a file, which holds it only at that run's wavenumbers. For a"
            + " steady wave, build the equation again from its function.");
    double found = 0;
    // From above, as many formulas cancel to noise for very long waves.
    for (double k = LARGEST_K; k > 1 / LARGEST_K; k /= 1.25) {
      if (Math.abs(drop(equation, k / 2, k)) >= 0.3 * Math.abs(speed)) {
        found = k;
      } else if (found > 0) {
        return Optional.of(at(found, equation));
      }
    }
    return Optional.empty();
  }

  /** Short waves decide the side, since no steady wave outruns those that get ever faster. */
  static Dispersion at(double k, Equation equation) {
    double far = drop(equation, k, 10 * k);
    return new Dispersion(
        equation, k, (Double.isFinite(far) ? far : drop(equation, k / 2, k)) > 0 ? 1 : -1);
  }

  private static double drop(Equation equation, double longer, double shorter) {
    OverK added = equation.overK(Term.PHASE_SPEED);
    return added.orNaN(longer)
        - added.orNaN(shorter)
        + equation.dispersion() * (shorter * shorter - longer * longer);
  }

  /** NaN where it has no limit. */
  public double longWaveSpeed() {
    return equation.advection() + equation.overK(Term.PHASE_SPEED).limitBelow(scale);
  }

  public boolean isBounded() {
    return Math.abs(shortWaveSpeed() - longWaveSpeed())
        < 1e3 * Math.abs(drop(equation, scale / 2, scale));
  }

  /** NaN where the formula fails so far out. */
  double shortWaveSpeed() {
    double k = 1e9 * scale;
    return equation.advection()
        - equation.dispersion() * k * k
        + equation.overK(Term.PHASE_SPEED).orNaN(k);
  }

  /** Of a wave of this height under Gardner's equation, relative to the long waves. */
  public static double nonlinearSpeed(double height, Equation equation) {
    return height * (equation.nonlinearity() / 3 + equation.cubic() * height / 6);
  }
}
