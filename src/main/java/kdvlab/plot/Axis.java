package kdvlab.plot;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import kdvlab.plot.internal.Lettering;
import kdvlab.support.Require;
import kdvlab.support.Text;

/**
 * One axis: its label, scale and range. XChart loses its ticks on a very short range, so there the
 * data is drawn shifted and magnified, and the label says how.
 */
final class Axis {
  String label = "";
  boolean logarithmic;

  /** Whether a range that ends just short of zero goes on to it, so that zero has its tick. */
  boolean reachesZero;

  double low;
  double high;
  private boolean fixed;
  private double origin;
  private long exponent;

  /** The extent of the data, which the range may exceed. */
  private DoubleSummaryStatistics extent = new DoubleSummaryStatistics();

  /** What the range must cover besides: the data of an animation's other frames. */
  DoubleSummaryStatistics others = new DoubleSummaryStatistics();

  void fix(double from, double to) {
    Require.that(
        Require.finite("The range's start", from) < Require.finite("The range's end", to),
        "A range must rise, but runs from %s to %s.",
        from,
        to);
    low = from;
    high = to;
    fixed = true;
  }

  boolean canShow(double value) {
    return Double.isFinite(value) && (!logarithmic || value > 0);
  }

  boolean shows(double value) {
    return canShow(value) && (!fixed || (value >= low && value <= high));
  }

  /** Adds what an axis must cover to show all that this one does. */
  void addTo(DoubleSummaryStatistics all) {
    if (fixed) {
      all.accept(low);
      all.accept(high);
    } else {
      all.combine(extent);
    }
  }

  void fit(DoubleSummaryStatistics own) {
    extent = own;
    var data = new DoubleSummaryStatistics();
    data.combine(own);
    data.combine(others);
    Require.that(!fixed || canShow(low), "A logarithmic axis cannot start at %s.", low);
    if (!fixed) {
      low = data.getCount() == 0 ? 1 : data.getMin();
      high = data.getCount() == 0 ? 1 : data.getMax();
      double near = reachesZero && !logarithmic ? 0.02 * (high - low) : 0;
      low = low > 0 && low < near ? 0 : low;
      high = high < 0 && high > -near ? 0 : high;
      if (logarithmic && high < 1.001 * low) {
        low /= 2;
        high *= 2;
      } else if (low == high) {
        double pad = low == 0 ? 1 : Math.abs(low) / 10;
        low -= pad;
        high += pad;
      }
    }
    double span = high - low;
    origin =
        !logarithmic && span < 1e-5 * Math.abs(low)
            ? Double.parseDouble(Text.number(low, 3 + (int) Math.log10(Math.abs(low) / span)))
            : 0;
    exponent =
        !logarithmic && (span < 1e-2 || span > 1e7) ? (long) Math.floor(Math.log10(span)) : 0;
  }

  /** Whether neither data nor the user gave the range, so that its numbers mean nothing. */
  boolean isArbitrary() {
    return !fixed && extent.getCount() + others.getCount() == 0;
  }

  /** Whether this is a logarithmic range with too few powers of ten to make a scale. */
  boolean isShort() {
    return logarithmic && Math.floor(Math.log10(high)) <= Math.ceil(Math.log10(low));
  }

  /** The ticks of a short range: at 1, 2 and 5 if that gives three, or else evenly spaced. */
  double[] shortTicks() {
    double decade = Math.pow(10, Math.floor(Math.log10(low)));
    double[] round =
        DoubleStream.of(1, 2, 5, 10, 20, 50)
            .map(digit -> digit * decade)
            .filter(value -> value > low * (1 - 1e-9) && value < high * (1 + 1e-9))
            .toArray();
    return round.length >= 3 ? round : ticks(3);
  }

  String shortLabel(double value) {
    long decade = (long) Math.floor(Math.log10(value) + 1e-9);
    return low >= 1e-3 && high <= 1e5
        ? Lettering.number(value)
        : Lettering.number(value / Math.pow(10, (double) decade)) + "×" + Lettering.power(decade);
  }

  /** The number that the chart gets; NaN leaves a gap in a line. */
  double drawn(double value) {
    return canShow(value) ? (value - origin) / Math.pow(10, (double) exponent) : Double.NaN;
  }

  String title() {
    String shift =
        origin == 0 ? "" : (origin > 0 ? " − " : " + ") + Text.number(Math.abs(origin), 17);
    String quantity = Lettering.typeset(label) + shift;
    return exponent == 0
        ? quantity
        : (origin == 0 ? quantity : "(" + quantity + ")") + " / " + Lettering.power(exponent);
  }

  /** Round drawn values in the range, about so many or up to twice that, for scales of our own. */
  double[] ticks(double count) {
    double span = drawn(high) - drawn(low);
    double decade = Math.pow(10, Math.floor(Math.log10(span / count)));
    double rough = span / count / decade;
    double step = decade * (rough > 4 ? 5 : rough > 1.6 ? 2 : 1);
    return LongStream.rangeClosed(
            (long) Math.ceil(drawn(low) / step - 1e-9),
            (long) Math.floor(drawn(high) / step + 1e-9))
        .mapToDouble(k -> k * step)
        .toArray();
  }

  /** How far along the axis a drawn value lies, from 0 to 1. */
  double share(double drawn) {
    return logarithmic
        ? Math.log(drawn / low) / Math.log(high / low)
        : (drawn - drawn(low)) / (drawn(high) - drawn(low));
  }

  String tick(double value) {
    if (!logarithmic) {
      return Lettering.number(value);
    }
    if (isShort()) {
      // Painter writes these labels; XChart only keeps room for the longest.
      return DoubleStream.of(shortTicks())
          .mapToObj(this::shortLabel)
          .max(Comparator.comparingInt(String::length))
          .orElse(" ");
    }
    long decade = Math.round(Math.log10(value));
    if (decade % (long) Math.max(1, Math.ceil((Math.log10(high) - Math.log10(low)) / 9)) != 0) {
      return " ";
    }
    return low >= 0.01 && high <= 1e5 ? Lettering.number(value) : Lettering.power(decade);
  }
}
