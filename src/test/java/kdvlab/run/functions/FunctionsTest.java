package kdvlab.run.functions;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static kdvlab.Checks.distance;
import static kdvlab.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import kdvlab.analysis.Convergence;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.RunStoppedException;
import kdvlab.run.Simulation;
import kdvlab.run.identity.Fingerprint;
import kdvlab.scheme.stepping.Problem;
import kdvlab.scheme.stepping.Sources;
import kdvlab.scheme.stepping.Stops;
import kdvlab.support.Require;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** A user's function may draw random numbers, or read a variable that changes. */
class FunctionsTest {
  private static final Equation KDV = Equation.kdv();
  private static final Grid RING = Grid.periodic(-20, 20, 128);
  private static final Simulation FROM_REST = Simulation.of(Field.of(RING, x -> 0)).snapshots(2);

  private record Kind(String name, Equation equation) {}

  private static List<Kind> everyKindUsing(DoubleSupplier a) {
    return List.of(
        new Kind("forcing", KDV.withForcing((x, t) -> a.getAsDouble() * exp(-x * x))),
        new Kind("sponge", KDV.withSponge(x -> a.getAsDouble())),
        new Kind("wavemaker", KDV.withWavemaker(t -> a.getAsDouble() * t)),
        new Kind("phase speed", KDV.withPhaseSpeed(k -> a.getAsDouble() * k)),
        new Kind("decay rate", KDV.withDecayRate(k -> a.getAsDouble())),
        new Kind("flux", KDV.withFlux(u -> a.getAsDouble() * Math.pow(u, 1.5))),
        new Kind("flux", KDV.withFlux((x, t, u) -> a.getAsDouble() * u + exp(u))),
        new Kind("source", KDV.withSource((x, t, u) -> -a.getAsDouble() * u / t)),
        new Kind("far wall's value", KDV.withFarWall(t -> a.getAsDouble(), t -> 0)),
        new Kind("far wall's slope", KDV.withFarWall(t -> 0, t -> a.getAsDouble())));
  }

  @Test
  void everyKindThatDrawsRandomNumbersIsRefused() {
    for (Kind kind : everyKindUsing(new Random(1)::nextDouble)) {
      refused(() -> FROM_REST.equation(kind.equation).runUntil(1), kind.name, "twice", "noise[");
    }
  }

  @Test
  void soIsARandomNumberThatHasTheTimeAsItsSeed() {
    Equation hashed = KDV.withForcing((x, t) -> new Random(Double.hashCode(t)).nextDouble());
    refused(() -> FROM_REST.equation(hashed).runUntil(1), "forcing", "almost equal", "noise[");
  }

  @Test
  void aSmallChangeOfEveryKindIsNoticedInMemoryAndByFiles() {
    double[] a = {0.1};
    for (Kind kind : everyKindUsing(() -> a[0])) {
      Functions functions = Functions.of(kind.equation, RING, 0, 1);
      Fingerprint stored = Fingerprint.of(FROM_REST.equation(kind.equation), 0, 1);
      functions.requireUnchanged();
      a[0] *= 1.0001;
      refused(functions::requireUnchanged, kind.name, "has changed");
      assertThat(stored.differenceFrom(Fingerprint.of(FROM_REST.equation(kind.equation), 0, 1)))
          .isPresent();
    }
  }

  @Test
  void aRunComputesNoMoreUntilItsVariableIsRestored() {
    double[] a = {0.1};
    Simulation forced = FROM_REST.equation(KDV.withForcing((x, t) -> a[0] * exp(-x * x)));
    Run run = forced.runUntil(1);
    Run longer = run.extendTo(2);
    Field half = run.at(0.5);
    Simulation failing =
        forced.snapshots(5).observer((t, field) -> Require.that(t < 0.5, "The observer fails."));
    assertThatThrownBy(() -> failing.runUntil(1)).isInstanceOf(RunStoppedException.class);
    Run stopped = Simulation.stopped().get(0);

    a[0] = 1;
    refused(() -> run.at(0.5), "forcing has changed");
    refused(() -> longer.at(1.5), "forcing has changed");
    refused(() -> run.extendTo(2), "forcing has changed");
    refused(() -> Convergence.error(run), "forcing has changed");
    refused(stopped::resume, "forcing has changed");
    assertThat(run.at(1)).isEqualTo(run.last());
    assertThat(forced.runUntil(0.5).last().max()).isCloseTo(10 * half.max(), within(0.02));

    a[0] = 0.1;
    assertThat(distance(run.at(0.5), half)).isZero();
  }

