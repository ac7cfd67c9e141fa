package kdvlab.scheme.fourier;

import java.util.Arrays;
import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Modes;

/** Finds the mode beyond which neither a field nor its nonlinear products matter. */
public final class Reach {
  /** The modes that a step leaves out are together below this share of the tolerance. */
  private static final double LEFT_OUT = 0.1;

  /** Below this share of the field, a spectrum shows only round-off. */
  private static final double ROUND_OFF = 1e-14;

  /** A new band reaches this many times as far as it must, so that it need not soon change. */
  private static final double ROOM = 1.1;

  /** The spectrum is measured at so many levels, evenly spaced in the logarithm. */
  private static final int LEVELS = 12;

  /** For each level, the first mode from which on the spectrum is weaker than that level. */
  private final int[] ends = new int[LEVELS];

  private final FourierSystem system;

  /**
   * Equal steps keep all modes. So does gain, which can make the faintest of them large, and so
   * does a function of x, t and u, which can make any of them at any time.
   */
  private final boolean keepsAll;

  public Reach(FourierSystem system) {
    this.system = system;
    keepsAll =
        system.tolerance == 0 || system.problem.hasGain() || system.problem.hasVaryingFunctionOfU();
  }

  /** The first mode from which on a source term is too faint for a tolerance. */
  static int endOfSource(Modes term, double tolerance) {
    return end(term, Math.max(ROUND_OFF, LEFT_OUT * tolerance) * ModeAlgebra.norm(term));
  }

  /** The first mode from which on all modes together have a root mean square below a limit. */
  private static int end(Modes v, double faint) {
    double tail = 0;
    for (int j = v.count - 1; j > 0; j--) {
      tail += 2 * (v.re[j] * v.re[j] + v.im[j] * v.im[j]);
      if (tail > faint * faint) {
        return j + 1;
      }
    }
    return 0;
  }

  private double faint(Modes v) {
    return Math.max(LEFT_OUT * system.tolerance * system.size(v), ROUND_OFF * system.norm(v));
  }

  private int endOfSources() {
    return keepsAll
        ? system.count
        : Math.max(1, Math.max(system.localTerms.endOfSponge, system.endOfForcing()));
  }

  /** A band for a field, with room for its spectrum to widen. */
  public Band bandFor(Modes v) {
    return new Band(system, keepsAll ? Band.WHOLE : (int) (ROOM * of(v)) + 1);
  }

  /**
   * Two modes make a third at the sum of their wavenumbers, about as strong as their product. The
   * end of the spectrum alone would miss the next harmonic of a wave train.
   */
  int of(Modes v) {
    double faint = faint(v);
    double ratio = Math.pow(system.size(v) / faint, 2.0 / LEVELS);
    double level = faint * faint;
    double tail = 0;
    int found = 0;
    Arrays.fill(ends, 0);
    for (int j = v.count - 1; j > 0 && found < LEVELS; j--) {
      tail += 2 * (v.re[j] * v.re[j] + v.im[j] * v.im[j]);
      for (; found < LEVELS && tail > level; level *= ratio) {
        ends[found++] = j + 1;
      }
    }
    int strongest = ends[LEVELS - 1];
    int reach = endOfSources() + strongest;
    for (int weak = 0; weak < LEVELS; weak++) {
      reach = Math.max(reach, ends[weak] + ends[Math.min(LEVELS - 1, LEVELS - weak)]);
    }
    // Under a higher power, the harmonics of a wave train can lie twice as far apart. The band then
    // always holds the next one, and widens when that appears.
    return system.flux.cubic() == 0 && !system.userTerms.hasFlux() ? reach : reach + strongest;
  }

  /** Clears the modes at the end of the spectrum that do not matter. */
  public void clearFaintTail(Modes v) {
    int from = Math.min(v.count, Math.max(end(v, faint(v)), endOfSources()));
    Arrays.fill(v.re, from, v.count, 0);
    Arrays.fill(v.im, from, v.count, 0);
  }
}
