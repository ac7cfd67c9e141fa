package kdvlab.plot;

import java.awt.Graphics2D;
import kdvlab.plot.internal.Screen;

/** What a figure draws behind its curves. */
interface Backdrop {
  void paint(Graphics2D g, Screen screen);

  /** The points to keep free on the right, beyond the chart's padding. */
  default int room() {
    return 0;
  }
}
