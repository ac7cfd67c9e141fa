package kdvlab.promise;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.tanh;
import static kdvlab.Checks.distance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.run.checks.Finding;
import kdvlab.run.checks.Finding.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Errors that a few more points do not remove. Each warning names its cause. */
class CausesTest {
  private static final Equation TEXTBOOK = Equation.kdv(6, 1);

  private static Run run(Grid grid, DoubleUnaryOperator u, Equation equation, double end) {
    return Simulation.of(Field.of(grid, u)).equation(equation).snapshots(2).runUntil(end);
  }

  private static Finding onlyFinding(Run run, Kind kind) {
    assertThat(PromiseTest.findings(run)).extracting(Finding::kind).containsExactly(kind);
    return PromiseTest.findings(run).get(0);
  }

  private static Run chaos(int points) {
    return run(
        Grid.periodic(0, 20 * PI, points),
        x -> cos(0.3 * x) + 0.5 * sin(0.5 * x + 1) + 0.5 * cos(0.1 * x),
        Equation.kdv(1, -1).withPhaseSpeed(k -> -1.5 * k),
        400);
  }

  @ParameterizedTest
  @ValueSource(ints = {128, 160})
  void chaosThatAmplifiesTheGridsErrorIsNamed(int points) {
    Finding finding = onlyFinding(chaos(points), Kind.SENSITIVE);
    assertThat(finding.place()).isBetween(1.0, 400.0);
    Run advised = chaos(finding.points());
    assertThat(advised.warnings()).isEmpty();
    assertThat(advised.last().at(7 * PI)).isCloseTo(-0.4174, within(1e-3));
  }

  @Test
  void anUnstableSteadyWaveIsTrustedOnlyUpToATime() {
    Grid grid = Grid.periodic(-20, 20, 256);
    DoubleUnaryOperator steady = x -> 4 / (3 * pow(cosh(x), 2));
    Equation held =
        Equation.kdv(-9, -1)
            .withAdvection(6)
            .withForcing((x, t) -> -4 * tanh(x) * steady.applyAsDouble(x));
    Run run = run(grid, steady, held, 20);
    assertThat(distance(run.last(), run.first())).isGreaterThan(0.1);
    Finding finding = onlyFinding(run, Kind.SENSITIVE);
    assertThat(finding.points()).isZero();
    Run shorter = run(grid, steady, held, finding.place());
    assertThat(shorter.warnings()).isEmpty();
    assertThat(distance(shorter.last(), shorter.first())).isLessThan(1e-3);
  }

  @Test
  void roundOffThatLinearGainAmplifiesIsNoFaultOfTheGrid() {
    Equation gain = Equation.kdv(0, 1).withDecayRate(k -> 2.8 * (pow(k, 4) - k * k));
    Run run = run(Grid.periodic(0, 20 * PI, 128), x -> cos(0.1 * x), gain, 60);
    Finding finding = onlyFinding(run, Kind.SENSITIVE);
    assertThat(finding.points()).isZero();
    // Round-off of 1e-16 grows at the rate 0.7.
    assertThat(finding.place()).isBetween(25.0, 48.0);
  }

  @Test
  void anUnstableLevelIsNamedAndItsBlowUpIsNotBlamedOnTheGrid() {
    Equation fisher = Equation.kdv(0, 0).withViscosity(1).withSource((x, t, u) -> u * (1 - u));
    Grid grid = Grid.periodic(-200, 200, 1024);
    DoubleUnaryOperator seed = x -> 0.1 * exp(-x * x);
    assertThat(onlyFinding(run(grid, seed, fisher, 37), Kind.SENSITIVE).place())
        .isBetween(15.0, 35.0);
    assertThatThrownBy(() -> run(grid, seed, fisher, 60)).hasMessageContaining("amplified errors");
    assertThat(PromiseTest.findings(Simulation.stopped().get(0)))
        .noneMatch(found -> found.points() > 0);
  }

