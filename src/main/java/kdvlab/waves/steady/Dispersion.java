package kdvlab.waves.steady;

import java.io.Serializable;
import java.util.Optional;
import kdvlab.model.Equation;
import kdvlab.model.OverK;
import kdvlab.model.Term;
import kdvlab.support.Require;

/**
 * An equation's dispersion, at the scale where it balances the nonlinearity of a steady wave.
 *
 * @param scale the wavenumber at which dispersion balances the wave's nonlinear speed
 * @param side 1 if steady waves are faster than linear ones, as for a positive beta, and else -1
 */
public record Dispersion(Equation equation, double scale, int side) implements Serializable {
  /** The search for the scale runs from this wavenumber to its inverse, which covers all units. */
  private static final double LARGEST_K = 1e12;

  /** The factor between the wavenumbers that are tried. The scale is only a first guess. */
  private static final double SEARCH_STEP = 1.25;

  /** At the scale, the phase speed falls by this fraction of the nonlinear speed in an octave. */
  private static final double BALANCE = 0.3;

  /** The phase speed is unbounded if it falls by so many times its fall in that octave. */
  private static final double UNBOUNDED = 1e3;

  /** So many times the scale stands for an infinite wavenumber. */
  private static final double SHORTEST = 1e9;

  /** Empty if dispersion is too weak at every wavelength. */
  public static Optional<Dispersion> balancing(double speed, Equation equation) {
    Require.that(
        !(equation.overK(Term.PHASE_SPEED).function() instanceof OverK.Tabulated),
        "A steady wave cannot be computed from a phase speed that was read from a file, because the"
            + " file holds only the wavenumbers of its run. Build the equation again from its"
            + " function.");
    double found = 0;
    // From above, as many formulas cancel to noise for very long waves.
    for (double k = LARGEST_K; k > 1 / LARGEST_K; k /= SEARCH_STEP) {
      if (Math.abs(drop(equation, k / 2, k)) >= BALANCE * Math.abs(speed)) {
        found = k;
      } else if (found > 0) {
        return Optional.of(at(found, equation));
      }
    }
    return Optional.empty();
  }

  /** Short waves decide the side: a steady wave cannot be faster than waves with no top speed. */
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
        < UNBOUNDED * Math.abs(drop(equation, scale / 2, scale));
  }

  /** NaN where the formula fails so far out. */
  double shortWaveSpeed() {
    double k = SHORTEST * scale;
    return equation.advection()
        - equation.dispersion() * k * k
        + equation.overK(Term.PHASE_SPEED).orNaN(k);
  }

  /** The velocity of Gardner's soliton of this height, relative to the linear long waves. */
  public static double nonlinearSpeed(double height, Equation equation) {
    return height * (equation.nonlinearity() / 3 + equation.cubic() * height / 6);
  }
}
