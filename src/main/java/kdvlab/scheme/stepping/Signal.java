package kdvlab.scheme.stepping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import kdvlab.model.Term;
import kdvlab.numerics.Probes;
import kdvlab.support.Require;

/**
 * A survey of a function of time on [0, length], from dense samples: its size, its frequencies, and
 * where it jumps or has a brief pulse.
 */
final class Signal {
  static final int SAMPLES = 1 << 14;
  private static final int MOST_SAMPLES = 1 << 20;

  /** Changes below this share of the signal's size are left to the schemes' own error control. */
  private static final double FAINT = 1e-6;

  /** So many probes test whether the samples follow the function. A quarter of them may miss. */
  private static final int PROBES = 32;

  /**
   * A probe misses if it lies this share of the range away from the line between its neighbours.
   */
  private static final double MISSED = 0.1;

  /** Samples that do not follow the function are taken again, this many times as densely. */
  private static final int DENSER = 8;

  /** So few jumps beside one another may be pulses, or chance. More are a table's. */
  private static final int FEW_JUMPS = 8;

  /** No run could follow a function that changes within this share of its length. */
  private static final double INSTANT = 1e-12;

  /** A value of this many times the largest sample belongs to a pole, and not to a jump. */
  private static final double POLE = 1e3;

  /** The range counts as at least this share of the size, so that round-off is no oscillation. */
  private static final double LEAST_RANGE = 1e-3;

  final double largest;

  /** The times at which the function jumps, to the last digit. */
  final List<Double> switches = new ArrayList<>();

  private final DoubleUnaryOperator function;
  private final double length;
  private final double spacing;

  /** The samples relative to the largest, so that no square overflows. */
  private final double[] values;

  /** The change from each sample to the next, without the jumps. */
  private final double[] rises;

  Signal(Term term, DoubleUnaryOperator function, double length, boolean varies) {
    this.function = function;
    this.length = length;
    double[] samples = sample(varies ? SAMPLES : 2);
    while (varies && samples.length <= MOST_SAMPLES && isTooCoarse(samples)) {
      if (jumpsEverywhere(samples)) {
        throw Sources.noise(term, "has unrelated values at times that are almost equal");
      }
      samples = sample(DENSER * (samples.length - 1));
    }
    spacing = length / (samples.length - 1);
    largest = Arrays.stream(samples).map(Math::abs).max().orElseThrow();
    values = Arrays.stream(samples).map(this::relative).toArray();
    rises = IntStream.range(1, values.length).mapToDouble(i -> values[i] - values[i - 1]).toArray();
    findSwitches();
  }

  private double relative(double value) {
    return largest == 0 ? 0 : value / largest;
  }

  private double[] sample(int intervals) {
    double[] samples = new double[intervals + 1];
    for (int i = 0; i <= intervals; i++) {
      Require.notInterrupted();
      samples[i] = function.applyAsDouble(length * i / intervals);
    }
    return samples;
  }

  private boolean isTooCoarse(double[] samples) {
    return missesOscillation(samples) || hasCrowdedJumps(samples);
  }

  /**
   * A jump is found only if it stands out, so the jumps of a table must be several samples apart.
   */
  private static boolean hasCrowdedJumps(double[] samples) {
    double far = far(samples);
    int crowded = 0;
    for (int i = 3; i < samples.length; i++) {
      double first = Math.abs(samples[i - 2] - samples[i - 3]);
      double second = Math.abs(samples[i - 1] - samples[i - 2]);
      double third = Math.abs(samples[i] - samples[i - 1]);
      boolean besideALevel = Math.min(first, third) < MISSED * second;
      crowded += besideALevel && Math.min(second, Math.max(first, third)) > far ? 1 : 0;
    }
    return crowded > FEW_JUMPS;
  }

  /** Whether many values between the samples are far from the line through their neighbours. */
  private boolean missesOscillation(double[] samples) {
    return isOftenFarFrom(
        samples,
        share -> {
          double position = share * (samples.length - 1);
          int i = (int) position;
          return samples[i] + (position - i) * (samples[i + 1] - samples[i]);
        });
  }

