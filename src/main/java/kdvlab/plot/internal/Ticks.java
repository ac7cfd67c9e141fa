package kdvlab.plot.internal;

import java.awt.Font;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * Chooses round values on an axis, as many as have room for their labels. The choice depends only
 * on these components, so panels that share them share their ticks.
 *
 * @param length of the axis, in points
 * @param horizontal whether the labels stand side by side, and not above one another
 */
public record Ticks(
    double low, double high, boolean logarithmic, double length, boolean horizontal, Font font) {
  /** A value and its label. */
  public record Tick(double value, String label) {}

  /** More would crowd even a long axis. */
  public static final int MOST_INTERVALS = 9;

  /** Keeps a tick at the very end of a range from being lost to round-off. */
  private static final double ROUND_OFF = 1e-9;

  /** Ticks that divide the range into at most about this many intervals. */
  public List<Tick> choose(double intervals) {
    if (!logarithmic) {
      return evenlySpaced(intervals, Notation::number);
    }
    List<Tick> round = high < 100 * low ? oneTwoFive() : List.of();
    if (round.size() >= 3 && thinned(round).equals(round)) {
      return round;
    }
    if (Math.floor(Math.log10(high)) > Math.ceil(Math.log10(low))) {
      return decades(intervals);
    }
    return round.size() >= 3 ? thinned(round) : evenlySpaced(6, this::scientific);
  }

  private List<Tick> evenlySpaced(double intervals, DoubleFunction<String> label) {
    double least = (high - low) / intervals * (1 - ROUND_OFF);
    double decade = Math.pow(10, Math.floor(Math.log10(least)) - 1);
    List<Tick> finer = List.of();
    for (double factor : new double[] {5, 10, 20, 50, 100, 200, 500, 1000, 2000}) {
      double step = factor * decade;
      List<Tick> ticks =
          LongStream.rangeClosed(
                  (long) Math.ceil(low / step - ROUND_OFF),
                  (long) Math.floor(high / step + ROUND_OFF))
              .mapToObj(k -> new Tick(k * step, label.apply(k * step)))
              .toList();
      if (ticks.size() < 2) {
        break;
      }
      if (step >= least && thinned(ticks).equals(ticks)) {
        return ticks;
      }
      finer = ticks;
    }
    return thinned(finer);
  }

  /** For a logarithmic range of less than two decades. */
  private List<Tick> oneTwoFive() {
    double decade = Math.pow(10, Math.floor(Math.log10(low)));
    return DoubleStream.of(1, 2, 5, 10, 20, 50, 100, 200, 500)
        .map(digit -> digit * decade)
        .filter(value -> value > low * (1 - ROUND_OFF) && value < high * (1 + ROUND_OFF))
        .mapToObj(value -> new Tick(value, scientific(value)))
        .toList();
  }

  private String scientific(double value) {
    long decade = (long) Math.floor(Math.log10(value) + ROUND_OFF);
    return low >= 1e-3 && high <= 1e5
        ? Notation.number(value)
        : Notation.number(value / Math.pow(10, (double) decade)) + "×" + Notation.power(decade);
  }

  private List<Tick> decades(double intervals) {
    long first = (long) Math.ceil(Math.log10(low) - ROUND_OFF);
    long last = (long) Math.floor(Math.log10(high) + ROUND_OFF);
    List<Tick> all = every(1, first, last);
    for (long stride = (long) Math.ceil((last - first) / intervals); ; stride++) {
      List<Tick> ticks = every(stride, first, last);
      if (ticks.size() < 2) {
        return thinned(all);
      }
      if (thinned(ticks).equals(ticks)) {
        return ticks;
      }
    }
  }

  private List<Tick> every(long stride, long first, long last) {
    boolean plain = first >= -2 && last <= 4;
    return LongStream.rangeClosed(first, last)
        .filter(decade -> decade % stride == 0)
        .mapToObj(
            decade -> {
              double value = Math.pow(10, (double) decade);
              return new Tick(value, plain ? Notation.number(value) : Notation.power(decade));
            })
        .toList();
  }

  /** Leaves out each tick whose label would come too near the one before it. */
  public List<Tick> thinned(List<Tick> ticks) {
    var kept = new ArrayList<Tick>();
    double taken = Double.NEGATIVE_INFINITY;
    for (Tick tick : ticks) {
      double size = font.getSize2D();
      double room = horizontal ? Lettering.width(tick.label, font) + size : 1.7 * size;
      double at =
          logarithmic
              ? length * (Math.log(tick.value) - Math.log(low)) / (Math.log(high) - Math.log(low))
              : length * (tick.value - low) / (high - low);
      if (at - room / 2 >= taken) {
        kept.add(tick);
        taken = at + room / 2;
      }
    }
    return kept;
  }

  /** The width of the widest label. */
  public static double widest(List<Tick> ticks, Font font) {
    return ticks.stream().mapToDouble(tick -> Lettering.width(tick.label, font)).max().orElse(0);
  }
}
