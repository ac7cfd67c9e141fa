package kdvlab.promise;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import kdvlab.promise.SolvedProblem.Flaw;
import kdvlab.run.Run;
import kdvlab.run.RunStoppedException;
import kdvlab.run.checks.Finding;
import kdvlab.run.checks.Finding.Kind;
import kdvlab.run.checks.Finding.Topic;
import kdvlab.scheme.Scheme;

/** Compares a run's findings with its true error, follows their advice, and judges the result. */
final class Judge {
  private static final double WRONG = 0.02;
  private static final double RIGHT = 1e-5;
  private static final int MOST_STEPS = 50_000;

  /**
   * Beyond so many points a second-order run takes the other advice, a Fourier scheme, if it can.
   */
  private static final int MANY_POINTS = 1500;

  /** Advice for more points than this is not followed. */
  private static final int AFFORDABLE_POINTS = 6000;

  enum Outcome {
    RIGHT_AND_QUIET,
    IN_BETWEEN,
    WRONG_AND_WARNED,
    /** The problem has a flaw that no grid mends, and a finding names it. */
    FLAW_NAMED,
    /** The reference solution is too uncertain to tell whether the run is wrong. */
    NOT_JUDGED,
    STOPPED_WITH_AN_ERROR,
    MENDED,
    /** The advice uncovered another cause, whose advice then mended the run. */
    MENDED_AFTER_ANOTHER_CAUSE,
    ADVICE_TOO_COSTLY,
    SILENT_ERROR,
    WRONG_CAUSE,
    FALSE_ALARM,
    STALL,
    ADVICE_FAILED;

    boolean isFault() {
      return compareTo(SILENT_ERROR) >= 0;
    }
  }

  private static final Set<Kind> TOO_COARSE =
      EnumSet.of(
          Kind.DETAIL_BETWEEN_POINTS, Kind.MEASURED_ERROR, Kind.LARGE_ERROR, Kind.TWIN_FAILED);

  private Judge() {}

  /** The outcome of the run, and that of its advice if it has any. */
  static List<Outcome> outcomes(SolvedProblem problem, Scheme scheme) {
    Run run;
    try {
      run = problem.simulation(scheme).runUntil(problem.endTime());
    } catch (RunStoppedException stopped) {
      return List.of(Outcome.STOPPED_WITH_AN_ERROR);
    }
    List<Finding> findings = PromiseTest.findings(run);
    Outcome outcome = of(problem, run, findings);
    return findings.isEmpty()
        ? List.of(outcome)
        : List.of(outcome, followAdvice(problem, scheme, findings, true));
  }

  static Outcome of(SolvedProblem problem, Run run, List<Finding> findings) {
    if (run.steps() > MOST_STEPS) {
      return Outcome.STALL;
    }
    Flaw flaw = problem.flaw();
    if (flaw != null && findings.stream().anyMatch(finding -> finding.kind() == flaw.kind())) {
      return Outcome.FLAW_NAMED;
    }
    double error = problem.error(run) / problem.size();
    double uncertainty = problem.uncertainty() / problem.size();
    if (error + uncertainty < RIGHT) {
      return findings.isEmpty() ? Outcome.RIGHT_AND_QUIET : Outcome.FALSE_ALARM;
    }
    if (error - uncertainty <= WRONG) {
      return error + uncertainty <= WRONG ? Outcome.IN_BETWEEN : Outcome.NOT_JUDGED;
    }
    if (findings.isEmpty()) {
      return Outcome.SILENT_ERROR;
    }
    return namesTheCauses(problem, run, findings) ? Outcome.WRONG_AND_WARNED : Outcome.WRONG_CAUSE;
  }

  /** The causes of a wrong run's error are found here without the checks. */
  private static boolean namesTheCauses(SolvedProblem problem, Run run, List<Finding> findings) {
    boolean resolution = isAbout(Topic.RESOLUTION, findings);
    if (!problem.isCut()) {
      return resolution || (problem.margin() > 0 && isAbout(Topic.MARGINS, findings));
    }
    // On a fine grid, only the error of the cut is left.
    Run fine =
        problem.on(512).simulation(Scheme.gauss().tolerance(1e-6)).runUntil(problem.endTime());
    double fromCut = problem.error(fine);
    double fromGrid = run.last().minus(fine.last().on(run.grid())).maxNorm();
    return (fromCut <= fromGrid / 3 || isAbout(Topic.DOMAIN, findings))
        && (fromGrid <= 3 * fromCut || resolution);
  }

  private static boolean isAbout(Topic topic, List<Finding> findings) {
    return findings.stream().anyMatch(finding -> finding.topic() == topic);
  }

  /** Does once what the findings say. The run must then be right, and have no finding. */
  private static Outcome followAdvice(
      SolvedProblem warned, Scheme given, List<Finding> findings, boolean first) {
    SolvedProblem problem = warned;
    for (Finding finding : findings) {
      problem = changedAsAdvised(problem, finding);
    }
    int points = findings.stream().mapToInt(Finding::points).max().orElse(0);
    double spacing = warned.grid().length() / Math.max(points, warned.grid().points());
    if (points > 0) {
      problem = problem.on((int) Math.round(problem.grid().length() / spacing));
    }
    boolean toSpectral =
        given.traits().isSecondOrder()
            && problem.grid().isPeriodic()
            && (problem.grid().points() > MANY_POINTS
                || findings.stream()
                    .anyMatch(found -> found.kind() == Kind.SENSITIVE && found.points() > 0));
    Scheme scheme = toSpectral || !problem.isTakenBy(given) ? Scheme.spectral() : given;
    if (problem.grid().points() > AFFORDABLE_POINTS) {
      return Outcome.ADVICE_TOO_COSTLY;
    }
    Run run = problem.simulation(scheme).runUntil(problem.endTime());
    List<Finding> left = PromiseTest.findings(run);
    if (left.isEmpty()) {
      if (problem.error(run) - problem.uncertainty() > WRONG * problem.size()) {
        return Outcome.SILENT_ERROR;
      }
      return first ? Outcome.MENDED : Outcome.MENDED_AFTER_ANOTHER_CAUSE;
    }
    boolean anotherCause =
        left.stream().noneMatch(now -> findings.stream().anyMatch(old -> haveOneCause(old, now)));
    return first && anotherCause
        ? followAdvice(problem, scheme, left, false)
        : Outcome.ADVICE_FAILED;
  }

  private static boolean haveOneCause(Finding first, Finding second) {
    return first.kind() == second.kind()
        || (first.points() > 0 && TOO_COARSE.contains(second.kind()));
  }

  /** All of the advice but the number of points. */
  private static SolvedProblem changedAsAdvised(SolvedProblem problem, Finding finding) {
    Flaw flaw = problem.flaw();
    if (flaw != null && flaw.kind() == finding.kind()) {
      return flaw.mended().apply(finding);
    }
    return switch (finding.kind()) {
      case BOUNDARY_JUMP, CORNER ->
          problem.widenedBy(finding.remedy() > 0 ? finding.remedy() : problem.grid().length());
      case REFLECTION -> problem.withMarginsWidenedTo(finding.remedy());
      case SENSITIVE -> finding.points() == 0 ? problem.until(finding.place()) : problem;
      default -> problem;
    };
  }
}
