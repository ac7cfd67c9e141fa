package kdvlab.promise;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import kdvlab.model.Equation;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Trajectory;
import kdvlab.run.checks.Finding;
import kdvlab.run.checks.Finding.Topic;
import kdvlab.run.checks.Warning;
import kdvlab.scheme.Scheme;
import kdvlab.waves.Soliton;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Tests the accuracy promise on generated problems. A default run that is off by over 2% has a
 * finding that names the cause, and following its advice mends the run. A run whose error is below
 * 1e-5 has no finding.
 */
class PromiseTest {
  private static final double WRONG = 0.02;
  private static final double RIGHT = 1e-5;
  private static final int MOST_STEPS = 50_000;
  private static final int MOST_ROUNDS_OF_ADVICE = 6;
  private static final List<Scheme> SCHEMES =
      List.of(Scheme.spectral(), Scheme.symplectic(), Scheme.gauss(), Scheme.box());

  /**
   * Beyond this many points on a periodic grid, the test takes the other advice: a Fourier scheme.
   */
  private static final int AFFORDABLE_POINTS = 1500;

  enum Outcome {
    RIGHT_AND_QUIET,
    IN_BETWEEN,
    WRONG_AND_WARNED,
    MENDED,
    SILENT_ERROR,
    WRONG_CAUSE,
    FALSE_ALARM,
    STALL,
    BAD_ADVICE
  }

  static Scheme schemeFor(int index, SolvedProblem problem) {
    Scheme scheme = SCHEMES.get(index / Problems.KINDS % SCHEMES.size());
    boolean refused = scheme.name().equals("box") && !problem.equation().isConservative();
    return refused || !problem.grid().isPeriodic() ? Scheme.symplectic() : scheme;
  }

  static List<Finding> findings(Run run) {
    return Trajectory.of(run).log().warnings().stream().map(Warning::finding).toList();
  }

  private static boolean isAbout(Topic topic, List<Finding> findings) {
    return findings.stream().anyMatch(finding -> finding.topic() == topic);
  }

  /** 0 if no finding asks for points. */
  static int advisedPoints(Run run) {
    return findings(run).stream().mapToInt(Finding::points).max().orElse(0);
  }

  /** The causes of a wrong run's error, found without the checks. */
  private static Set<Topic> causes(SolvedProblem problem, Run run) {
    if (!problem.isCut()) {
      return Set.of(Topic.RESOLUTION);
    }
    // On a fine grid, only the error of the cut is left.
    Run fine =
        problem.on(512).simulation(Scheme.gauss().tolerance(1e-6)).runUntil(problem.endTime());
    double fromCut = problem.error(fine);
    double fromGrid = run.last().minus(fine.last().on(run.grid())).maxNorm();
    var causes = EnumSet.noneOf(Topic.class);
    if (fromCut > fromGrid / 3) {
      causes.add(Topic.DOMAIN);
    }
    if (fromGrid > 3 * fromCut) {
      causes.add(Topic.RESOLUTION);
    }
    return causes;
  }

  static Outcome judge(SolvedProblem problem, Run run, List<Finding> findings) {
    double error = problem.error(run) / problem.size();
    if (run.steps() > MOST_STEPS) {
      return Outcome.STALL;
    }
    if (error < RIGHT) {
      return findings.isEmpty() ? Outcome.RIGHT_AND_QUIET : Outcome.FALSE_ALARM;
    }
    if (error <= WRONG) {
      return Outcome.IN_BETWEEN;
    }
    if (findings.isEmpty()) {
      return Outcome.SILENT_ERROR;
    }
    return causes(problem, run).stream().allMatch(cause -> isAbout(cause, findings))
        ? Outcome.WRONG_AND_WARNED
        : Outcome.WRONG_CAUSE;
  }

  /** Does what the findings say, until none is left. */
  private static Outcome followAdvice(SolvedProblem first, Scheme given, Run warned) {
    SolvedProblem problem = first;
    Scheme scheme = given;
    Run run = warned;
    for (int round = 0; round < MOST_ROUNDS_OF_ADVICE; round++) {
      int points = advisedPoints(run);
      if (points > AFFORDABLE_POINTS
          && scheme.traits().isSecondOrder()
          && problem.grid().isPeriodic()) {
        scheme = Scheme.spectral();
      } else if (points > 0) {
        problem = problem.on(points);
      }
      problem = isAbout(Topic.DOMAIN, findings(run)) ? problem.widened() : problem;
      run = problem.simulation(scheme).runUntil(problem.endTime());
      if (run.warnings().isEmpty()) {
        return problem.error(run) < WRONG * problem.size() ? Outcome.MENDED : Outcome.SILENT_ERROR;
      }
    }
    return Outcome.BAD_ADVICE;
  }

  private static void assertKept(
      int from,
      int to,
      IntFunction<SolvedProblem> problems,
      BiFunction<Integer, SolvedProblem, Scheme> schemes) {
    var outcomes = new EnumMap<Outcome, List<Integer>>(Outcome.class);
    for (int i = from; i < to; i++) {
      SolvedProblem problem = problems.apply(i);
      Scheme scheme = schemes.apply(i, problem);
      Run run = problem.simulation(scheme).runUntil(problem.endTime());
      Outcome outcome = judge(problem, run, findings(run));
      outcomes.computeIfAbsent(outcome, key -> new ArrayList<>()).add(i);
      if (!run.warnings().isEmpty()) {
        outcomes
            .computeIfAbsent(followAdvice(problem, scheme, run), key -> new ArrayList<>())
            .add(i);
      }
    }
    outcomes.forEach((outcome, runs) -> System.out.println(outcome + ": " + runs.size()));
    assertThat(outcomes)
        .containsOnlyKeys(
            Outcome.RIGHT_AND_QUIET, Outcome.IN_BETWEEN, Outcome.WRONG_AND_WARNED, Outcome.MENDED);
  }

  @Test
  void holdsForEachKindOfProblemUnderEachScheme() {
    assertKept(0, 4 * Problems.KINDS, Problems::number, PromiseTest::schemeFor);
  }

  @Test
  void holdsForAnyDispersion() {
    assertKept(
        0,
        48,
        Problems::ofAnyDispersion,
        (i, problem) -> i / 4 % 2 == 0 ? Scheme.spectral() : Scheme.gauss());
  }

  @Test
  @Tag("slow")
  void holdsForManyMore() {
    assertKept(4 * Problems.KINDS, 20 * Problems.KINDS, Problems::number, PromiseTest::schemeFor);
  }

  @Test
  void aFindingOfTheWrongKindDoesNotCountAsAWarning() {
    var coarse =
        new SolvedProblem(
            "soliton", Grid.periodic(-40, 40, 40), Equation.kdv(), Soliton.ofSpeed(1), 10);
    Run run = coarse.simulation(Scheme.spectral()).runUntil(coarse.endTime());
    assertThat(judge(coarse, run, findings(run))).isEqualTo(Outcome.WRONG_AND_WARNED);
    assertThat(judge(coarse, run, List.of(new Finding(Finding.Kind.CORNER, 1, 0))))
        .isEqualTo(Outcome.WRONG_CAUSE);
    assertThat(judge(coarse, run, List.of())).isEqualTo(Outcome.SILENT_ERROR);
  }
}
