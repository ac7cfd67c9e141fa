package kdvlab.run.checks;

import static kdvlab.run.checks.Thresholds.ERROR_AT_END;
import static kdvlab.run.checks.Thresholds.FILLS_THE_DOMAIN;
import static kdvlab.run.checks.Thresholds.LEAST_SEED;
import static kdvlab.run.checks.Thresholds.LOOKS;
import static kdvlab.run.checks.Thresholds.NEGLIGIBLE;
import static kdvlab.run.checks.Thresholds.PAIR_NUDGE;
import static kdvlab.run.checks.Thresholds.PAIR_TOLERANCE;
import static kdvlab.run.checks.Thresholds.PLAINLY_TRUNCATED;
import static kdvlab.run.checks.Thresholds.ROUND_OFF_NUDGE;
import static kdvlab.run.checks.Thresholds.SATURATED;
import static kdvlab.run.checks.Thresholds.SHADOW_NUDGE;
import static kdvlab.run.checks.Thresholds.SHADOW_TOLERANCE;

import java.util.Arrays;
import java.util.Random;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.LocalFunction;
import kdvlab.model.Resampling;
import kdvlab.model.Snapshot;
import kdvlab.model.Term;
import kdvlab.model.WaveSize;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.Schemes;
import kdvlab.scheme.stepping.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether a periodic run amplifies small errors, as chaos and unstable waves do.
 *
 * <p>Each stage is paid for only if the one before leaves a doubt. An integrable equation leaves
 * none. For the others, the slopes of the field bound the amplification. If that bound is too
 * large, a <em>shadow</em> measures it: a cheap run with a loose tolerance, from a start that was
 * nudged.
 */
final class Sensitivity {
  private final Problem problem;
  private final Scheme scheme;
  private final boolean possible;

  /** The logarithm of the bound on the amplification, up to the time of the latest look. */
  private double exponent;

  private double lookedAt;
  private double lastRate;
  private @Nullable Snapshot shadow;

  Sensitivity(Problem problem, Scheme scheme) {
    this.problem = problem;
    this.scheme = scheme;
    possible = problem.grid().isPeriodic() && !isIntegrableAndStable(problem);
    lookedAt = problem.from();
    lastRate = possible ? fastestGrowth(problem.start(), lookedAt) : 0;
  }

  /**
   * Under Gardner's equation errors grow only in proportion to the time. The exception is a wave
   * train under a focusing cubic term, which is unstable to modulation.
   */
  private static boolean isIntegrableAndStable(Problem problem) {
    Equation equation = problem.equation();
    return Term.gardner().containsAll(equation.terms())
        && !(equation.cubic() * equation.dispersion() > 0 && fillsTheDomain(problem.start()));
  }

  private static boolean fillsTheDomain(Field u) {
    double level = WaveSize.levelOf(u);
    double typical = u.integral(value -> Math.abs(value - level)) / u.grid().length();
    return typical > FILLS_THE_DOMAIN * WaveSize.of(u);
  }

  /**
   * An upper bound on the rate at which the L2 norm of a small error grows. Dispersion and a
   * forcing do not change that norm, and decay only lowers it. It grows where the wave steepens,
   * and where a source grows with u. Gain is left out, since such a run always has a twin.
   */
  private double fastestGrowth(Field u, double time) {
    LocalFunction source = problem.equation().source().orElse(null);
    double size = u.maxNorm();
    double fromSource = 0;
    for (int i = 0; source != null && i < u.grid().points(); i++) {
      double slope = Problem.slope(source, u.grid().x(i), time, u.value(i), size);
      fromSource = Math.max(fromSource, Math.signum(problem.duration()) * slope);
    }
    return problem.steepeningRate(u, time) / 2 + fromSource;
  }

  boolean isPossible() {
    return possible;
  }

  void look(double time, Field field) {
    if (possible) {
      double rate = fastestGrowth(field, time);
      exponent += Math.max(rate, lastRate) * Math.abs(time - lookedAt);
      lastRate = rate;
      lookedAt = time;
    }
  }

