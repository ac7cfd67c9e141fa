package kdvlab.support;

/** The one value of g, so that an equation and a channel describe the same water. */
public final class Gravity {
  /** In metres per second squared. */
  public static final double G = 9.81;

  private Gravity() {}
}
