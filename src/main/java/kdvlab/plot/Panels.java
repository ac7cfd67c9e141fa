package kdvlab.plot;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.nio.file.CopyOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import kdvlab.plot.internal.Legend;
import kdvlab.plot.internal.Lettering;
import kdvlab.plot.internal.Pen;
import kdvlab.plot.internal.Picture;
import kdvlab.support.Internal;
import kdvlab.support.Require;
import kdvlab.support.SafeFiles;
import org.knowm.xchart.XYSeries;

/**
 * Several figures in one, lettered (a), (b) and so on, with aligned frames and one legend.
 *
 * <p>{@link Plots#panels} makes them. The methods here change the panels and return them. The sizes
 * of the single figures are ignored.
 */
public final class Panels {
  /** One panel for each letter from a to z. */
  private static final int MOST = 26;

  /** In points. A smaller panel would be filled by its labels. */
  private static final int SMALLEST_SIDE = 120;

  private final List<Figure> figures;
  private int columns;
  private int width = 760;

  /** 0 until it is set: the height follows the number of rows. */
  private int height;

  Panels(List<Figure> figures) {
    Require.that(
        !figures.isEmpty() && figures.size() <= MOST,
        "There must be from 1 to %s panels, not %s.",
        MOST,
        figures.size());
    Require.that(
        figures.stream().distinct().count() == figures.size(),
        "The same figure is given twice. Calls such as xRange change a figure and return it, so"
            + " make a new one for each panel.");
    this.figures = List.copyOf(figures);
    columns = Math.min(2, figures.size());
  }

  /** Sets how many panels stand side by side; the default is 2, and 1 stacks them. */
  public Panels columns(int count) {
    columns = Math.min(figures.size(), Require.atLeast("The number of columns", count, 1));
    return this;
  }

  /**
   * Sets the width and the height of the whole figure in points, of which an inch has 72.
   *
   * <p>Each side must be from 150 to 4000. By default the width is 760, and the height grows with
   * the number of rows.
   */
  public Panels size(int newWidth, int newHeight) {
    Picture.requireSize(newWidth, newHeight);
    width = newWidth;
    height = newHeight;
    return this;
  }

  /**
   * For the kernel.
   *
   * @hidden
   */
  @Internal
  public int width() {
    return width;
  }

  /**
   * For the kernel.
   *
   * @hidden
   */
  @Internal
  public int height() {
    return height > 0 ? height : 30 + rows() * (columns == 1 ? 240 : 320);
  }

  /**
   * Saves the panels as one .png, .svg or .pdf file, according to the ending of the name.
   *
   * <p>An existing file is replaced only if you add the argument {@code REPLACE_EXISTING}.
   */
  public void save(Path path, CopyOption... options) {
    picture().save(path, options);
  }

  /** Does the same as the call with a Path, for a file name such as "wave.pdf". */
  public void save(String fileName, CopyOption... options) {
    save(SafeFiles.named(fileName), options);
  }

  /**
   * For the kernel.
   *
   * @hidden
   */
  @Internal
  public byte[] png() {
    return picture().compactPng();
  }

  Picture picture() {
    return new Picture(width, height(), this::paint);
  }

  private int rows() {
    return (figures.size() + columns - 1) / columns;
  }

