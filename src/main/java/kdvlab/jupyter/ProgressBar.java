package kdvlab.jupyter;

import java.util.UUID;
import kdvlab.support.Progress;
import kdvlab.support.Text;

/** One display that is updated in place, and emptied at the end. */
final class ProgressBar implements Progress.Bar {
  private final Frontend frontend;
  private final String id = UUID.randomUUID().toString();
  private boolean shown;

  ProgressBar(Frontend frontend) {
    this.frontend = frontend;
  }

  @Override
  public void show(String label, double fraction, double secondsLeft) {
    String text = label + ": " + (int) (100 * fraction) + "%" + timeLeft(secondsLeft);
    String bar = "<progress max=\"1000\" value=\"%s\" style=\"width:20em\"></progress> %s";
    String html = Text.format(bar, (int) (1000 * fraction), Text.escapeHtml(text));
    frontend.show(id, Output.html(text, html), shown);
    shown = true;
  }

  private static String timeLeft(double seconds) {
    if (!Double.isFinite(seconds)) {
      return "";
    }
    // The unit changes before the number would need three digits.
    String amount =
        seconds < 100
            ? (long) Math.ceil(seconds) + " s"
            : seconds < 6000
                ? Math.round(seconds / 60) + " min"
                : Text.number(seconds / 3600, 2) + " h";
    return ", " + amount + " left";
  }

  @Override
  public void remove() {
    frontend.show(id, Output.html("", ""), true);
  }
}
