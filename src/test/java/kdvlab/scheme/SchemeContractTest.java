package kdvlab.scheme;

import static kdvlab.Checks.distance;
import static kdvlab.Checks.order;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleFunction;
import kdvlab.Checks;
import kdvlab.analysis.Measure;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.RunStoppedException;
import kdvlab.run.Simulation;
import kdvlab.waves.Soliton;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What every scheme must do. A new scheme joins by a line in {@link Subject}. */
@ParameterizedClass
@EnumSource(SchemeContractTest.Subject.class)
class SchemeContractTest {
  @SuppressWarnings("ImmutableEnumChecker") // Schemes are immutable.
  enum Subject {
    SYMPLECTIC(Scheme.symplectic().cfl(0.5), Scheme.symplectic()::timeStep, 2, 0.25, 0.01),
    BOX(Scheme.box().cfl(0.5), Scheme.box()::timeStep, 2, 0.25, 0.01),
    SPECTRAL(Scheme.spectral(), Scheme.spectral()::timeStep, 9, 0.125, 1e-8),
    SPECTRAL_1978(
        Scheme.spectral().verner1978(), Scheme.spectral().verner1978()::timeStep, 9, 0.125, 1e-8),
    GAUSS(Scheme.gauss(), Scheme.gauss().stages(4)::timeStep, 8, 0.25, 1e-8),
    GAUSS_FIXED(
        Scheme.gauss().stages(5).timeStep(0.3), Scheme.gauss().stages(1)::timeStep, 2, 0.125, 1e-8);

    final Scheme scheme;
    final DoubleFunction<Scheme> withStep;
    final int order;
    final double orderStep;
    final double accuracy;

    /**
     * Describes a scheme under test.
     *
     * @param scheme with the settings that most tests use
     * @param withStep the same method with a given time step
     * @param order its order in time
     * @param orderStep a step for which the error follows that order
     * @param accuracy the largest error that it may make on this test's soliton
     */
    Subject(
        Scheme scheme,
        DoubleFunction<Scheme> withStep,
        int order,
        double orderStep,
        double accuracy) {
      this.scheme = scheme;
      this.withStep = withStep;
      this.order = order;
      this.orderStep = orderStep;
      this.accuracy = accuracy;
    }
  }

  private final Grid grid = Grid.periodic(-45, 45, 320);
  private final Soliton soliton = Soliton.ofSpeed(0.4).at(-2);
  private final Subject subject;

  SchemeContractTest(Subject subject) {
    this.subject = subject;
  }

  private Simulation from(Field start) {
    return Simulation.of(start).scheme(subject.scheme).snapshots(2);
  }

  @Test
  void hasItsOrderInTime() {
    var small =
        Simulation.of(Field.of(Grid.periodic(0, 12, 11), x -> 2 * Math.cos(Math.PI * x / 6)));
    Field[] ends = new Field[3];
    Checks.warningsOf(
        () -> {
          for (int i = 0; i < 3; i++) {
            double step = subject.orderStep / (subject.order == 2 ? 64 : 2) / (1 << i);
            ends[i] = small.scheme(subject.withStep.apply(step)).snapshots(2).runUntil(2).last();
          }
        });
    assertThat(order(distance(ends[0], ends[1]), distance(ends[1], ends[2])))
        .isBetween(0.95 * subject.order, 1.15 * subject.order);
  }

  @Test
  void endsExactlyOnATimeThatIsNoMultipleOfTheStep() {
    Run run = from(soliton.on(grid)).scheme(subject.withStep.apply(0.02)).runUntil(Math.PI);
    assertThat(run.time(1)).isEqualTo(Math.PI);
    assertThat(run.steps()).isEqualTo(158);
    assertThat(distance(run.last(), soliton.on(grid, Math.PI)))
        .isLessThan(Math.max(subject.accuracy, subject.order == 2 ? 1e-4 : 0));
    assertThat(from(soliton.on(grid)).scheme(subject.withStep.apply(0.01)).runUntil(0.07).steps())
        .isEqualTo(7);
  }

