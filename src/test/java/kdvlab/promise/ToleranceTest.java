package kdvlab.promise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import kdvlab.run.Run;
import kdvlab.scheme.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing changes suddenly at the default tolerance. */
class ToleranceTest {
  private static Run gauss(SolvedProblem problem, double tolerance) {
    return problem.simulation(Scheme.gauss().tolerance(tolerance)).runUntil(problem.endTime());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-10, 0.99e-10, 1e-13})
  void aTighterToleranceChecksNoLess(double tolerance) {
    SolvedProblem missedForcing = Problems.number(113);
    Run run = gauss(missedForcing, tolerance);
    assertThat(missedForcing.error(run)).isGreaterThan(0.1 * missedForcing.size());
    assertThat(PromiseTest.advisedPoints(run)).isGreaterThan(run.grid().points());
  }

  @Test
  void aNearlyEqualToleranceTakesNearlyAsManySteps() {
    SolvedProblem cut = Problems.number(160);
    assertThat(cut.isCut()).isTrue();
    assertThat(gauss(cut, 0.99e-10).steps())
        .isCloseTo(gauss(cut, 1e-10).steps(), withinPercentage(20));
  }
}
