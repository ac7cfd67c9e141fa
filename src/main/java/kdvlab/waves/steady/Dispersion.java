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

  /** The fall of the phase speed without rotation, times 1 + mu k^2 at both wavenumbers. */
  private static double drop(Equation equation, double longer, double shorter) {
    OverK added = equation.overK(Term.PHASE_SPEED);
    return added.orNaN(longer) * equation.inertia(shorter)
        - added.orNaN(shorter) * equation.inertia(longer)
        + beta(equation, 0) * (shorter * shorter - longer * longer);
  }

  /**
   * The dispersion that a steady wave feels, at a velocity relative to the advection. In such a
   * wave, u_xxt is -V u_xxx.
   */
  public static double beta(Equation equation, double relativeVelocity) {
    return equation.dispersion()
        + equation.mixedDispersion() * (equation.advection() + relativeVelocity);
  }

  boolean rotates() {
    return equation.coefficient(Term.ROTATION) != 0;
  }

  /** Whether rotation makes some long wave as fast as any solitary wave, which then radiates. */
  public boolean radiates() {
    return side * equation.coefficient(Term.ROTATION) > 0;
  }

  /**
   * Under rotation, every linear wave stays at least this far from {@link #longWaveSpeed}. A
   * soliton's nonlinearity must make up that gap too. It is 0 without rotation.
   */
  public double gap() {
    double longWaves = longWaveSpeed();
    double least = Double.POSITIVE_INFINITY;
    for (double k = LARGEST_K; k > 1 / LARGEST_K && rotates(); k /= SEARCH_STEP) {
      if (Double.isFinite(equation.overK(Term.PHASE_SPEED).orNaN(k))) {
        least = Math.min(least, side * (longWaves - equation.phaseSpeed(k)));
      }
    }
    return Double.isFinite(least) ? Math.max(0, least) : 0;
  }

  /** Without rotation. NaN where it has no limit. */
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
        - beta(equation, 0) * k * k
        + equation.overK(Term.PHASE_SPEED).orNaN(k);
  }
}
