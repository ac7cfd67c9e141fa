package kdvlab.run.checks;

import static kdvlab.run.checks.Thresholds.ADVICE_FOR_LARGE_ERROR;
import static kdvlab.run.checks.Thresholds.DECAYED;
import static kdvlab.run.checks.Thresholds.ERROR_AT_END;
import static kdvlab.run.checks.Thresholds.ERROR_GROWTH;
import static kdvlab.run.checks.Thresholds.ERROR_MIDWAY;
import static kdvlab.run.checks.Thresholds.LARGE_ERROR;
import static kdvlab.run.checks.Thresholds.MOST_ADVICE;
import static kdvlab.run.checks.Thresholds.NEGLIGIBLE;
import static kdvlab.run.checks.Thresholds.SECOND_ORDER_ERROR_AT_END;
import static kdvlab.run.checks.Thresholds.SETTLING;
import static kdvlab.run.checks.Thresholds.SMALL_SPECTRAL_ERROR;
import static kdvlab.run.checks.Thresholds.SOLITON_WAVENUMBERS;
import static kdvlab.run.checks.Thresholds.TRUSTED;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.WaveSize;
import kdvlab.run.checks.Finding.Kind;
import kdvlab.scheme.stepping.Problem;

/** The errors that a twin has measured over a run, and whether they call for a warning. */
final class ErrorHistory {
  /**
   * The share is that of the run's duration. The error and the wave's size are in the units of u.
   */
  private record Look(double time, double share, double error, double size) {}

  private final Problem problem;
  private final boolean secondOrder;
  private final List<Look> looks = new ArrayList<>();

  ErrorHistory(Problem problem, boolean secondOrder) {
    this.problem = problem;
    this.secondOrder = secondOrder;
  }

  void add(double time, Field run, Field error, double errorFromJump) {
    double size = WaveSize.of(run);
    // An error of the mean is weighed against the mean's own change, where that is the larger.
    double change = Math.abs(WaveSize.levelOf(run) - WaveSize.levelOf(problem.start()));
    double inMean = Math.abs(WaveSize.levelOf(error)) * (size / Math.max(size, change));
    double whole =
        error.maxNorm() == 0 ? 0 : Math.max(0, WaveSize.of(error) + inMean - errorFromJump);
    looks.add(new Look(time, problem.shareAt(time), whole, size));
  }

  /**
   * Whether the latest error needs no more measuring. A driven wave's size is known only at the
   * end.
   */
  boolean isLarge(double largestSize) {
    return !problem.isDriven()
        && problem.equation().source().isEmpty()
        && lastingError(looks.size() - 1) > LARGE_ERROR * largestSize;
  }

  /**
   * Viscosity and walls soon remove the error of a sudden start or switch, so it does not count.
   */
  private double lastingError(int index) {
    Look look = looks.get(index);
    if (look.share == 1 || (problem.grid().isPeriodic() && problem.shortWaveDecay() == 0)) {
      return look.error;
    }
    return index == 0 || look.share < SETTLING
        ? 0
        : Math.min(look.error, looks.get(index - 1).error);
  }

  /** The worst error, if any exceeds what is allowed at its time. */
  Optional<Finding> finding(double largestSize) {
    double allowedAtEnd = secondOrder ? SECOND_ORDER_ERROR_AT_END : ERROR_AT_END;
    double worst = 0;
    double when = 0;
    for (int i = 0; i < looks.size(); i++) {
      Look look = looks.get(i);
      boolean end = look.share == 1;
      double error =
          lastingError(i) / (end ? Math.max(look.size, DECAYED * largestSize) : largestSize);
      if (error > Math.max(worst, end ? allowedAtEnd : ERROR_MIDWAY)) {
        worst = error;
        when = look.time;
      }
    }
    if (worst == 0) {
      return Optional.empty();
    }
    double factor =
        secondOrder ? secondOrderAdvice(worst, largestSize) : spectralAdvice(worst, largestSize);
    Grid advised =
        Twin.scaled(problem.grid(), Math.ceil(Math.max(2, Math.min(MOST_ADVICE, factor))));
    Kind kind = worst > LARGE_ERROR ? Kind.LARGE_ERROR : Kind.MEASURED_ERROR;
    return Optional.of(new Finding(kind, worst, when, advised.points(), ""));
  }

  /** The error falls as the square of the spacing. A large one is extrapolated to the end time. */
  private double secondOrderAdvice(double worst, double largestSize) {
    double extrapolated =
        looks.stream()
            .filter(look -> Math.min(worst, look.error / largestSize) > LARGE_ERROR)
            .mapToDouble(look -> look.error / largestSize / Math.pow(look.share, ERROR_GROWTH))
            .findFirst()
            .orElse(0);
    return Math.sqrt(Math.max(worst, extrapolated) / ERROR_AT_END);
  }

  /** A large error needs a grid that holds the narrowest soliton, or the shock, that can form. */
  private double spectralAdvice(double worst, double largestSize) {
    if (worst < SMALL_SPECTRAL_ERROR) {
      return 2;
    }
    double factor = factorToHold(problem, largestSize);
    return Math.max(ADVICE_FOR_LARGE_ERROR, Double.isFinite(factor) ? factor : 0);
  }

  /** So many times the points hold what forms from a wave of this size. It may be infinite. */
  static double factorToHold(Problem problem, double size) {
    // A soliton that comes out of a hump is up to twice as high as the hump.
    double speed = problem.nonlinearSpeed(2 * size);
    double limit = Math.PI / problem.grid().spacing();
    double inverseWidth = Math.sqrt(speed / (12 * Math.abs(problem.equation().dispersion())));
    return Math.min(
        SOLITON_WAVENUMBERS * inverseWidth / limit, 2 * speed * limit / problem.shortWaveDecay());
  }

  /** Whether the latest error is too small for a warning. */
  boolean isStillRight() {
    Look look = looks.get(looks.size() - 1);
    return look.error < ERROR_AT_END * look.size;
  }

  /**
   * The last time at which a shorter run could end without a warning. That run has other round-off,
   * so the error must be far too small for a warning, or hardly above what it was early on.
   */
  double trustedUntil() {
    double roughly = lastTimeBelow(ERROR_AT_END / 2);
    double early =
        looks.stream()
            .filter(look -> look.share < problem.shareAt(roughly) / 2)
            .mapToDouble(look -> look.error / look.size)
            .max()
            .orElse(0);
    double safely = lastTimeBelow(Math.min(NEGLIGIBLE * ERROR_AT_END, TRUSTED + 2 * early));
    return safely != problem.from() ? safely : roughly;
  }

  private double lastTimeBelow(double error) {
    double time = problem.from();
    for (int i = 0; i < looks.size() && lastingError(i) < error * looks.get(i).size; i++) {
      time = looks.get(i).time;
    }
    return time;
  }
}