  /** Whether the bound, continued to the end time, allows an amplification by this factor. */
  boolean allows(double factor) {
    return possible && exponent > Math.log(factor) * problem.shareAt(lookedAt);
  }

  /**
   * Whether the finished run may have amplified its errors until they matter.
   *
   * @param truncated the run's largest truncation error, as a share of the size
   */
  boolean isSuspected(Field end, double size, double truncated) {
    double harmful = ERROR_AT_END / Math.max(LEAST_SEED, truncated);
    if (shadow == null && !allows(harmful)) {
      return false;
    }
    Snapshot from = shadow != null ? shadow : nudged(problem.start(), SHADOW_NUDGE * size);
    var twin = new Twin(problem, scheme, from, 0, SHADOW_TOLERANCE);
    double distance =
        Resampling.attempt(() -> twin.errorOf(end, problem.to()).maxNorm() / size)
            .orElse(SATURATED);
    shadow = twin.state();
    return distance >= Math.min(SATURATED, harmful * SHADOW_NUDGE);
  }

  /** Where the shadow has got to, so that an extension need not run it again from the start. */
  @Nullable Snapshot shadow() {
    return shadow;
  }

  void continueShadow(Snapshot state) {
    shadow = state;
  }

  /** The factor by which the equation amplifies a change in the start, as far as it can be told. */
  double amplification(double size) {
    Grid finer = Twin.scaled(problem.grid(), 2);
    return separation(finer, size, PAIR_NUDGE, PAIR_TOLERANCE, PAIR_TOLERANCE) / PAIR_NUDGE;
  }

  /** Whether the errors of the steps and round-off stay small on a grid that is fine enough. */
  boolean isPredictableOn(Grid fine, double size) {
    double tolerance = fourierScheme().traits().tolerance();
    return separation(fine, size, ROUND_OFF_NUDGE, tolerance, Twin.tighterThan(tolerance))
        < NEGLIGIBLE * ERROR_AT_END;
  }

  private Scheme fourierScheme() {
    return scheme.traits().isSpectral() ? scheme : Schemes.defaultFor(problem.grid());
  }

  /**
   * The largest distance within a pair of runs, of which the second is nudged. They stop when they
   * have lost each other, or when their grid is too coarse to tell.
   */
  private double separation(Grid grid, double size, double nudge, double first, double second) {
    Field start = Resampling.resampled(problem.start(), grid);
    Scheme model = fourierScheme();
    var plain = new Twin(problem, model, new Snapshot(problem.from(), start), 0, first);
    var other = new Twin(problem, model, nudged(start, nudge * size), 0, second);
    var truncation = new Truncation(plain.problem());
    double largest = size;
    double distance = 0;
    for (int look = 1; look <= LOOKS && distance < SATURATED; look++) {
      double time = problem.timeAt(problem.duration() * look / LOOKS);
      Field field = plain.advanceTo(time, reached -> {});
      largest = Math.max(largest, WaveSize.of(field));
      if (truncation.of(plain.state().field(), time) > PLAINLY_TRUNCATED * largest) {
        break;
      }
      distance = Math.max(distance, other.errorOf(field, time).maxNorm() / largest);
    }
    return distance;
  }

  /** Adds a random walk with no mean. It has all wavelengths, and breaks every symmetry. */
  private Snapshot nudged(Field start, double amount) {
    var random = new Random(1);
    double[] walk = random.doubles(start.grid().points()).toArray();
    double drift = Arrays.stream(walk).average().orElseThrow();
    for (int i = 0; i < walk.length; i++) {
      walk[i] += (i == 0 ? 0 : walk[i - 1]) - drift;
    }
    Field path = Field.of(start.grid(), walk);
    double level = WaveSize.levelOf(path);
    double scale = amount / WaveSize.of(path);
    Arrays.setAll(walk, i -> start.value(i) + scale * (path.value(i) - level));
    return new Snapshot(problem.from(), Field.of(start.grid(), walk));
  }
}
