package kdvlab.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import kdvlab.numerics.Text;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The look that all figures share. The colours are Okabe and Ito's. */
final class Style {
  static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
  static final Color INK = new Color(0x222222);
  static final Color GUIDE = new Color(0x888888);
  static final BasicStroke SOLID = stroke(1.5f);
  static final BasicStroke THIN = stroke(1f);

  private static final List<String> SCHEMES = List.of("symplectic", "box", "spectral", "gauss");
  private static final List<Color> SCHEME_COLOURS = colours(0x0072B2, 0xE69F00, 0x222222, 0x009E73);
  private static final List<Color> OTHER_COLOURS =
      colours(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x222222);
  private static final List<Color> BESIDE_SCHEMES = colours(0xD55E00, 0xCC79A7, 0x56B4E9, 0x888888);
  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_UP);

  private Style() {}

  static XYChart newChart() {
    requireFonts();
    var chart = new XYChart(720, 380);
    var styler = chart.getStyler();
    styler.setChartBackgroundColor(Color.WHITE).setChartFontColor(INK).setChartPadding(12);
    styler.setChartTitleFont(FONT.deriveFont(Font.BOLD, 14f)).setAnnotationTextFont(FONT);
    styler.setLegendFont(FONT).setLegendBorderColor(Color.WHITE).setLegendPadding(7);
    styler
        .setLegendPosition(Styler.LegendPosition.OutsideS)
        .setLegendLayout(Styler.LegendLayout.Horizontal);
    styler.setPlotBorderColor(GUIDE).setPlotContentSize(0.96);
    styler
        .setAxisTitleFont(FONT)
        .setAxisTickLabelsFont(FONT.deriveFont(12f))
        .setLocale(Locale.ROOT);
    styler.setAxisTicksLineVisible(false).setAxisTickMarksColor(GUIDE).setPlotMargin(0);
    styler.setPlotGridLinesColor(new Color(0xECECEC)).setPlotGridLinesStroke(stroke(0.8f));
    styler.setPlotTicksMarksVisible(false).setMarkerSize(7);
    // XChart puts its ticks on the data if that is evenly spaced; an unseen uneven series stops it.
    double[] uneven = {0, 1e3, 1e9};
    chart.addSeries(" ", uneven, uneven).setShowInLegend(false).setEnabled(false);

    return chart;
  }

  /** A scheme's own colour, also in "symplectic (cfl 2)"; otherwise one that is not yet in use. */
  static Color colour(String name, Collection<Color> used) {
    int scheme = SCHEMES.indexOf(name.split("[ ,:]", 2)[0]);
    if (scheme >= 0 && !used.contains(SCHEME_COLOURS.get(scheme))) {
      return SCHEME_COLOURS.get(scheme);
    }
    boolean besideSchemes = used.contains(INK) || used.contains(SCHEME_COLOURS.get(1));
    return Stream.concat(
            besideSchemes ? BESIDE_SCHEMES.stream() : Stream.empty(), OTHER_COLOURS.stream())
        .filter(colour -> !used.contains(colour))
        .findFirst()
        .orElse(OTHER_COLOURS.get(used.size() % OTHER_COLOURS.size()));
  }

  static Marker marker(int index) {
    return MARKERS.get(index % MARKERS.size());
  }

  static BasicStroke dashed(float width) {
    return new BasicStroke(
        width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 10, new float[] {6, 4}, 0);
  }

  static String tick(double value) {
    return Text.number(value, 8).replace('-', '−');
  }

  /** Such as 10⁻³. */
  static String power(long exponent) {
    var text = new StringBuilder("10");
    Long.toString(exponent)
        .chars()
        .forEach(c -> text.append(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0')));
    return text.toString();
  }

  private static BasicStroke stroke(float width) {
    return new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  }

  private static List<Color> colours(Integer... values) {
    return Stream.of(values).map(Color::new).toList();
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