  @Test
  void aChaoticRunThatEndsAtTheAdvisedTimeHasNoWarning() {
    Equation flame = Equation.kdv(1, 0).withDecayRate(k -> pow(k, 4) - k * k);
    Grid grid = Grid.periodic(0, 22, 64);
    DoubleUnaryOperator start = x -> sin(2 * PI * x / 22);
    double trusted = onlyFinding(run(grid, start, flame, 600), Kind.SENSITIVE).place();
    assertThat(run(grid, start, flame, trusted).warnings()).isEmpty();
  }

  @Test
  void aTriangleThatBreaksIsNotSentToAFinerGrid() {
    Run run = run(Grid.periodic(0, 2 * PI, 128), x -> abs(x - PI), Equation.kdv(1, 0), 3);
    assertThat(onlyFinding(run, Kind.BREAKING).place()).isCloseTo(1, within(0.05));
  }

  @Test
  void aBreakingWaveGetsItsTimeAndAViscosity() {
    Grid grid = Grid.periodic(0, 2 * PI, 256);
    Finding finding = onlyFinding(run(grid, Math::sin, Equation.kdv(1, 0), 1.5), Kind.BREAKING);
    assertThat(finding.place()).isCloseTo(1, within(0.01));
    assertThat(finding.points()).isZero();
    Equation viscous = Equation.kdv(1, 0).withViscosity(finding.remedy());
    assertThat(run(grid, Math::sin, viscous, 1.5).warnings()).isEmpty();
  }

  @Test
  void aJumpIsToBeSmoothed() {
    Grid grid = Grid.periodic(-50, 50, 512);
    Finding finding = onlyFinding(run(grid, x -> abs(x) < 5 ? 1 : 0, TEXTBOOK, 2), Kind.JUMP);
    assertThat(abs(finding.place())).isCloseTo(5, within(grid.spacing()));
    assertThat(finding.points()).isZero();
    double width = finding.remedy();
    DoubleUnaryOperator smooth = x -> (tanh((x + 5) / width) - tanh((x - 5) / width)) / 2;
    assertThat(run(grid, smooth, TEXTBOOK, 2).warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, PI / 2, PI})
  void shiftingASquareWaveDoesNotChangeTheAdvice(double shift) {
    Grid grid = Grid.periodic(0, 2 * PI, 64);
    for (DoubleUnaryOperator square :
        List.<DoubleUnaryOperator>of(
            x -> x >= shift && x < shift + PI ? 1 : 0,
            x -> x > shift && x <= shift + PI ? 1 : 0,
            x -> sin(x - shift) > 0 ? 1 : 0)) {
      assertThat(onlyFinding(run(grid, square, TEXTBOOK, 0.05), Kind.JUMP).points()).isZero();
    }
  }

  @Test
  void aForcingThatJumpsAtTheBoundaryIsNamed() {
    Equation flame =
        Equation.kdv(1, 0)
            .withDecayRate(k -> pow(k, 4) - k * k)
            .withForcing((x, t) -> 3 * cos(2 * PI * x));
    Run run = run(Grid.periodic(0, 32 * PI, 1024), x -> cos(x / 16) * (1 + sin(x / 16)), flame, 30);
    assertThat(onlyFinding(run, Kind.SOURCE_NOT_PERIODIC).points()).isZero();
  }

  @Test
  void aStepBetweenTwoLevelsIsToldToOpenTheEnds() {
    Run run = run(Grid.periodic(-200, 200, 1024), x -> (1 - tanh(x)) / 2, Equation.kdv(), 1);
    onlyFinding(run, Kind.TWO_LEVELS);
    assertThat(run.warnings().get(0)).contains("openEnds").doesNotContain("Widen");
  }

  @Test
  void aTriangleWaveIsNotToldToWidenTheDomain() {
    Run run = run(Grid.periodic(0, 2 * PI, 64), x -> abs(x - PI) - PI / 2, Equation.kdv(), 1);
    onlyFinding(run, Kind.MEANT_CORNER);
  }
}
