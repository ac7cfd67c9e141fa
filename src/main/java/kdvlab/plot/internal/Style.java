package kdvlab.plot.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.util.Locale;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.AxesChartStyler.TextAlignment;
import org.knowm.xchart.style.Styler;

/** The look that all figures share. */
public final class Style {
  public static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
  public static final Font NUMBERS = FONT.deriveFont(12f);
  public static final Color INK = new Color(0x222222);
  public static final Color FRAME = new Color(0x555555);
  public static final BasicStroke SOLID = stroke(1.5f);
  public static final BasicStroke THIN = stroke(0.9f);

  /** In points, around a frame. It holds half of the number "1000" at the end of an axis. */
  public static final int PADDING = 16;

  /** In points. Text keeps this far from the edges of its panel. */
  public static final double EDGE = 8;

  /** The chart's hint for the spacing of ticks, as long as the user has not set one. */
  public static final int TICK_SPACING = 61;

  private Style() {}

  public static XYChart newChart() {
    requireFonts();
    var chart = new XYChart(720, 380);
    var styler = chart.getStyler();
    styler.setChartBackgroundColor(Color.WHITE).setChartFontColor(INK).setChartPadding(PADDING);
    styler.setChartTitleFont(FONT).setAnnotationTextFont(FONT);
    styler.setLegendFont(FONT).setLegendBorderColor(Color.WHITE).setLegendPadding(7);
    styler.setLegendPosition(Styler.LegendPosition.OutsideS);
    styler.setPlotBorderColor(FRAME).setPlotContentSize(0.95);
    styler.setAxisTitleFont(FONT).setAxisTickLabelsFont(NUMBERS);
    styler.setYAxisLabelAlignment(TextAlignment.Right);
    styler.setXAxisTickMarkSpacingHint(TICK_SPACING);
    styler.setYAxisTickMarkSpacingHint(TICK_SPACING);
    styler.setLocale(Locale.ROOT);
    styler.setAxisTicksLineVisible(false).setAxisTickMarksColor(FRAME).setPlotMargin(0);
    styler.setPlotGridLinesColor(new Color(0xECECEC)).setPlotGridLinesStroke(stroke(0.8f));
    styler.setPlotTicksMarksVisible(false).setMarkerSize(7);
    // XChart puts its ticks on the data if that is evenly spaced; an unseen uneven series stops it.
    double[] uneven = {0, 1e3, 1e9};
    chart.addSeries(" ", uneven, uneven).setShowInLegend(false).setEnabled(false);
    return chart;
  }

  /** Solid, or with these lengths of dashes and gaps. */
  static BasicStroke stroke(float width, float... dashes) {
    return new BasicStroke(
        width,
        BasicStroke.CAP_ROUND,
        BasicStroke.JOIN_ROUND,
        10,
        dashes.length == 0 ? null : dashes,
        0);
  }

  private static void requireFonts() {
    try {
      FONT.getStringBounds("u", new FontRenderContext(null, true, true));
    } catch (RuntimeException | LinkageError | InternalError e) {
      throw new IllegalStateException(
          "Java finds no fonts to draw figures with. Install fontconfig and a font: 'apt-get"
              + " install fontconfig fonts-dejavu-core libharfbuzz0b', or 'conda install fontconfig"
              + " fonts-conda-forge'.",
          e);
    }
  }
}
