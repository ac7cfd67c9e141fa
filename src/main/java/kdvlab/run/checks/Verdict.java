package kdvlab.run.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import kdvlab.model.Field;
import kdvlab.model.Term;
import kdvlab.scheme.resolution.Roughness;
import kdvlab.scheme.resolution.Sampling;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Text;

/** A run's measured errors over time, and whether they call for a warning. */
final class Verdict {

  /** In a warning, this marks an error that is still in proportion. */
  static final String MEASURED = "about ";

  /**
   * Shares of the wave's size. The promise is to warn above 2e-2 and never below 1e-5. A
   * second-order estimate is too low by up to six times where the grid misses a wave altogether.
   */
  private static final double AT_THE_END = 1e-3;

  private static final double SECOND_ORDER_AT_THE_END = 2.5e-3;
  private static final double MIDWAY = 5e-3;

  /** Beyond this an error no longer grows in proportion, and needs no more measuring. */
  private static final double SATURATED = 0.05;

  /** A wave that has decayed counts as at least this share of its largest size. */
  static final double FADED = 0.05;

  private record Look(double share, double error, double size) {}

  private final Problem problem;
  private final boolean secondOrder;
  private final List<Look> looks = new ArrayList<>();

  Verdict(Problem problem, boolean secondOrder) {
    this.problem = problem;
    this.secondOrder = secondOrder;
  }

  /** The excused part of the error has a warning of its own. */
  void add(double time, Field run, Field error, double excused) {
    double size = Roughness.sizeOf(run);
    // An error of the mean is weighed against the mean's own change, where that is the larger.
    double change = Math.abs(Roughness.levelOf(run) - Roughness.levelOf(problem.start()));
    double inMean = Math.abs(Roughness.levelOf(error)) * (size / Math.max(size, change));
    double whole =
        error.maxNorm() == 0 ? 0 : Math.max(0, Roughness.sizeOf(error) + inMean - excused);
    looks.add(new Look((time - problem.from()) / problem.duration(), whole, size));
  }

  /** A driven wave's size is known only at the end. */
  boolean isClear(double largest) {
    return !problem.isDriven() && lastingError(looks.size() - 1) > SATURATED * largest;
  }

  /** Viscosity and walls soon remove the error of a sudden start or switch; it does not count. */
  private double lastingError(int index) {
    Look look = looks.get(index);
    if (look.share == 1 || (problem.grid().isPeriodic() && problem.shortWaveDecay() == 0)) {
      return look.error;
    }
    return index == 0 || look.share < 0.02 ? 0 : Math.min(look.error, looks.get(index - 1).error);
  }

  Optional<String> warning(double largest) {
    double worst = 0;
    double when = 0;
    for (int i = 0; i < looks.size(); i++) {
      Look look = looks.get(i);
      boolean end = look.share == 1;
      double error = lastingError(i) / (end ? Math.max(look.size, FADED * largest) : largest);
      double bar = !end ? MIDWAY : secondOrder ? SECOND_ORDER_AT_THE_END : AT_THE_END;
      if (error > bar && error > worst) {
        worst = error;
        when = look.share;
      }
    }
    if (worst == 0) {
      return Optional.empty();
    }
    return Optional.of(
        Text.format(
            "%s at t = %s: on %s points the run is then off by %s of the wave's size. %sUse %s"
                + " points, and more if this warning stays.%s",
            Audit.UNDER_RESOLVED,
            Text.number(problem.timeAt(when * problem.duration()), problem.from() == 0 ? 3 : 12),
            problem.grid().points(),
            worst > SATURATED ? "over " + Text.percent(SATURATED) : MEASURED + Text.percent(worst),
            secondOrder && problem.grid().isPeriodic()
                ? "Scheme.spectral() needs far fewer points than this scheme of second order. "
                : "",
            pointsTimes(
                secondOrder ? secondOrderFactor(worst, largest) : spectralFactor(worst, largest)),
            whyItMayStay()));
  }

  private String whyItMayStay() {
    if (problem.hasGain()) {
      return " Gain amplifies every error: where more points do not help, the wave blows up, or is"
          + " chaotic and holds only in its statistics.";
    }
    return problem.equation().coefficient(Term.PHASE_SPEED) == 0
        ? ""
        : " Where more points do not help, the dispersion is too weak for this wave, and it"
            + " breaks.";
  }

  /** The error falls as the square of the spacing, and grows a little faster than the time. */
  private double secondOrderFactor(double worst, double largest) {
    double expected = worst;
    for (Look look : looks) {
      if (look.error > SATURATED * largest && worst > SATURATED) {
        expected = Math.max(worst, look.error / largest / Math.pow(look.share, 1.25));
        break;
      }
    }
    return Math.sqrt(expected / AT_THE_END);
  }

  /** Twice the points square a small error. A large one needs room for solitons, or a shock. */
  private double spectralFactor(double worst, double largest) {
    double speed = problem.nonlinearSpeed(2 * largest);
    double limit = Math.PI / problem.grid().spacing();
    double soliton = 8 * Math.sqrt(speed / (12 * Math.abs(problem.equation().dispersion())));
    double factor = Math.min(soliton / limit, 2 * speed * limit / problem.shortWaveDecay());
    return worst < 0.01 ? 2 : factor > 4 && Double.isFinite(factor) ? factor : 4;
  }

  private long pointsTimes(double factor) {
    return Sampling.times(problem.grid(), Math.ceil(Math.max(2, Math.min(64, factor)))).points();
  }
}
