package kdvlab.plot;

import java.awt.Graphics2D;
import kdvlab.plot.internal.Viewport;

/** What a figure draws behind its curves. */
interface Backdrop {
  void paint(Graphics2D g, Viewport view);

  /** The extra space, in points, that is needed on the right of the frame. */
  default int rightMargin() {
    return 0;
  }
}
