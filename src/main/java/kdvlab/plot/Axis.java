package kdvlab.plot;

import java.awt.Font;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import kdvlab.plot.internal.Notation;
import kdvlab.plot.internal.Ticks;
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

  boolean isFixed() {
    return fixed;
  }

  /** The value that the chart gets, after the offset and the scale factor. NaN leaves a gap. */
  double plotted(double value) {
    return canShow(value) ? (value - offset) / Math.pow(10, (double) exponent) : Double.NaN;
  }

  String title() {
    return title(" ");
  }

  /** The label with any offset, and with any power of ten after a space or a newline. */
  String title(String separator) {
    String shift =
        offset == 0 ? "" : (offset > 0 ? " − " : " + ") + Text.number(Math.abs(offset), 17);
    String quantity = Notation.typeset(label) + shift;
    return exponent == 0
        ? quantity
        : (offset == 0 ? quantity : "(" + quantity + ")")
            + separator
            + "/ "
            + Notation.power(exponent);
  }

  /** The ticks of this linear axis, where it is drawn at this length. */
  List<Ticks.Tick> ticks(int intervals, double length, boolean horizontal, Font font) {
    return new Ticks(plotted(low), plotted(high), false, length, horizontal, font)
        .choose(intervals);
  }

  /** How far along the axis a plotted value lies, from 0 to 1. */
  double fraction(double value) {
    return logarithmic
        ? Math.log(value / low) / Math.log(high / low)
        : (value - plotted(low)) / (plotted(high) - plotted(low));
  }

  /** Evenly spaced values from one end of the range to the other. */
  double[] spread(int intervals) {
    return IntStream.rangeClosed(0, intervals)
        .mapToDouble(i -> (double) i / intervals)
        .map(share -> logarithmic ? low * Math.pow(high / low, share) : low + share * (high - low))
        .map(value -> Math.min(value, high))
        .toArray();
  }
}
