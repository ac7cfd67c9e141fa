package kdvlab.waves.steady;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import kdvlab.model.Equation;
import kdvlab.numerics.Modes;
import kdvlab.numerics.transform.Fourier;
import kdvlab.numerics.transform.PeriodicInterpolant;
import kdvlab.support.Require;
import kdvlab.support.Text;
import kdvlab.support.Warn;
import kdvlab.waves.steady.Balance.Goal;

/** A computed travelling wave: one period of it, with its crest at 0. */
public final class SteadyWave implements Serializable {
  private static final long serialVersionUID = 1;

  /** The modes stop doubling when the last of them add this fraction to the height. */
  private static final double RESOLVED = 1e-12;

  /** A solitary wave's period stops doubling when its tail is this fraction of the height. */
  private static final double FAINT_TAIL = 1e-11;

  /** The accuracy that the Javadoc of Soliton states. A larger error gives a warning. */
  private static final double PROMISED = 1e-9;

  /** A wave with a larger relative error than this counts as not found. */
  private static final double USABLE = 1e-4;

  /** The tail is measured from this fraction of the period to the middle between two crests. */
  private static final double TAIL_START = 0.45;

  /** A tail above this fraction of the height is a linear wave that has the same speed. */
  private static final double RESONANT_TAIL = 0.01;

  /** A tail that falls by less than this factor when the period doubles falls as a power. */
  private static final double EXPONENTIAL_FALL = 20;

  /** The first guess is a sech^2 of this width, in units of 1 / the dispersion's scale. */
  private static final double WIDTH = 1.25;

  /** The first period of a solitary wave, in widths: enough for an exponential tail. */
  private static final double FIRST_PERIOD = 80;

  /** More modes would take minutes. */
  private static final int MOST_MODES = 1 << 17;

  /** A tail that falls only as a power is followed no further than this. */
  private static final int MOST_MODES_FOR_A_TAIL = 1 << 13;

  /** With so many modes, a crest that is steeper than a cusp is no error of resolution. */
  private static final int MODES_FOR_A_CUSP = 2048;

  public final double velocity;
  private final double length;
  private final double[] series;
  private final PeriodicInterpolant shape;

  private SteadyWave(double velocity, double length, double[] series) {
    this.velocity = velocity;
    this.length = length;
    this.series = series;
    var modes = new Modes(series.length);
    System.arraycopy(series, 0, modes.re, 0, series.length);
    shape = new PeriodicInterpolant(Fourier.samplesOf(modes, 4 * series.length), 0, length);
  }

  /** The wave of a signed height, or of a speed relative to the long waves if that is not 0. */
  public static Optional<SteadyWave> solitary(Dispersion dispersion, double height, double speed) {
    double longWaves = dispersion.longWaveSpeed();
    Require.that(
        Double.isFinite(longWaves),
        "A soliton was not found for %s, because its phase speed has no finite limit for long"
            + " waves. Use CnoidalWave for a periodic wave.",
        dispersion.equation());
    double wanted = longWaves + dispersion.side() * speed;
    var velocity = speed == 0 ? OptionalDouble.empty() : OptionalDouble.of(wanted);
    var goal = new Goal(height, velocity, false);
    double width = WIDTH / dispersion.scale();
    // Under rotation a low wave is a packet, which is the wider the lower it is.
    double nonlinearSpeed = Math.abs(new Nonlinearity(dispersion.equation()).speedOf(height));
    double period = FIRST_PERIOD * width * Math.max(1, dispersion.gap() / nonlinearSpeed);
    // Rotation also gives a tall wave a long shelf, but that does fall exponentially in the end.
    int mostModes = dispersion.rotates() ? MOST_MODES : MOST_MODES_FOR_A_TAIL;
    Optional<SteadyWave> wave = resolved(dispersion, goal, period, hump(height, width, period));
    for (double earlier = Double.POSITIVE_INFINITY; wave.isPresent(); ) {
      SteadyWave last = wave.get();
      boolean fallsAsAPower = last.tail() > earlier / EXPONENTIAL_FALL;
      if (last.tail() <= Math.max(FAINT_TAIL, last.truncation())
          || (fallsAsAPower && last.series.length >= mostModes)) {
        break;
      }
      earlier = last.tail();
      wave = last.onPeriod(2 * last.length, dispersion, goal);
    }
    return wave.filter(found -> found.tail() < RESONANT_TAIL);
  }

  /** Warns if this solitary wave is less accurate than the Javadoc of Soliton states. */
  public void warnIfRough(Dispersion dispersion) {
    warnOfTruncation();
    Warn.when(
        dispersion.rotates() && tail() > PROMISED,
        "The soliton's tails are too long to be computed in full, so on the whole line it has an"
            + " error of about %s of its height. On a periodic grid it is still a steady wave.",
        Text.number(tail(), 1));
  }

