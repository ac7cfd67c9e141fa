package kdvlab.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import kdvlab.support.Internal;

/**
 * One term of the KdV family. An equation's formula, its fingerprint, its place in a file and each
 * refusal follow from this description.
 *
 * @param name for files and fingerprints, so it never changes
 * @param factor what its coefficient multiplies in the formula, with any minus sign
 * @param meaning for messages, and for a variable in a file
 * @hidden
 */
@Internal
public record Term(String name, Side side, String factor, Shape shape, String meaning)
    implements Serializable {
  /** A term on the left moves waves, and one on the right feeds or damps them. */
  public enum Side {
    LEFT,
    RIGHT,
    WALL,
    ENDS
  }

  /**
   * Its value is a Double, a {@link Curve} of a rate over x, a Curve over t, over the wavenumber or
   * over u, a {@link Forcing}, or a {@link LocalFunction}.
   */
  public enum Shape {
    NUMBER,
    OVER_X,
    OVER_T,
    OVER_K,
    OVER_X_AND_T,
    OVER_U,
    OVER_X_T_AND_U
  }

  /** A function that a file could not hold. A function given for the same term replaces it. */
  public interface Missing {}

  private static final List<Term> KNOWN = new ArrayList<>();

  public static final Term ADVECTION =
      known("advection", Side.LEFT, "u_x", Shape.NUMBER, "advection speed c");
  public static final Term NONLINEARITY =
      known("nonlinearity", Side.LEFT, "u u_x", Shape.NUMBER, "nonlinearity alpha");
  public static final Term CUBIC =
      known("cubic", Side.LEFT, "u^2 u_x", Shape.NUMBER, "cubic coefficient alpha2");
  public static final Term FLUX = known("flux", Side.LEFT, "F(u)_x", Shape.OVER_U, "flux");
  public static final Term VARYING_FLUX =
      known("varying_flux", Side.LEFT, "F(x, t, u)_x", Shape.OVER_X_T_AND_U, "flux");
  public static final Term DISPERSION =
      known("dispersion", Side.LEFT, "u_xxx", Shape.NUMBER, "dispersion beta");
  public static final Term MIXED_DISPERSION =
      known("mixed_dispersion", Side.LEFT, "-u_xxt", Shape.NUMBER, "mixed dispersion mu");
  public static final Term PHASE_SPEED =
      known("phase_speed", Side.LEFT, "(c(k) u)_x", Shape.OVER_K, "phase speed");
  public static final Term ROTATION =
      known("rotation", Side.LEFT, "-integral(u dx)", Shape.NUMBER, "rotation f^2 / 2c");
  public static final Term VISCOSITY =
      known("viscosity", Side.RIGHT, "u_xx", Shape.NUMBER, "viscosity nu");
  public static final Term DAMPING =
      known("damping", Side.RIGHT, "-u", Shape.NUMBER, "damping gamma");
  public static final Term DECAY_RATE =
      known("decay_rate", Side.RIGHT, "-d(k) u", Shape.OVER_K, "decay rate");
  public static final Term SPONGE =
      known("sponge", Side.RIGHT, "-gamma(x) u", Shape.OVER_X, "damping rate of the sponge");
  public static final Term FORCING =
      known("forcing", Side.RIGHT, "f(x, t)", Shape.OVER_X_AND_T, "forcing");
  public static final Term SOURCE =
      known("source", Side.RIGHT, "S(x, t, u)", Shape.OVER_X_T_AND_U, "source");
  public static final Term WAVEMAKER =
      known("wavemaker", Side.WALL, "u = g(t) at the wall", Shape.OVER_T, "wavemaker");
  public static final Term FAR_WALL =
      known("far_wall", Side.WALL, "u = h(t) at the far wall", Shape.OVER_T, "far wall's value");
  public static final Term FAR_WALL_SLOPE =
      known("far_wall_slope", Side.WALL, "u_x = s(t) there", Shape.OVER_T, "far wall's slope");

  // These four are the numbers of OpenEnds.
  public static final Term OPEN_ENDS =
      known("open_ends", Side.ENDS, "", Shape.NUMBER, "width of the open ends");
  public static final Term MARGIN_RATE =
      known("margin_rate", Side.ENDS, "", Shape.NUMBER, "damping rate of the open ends");
  public static final Term LEFT_LEVEL =
      known("left_level", Side.ENDS, "", Shape.NUMBER, "level of the left end");
  public static final Term RIGHT_LEVEL =
      known("right_level", Side.ENDS, "", Shape.NUMBER, "level of the right end");

  private static Term known(String name, Side side, String factor, Shape shape, String meaning) {
    var term = new Term(name, side, factor, shape, meaning);
    KNOWN.add(term);
    return term;
  }

  /** False for a conservative term that Gardner's equation lacks, and that changes its waves. */
  public boolean keepsGardnerWaves() {
    return side != Side.LEFT || gardner().contains(this);
  }

  /** False for a term that smooths a wave, since backward in time it would amplify short waves. */
  public boolean runsBackward() {
    return side != Side.RIGHT || List.of(DAMPING, SPONGE, FORCING, SOURCE).contains(this);
  }

  /** Whether the term acts at fixed places, which would move in a moving frame. */
  public boolean dependsOnPosition() {
    return side == Side.ENDS
        || (shape != Shape.NUMBER && shape != Shape.OVER_K && shape != Shape.OVER_U);
  }

  /** All known terms, in the order of the formula. */
  public static List<Term> all() {
    return Collections.unmodifiableList(KNOWN);
  }

  /** The terms of Gardner's equation, for which the exact waves are written, and any given here. */
  public static List<Term> gardner(Term... more) {
    return Stream.concat(Stream.of(ADVECTION, NONLINEARITY, CUBIC, DISPERSION), Stream.of(more))
        .toList();
  }

  /** The terms that the first file formats know. Those formats must be written as they were. */
  public static List<Term> original() {
    return gardner(VISCOSITY, DAMPING, SPONGE, FORCING, WAVEMAKER);
  }
}
