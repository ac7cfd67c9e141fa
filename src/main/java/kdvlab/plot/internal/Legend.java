package kdvlab.plot.internal;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import kdvlab.support.Call;
import org.knowm.xchart.style.Styler;

/**
 * A legend in centred rows. Unlike in XChart's, a name is much nearer its own line than the next.
 */
public final class Legend {
  /** In font sizes, as are the gaps. It is long enough to show a whole dash pattern. */
  private static final double SAMPLE_LENGTH = 2.3;

  private static final double NAME_GAP = 0.5;
  private static final double ENTRY_GAP = 2;

  /** In points. Smaller letters could not be read. */
  private static final float SMALLEST_FONT = 7;

  private record Entry(String text, Pen pen, double width) {}

  private final Styler styler;
  private final Font font;
  private final double width;
  private final List<List<Entry>> rows = new ArrayList<>();

  /** A legend of at most this size. Its letters shrink first, and then it loses its last rows. */
  public static Legend fitted(Map<String, Pen> pens, Styler styler, double width, double height) {
    var legend = new Legend(pens, styler, styler.getLegendFont(), width);
    while (legend.height() > height && legend.font.getSize2D() > SMALLEST_FONT) {
      legend = new Legend(pens, styler, legend.font.deriveFont(legend.font.getSize2D() - 1), width);
    }
    while (legend.height() > height) {
      legend.rows.remove(legend.rows.size() - 1);
    }
    int shown = legend.rows.stream().mapToInt(List::size).sum();
    if (shown < pens.size()) {
      Call.warn(
          ("The legend shows only %s of its %s names, because the figure is too small. Enlarge the"
                  + " figure with size(width, height), or hide the legend with"
                  + " chart().getStyler().setLegendVisible(false).")
              .formatted(shown, pens.size()));
    }
    return legend;
  }

  private Legend(Map<String, Pen> pens, Styler styler, Font font, double width) {
    this.styler = styler;
    this.width = width;
    this.font = font;
    double room = width - 2 * Style.EDGE - points(SAMPLE_LENGTH + NAME_GAP);
    var entries = new ArrayList<Entry>();
    pens.forEach(
        (name, pen) -> {
          String text = Lettering.wrap(Notation.typeset(name), font, room);
          entries.add(
              new Entry(text, pen, points(SAMPLE_LENGTH + NAME_GAP) + Lettering.width(text, font)));
        });
    // As few rows as will fit, about equally filled.
    for (int count = 1; count <= entries.size(); count++) {
      rows.clear();
      int perRow = (entries.size() + count - 1) / count;
      for (int i = 0; i < entries.size(); i += perRow) {
        rows.add(entries.subList(i, Math.min(entries.size(), i + perRow)));
      }
      if (rows.stream().allMatch(row -> widthOf(row) <= width - 2 * Style.EDGE)) {
        break;
      }
    }
  }

  public double height() {
    return rows.isEmpty() ? 0 : rows.stream().mapToDouble(this::heightOf).sum() + 6;
  }

  /** Centred on a position, as far as the width allows. */
  public void paint(Graphics2D g, double centre, double top) {
    double sample = points(SAMPLE_LENGTH);
    double y = top;
    for (List<Entry> row : rows) {
      double x =
          Lettering.within(centre, widthOf(row), Style.EDGE, width - Style.EDGE) - widthOf(row) / 2;
      y += heightOf(row) / 2;
      for (Entry entry : row) {
        entry.pen.draw(g, new Line2D.Double(x, y, x + sample, y));
        entry.pen.mark(
            g, x + (entry.pen.hasLine() ? sample / 2 : sample - 5), y, styler.getMarkerSize());
        g.setColor(styler.getChartFontColor());
        Lettering.write(g, entry.text, font, x + points(SAMPLE_LENGTH + NAME_GAP), y, 0);
        x += entry.width + points(ENTRY_GAP);
      }
      y += heightOf(row) / 2;
    }
  }

  private double points(double fontSizes) {
    return fontSizes * font.getSize2D();
  }

  private double heightOf(List<Entry> row) {
    return row.stream().mapToDouble(entry -> Lettering.height(entry.text, font)).max().orElse(0)
        + points(0.25);
  }

  private double widthOf(List<Entry> row) {
    return row.stream().mapToDouble(Entry::width).sum() + (row.size() - 1) * points(ENTRY_GAP);
  }
}
