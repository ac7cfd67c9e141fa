package kdvlab.plot;

import java.awt.Color;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kdvlab.plot.internal.Pen;
import org.knowm.xchart.XYSeries;

/** Gives each name one pen in all panels, for the legend that they share. */
final class SharedPens {
  private SharedPens() {}

  /**
   * The entries of the legend. A colour that an earlier panel gave to another name is changed, but
   * a solid line stays solid.
   */
  static Map<String, Pen> of(List<Figure> figures) {
    var pens = new LinkedHashMap<String, Pen>();
    if (figures.stream().noneMatch(Figure::wantsLegendBelow)) {
      return pens;
    }
    var styled = new LinkedHashMap<String, Pen>();
    for (Figure figure : figures) {
      for (XYSeries series : figure.shown()) {
        if (figure.isStyled(series)) {
          styled.putIfAbsent(series.getLabel(), Pen.of(series));
        }
      }
    }
    for (Figure figure : figures) {
      List<Color> earlier = colours(pens, styled);
      for (XYSeries series : figure.hasOneNamelessLine() ? List.<XYSeries>of() : figure.shown()) {
        Pen pen = Pen.of(series);
        List<Color> used = colours(pens, styled);
        if (styled.containsKey(series.getLabel())) {
          pen = pen.restyled(styled.get(series.getLabel()));
        } else if (!earlier.isEmpty() && used.contains(pen.colour())) {
          Pen free = Pen.choose(series.getLabel(), used);
          pen =
              pen.line().getDashArray() == null && pen.hasLine()
                  ? pen.in(free.colour())
                  : pen.restyled(free);
        }
        pens.merge(series.getLabel(), pen, Pen::markedLike);
      }
    }
    return pens;
  }

  /** The pen that draws a series. A line that has no entry does not take the colour of an entry. */
  static Pen penOf(Figure figure, XYSeries series, Map<String, Pen> shared) {
    Pen own = Pen.of(series);
    if (!series.isShowInLegend() || figure.isStyled(series)) {
      return own;
    }
    if (shared.containsKey(series.getLabel())) {
      return own.restyled(shared.get(series.getLabel()));
    }
    List<Color> used = colours(shared, Map.of());
    return used.contains(own.colour()) ? own.in(Pen.plainColour(used)) : own;
  }

  private static List<Color> colours(Map<String, Pen> some, Map<String, Pen> more) {
    var all = new LinkedHashMap<>(some);
    all.putAll(more);
    return all.values().stream().map(Pen::colour).toList();
  }
}
