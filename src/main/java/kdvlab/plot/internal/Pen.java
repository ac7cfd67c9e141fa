package kdvlab.plot.internal;

import static kdvlab.plot.internal.Style.stroke;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import kdvlab.scheme.Schemes;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.None;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * How a series is drawn. The pens of a figure differ in colour, dashes and marker at once, so that
 * lines show through one another and survive a print in grey. The hues are Okabe and Ito's.
 */
public record Pen(Color colour, BasicStroke line, Marker marker, Color markerColour) {
  /** For reference slopes and frames. */
  public static final Pen GUIDE = new Pen(Style.FRAME, Style.THIN, SeriesMarkers.NONE, Style.FRAME);

  static final int GREY = 0xA8A8A8;

  /** For the start of a run, which should not draw the eye from the result. */
  public static final Pen LIGHT = pen(GREY, stroke(1.3f), SeriesMarkers.NONE);

  private static final List<String> SCHEMES = Schemes.names();

  static final Marker CIRCLE = new Outline(new Ellipse2D.Double(-0.5, -0.5, 1, 1));
  static final Marker SQUARE = polygon(4, 0.5, 0.64);
  static final Marker DIAMOND = polygon(4, 0, 0.7);
  static final Marker UP = polygon(3, 0, 0.66);
  static final Marker DOWN = polygon(3, 0.5, 0.66);
  static final BasicStroke DASHED = stroke(1.6f, 5, 5.5f);
  static final BasicStroke DOTTED = stroke(2.2f, 0.1f, 4.6f);
  static final BasicStroke DASH_DOT = stroke(1.4f, 8, 4, 0.1f, 4);

  /** The pens that follow the first three, among schemes and other series alike. */
  private static final List<Pen> LATER =
      List.of(
          pen(0xCC79A7, stroke(1.5f, 13, 5), UP),
          pen(0xE69F00, stroke(1.5f, 7, 3.5f, 0.1f, 3.5f, 0.1f, 3.5f), DOWN),
          pen(0x56B4E9, stroke(1.6f, 3, 7), polygon(5, 0, 0.6)),
          pen(0x882255, stroke(1.3f, 10, 4, 3, 4), polygon(6, 0, 0.58)));

  /** In the order of the schemes. The usual reference is a solid line under the others. */
  private static final List<Pen> FOR_SCHEMES =
      andLater(
          pen(0x0072B2, DASHED, CIRCLE),
          pen(0xD55E00, DOTTED, SQUARE),
          pen(0x222222, stroke(1.1f), DIAMOND),
          pen(0x009E73, DASH_DOT, UP));

  private static final List<Pen> FOR_OTHERS =
      andLater(
          pen(0x0072B2, Style.SOLID, CIRCLE),
          pen(0xD55E00, DASHED, SQUARE),
          pen(0x222222, stroke(1.2f, 6, 3.5f, 0.1f, 3.5f), DIAMOND),
          pen(0x009E73, stroke(1.5f, 1.5f, 3.5f), DOWN));

  /** A scheme's own pen, also for "symplectic (cfl 2)"; otherwise one of a colour not yet used. */
  public static Pen choose(String name, Collection<Color> used) {
    int scheme = SCHEMES.indexOf(name.split("[ ,:]", 2)[0]);
    Stream<Pen> own = scheme < 0 ? Stream.empty() : FOR_SCHEMES.stream().skip(scheme).limit(1);
    return Stream.concat(own, FOR_OTHERS.stream())
        .filter(pen -> !used.contains(pen.colour))
        .findFirst()
        .orElse(FOR_OTHERS.get(used.size() % FOR_OTHERS.size()));
  }

  /** Black for a line that needs no legend, or a dark indigo if black is in use. */
  public static Color plainColour(Collection<Color> used) {
    return used.contains(Style.INK) ? new Color(0x332288) : Style.INK;
  }

  /** This pen in another colour. */
  public Pen in(Color other) {
    return new Pen(other, line, marker, other);
  }

  /** As the series is styled now, perhaps by the user. */
  public static Pen of(XYSeries series) {
    return new Pen(
        series.getLineColor(), series.getLineStyle(), series.getMarker(), series.getMarkerColor());
  }

  public boolean isGrey() {
    return colour.equals(LIGHT.colour);
  }

  public boolean hasLine() {
    return !line.equals(SeriesLines.NONE);
  }

  public boolean hasMarker() {
    return !(marker instanceof None);
  }

  /** This pen in the style of another, but with a line and markers only if this pen has them. */
  public Pen restyled(Pen other) {
    return new Pen(
        other.colour,
        hasLine() && other.hasLine() ? other.line : line,
        hasMarker() && other.hasMarker() ? other.marker : marker,
        other.markerColour);
  }

  /** With the marker of another pen, unless it has one. */
  public Pen markedLike(Pen other) {
    return hasMarker() ? this : new Pen(colour, line, other.marker, colour);
  }

  public void draw(Graphics2D g, Shape path) {
    if (hasLine()) {
      g.setColor(colour);
      g.setStroke(line);
      g.draw(path);
    }
  }

  public void mark(Graphics2D g, double x, double y, int size) {
    g.setColor(markerColour);
    marker.paint(g, x, y, size);
  }

  private static Pen pen(int rgb, BasicStroke line, Marker marker) {
    return new Pen(new Color(rgb), line, marker, new Color(rgb));
  }

  private static List<Pen> andLater(Pen... first) {
    return Stream.concat(Stream.of(first), LATER.stream()).toList();
  }

  private static Marker polygon(int corners, double turn, double radius) {
    var path = new Path2D.Double();
    for (int i = 0; i < corners; i++) {
      double angle = 2 * Math.PI * (i + turn) / corners;
      if (i == 0) {
        path.moveTo(radius * Math.sin(angle), -radius * Math.cos(angle));
      } else {
        path.lineTo(radius * Math.sin(angle), -radius * Math.cos(angle));
      }
    }
    path.closePath();
    return new Outline(path);
  }

  /** XChart's markers are filled, and hide one another. */
  private static final class Outline extends Marker {
    private final Shape unit;

    Outline(Shape unit) {
      this.unit = unit;
    }

    @Override
    public void paint(Graphics2D g, double x, double y, int size) {
      g.setStroke(Style.stroke(1.3f));
      g.draw(new AffineTransform(size, 0, 0, size, x, y).createTransformedShape(unit));
    }
  }
}