  private static Problem noisy(double[] noise, int[] calls) {
    double step = 1.0 / (noise.length - 1);
    Equation equation =
        KDV.withForcing(
            (x, t) -> {
              calls[0]++;
              return x == 0 ? noise[(int) (t / step)] : 0;
            });
    return new Problem(FROM_REST.start(), equation, 0, 1);
  }

  @Property(seed = "25", tries = 12)
  void everyJumpOfATableIsFoundAtACostInProportion(
      @ForAll @IntRange(min = 2000, max = 30_000) int count) {
    double[] noise = new Random(count).doubles(count + 1, -1, 1).toArray();
    int[] calls = {0};
    Stops stops = new Sources(noisy(noise, calls)).switches();
    long missed =
        IntStream.range(1, count)
            .filter(i -> Math.abs(noise[i] - noise[i - 1]) > 1e-5)
            .filter(i -> Math.abs(stops.after((i - 0.5) / count) * count - i) > 1e-9)
            .count();
    assertThat(missed).isZero();
    assertThat(calls[0]).isLessThan(300_000 + 60 * count);
  }

  @Test
  void theRecipeForNoiseGivesTheExactMass() {
    double[] noise = new Random(1).doubles(1001, -1, 1).toArray();
    Run run =
        Simulation.of(Field.of(Grid.periodic(0, 2 * PI, 32), x -> 0))
            .equation(KDV.withForcing((x, t) -> 0.1 * (1 + cos(x)) * noise[(int) (t / 0.01)]))
            .runUntil(10);
    assertThat(run.last().integral(u -> u))
        .isCloseTo(2 * PI * 1e-3 * Arrays.stream(noise, 0, 1000).sum(), within(1e-12));
    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void aSurveyIsSharedWithinOneCallOnly() {
    int[] calls = {0};
    Problem problem = noisy(new double[] {1, 2, 3}, calls);
    Sources.sharing(() -> List.of(new Sources(problem), new Sources(problem)));
    int once = calls[0];
    assertThat(new Sources(problem).largestForcing()).isEqualTo(2);
    assertThat(calls[0]).isEqualTo(2 * once);
  }

  @Test
  void anInterruptEndsTheSearchForJumpsAtOnce() {
    double[] noise = new Random(1).doubles(4001).toArray();
    int[] calls = {0};
    Equation interrupting =
        KDV.withWavemaker(
            t -> {
              if (++calls[0] == 20_000) {
                Thread.currentThread().interrupt();
              }
              return noise[(int) (4000 * t)];
            });
    var problem = new Problem(Field.of(Grid.bounded(0, 1, 11), x -> 0), interrupting, 0, 1);
    try {
      assertThatThrownBy(() -> new Sources(problem)).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
    assertThat(calls[0]).isLessThan(20_100);
  }

  @Test
  void stepsStopWhereASourceOrAFluxSwitches() {
    Equation equation =
        KDV.withSource((x, t, u) -> t > 0.3 ? -u : 0).withFlux((x, t, u) -> t > 0.7 ? u * u : 0);
    Stops stops = new Sources(new Problem(FROM_REST.start(), equation, 0, 1)).switches();
    assertThat(stops.after(0)).isCloseTo(0.3, within(1e-14));
    assertThat(stops.after(0.5)).isCloseTo(0.7, within(1e-14));
  }
}
