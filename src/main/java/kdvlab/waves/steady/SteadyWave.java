package kdvlab.waves.steady;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import kdvlab.model.Equation;
import kdvlab.numerics.Modes;
import kdvlab.numerics.transform.Fourier;
import kdvlab.numerics.transform.PeriodicInterpolant;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.support.Text;
import kdvlab.waves.steady.Balance.Goal;

/** A computed travelling wave: one period of it, with its crest at 0. */
public final class SteadyWave implements Serializable {
  private static final long serialVersionUID = 1;

  /** Shares of the height: at the end of the spectrum, and far from the crest. */
  private static final double RESOLVED = 1e-12;

  private static final double FAINT_TAIL = 1e-11;
  private static final double PROMISED = 1e-9;
  private static final double USABLE = 1e-4;

  private static final int MOST_MODES = 1 << 17;

  /** A tail that falls only as a power is followed no further than this. */
  private static final int MOST_MODES_FOR_A_TAIL = 1 << 13;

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
    shape = new PeriodicInterpolant(PeriodicInterpolant.sample(modes, 4 * series.length), length);
  }

  /** Of a signed height; or of a speed relative to the long waves, if that is not 0. */
  public static Optional<SteadyWave> solitary(Dispersion dispersion, double height, double speed) {
    double longWaves = dispersion.longWaveSpeed();
    Require.that(
        Double.isFinite(longWaves),
        "%s has no solitary wave, since its long waves have no finite speed.",
        dispersion.equation());
    var velocity =
        speed == 0
            ? OptionalDouble.empty()
            : OptionalDouble.of(longWaves + dispersion.side() * speed);
    var goal = new Goal(height, velocity, false);
    double width = 1.25 / dispersion.scale();
    Optional<SteadyWave> wave =
        resolved(dispersion, goal, 80 * width, hump(height, width, 80 * width));
    for (double earlier = Double.POSITIVE_INFINITY; wave.isPresent(); ) {
      SteadyWave last = wave.get();
      boolean fallsAsAPower = last.tail() > earlier / 20;
      if (last.tail() <= FAINT_TAIL
          || (fallsAsAPower && last.series.length >= MOST_MODES_FOR_A_TAIL)) {
        break;
      }
      earlier = last.tail();
      wave = last.onPeriod(2 * last.length, dispersion, goal);
    }
    // Linear waves of its own speed would show as a tail that never ends.
    return wave.filter(found -> found.tail() < 0.01).map(SteadyWave::withWarning);
  }

  /** Without a mean, and of a height from trough to crest. It has troughs if that is its nature. */
  public static Optional<SteadyWave> train(Equation equation, double height, double wavelength) {
    double k = 2 * Math.PI / wavelength;
    double speed =
        height * (Math.abs(equation.nonlinearity()) + height * Math.abs(equation.cubic())) / 3;
    double scale = Dispersion.against(speed, equation).map(Dispersion::scale).orElse(k);
    var dispersion = Dispersion.at(Math.max(k, scale), equation);
    double signed = equation.nonlinearity() * dispersion.side() < 0 ? -height : height;
    double[] guess = hump(signed, 1.25 / dispersion.scale(), wavelength);
    guess[0] = 0;
    return resolved(dispersion, new Goal(signed, OptionalDouble.empty(), true), wavelength, guess)
        .map(SteadyWave::withWarning);
  }

  /** The series of a row of sech^2. */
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

  /** The row of such waves, a period apart, that has this one's velocity. */
  public Optional<SteadyWave> repeated(double period, Dispersion dispersion) {
    return onPeriod(period, dispersion, new Goal(crest(), OptionalDouble.of(velocity), false));
  }

  private Optional<SteadyWave> onPeriod(double period, Dispersion dispersion, Goal goal) {
    double[] guess = new double[2 * modesFor(series.length * period / length)];
    Arrays.setAll(guess, i -> alone(Math.IEEEremainder(i * period / guess.length, period)));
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
    if (found.isEmpty() || found.get().roughness() <= RESOLVED) {
      return found.filter(SteadyWave::peaksAtZero);
    }
    SteadyWave wave = found.get();
    boolean breaks = guess.length >= 2048 && balance.steepness(wave.crest()) > 1;
    if (breaks || guess.length >= MOST_MODES) {
      return found.filter(rough -> !breaks && rough.roughness() < USABLE);
    }
    return resolved(dispersion, goal, length, Arrays.copyOf(wave.series, 2 * guess.length));
  }

  private SteadyWave withWarning() {
    if (roughness() > PROMISED) {
      Call.warn(
          Text.format(
              "The wave is so near the highest that its crest is right only to about %s of its"
                  + " height.",
              Text.number(roughness(), 1)));
    }
    return this;
  }

  /** What the last quarter of the modes adds to the crest. */
  private double roughness() {
    double sum = Arrays.stream(series, series.length / 4 * 3, series.length).map(Math::abs).sum();
    return Math.abs(2 * sum / crest());
  }

  private double tail() {
    return largestBeyond(0.45 * length);
  }

  /** As a share of the height. */
  public double largestBeyond(double distance) {
    double[] samples = shape.table;
    int first = (int) Math.min(samples.length / 2.0, distance / length * samples.length);
    return Arrays.stream(samples, first, samples.length / 2 + 1)
        .map(u -> Math.abs(u / crest()))
        .max()
        .orElseThrow();
  }

  private boolean peaksAtZero() {
    return Arrays.stream(shape.table).allMatch(u -> u / crest() <= 1 + 1e-9);
  }

  public double crest() {
    return shape.table[0];
  }

  /** At a distance from a crest of the row. */
  public double inRow(double x) {
    return shape.at(Math.IEEEremainder(x, length));
  }

  /** At a distance from the only crest. */
  public double alone(double x) {
    return Math.abs(x) <= length / 2 ? inRow(x) : 0;
  }
}
