package kdvlab.plot;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import kdvlab.plot.internal.Lettering;
import kdvlab.support.Require;
import kdvlab.support.Text;

/**
 * One axis: its label, scale and range. XChart loses its ticks on a very short range. There the
 * chart gets values with an offset and a scale factor, and the label states both.
 */
final class Axis {
  /** A range that ends this close to zero, as a share of its length, is extended to zero. */
  private static final double NEAR_ZERO = 0.02;

  /** Below this ratio of a range to its values, tick labels would differ only in late digits. */
  private static final double NEEDS_OFFSET = 1e-5;

  /** Keeps a tick at the very end of a range from being lost to round-off. */
  private static final double ROUND_OFF = 1e-9;

  String label = "";
  boolean logarithmic;

  /** Whether a range that ends just short of zero goes on to it, so that zero has its tick. */
  boolean reachesZero;

  double low;
  double high;
  private boolean fixed;
  private double offset;
  private long exponent;

  /** The extent of the data, which the range may exceed. */
  private DoubleSummaryStatistics extent = new DoubleSummaryStatistics();

  /** The extent of the data in all frames of an animation, which the range must cover too. */
  DoubleSummaryStatistics otherFrames = new DoubleSummaryStatistics();

  void fix(double from, double to) {
    Require.that(
        Require.finite("The range's start", from) < Require.finite("The range's end", to),
        "A range must rise, but runs from %s to %s. Give the smaller number first.",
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

  /** Widens a common range so that it covers this axis. */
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
    data.combine(otherFrames);
    Require.that(
        !fixed || canShow(low),
        "A logarithmic axis cannot start at %s. Give it a range above 0.",
        low);
    if (!fixed) {
      low = data.getCount() == 0 ? 1 : data.getMin();
      high = data.getCount() == 0 ? 1 : data.getMax();
      double near = reachesZero && !logarithmic ? NEAR_ZERO * (high - low) : 0;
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
    offset =
        !logarithmic && span < NEEDS_OFFSET * Math.abs(low)
            ? Double.parseDouble(Text.number(low, 3 + (int) Math.log10(Math.abs(low) / span)))
            : 0;
    // Outside these lengths the labels would have too many zeros, so a power of ten is taken out.
    exponent =
        !logarithmic && (span < 1e-2 || span > 1e7) ? (long) Math.floor(Math.log10(span)) : 0;
  }

  /** Whether neither the data nor the user gave a range, so that tick labels would mean nothing. */
  boolean hasNoRange() {
    return !fixed && extent.getCount() + otherFrames.getCount() == 0;
  }

  /** Whether this is a logarithmic range with too few powers of ten to make a scale. */
  boolean isNarrowLog() {
    return logarithmic && Math.floor(Math.log10(high)) <= Math.ceil(Math.log10(low));
  }

  /**
   * Ticks for a narrow logarithmic range: at 1, 2 and 5 if that gives three, or else evenly spaced.
   */
  double[] narrowLogTicks() {
    double decade = Math.pow(10, Math.floor(Math.log10(low)));
    double[] round =
        DoubleStream.of(1, 2, 5, 10, 20, 50)
            .map(digit -> digit * decade)
            .filter(value -> value > low * (1 - ROUND_OFF) && value < high * (1 + ROUND_OFF))
            .toArray();
    return round.length >= 3 ? round : ticks(3);
  }

  String narrowLogLabel(double value) {
    long decade = (long) Math.floor(Math.log10(value) + ROUND_OFF);
    return low >= 1e-3 && high <= 1e5
        ? Lettering.number(value)
        : Lettering.number(value / Math.pow(10, (double) decade)) + "×" + Lettering.power(decade);
  }

  /** The value that the chart gets, after the offset and the scale factor. NaN leaves a gap. */
  double plotted(double value) {
    return canShow(value) ? (value - offset) / Math.pow(10, (double) exponent) : Double.NaN;
  }

  String title() {
    String shift =
        offset == 0 ? "" : (offset > 0 ? " − " : " + ") + Text.number(Math.abs(offset), 17);
    String quantity = Lettering.typeset(label) + shift;
    return exponent == 0
        ? quantity
        : (offset == 0 ? quantity : "(" + quantity + ")") + " / " + Lettering.power(exponent);
  }

  /** Round plotted values in the range: about {@code count} of them, or up to twice as many. */
  double[] ticks(double count) {
    double span = plotted(high) - plotted(low);
    double decade = Math.pow(10, Math.floor(Math.log10(span / count)));
    double rough = span / count / decade;
    double step = decade * (rough > 4 ? 5 : rough > 1.6 ? 2 : 1);
    return LongStream.rangeClosed(
            (long) Math.ceil(plotted(low) / step - ROUND_OFF),
            (long) Math.floor(plotted(high) / step + ROUND_OFF))
        .mapToDouble(k -> k * step)
        .toArray();
  }

  /** How far along the axis a plotted value lies, from 0 to 1. */
  double fraction(double value) {
    return logarithmic
        ? Math.log(value / low) / Math.log(high / low)
        : (value - plotted(low)) / (plotted(high) - plotted(low));
  }

  String tickLabel(double value) {
    if (!logarithmic) {
      return Lettering.number(value);
    }
    if (isNarrowLog()) {
      // Painter writes these labels; XChart only keeps room for the longest.
      return DoubleStream.of(narrowLogTicks())
          .mapToObj(this::narrowLogLabel)
          .max(Comparator.comparingInt(String::length))
          .orElse(" ");
    }
    // At most about nine decades get a label.
    long decade = Math.round(Math.log10(value));
    if (decade % (long) Math.max(1, Math.ceil((Math.log10(high) - Math.log10(low)) / 9)) != 0) {
      return " ";
    }
    return low >= 0.01 && high <= 1e5 ? Lettering.number(value) : Lettering.power(decade);
  }
}
