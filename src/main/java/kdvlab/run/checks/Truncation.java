package kdvlab.run.checks;

import static kdvlab.run.checks.Thresholds.FAINT_MODES;
import static kdvlab.run.checks.Thresholds.SPECTRUM_RUNS_ON;
import static kdvlab.run.checks.Thresholds.TURNOVERS;

import java.util.Arrays;
import java.util.Optional;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.LocalFunction;
import kdvlab.model.Resampling;
import kdvlab.model.WaveSize;
import kdvlab.numerics.Flux;
import kdvlab.numerics.Modes;
import kdvlab.numerics.transform.Fourier;
import kdvlab.scheme.stepping.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the truncation error: how much of a wave lies at its grid's shortest wavelength or
 * beyond. This takes a few transforms, and is the cheap sign that a grid is too coarse.
 */
public final class Truncation {

  private final Problem problem;
  private final int points;
  private final Fourier fourier;
  private @Nullable Fourier doubled;

  Truncation(Problem problem) {
    this.problem = problem;
    points = problem.grid().points();
    fourier = new Fourier(problem.grid().isPeriodic() ? points : 4);
  }

  /** The truncation error of a run's field at a time, in the units of u. */
  double of(Field u, double time) {
    if (!u.grid().isPeriodic()) {
      return sawtooth(u);
    }
    double size = WaveSize.of(u);
    double level = WaveSize.levelOf(u);
    Modes modes = modesOf(u, level, size);
    boolean nonlinear = problem.nonlinearSpeed(size) > 0;
    double harmonics =
        nonlinear
                && sum(modes, modes.count / (problem.equation().cubic() == 0 ? 2 : 3)) > FAINT_MODES
            ? harmonics(modes, problem.flux(0, 1).around(level, size))
            : 0;
    return Math.max(
        size * Math.max(harmonics, topEighth(modes)),
        ofOwn(problem.ownFlux(), true, u, time) + ofOwn(problem.ownSource(), false, u, time));
  }

  /**
   * What data lost when they were sampled, if their spectrum has not died out at the grid's limit.
   */
  double ofData(Field u) {
    if (!u.grid().isPeriodic()) {
      return 0;
    }
    double size = WaveSize.of(u);
    Modes modes = modesOf(u, WaveSize.levelOf(u), size);
    int last = modes.count - 1;
    boolean runsOn =
        sum(modes, Math.max(1, last - 2)) > SPECTRUM_RUNS_ON * sum(modes, 7 * last / 8);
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
    double[] values = new double[2 * points];
    doubled().inverse(modes, values);
    Arrays.setAll(values, i -> flux.at(values[i]) - flux.linear() * values[i]);
    double fastest = Math.abs(flux.quadratic()) + Math.abs(flux.cubic());
    return grown(values, true, fastest, Math.abs(problem.duration()));
  }

  /** The same for a flux or a source of the user's own, which may make any wavelength at once. */
  private double ofOwn(Optional<LocalFunction> term, boolean isFlux, Field u, double time) {
    if (term.isEmpty()) {
      return 0;
    }
    Grid fine = u.grid().withPoints(2 * points);
    double[] values = u.on(fine).values();
    // The interpolant may overshoot, to values for which the function is not defined.
    double least = u.min();
    double most = u.max();
    for (int i = 0; i < values.length; i++) {
      values[i] = finiteAt(term.get(), fine.x(i), time, values[i], least, most);
    }
    return grown(
        values, isFlux, problem.nonlinearSpeed(WaveSize.of(u)), Math.abs(time - problem.from()));
  }

  private static double finiteAt(
      LocalFunction f, double x, double t, double u, double least, double most) {
    return Resampling.attempt(() -> f.at(x, t, u))
        .filter(Double::isFinite)
        .or(() -> Resampling.attempt(() -> f.at(x, t, Math.max(least, Math.min(most, u)))))
        .filter(Double::isFinite)
        .orElse(0.0);
  }

  /**
   * What a flux or a source, given on twice the points, drives beyond the grid's limit in a time.
   */
  private double grown(double[] values, boolean isFlux, double fastest, double time) {
    var made = new Modes(points + 1);
    doubled().forward(values, made);
    int beyond = (points + 1) / 2;
    for (int j = beyond; j < made.count; j++) {
      double k = 2 * Math.PI * j / problem.grid().length();
      double inertia = problem.equation().inertia(k);
      double detuning =
          2 * Math.abs(problem.phaseSpeed(k) - problem.phaseSpeed(k / 2)) / 3
              + problem.shortWaveDecay(k) / k;
      double gain =
          Math.min(k * time, 1 / (detuning + fastest / inertia / TURNOVERS))
              / inertia
              / (isFlux ? 1 : k);
      made.re[j] *= gain;
      made.im[j] *= gain;
    }
    return largestFrom(beyond, made, doubled(), 2 * points);
  }

  private Fourier doubled() {
    if (doubled == null) {
      doubled = new Fourier(2 * points);
    }
    return doubled;
  }

  /** The largest value of the wave that the modes from one on make; a bound, if they are faint. */
  private static double largestFrom(int first, Modes modes, Fourier transform, int size) {
    double bound = sum(modes, first);
    if (bound < FAINT_MODES) {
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