  private void paint(Graphics2D g) {
    var styler = figures.get(0).chart().getStyler();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setColor(styler.getChartBackgroundColor());
    g.fillRect(0, 0, width, height());
    List<Painter> painters = figures.stream().map(Painter::new).toList();
    int cellWidth = width / columns;
    // XChart gives colours to series that were added to the chart itself only when it paints.
    painters.forEach(painter -> painter.measure(cellWidth, height()));
    Map<String, Pen> pens =
        painters.stream().anyMatch(Painter::wantsLegendBelow) ? sharedPens(painters) : Map.of();
    var legend = new Legend(pens, styler, width);
    int cellHeight = (int) Math.max(height() / 2.0, height() - legend.height()) / rows();
    Require.that(
        figures.size() == 1 || Math.min(cellWidth, cellHeight) >= SMALLEST_SIDE,
        "A size of %s by %s leaves too little room for %s panels. Enlarge it with size(width,"
            + " height), or change columns(count).",
        width,
        height(),
        figures.size());
    int heading =
        figures.size() == 1 && heading(0).isEmpty() ? 0 : styler.getChartTitleFont().getSize();
    List<Margins> own =
        IntStream.range(0, figures.size())
            .mapToObj(
                i -> margins(figures.get(i), painters.get(i), cellWidth, cellHeight - heading))
            .toList();
    var frames = new Rectangle2D.Double();
    for (int i = 0; i < figures.size(); i++) {
      Margins mine = own.get(i);
      int row = i / columns;
      int column = i % columns;
      // The widest margin in a column or a row sets that of all, so that the frames line up.
      double left = 0;
      double right = 0;
      double bottom = 0;
      for (int j = 0; j < figures.size(); j++) {
        left = Math.max(left, j % columns == column ? own.get(j).left - mine.left : 0);
        right = Math.max(right, j % columns == column ? own.get(j).right - mine.right : 0);
        bottom = Math.max(bottom, j / columns == row ? own.get(j).bottom - mine.bottom : 0);
      }
      double x = column * cellWidth + left;
      double y = row * cellHeight + heading;
      int chartWidth =
          (int) Math.round(cellWidth - left - right - figures.get(i).backdrop.rightMargin());
      g.translate(x, y);
      int chartHeight = (int) Math.round(cellHeight - heading - bottom);
      Rectangle2D.Double frame = painters.get(i).paint(g, chartWidth, chartHeight, pens).area();
      paintHeading(g, i, frame);
      g.translate(-x, -y);
      frames.x = i == 0 ? x + frame.x : frames.x;
      frames.width = Math.max(frames.width, x + frame.getMaxX() - frames.x);
    }
    legend.paint(g, frames.getCenterX(), rows() * cellHeight);
  }

  /** The space between a frame and the edges of its panel. */
  private record Margins(double left, double right, double bottom) {}

  private static Margins margins(Figure figure, Painter painter, int width, int height) {
    figure.spaceTicks(width, height);
    Rectangle2D.Double frame = painter.measure(width - figure.backdrop.rightMargin(), height);
    return new Margins(frame.x, width - frame.getMaxX(), height - frame.getMaxY());
  }

  private String heading(int panel) {
    var chart = figures.get(panel).chart();
    return chart.getStyler().isChartTitleVisible() ? Lettering.typeset(chart.getTitle()) : "";
  }

  private void paintHeading(Graphics2D g, int panel, Rectangle2D.Double frame) {
    var styler = figures.get(panel).chart().getStyler();
    var font = styler.getChartTitleFont();
    double y = frame.y - 0.5 * font.getSize() - 6;
    g.setColor(styler.getChartTitleFontColor());
    if (figures.size() == 1) {
      Lettering.write(g, heading(panel), font, frame.getCenterX(), y, 0.5);
    } else {
      Lettering.write(g, letter(panel) + " " + heading(panel), font, frame.x, y, 0);
    }
  }

  /** One pen for each name. A colour that an earlier panel gave to another name is changed. */
  private Map<String, Pen> sharedPens(List<Painter> painters) {
    var pens = new LinkedHashMap<String, Pen>();
    for (int i = 0; i < figures.size(); i++) {
      var earlier = pens.values().stream().map(Pen::colour).toList();
      for (XYSeries series : figures.get(i).chart().getSeriesCollection()) {
        if (series.isShowInLegend() && series.isEnabled()) {
          Pen pen = painters.get(i).ownPen(series);
          var used = pens.values().stream().map(Pen::colour).toList();
          boolean taken =
              earlier.contains(pen.colour()) || (!earlier.isEmpty() && used.contains(pen.colour()));
          pens.merge(
              series.getLabel(),
              taken ? pen.restyled(Pen.choose(series.getLabel(), used)) : pen,
              Pen::markedLike);
        }
      }
    }
    return pens;
  }

  private static String letter(int panel) {
    return "(" + (char) ('a' + panel) + ")";
  }

  /** Says in one line what each panel shows. */
  @Override
  public String toString() {
    return IntStream.range(0, figures.size())
        .mapToObj(i -> letter(i) + " " + figures.get(i))
        .collect(Collectors.joining("; "));
  }
}
