package kdvlab.plot;

import java.awt.Graphics2D;
import kdvlab.plot.internal.Viewport;

/** What a figure draws behind its curves. */
interface Backdrop {
  void paint(Graphics2D g, Viewport view);

  /** The extra space, in points, that is needed on the right of a frame of this height. */
  default double rightMargin(double height) {
    return 0;
  }
}