  /** So does a random number that has the time as its seed. No step is short enough for it. */
  private boolean jumpsEverywhere(double[] samples) {
    return isOftenFarFrom(samples, share -> function.applyAsDouble((share + INSTANT) * length));
  }

  private boolean isOftenFarFrom(double[] samples, DoubleUnaryOperator expectedAtShare) {
    double far = far(samples);
    int misses = 0;
    for (int probe = 1; probe <= PROBES; probe++) {
      double share = Probes.share(probe);
      double value = function.applyAsDouble(share * length);
      misses += Math.abs(value - expectedAtShare.applyAsDouble(share)) > far ? 1 : 0;
    }
    return misses > PROBES / 4;
  }

  private static double far(double[] samples) {
    var range = Arrays.stream(samples).summaryStatistics();
    return MISSED * (range.getMax() - range.getMin()) + FAINT * Math.abs(range.getAverage());
  }

  private void findSwitches() {
    double[] raw = rises.clone();
    int last = raw.length - 1;
    for (int i = 0; i <= last; i++) {
      Require.notInterrupted();
      double before = raw[i == 0 ? 1 : i - 1];
      double after = raw[i == last ? last - 1 : i + 1];
      double usual = Math.max(Math.min(before, after), Math.min(Math.max(before, after), raw[i]));
      if (Math.abs(raw[i] - usual) > FAINT && closeInOnJump(i, usual)) {
        rises[i] = usual;
      }
    }
  }

  /** Halves an interval while one half keeps most of its excess over the usual rise. */
  private boolean closeInOnJump(int interval, double usualRise) {
    double low = interval * spacing;
    double high = low + spacing;
    double atLow = values[interval];
    double atHigh = values[interval + 1];
    double least = Math.abs(atHigh - atLow - usualRise) / 4;
    for (double usual = usualRise / 2; high - low > 2 * Math.ulp(length); usual /= 2) {
      double middle = (low + high) / 2;
      double atMiddle = relative(function.applyAsDouble(middle));
      double early = Math.abs(atMiddle - atLow - usual);
      double late = Math.abs(atHigh - atMiddle - usual);
      // The run reports a pole when it gets there.
      if (Math.max(early, late) < least || Math.abs(atMiddle) > POLE) {
        return false;
      }
      if (early > late) {
        high = middle;
        atHigh = atMiddle;
      } else {
        low = middle;
        atLow = atMiddle;
      }
    }
    switches.add(high);
    return true;
  }

  /** The times of sharp bends that stand alone in a window. A step that long could miss them. */
  DoubleStream pulses(double window) {
    int reach = (int) (window / spacing / 2);
    int count = rises.length;
    double[] bendsBefore = new double[count + 1];
    Arrays.setAll(bendsBefore, i -> i == 0 ? 0 : bendsBefore[i - 1] + bend(i - 1));
    return IntStream.range(1, count)
        .filter(i -> bend(i) > FAINT && bend(i) >= bend(i - 1) && bend(i) > bend(i + 1))
        .filter(
            i ->
                bendsBefore[Math.min(count, i + reach)] - bendsBefore[Math.max(0, i - reach)]
                    < bend(i) * reach / 4)
        .mapToDouble(i -> i * spacing);
  }

  private double bend(int i) {
    return i < 1 || i >= rises.length ? 0 : Math.abs(rises[i] - rises[i - 1]);
  }

  private double range() {
    var range = Arrays.stream(values).summaryStatistics();
    return range.getMax() - range.getMin() + LEAST_RANGE;
  }

  /** The mean angular frequency over the whole length, to which a lone pulse adds little. */
  double sustainedFrequency() {
    return Math.PI * Arrays.stream(rises).map(Math::abs).sum() / (range() * length);
  }

  /** The root-mean-square angular frequency, which is that of a burst however brief it is. */
  double typicalFrequency() {
    double squares = Arrays.stream(values).map(v -> v * v).sum();
    return Math.sqrt(Arrays.stream(rises).map(r -> r * r).sum() / Math.max(1, squares)) / spacing;
  }

  /** The inverse of the time in which the sharpest bend would cross the whole range. */
  double sharpestFrequency() {
    double sharpest = IntStream.range(1, rises.length).mapToDouble(this::bend).max().orElse(0);
    return Math.sqrt(sharpest / range()) / spacing;
  }
}
