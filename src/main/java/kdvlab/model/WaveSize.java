package kdvlab.model;

import kdvlab.support.Internal;

/**
 * The size of a wave, to which all errors in the accuracy checks are relative.
 *
 * @hidden
 */
@Internal
public final class WaveSize {
  /**
   * A wave counts as at least this share of its level, so that round-off is not taken for a wave.
   */
  public static final double LEAST_OF_LEVEL = 1e-9;

  private WaveSize() {}

  /** The largest distance of u from its level. It is never zero. */
  public static double of(Field u) {
    double level = levelOf(u);
    double size = Math.max(u.max() - level, level - u.min());
    return Math.max(size, Math.max(LEAST_OF_LEVEL * Math.abs(level), Double.MIN_NORMAL));
  }

  /** The level of still water: the mean on a periodic grid, and zero between walls. */
  public static double levelOf(Field u) {
    int n = u.grid().points();
    double level = 0;
    for (int i = 0; i < n && u.grid().isPeriodic(); i++) {
      level += u.value(i) / n;
    }
    return level;
  }
}