  /** The periodic wave of zero mean, with a height from trough to crest. */
  public static Optional<SteadyWave> train(Equation equation, double height, double wavelength) {
    double k = 2 * Math.PI / wavelength;
    var flux = new Nonlinearity(equation);
    double speed = flux.largestSpeed(height);
    double scale = Dispersion.balancing(speed, equation).map(Dispersion::scale).orElse(k);
    var dispersion = Dispersion.at(Math.max(k, scale), equation);
    double signed = (flux.at(height) + flux.at(-height)) * dispersion.side() < 0 ? -height : height;
    double[] guess = hump(signed, WIDTH / dispersion.scale(), wavelength);
    guess[0] = 0;
    Optional<SteadyWave> wave =
        resolved(dispersion, new Goal(signed, OptionalDouble.empty(), true), wavelength, guess)
            .or(() -> continued(equation, signed, wavelength));
    wave.ifPresent(SteadyWave::warnOfTruncation);
    return wave;
  }

  private static Optional<SteadyWave> continued(Equation equation, double height, double length) {
    return new Continuation(equation, length)
        .upTo(height, RESOLVED)
        .map(
            state -> {
              double[] series = state.clone();
              series[0] = 0;
              return new SteadyWave(state[0], length, series);
            })
        .filter(SteadyWave::peaksAtZero);
  }

  /** The cosine series of a periodic row of sech^2 humps. */
  private static double[] hump(double height, double width, double length) {
    double[] series = new double[modesFor(3 * length / width)];
    for (int j = 0; j < series.length; j++) {
      double z = Math.PI * Math.PI * j * width / length;
      series[j] = 2 * height * width / length * (j == 0 ? 1 : z / Math.sinh(z));
    }
    return series;
  }

  private static int modesFor(double least) {
    return 2 * Integer.highestOneBit((int) Math.max(16, Math.min(MOST_MODES, least)) - 1);
  }

  /** The periodic wave with the same velocity as this one. */
  public Optional<SteadyWave> repeated(double period, Dispersion dispersion) {
    return onPeriod(period, dispersion, new Goal(crest(), OptionalDouble.of(velocity), false));
  }

  private Optional<SteadyWave> onPeriod(double period, Dispersion dispersion, Goal goal) {
    double[] guess = new double[2 * modesFor(series.length * period / length)];
    Arrays.setAll(guess, i -> solitaryAt(Math.IEEEremainder(i * period / guess.length, period)));
    return resolved(
        dispersion, goal, period, Arrays.copyOf(Fourier.modesOf(guess).re, guess.length / 2));
  }

  /** Doubles the modes until the last are negligible. */
  private static Optional<SteadyWave> resolved(
      Dispersion dispersion, Goal goal, double length, double[] guess) {
    var balance = new Balance(dispersion, goal, length, guess.length);
    Optional<SteadyWave> found =
        Extrapolation.fixedPoint(balance, guess)
            .map(series -> new SteadyWave(balance.velocity(), length, series));
    if (found.isEmpty() || found.get().truncation() <= RESOLVED) {
      return found.filter(SteadyWave::peaksAtZero);
    }
    SteadyWave wave = found.get();
    boolean breaks = guess.length >= MODES_FOR_A_CUSP && balance.steepness(wave.crest()) > 1;
    if (breaks || guess.length >= MOST_MODES) {
      return found.filter(rough -> !breaks && rough.truncation() < USABLE);
    }
    return resolved(dispersion, goal, length, Arrays.copyOf(wave.series, 2 * guess.length));
  }

  private void warnOfTruncation() {
    Warn.when(
        truncation() > PROMISED,
        "The computed wave has an error of about %s of its height, because it is not smooth. It"
            + " is very near the highest wave, or your flux has a corner.",
        Text.number(truncation(), 1));
  }

  private double truncation() {
    return lastModes(series) / Math.abs(crest());
  }

  /** What the last quarter of the modes adds to the crest. */
  static double lastModes(double[] series) {
    return 2 * Arrays.stream(series, series.length / 4 * 3, series.length).map(Math::abs).sum();
  }

  private double tail() {
    return largestBeyond(TAIL_START * length);
  }

  /** The largest |u| beyond a distance from the crest, as a fraction of the height. */
  public double largestBeyond(double distance) {
    double[] samples = shape.table();
    int first = (int) Math.min(samples.length / 2.0, distance / length * samples.length);
    return Arrays.stream(samples, first, samples.length / 2 + 1)
        .map(u -> Math.abs(u / crest()))
        .max()
        .orElseThrow();
  }

  private boolean peaksAtZero() {
    return Arrays.stream(shape.table()).allMatch(u -> u / crest() <= 1 + PROMISED);
  }

  public double crest() {
    return shape.table()[0];
  }

  /** The periodic wave, at a distance from a crest. */
  public double periodicAt(double x) {
    return shape.at(Math.IEEEremainder(x, length));
  }

  /** The solitary wave, at a distance from its crest. */
  public double solitaryAt(double x) {
    return Math.abs(x) <= length / 2 ? periodicAt(x) : 0;
  }
}
