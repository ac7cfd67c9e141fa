package kdvlab.promise;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import kdvlab.run.Run;
import kdvlab.scheme.Scheme;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A default run that is off by 2% has a warning whose advice works; one within 1e-5 has none. */
class PromiseTest {
  private static final int MOST_STEPS = 50_000;
  private static final List<Scheme> SCHEMES =
      List.of(Scheme.spectral(), Scheme.symplectic(), Scheme.gauss(), Scheme.box());

  /** Advice is followed as long as that takes no more points than this. */
  private static final int AFFORDABLE_POINTS = 1500;

  static Scheme schemeFor(int index, SolvedProblem problem) {
    Scheme scheme = SCHEMES.get(index / Problems.KINDS % SCHEMES.size());
    boolean refused = scheme.name().equals("box") && !problem.equation().isConservative();
    return refused || !problem.grid().isPeriodic() ? Scheme.symplectic() : scheme;
  }

  /** 0 if no warning asks for points. */
  static int advisedPoints(Run run) {
    var advice =
        Pattern.compile("Use (more than )?(\\d+) points").matcher(String.join(" ", run.warnings()));
    return advice.find()
        ? Integer.parseInt(advice.group(2)) * (advice.group(1) == null ? 1 : 2)
        : 0;
  }

  private static Map<String, List<Integer>> outcomes(int from, int to) {
    return outcomes(from, to, Problems::number, PromiseTest::schemeFor);
  }

  private static Map<String, List<Integer>> outcomes(
      int from,
      int to,
      IntFunction<SolvedProblem> problems,
      BiFunction<Integer, SolvedProblem, Scheme> schemes) {
    var outcomes = new TreeMap<String, List<Integer>>();
    for (int i = from; i < to; i++) {
      SolvedProblem problem = problems.apply(i);
      Scheme scheme = schemes.apply(i, problem);
      Run run = problem.simulation(scheme).runUntil(problem.endTime());
      for (String outcome : List.of(judge(problem, run), followAdvice(problem, scheme, run))) {
        outcomes.computeIfAbsent(outcome, name -> new ArrayList<>()).add(i);
      }
    }
    outcomes.forEach((outcome, runs) -> System.out.println(outcome + ": " + runs.size()));
    return outcomes;
  }

  private static String judge(SolvedProblem problem, Run run) {
    double error = problem.error(run) / problem.size();
    boolean warned = !run.warnings().isEmpty();
    if (run.steps() > MOST_STEPS) {
      return "stall";
    }
    if (error > 0.02) {
      return warned ? "wrong and warned" : "silent error";
    }
    return error >= 1e-5 ? "in between" : warned ? "false alarm" : "right and quiet";
  }

  private static String followAdvice(SolvedProblem problem, Scheme scheme, Run run) {
    int points = advisedPoints(run);
    if (points == 0 || points > AFFORDABLE_POINTS || problem.kind().equals("cut soliton")) {
      return "no advice followed";
    }
    Run again = problem.on(points).simulation(scheme).runUntil(problem.endTime());
    if (again.warnings().isEmpty()) {
      return problem.error(again) < 0.02 * problem.size() ? "mended" : "silent error";
    }
    return advisedPoints(again) == 0 ? "bad advice" : followAdvice(problem, scheme, again);
  }

  private static void assertKept(Map<String, List<Integer>> outcomes) {
    assertThat(outcomes)
        .doesNotContainKeys("silent error", "false alarm", "stall", "bad advice")
        .containsKeys("wrong and warned", "right and quiet", "mended");
  }

  @Test
  void holdsForEachKindOfProblemUnderEachScheme() {
    assertKept(outcomes(0, 4 * Problems.KINDS));
  }

  @Test
  void holdsForAnyDispersion() {
    assertKept(
        outcomes(
            0,
            48,
            Problems::ofAnyDispersion,
            (i, problem) -> i / 4 % 2 == 0 ? Scheme.spectral() : Scheme.gauss()));
  }

  @Test
  @Tag("slow")
  void holdsForManyMore() {
    assertKept(outcomes(4 * Problems.KINDS, 20 * Problems.KINDS));
  }
}