  @Test
  void startsAtAnyTimeAndRunsEitherWay() {
    for (double end : new double[] {10.3, 2.1}) {
      Run run = from(soliton.on(grid, 7)).startingAt(7).snapshots(4).runUntil(end);
      for (int i = 0; i < 4; i++) {
        assertThat(distance(run.field(i), soliton.on(grid, run.time(i))))
            .isLessThan(subject.accuracy);
      }
      assertThat(run.time(3)).isEqualTo(end);
    }
  }

  @Test
  void takesEitherSignOfEachCoefficient() {
    for (double alpha : new double[] {-6, 6}) {
      for (double beta : new double[] {-0.8, 0.8}) {
        Soliton wave = soliton.equation(Equation.kdv(alpha, beta));
        Run run = from(wave.on(grid)).equation(wave.equation()).runUntil(3);
        assertThat(distance(run.last(), wave.on(grid, 3))).isLessThan(subject.accuracy / 3);
      }
    }
  }

  @Test
  void snapshotsDoNotChangeTheResult() {
    Run few = from(soliton.on(grid)).snapshots(3).runUntil(4);
    Run many = from(soliton.on(grid)).snapshots(51).runUntil(4);
    assertThat(many.last()).isEqualTo(few.last());
    assertThat(many.at(2)).isEqualTo(few.at(2));
  }

  @Test
  void aTinyCosineMovesAtTheLinearSpeed() {
    double k = 2 * Math.PI * 5 / grid.length();
    double frequency = 0.5 * k - k * k * k;
    Run run =
        from(Field.of(grid, x -> 1e-12 * Math.cos(k * x)))
            .equation(Equation.kdv().withAdvection(0.5))
            .runUntil(10);
    assertThat(
            distance(run.last().times(1e12), Field.of(grid, x -> Math.cos(k * x - frequency * 10))))
        .isLessThan(subject.accuracy);
  }

  @Test
  void theNyquistModeKeepsItsSizeAndGetsAWarning() {
    Run run =
        from(Field.of(grid, x -> 0.1 * Math.cos(Math.PI * (x + 45) / grid.spacing()))).runUntil(1);
    assertThat(run.last().max()).isCloseTo(0.1, within(1e-12));
    assertThat(run.last().min()).isCloseTo(-0.1, within(1e-12));
    assertThat(run.warnings()).singleElement().asString().contains("under-resolved");
  }

  @Test
  void zeroAndConstantFieldsStay() {
    assertThat(from(Field.of(grid, x -> 0)).snapshots(7).runUntil(5).last().maxNorm()).isZero();
    Run constant = from(Field.of(grid, x -> 0.3)).runUntil(5);
    assertThat(distance(constant.last(), constant.first())).isLessThan(1e-11);
    assertThat(constant.warnings()).isEmpty();
  }

  @Test
  void oddAndPrimeGridsWorkAndKeepTheMass() {
    for (int points : new int[] {315, 331}) {
      Grid odd = grid.withPoints(points);
      Run run = from(soliton.on(odd)).runUntil(5);
      assertThat(distance(run.last(), soliton.on(odd, 5))).isLessThan(subject.accuracy);
      assertThat(Measure.I1.value(run.last().minus(run.first()), Equation.kdv()))
          .isCloseTo(0, within(1e-13));
      assertThat(run.warnings()).isEmpty();
    }
  }

  @Test
  void anInterruptStopsTheRunWhichThenResumes() {
    Simulation simulation = from(soliton.on(grid)).snapshots(11);
    Simulation interrupted =
        simulation.observer(
            (time, field) -> {
              if (time == 3) {
                Thread.currentThread().interrupt();
              }
            });
    var stopped = catchThrowableOfType(RunStoppedException.class, () -> interrupted.runUntil(10));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(stopped).hasMessageContaining("interrupted at t = 3");
    assertThat(Simulation.stopped()).containsExactly(stopped.run());
    Run whole = simulation.runUntil(10);
    Run resumed = stopped.run().resume();
    assertThat(resumed.times()).isEqualTo(whole.times());
    boolean adaptive = subject.scheme.settings().containsKey("tolerance");
    assertThat(distance(resumed.last(), whole.last())).isLessThan(adaptive ? 1e-8 : 1e-12);
  }
}
