package kdvlab.scheme.resolution;

import java.util.Arrays;
import kdvlab.model.Field;
import kdvlab.numerics.Flux;
import kdvlab.numerics.Modes;
import kdvlab.numerics.transform.Fourier;
import kdvlab.scheme.stepping.Problem;
import org.jspecify.annotations.Nullable;

/**
 * How much of a wave lies at its grid's limit or beyond: a cheap sign that the grid is too coarse.
 */
public final class Roughness {
  /** Bands that sum to less than this share of the wave are not looked at more closely. */
  private static final double FAINT = 1e-6;

  private final Problem problem;
  private final int points;
  private final Fourier fourier;
  private @Nullable Fourier doubled;

  public Roughness(Problem problem) {
    this.problem = problem;
    points = problem.grid().points();
    fourier = new Fourier(problem.grid().isPeriodic() ? points : 4);
  }

  /** The wave's size: its largest distance from the mean, or between walls from zero. */
  public static double sizeOf(Field u) {
    double level = levelOf(u);
    double size = 0;
    for (int i = 0; i < u.grid().points(); i++) {
      size = Math.max(size, Math.abs(u.value(i) - level));
    }
    // A step's round-off on a constant field is no wave.
    return Math.max(size, Math.max(1e-9 * Math.abs(level), Double.MIN_NORMAL));
  }

  public static double levelOf(Field u) {
    int n = u.grid().points();
    double level = 0;
    for (int i = 0; i < n && u.grid().isPeriodic(); i++) {
      level += u.value(i) / n;
    }
    return level;
  }

  /** In the units of u. */
  public double of(Field u) {
    if (!u.grid().isPeriodic()) {
      return sawtooth(u);
    }
    double size = sizeOf(u);
    double level = levelOf(u);
    Modes modes = modesOf(u, level, size);
    boolean nonlinear = problem.nonlinearSpeed(size) > 0;
    double harmonics =
        nonlinear && sum(modes, modes.count / (problem.equation().cubic() == 0 ? 2 : 3)) > FAINT
            ? harmonics(modes, problem.flux(0, 1).around(level, size))
            : 0;
    return size * Math.max(harmonics, topEighth(modes));
  }

  /** What data must have lost when it was sampled, if its spectrum runs on to the grid's limit. */
  public double ofData(Field u) {
    if (!u.grid().isPeriodic()) {
      return 0;
    }
    double size = sizeOf(u);
    Modes modes = modesOf(u, levelOf(u), size);
    int last = modes.count - 1;
    boolean runsOn = sum(modes, Math.max(1, last - 2)) > 1e-3 * sum(modes, 7 * last / 8);
    double decay = problem.shortWaveDecay() * Math.abs(problem.duration());
    return runsOn ? size * topEighth(modes) * Math.exp(-decay) : 0;
  }

  private Modes modesOf(Field u, double level, double size) {
    double[] values = u.values();
    Arrays.setAll(values, i -> (values[i] - level) / size);
    var modes = new Modes(points / 2 + 1);
    fourier.forward(values, modes);
    return modes;
  }

  private static double sum(Modes modes, int from) {
    double sum = 0;
    for (int j = from; j < modes.count; j++) {
      sum += 2 * Math.sqrt(modes.re[j] * modes.re[j] + modes.im[j] * modes.im[j]);
    }
    return sum;
  }

  private double topEighth(Modes modes) {
    return largestFrom(Math.max(1, (7 * (modes.count - 1) + 7) / 8), modes, fourier, points);
  }

  /**
   * The harmonics that the grid has no room for. A wave train's may skip the top of the spectrum
   * altogether. Each grows until dispersion detunes it or viscosity stops it.
   */
  private double harmonics(Modes modes, Flux flux) {
    if (doubled == null) {
      doubled = new Fourier(2 * points);
    }
    double[] values = new double[2 * points];
    doubled.inverse(modes, values);
    Arrays.setAll(values, i -> flux.at(values[i]) - flux.linear() * values[i]);
    double fastest = Math.abs(flux.quadratic()) + Math.abs(flux.cubic());
    var made = new Modes(points + 1);
    doubled.forward(values, made);

    int beyond = (points + 1) / 2;
    for (int j = beyond; j < made.count; j++) {
      double k = 2 * Math.PI * j / problem.grid().length();
      double brake =
          2 * Math.abs(problem.phaseSpeed(k) - problem.phaseSpeed(k / 2)) / 3
              + problem.shortWaveDecay(k) / k;
      // Within a few turnovers, a harmonic's own nonlinearity has detuned it too.
      double gain = Math.min(k * Math.abs(problem.duration()), 1 / (brake + fastest / 30));
      made.re[j] *= gain;
      made.im[j] *= gain;
    }
    return largestFrom(beyond, made, doubled, 2 * points);
  }

  /** The largest value of the modes from one on; a bound on it, where that is faint. */
  private static double largestFrom(int first, Modes modes, Fourier transform, int size) {
    double bound = sum(modes, first);
    if (bound < FAINT) {
      return bound;
    }
    var band = new Modes(modes.count);
    band.copyFrom(modes);
    Arrays.fill(band.re, 0, first, 0);
    Arrays.fill(band.im, 0, first, 0);
    double[] values = new double[size];
    transform.inverse(band, values);
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }

  private double sawtooth(Field field) {
    double[] u = field.values();
    double largest = 0;
    for (int i = 4; i < points - 4; i++) {
      largest = Math.max(largest, sawtoothAt(u, i));
    }
    return largest;
  }

  /** The size of the shortest wave around a point, from the fourth difference. */
  public static double sawtoothAt(double[] u, int i) {
    return Math.abs(u[i - 2] + u[i + 2] - 4 * (u[i - 1] + u[i + 1]) + 6 * u[i]) / 16;
  }
}
