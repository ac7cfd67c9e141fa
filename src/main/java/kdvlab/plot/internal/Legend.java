package kdvlab.plot.internal;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.style.Styler;

/**
 * A legend in centred rows. Unlike in XChart's, a name is much nearer its own line than the next.
 */
public final class Legend {
  /** In points, as are the gaps. It is long enough to show a whole dash pattern. */
  private static final double SAMPLE_LENGTH = 30;

  private static final double NAME_GAP = 6;
  private static final double ENTRY_GAP = 26;

  private final Styler styler;
  private final Font font;
  private final double width;
  private final List<List<Map.Entry<String, Pen>>> rows = new ArrayList<>();

  public Legend(Map<String, Pen> pens, Styler styler, double width) {
    this.styler = styler;
    this.width = width;
    font = styler.getLegendFont();
    var entries = List.copyOf(pens.entrySet());
    // As few rows as will fit, about equally filled.
    for (int count = 1; count <= entries.size(); count++) {
      rows.clear();
      int perRow = (entries.size() + count - 1) / count;
      for (int i = 0; i < entries.size(); i += perRow) {
        rows.add(entries.subList(i, Math.min(entries.size(), i + perRow)));
      }
      if (rows.stream().allMatch(row -> widthOf(row) <= width - 16)) {
        break;
      }
    }
  }

  public double height() {
    return rows.isEmpty() ? 0 : rows.size() * rowHeight() + 6;
  }

  /** Centred on a position, as far as the width allows. */
  public void paint(Graphics2D g, double centre, double top) {
    double y = top + rowHeight() / 2;
    for (var row : rows) {
      double x = Math.max(4, Math.min(centre - widthOf(row) / 2, width - 8 - widthOf(row)));
      for (var entry : row) {
        Pen pen = entry.getValue();
        pen.draw(g, new Line2D.Double(x, y, x + SAMPLE_LENGTH, y));
        pen.mark(
            g,
            x + (pen.hasLine() ? SAMPLE_LENGTH / 2 : SAMPLE_LENGTH - 5),
            y,
            styler.getMarkerSize());
        g.setColor(styler.getChartFontColor());
        Lettering.write(
            g, Lettering.typeset(entry.getKey()), font, x + SAMPLE_LENGTH + NAME_GAP, y, 0);
        x += widthOf(List.of(entry)) + ENTRY_GAP;
      }
      y += rowHeight();
    }
  }

  private double rowHeight() {
    return 1.5 * font.getSize2D();
  }

  private double widthOf(List<Map.Entry<String, Pen>> row) {
    return row.stream()
            .mapToDouble(entry -> Lettering.width(Lettering.typeset(entry.getKey()), font))
            .map(name -> SAMPLE_LENGTH + NAME_GAP + name + ENTRY_GAP)
            .sum()
        - ENTRY_GAP;
  }
}
