package kdvlab.promise;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import kdvlab.model.Equation;
import kdvlab.model.Grid;
import kdvlab.promise.Judge.Outcome;
import kdvlab.run.Run;
import kdvlab.run.Trajectory;
import kdvlab.run.checks.Finding;
import kdvlab.run.checks.Warning;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.Schemes;
import kdvlab.waves.Soliton;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Tests the accuracy promise on generated problems. A default run that is off by over 2% has a
 * finding that names the cause, and following its advice mends the run. A run whose error is below
 * 1e-5 has no finding.
 */
class PromiseTest {
  private static final List<Scheme> SCHEMES =
      List.of(Scheme.spectral(), Scheme.symplectic(), Scheme.gauss(), Scheme.box());

  /** A generator of problems, which goes through its kinds in turn. */
  private record Family(int kinds, IntFunction<SolvedProblem> problems) {}

  /** To add problems to the suite, write a class like {@link Problems} and list it here. */
  private static final List<Family> FAMILIES =
      List.of(
          new Family(Problems.KINDS, Problems::number),
          new Family(4, Problems::ofAnyDispersion),
          new Family(NonlinearProblems.KINDS, NonlinearProblems::number),
          new Family(FlawedProblems.KINDS, FlawedProblems::number),
          new Family(TermProblems.KINDS, TermProblems::number),
          new Family(BoundaryProblems.KINDS, BoundaryProblems::number));

  /** A round has one problem of each kind. */
  private static final int KINDS = FAMILIES.stream().mapToInt(Family::kinds).sum();

  static Scheme schemeFor(int index, SolvedProblem problem) {
    Scheme scheme = SCHEMES.get(index / Problems.KINDS % SCHEMES.size());
    boolean refused = scheme.name().equals("box") && !problem.equation().isConservative();
    return refused || !problem.grid().isPeriodic() ? Scheme.symplectic() : scheme;
  }

  static List<Finding> findings(Run run) {
    return Trajectory.of(run).log().warnings().stream().map(Warning::finding).toList();
  }

  /** 0 if no finding asks for points. */
  static int advisedPoints(Run run) {
    return findings(run).stream().mapToInt(Finding::points).max().orElse(0);
  }

  /** The rounds take turns with the default scheme and the four named ones. */
  private static Scheme schemeOfRound(int round, SolvedProblem problem) {
    Scheme unnamed = Schemes.defaultFor(problem.grid());
    int turn = round % (SCHEMES.size() + 1);
    return turn < SCHEMES.size() && problem.isTakenBy(SCHEMES.get(turn))
        ? SCHEMES.get(turn)
        : unnamed;
  }

  private static Map<Outcome, List<String>> outcomes(int firstRound, int rounds) {
    var outcomes = new EnumMap<Outcome, List<String>>(Outcome.class);
    for (int round = firstRound; round < firstRound + rounds; round++) {
      for (Family family : FAMILIES) {
        for (int index = round * family.kinds; index < (round + 1) * family.kinds; index++) {
          SolvedProblem problem = family.problems.apply(index);
          Scheme scheme = schemeOfRound(round, problem);
          String name = problem.kind() + " " + index + " with " + scheme.name();
          Judge.outcomes(problem, scheme)
              .forEach(
                  found -> outcomes.computeIfAbsent(found, key -> new ArrayList<>()).add(name));
        }
      }
    }
    return outcomes;
  }

  private static void assertKept(int firstRound, int rounds) {
    Map<Outcome, List<String>> outcomes = outcomes(firstRound, rounds);
    System.out.println(rounds * KINDS + " problems");
    outcomes.forEach((outcome, runs) -> System.out.println(outcome + ": " + runs.size()));
    assertThat(outcomes).containsKeys(Outcome.RIGHT_AND_QUIET, Outcome.MENDED);
    assertThat(outcomes.getOrDefault(Outcome.STOPPED_WITH_AN_ERROR, List.of()))
        .hasSizeLessThan(1 + rounds * KINDS / 100);
    outcomes.keySet().removeIf(outcome -> !outcome.isFault());
    assertThat(outcomes).isEmpty();
  }

  @Test
  void holdsForEachKindOfProblemUnderEachScheme() {
    assertKept(0, SCHEMES.size() + 1);
  }

  /** The long form sets the two properties. */
  @Test
  @Tag("slow")
  void holdsForManyMore() {
    assertKept(Integer.getInteger("promise.first", 5), Integer.getInteger("promise.rounds", 5));
  }

  @Test
  void aFindingOfTheWrongKindDoesNotCountAsAWarning() {
    var coarse =
        new SolvedProblem(
            "soliton", Grid.periodic(-40, 40, 40), Equation.kdv(), Soliton.ofSpeed(1), 10);
    Run run = coarse.simulation(Scheme.spectral()).runUntil(coarse.endTime());
    assertThat(Judge.of(coarse, run, findings(run))).isEqualTo(Outcome.WRONG_AND_WARNED);
    assertThat(Judge.of(coarse, run, List.of(new Finding(Finding.Kind.CORNER, 1, 0))))
        .isEqualTo(Outcome.WRONG_CAUSE);
    assertThat(Judge.of(coarse, run, List.of())).isEqualTo(Outcome.SILENT_ERROR);
  }
}
