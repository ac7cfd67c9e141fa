package kdvlab.plot;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import kdvlab.plot.internal.Legend;
import kdvlab.plot.internal.Lettering;
import kdvlab.plot.internal.Notation;
import kdvlab.plot.internal.Pen;
import kdvlab.plot.internal.Style;
import kdvlab.plot.internal.Viewport;
import kdvlab.support.Require;
import org.knowm.xchart.style.XYStyler;

/** Places one or more figures on a page, with their headings and one legend, and paints them. */
final class Layout {
  /** In points. A smaller panel would be filled by its labels. */
  private static final int SMALLEST_SIDE = 120;

  /** In points. A narrower panel is drawn at this width, and then reduced with its letters. */
  private static final double FULL_SIZE_WIDTH = 360;

  /** The numbers are then 8 points high, as journals print them. */
  private static final double LEAST_SCALE = 2.0 / 3;

  private final List<Figure> figures;
  private final List<Painter> painters;
  private final XYStyler styler;
  private final int columns;
  private final int rows;
  private final int width;
  private final int height;

  /** Points on the page for each unit of the drawing. */
  private final double scale;

  Layout(List<Figure> figures, int columns, int width, int height) {
    this.figures = figures;
    this.columns = columns;
    this.width = width;
    this.height = height;
    rows = (figures.size() + columns - 1) / columns;
    painters = figures.stream().map(Painter::new).toList();
    styler = figures.get(0).chart().getStyler();
    // Letters whose size the user has chosen keep that size.
    boolean usualLetters =
        styler.getAxisTitleFont().getSize() == Style.FONT.getSize()
            && styler.getAxisTickLabelsFont().getSize() == Style.NUMBERS.getSize();
    scale =
        usualLetters ? Math.max(LEAST_SCALE, Math.min(1, width / FULL_SIZE_WIDTH / columns)) : 1;
  }

  /** Paints the page, and returns where each figure's data lies in the drawing. */
  List<Viewport> paint(Graphics2D g) {
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setColor(styler.getChartBackgroundColor());
    g.fillRect(0, 0, width, height);
    g.scale(scale, scale);
    double cellWidth = width / scale / columns;
    // XChart gives colours to series that were added to the chart itself only when it paints.
    painters.forEach(painter -> painter.measure(new Rectangle2D.Double(0, 0, width, height)));
    Map<String, Pen> pens = SharedPens.of(figures);
    double legendRoom = Math.min(height / scale / 2, height / scale - SMALLEST_SIDE);
    var legend = Legend.fitted(pens, styler, width / scale, legendRoom);
    double cellHeight = (height / scale - legend.height()) / rows;
    Require.that(
        figures.size() == 1 || Math.min(cellWidth, cellHeight) >= SMALLEST_SIDE,
        "A size of %s by %s leaves too little room for %s panels. Enlarge it with size(width,"
            + " height), or change columns(count).",
        width,
        height,
        figures.size());
    List<String> headings =
        IntStream.range(0, figures.size()).mapToObj(i -> heading(i, cellWidth)).toList();
    double top =
        IntStream.range(0, figures.size())
            .mapToDouble(i -> Lettering.height(headings.get(i), headingFont(i)))
            .max()
            .orElseThrow();
    List<Rectangle2D.Double> charts = placeCharts(cellWidth, cellHeight, top);
    var views = new ArrayList<Viewport>();
    for (int i = 0; i < figures.size(); i++) {
      int row = i / columns;
      var panel =
          new Rectangle2D.Double(
              i % columns * cellWidth, row * cellHeight + top, cellWidth, cellHeight - top);
      views.add(painters.get(i).paint(g, panel, charts.get(i), pens));
      paintHeading(g, i, headings.get(i), views.get(i).area(), panel);
    }
    double centre = (views.get(0).area().x + views.get(columns - 1).area().getMaxX()) / 2;
    legend.paint(g, centre, rows * cellHeight);
    return views;
  }

  /**
   * The place of each chart, which is its frame with a padding. The widest margin in a column or a
   * row sets that of all, so that the frames line up. All panels choose their ticks for the
   * smallest frame, so that equal ranges get equal ticks.
   */
  private List<Rectangle2D.Double> placeCharts(double cellWidth, double cellHeight, double top) {
    painters.forEach(painter -> painter.wrapTitles(cellWidth, cellHeight - top));
    double padding = 2.0 * styler.getChartPadding();
    double lowest = cellHeight - top - padding - most(Painter::below, j -> true);
    painters.forEach(painter -> painter.chooseVerticalTicks(lowest));
    var charts = new ArrayList<Rectangle2D.Double>();
    for (int i = 0; i < figures.size(); i++) {
      int row = i / columns;
      int column = i % columns;
      double left = most(Painter::left, j -> j % columns == column);
      double right = most(painter -> painter.right(lowest), j -> j % columns == column);
      double below = most(Painter::below, j -> j / columns == row);
      charts.add(
          new Rectangle2D.Double(
              column * cellWidth + left,
              row * cellHeight + top,
              cellWidth - left - right,
              cellHeight - top - below));
    }
    double narrowest = charts.stream().mapToDouble(chart -> chart.width).min().orElseThrow();
    painters.forEach(painter -> painter.chooseHorizontalTicks(narrowest - padding));
    return charts;
  }

  private double most(ToDoubleFunction<Painter> margin, IntPredicate among) {
    return Math.ceil(
        IntStream.range(0, painters.size())
            .filter(among)
            .mapToDouble(j -> margin.applyAsDouble(painters.get(j)))
            .max()
            .orElseThrow());
  }

  private Font headingFont(int panel) {
    return figures.get(panel).chart().getStyler().getChartTitleFont();
  }

  private String heading(int panel, double cellWidth) {
    var chart = figures.get(panel).chart();
    String title =
        chart.getStyler().isChartTitleVisible() ? Notation.typeset(chart.getTitle()) : "";
    String text = figures.size() == 1 ? title : Panels.letter(panel) + " " + title;
    return Lettering.wrap(text, headingFont(panel), cellWidth - 2 * Style.EDGE);
  }

  /** A single figure's heading is centred over its frame, and a panel's starts with its frame. */
  private void paintHeading(
      Graphics2D g, int i, String text, Rectangle2D.Double frame, Rectangle2D.Double panel) {
    Font font = headingFont(i);
    double length = Lettering.width(text, font);
    double alignment = figures.size() == 1 ? 0.5 : 0;
    double wanted = figures.size() == 1 ? frame.getCenterX() : frame.x + length / 2;
    double centre =
        Lettering.within(wanted, length, panel.x + Style.EDGE, panel.getMaxX() - Style.EDGE);
    double y = frame.y - Lettering.height(text, font) / 2 - 5;
    g.setColor(figures.get(i).chart().getStyler().getChartTitleFontColor());
    Lettering.write(g, text, font, centre + (alignment - 0.5) * length, y, alignment);
  }
}
