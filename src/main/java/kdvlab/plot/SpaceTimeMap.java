package kdvlab.plot;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.numerics.Require;
import kdvlab.run.Run;
import org.knowm.xchart.XYChart;

/**
 * u(x, t) as a raster over a chart's plot area, with a colour bar. XChart's own heat map draws a
 * false moiré at these sizes. Snapshots are read one at a time, so the run may be on disk.
 */
final class SpaceTimeMap {
  static final int BAR_WIDTH = 84;
  private static final int LEVELS = 96;
  private static final int[] VIRIDIS = {
    0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
  };

  private final Run run;
  private final String label;

  SpaceTimeMap(Run run, String label) {
    this.run = run;
    this.label = label;
  }

  void paint(Graphics2D g, XYChart chart, Axis x, Axis t) {
    Require.that(!x.logarithmic && !t.logarithmic, "A space-time map has no logarithmic axes.");
    double[] across = ends(x, chart::getScreenXFromChart);
    double[] up = ends(t, chart::getScreenYFromChart);
    var area = new Rectangle2D.Double(across[0], up[1], across[1] - across[0], up[0] - up[1]);
    Require.that(
        area.width > 1 && area.height > 1, "The figure is too small for a map. Raise its size.");
    double[][] values = sample(x, t, (int) (1.5 * area.width), (int) (1.5 * area.height));
    var range =
        Arrays.stream(values)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    Require.that(range.getCount() > 0, "The ranges lie outside the run: %s.", run);
    var scale = new Axis();
    scale.label = label;
    scale.fit(range);
    draw(g, image(values, scale), area);
    paintBar(g, new Rectangle2D.Double(area.getMaxX() + 12, area.y, 14, area.height), scale);
  }

  /** XChart misplaces a value at the very edge, so the ends are found from two values inside. */
  private static double[] ends(Axis axis, DoubleUnaryOperator toScreen) {
    double first = toScreen.applyAsDouble(axis.drawn(0.75 * axis.low + 0.25 * axis.high));
    double third = toScreen.applyAsDouble(axis.drawn(0.25 * axis.low + 0.75 * axis.high));
    return new double[] {1.5 * first - 0.5 * third, 1.5 * third - 0.5 * first};
  }

  /** Rows from the latest time down; NaN outside the run. */
  private double[][] sample(Axis x, Axis t, int columns, int rows) {
    double[] times = run.times();
    double direction = Math.signum(times[times.length - 1] - times[0]);
    double[] rising = Arrays.stream(times).map(time -> direction * time).toArray();
    double[][] strips = new double[times.length][];
    double[][] values = new double[rows][columns];
    for (int row = 0; row < rows; row++) {
      Require.notInterrupted();
      double time = direction * (t.high - (row + 0.5) / rows * (t.high - t.low));
      int found = Arrays.binarySearch(rising, time);
      int later = found >= 0 ? Math.max(1, found) : -found - 1;
      if (later == 0 || later == times.length) {
        Arrays.fill(values[row], Double.NaN);
        continue;
      }
      for (int i = later - 1; i <= later; i++) {
        strips[i] = strips[i] == null ? strip(run.field(i), x, columns) : strips[i];
      }
      double share = (time - rising[later - 1]) / (rising[later] - rising[later - 1]);
      Arrays.setAll(
          values[row], c -> (1 - share) * strips[later - 1][c] + share * strips[later][c]);
    }
    return values;
  }

  /**
   * A pixel that covers several points takes the largest in size, so narrow crests stay visible.
   */
  private static double[] strip(Field field, Axis x, int columns) {
    Grid grid = field.grid();
    int n = grid.points();
    double perPixel = (x.high - x.low) / columns / grid.spacing();
    double[] strip = new double[columns];
    for (int c = 0; c < columns; c++) {
      double centre = (x.low - grid.left()) / grid.spacing() + (c + 0.5) * perPixel;
      if (centre < 0 || centre > (grid.isPeriodic() ? n : n - 1)) {
        strip[c] = Double.NaN;
        continue;
      }
      int i = (int) centre;
      strip[c] = (1 - (centre - i)) * field.value(i % n) + (centre - i) * field.value((i + 1) % n);
      int end = (int) Math.min(n - 1, centre + perPixel / 2);
      for (int j = (int) Math.max(0, Math.ceil(centre - perPixel / 2));
          perPixel > 2 && j <= end;
          j++) {
        strip[c] = Math.abs(field.value(j)) > Math.abs(strip[c]) ? field.value(j) : strip[c];
      }
    }
    return strip;
  }

  private static BufferedImage image(double[][] values, Axis scale) {
    var image = new BufferedImage(values[0].length, values.length, BufferedImage.TYPE_INT_RGB);
    for (int row = 0; row < values.length; row++) {
      for (int c = 0; c < values[row].length; c++) {
        double share = (values[row][c] - scale.low) / (scale.high - scale.low);
        image.setRGB(c, row, Double.isNaN(share) ? 0xFFFFFF : colour(share));
      }
    }
    return image;
  }

  private static int colour(double share) {
    double position = Math.rint(share * LEVELS) / LEVELS * (VIRIDIS.length - 1);
    int i = Math.min((int) position, VIRIDIS.length - 2);
    int rgb = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int from = (VIRIDIS[i] >> shift) & 255;
      int to = (VIRIDIS[i + 1] >> shift) & 255;
      rgb |= (int) Math.round(from + (position - i) * (to - from)) << shift;
    }
    return rgb;
  }

  private static void draw(Graphics2D g, BufferedImage image, Rectangle2D.Double area) {
    var transform = AffineTransform.getTranslateInstance(area.x, area.y);
    transform.scale(area.width / image.getWidth(), area.height / image.getHeight());
    g.drawImage(image, transform, null);
  }

  private static void paintBar(Graphics2D g, Rectangle2D.Double bar, Axis scale) {
    double[][] ramp = new double[2 * LEVELS][];
    Arrays.setAll(
        ramp, i -> new double[] {scale.high - (i + 0.5) / ramp.length * (scale.high - scale.low)});
    draw(g, image(ramp, scale), bar);
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setColor(Style.INK);
    double low = scale.drawn(scale.low);
    double span = scale.drawn(scale.high) - low;
    double decade = Math.pow(10, Math.floor(Math.log10(span / 3)));
    double step = decade * (span / decade > 15 ? 5 : span / decade > 7 ? 2 : 1);
    for (long k = (long) Math.ceil(low / step); k * step <= low + span; k++) {
      double y = bar.getMaxY() - (k * step - low) / span * bar.height;
      g.fill(new Rectangle2D.Double(bar.getMaxX(), y - 0.5, 3, 1));
      write(
          g, Style.tick(k * step), AffineTransform.getTranslateInstance(bar.getMaxX() + 5, y + 4));
    }
    var upright =
        AffineTransform.getTranslateInstance(
            bar.getMaxX() + 62, bar.getCenterY() + 3.2 * scale.title().length());
    upright.quadrantRotate(-1);
    write(g, scale.title(), upright);
  }

  /** As outlines, like XChart's own text, so that vector files need no font. */
  private static void write(Graphics2D g, String text, AffineTransform place) {
    g.fill(
        place.createTransformedShape(
            Style.FONT
                .deriveFont(12f)
                .createGlyphVector(g.getFontRenderContext(), text)
                .getOutline()));
  }
}
