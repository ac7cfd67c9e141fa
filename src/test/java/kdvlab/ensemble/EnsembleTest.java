package kdvlab.ensemble;

import static kdvlab.Checks.refused;
import static kdvlab.Checks.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import kdvlab.Jvm;
import kdvlab.analysis.Measure;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import kdvlab.waves.RandomSea;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

public class EnsembleTest {
  private static final Grid GRID = Grid.periodic(0, 200, 192);
  private static final RandomSea SEA = RandomSea.gaussian(0.4, 0.1).variance(0.004);
  @TempDir Path folder;

  public static Simulation member(long seed) {
    return Simulation.of(SEA.seed(seed).on(GRID))
        .scheme(Scheme.spectral().tolerance(1e-7))
        .snapshots(3);
  }

  /** Every number of a result, to the last bit. */
  public static List<Object> numbers(EnsembleResult result) {
    return Stream.of(
            result.table(),
            result.summary(),
            result.history(Measure.KURTOSIS),
            result.exceedance(),
            result.histogram(),
            result.spectrum())
        .flatMap(table -> table.columns().stream())
        .<Object>map(column -> column.asList())
        .toList();
  }

  @Test
  void resultsDoNotDependOnThreadsAndAMemberRerunsAlone() {
    Ensemble ensemble = Ensemble.of(20, EnsembleTest::member).seed(5);
    EnsembleResult alone = ensemble.backend(Backend.threads(1)).runUntil(4);
    assertThat(numbers(ensemble.backend(Backend.threads(3)).runUntil(4))).isEqualTo(numbers(alone));
    assertThat(numbers(Ensemble.ofSea(20, SEA, member(0)).seed(5).runUntil(4)))
        .isEqualTo(numbers(alone));
    Table table = alone.table();
    assertThat(ensemble.member(7).runUntil(4).last().max())
        .isEqualTo(table.doubleColumn("maximum").getDouble(7));
    assertThat(Ensemble.of(9, EnsembleTest::member).seed(5).member(7).start())
        .isEqualTo(member(table.longColumn("seed").getLong(7)).start());
    assertThat(ensemble.seed(6).runUntil(0).table().longColumn("seed").asList())
        .doesNotContainAnyElementsOf(table.longColumn("seed").asList());
  }

  @Test
  void aLinearSeaHasItsSpectrumAndStaysGaussian() {
    EnsembleResult result =
        Ensemble.of(400, seed -> member(seed).equation(Equation.kdv(0, 1))).runUntil(4);
    Table summary = result.summary();
    double halfWidth = 1.96593 * result.table().doubleColumn("variance").standardDeviation() / 20;
    assertThat(summary.doubleColumn("variance").getDouble(0))
        .isCloseTo(0.004, within(1.5 * halfWidth));
    assertThat(
            summary.doubleColumn("variance high").getDouble(0)
                - summary.doubleColumn("variance").getDouble(0))
        .isCloseTo(halfWidth, within(1e-9));
    assertThat(result.spectrum().doubleColumn("spectrum").max())
        .isCloseTo(0.004 / (0.1 * Math.sqrt(2 * Math.PI)), within(0.002));
    assertThat(result.histogram().doubleColumn("density").sum() * 0.1).isCloseTo(1, within(1e-12));
    assertThat(result.exceedance().doubleColumn("observed").getDouble(10))
        .isCloseTo(0.1587, within(0.015));
    assertThat(result.exceedance().doubleColumn("observed low").min()).isZero();
    assertThat(result.histogram().doubleColumn("density low").min()).isZero();
  }

  @Test
  void aSweepKeepsItsValuesApartAndTakesAMeasureOfOnesOwn() {
    Measure level = Measure.of("level", field -> field.value(0));
    EnsembleResult result =
        Ensemble.sweep(
                "gamma",
                new double[] {0, 0.5},
                3,
                (gamma, seed) ->
                    member(seed)
                        .start(Field.of(GRID, x -> 1))
                        .equation(Equation.kdv().withDamping(gamma)))
            .measures(level)
            .runUntil(2);
    assertThat(result.summary().doubleColumn("level").asDoubleArray())
        .containsExactly(new double[] {1, Math.exp(-1)}, within(1e-7));
    assertThat(result.history(level).stringColumn(0).asSet())
        .containsExactlyInAnyOrder("gamma = 0", "gamma = 0.5");
    refused(result::exceedance, "constant field");
    refused(() -> result.history(Measure.I2), "measures(");
  }

  @Test
  void failuresAreCountedAndReportedWithTheirSeed() {
    Ensemble ensemble = Ensemble.of(12, seed -> member(seed).snapshots(seed % 3 == 0 ? -1 : 3));
    EnsembleResult result = ensemble.runUntil(1);
    Table failures = result.failures();
    assertThat(failures.longColumn("seed").asList()).isNotEmpty().allMatch(seed -> seed % 3 == 0);
    assertThat(result.summary().intColumn("finished").getInt(0))
        .isEqualTo(12 - failures.rowCount());
    assertThat(warningsOf(() -> ensemble.runUntil(1)))
        .singleElement()
        .asString()
        .contains(
            failures.rowCount() + " of 12 members failed",
            "seed " + failures.longColumn("seed").getLong(0),
            "snapshots");
    refused(
        () -> Ensemble.of(2, seed -> member(seed).snapshots(-1)).runUntil(1).spectrum(),
        "No member finished");
  }

  @Test
  void anInterruptStopsAllWorkersAndKeepsWhatFinished() throws Exception {
    Thread caller = Thread.currentThread();
    var started = new AtomicInteger();
    Ensemble ensemble =
        Ensemble.of(
                100_000,
                seed -> {
                  if (started.incrementAndGet() == 100) {
                    caller.interrupt();
                  }
                  return member(seed);
                })
            .backend(Backend.threads(2));
    assertThatThrownBy(() -> ensemble.runUntil(1))
        .isInstanceOf(CancellationException.class)
        .hasMessageContaining("Ensemble.stopped()");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(Ensemble.stopped().orElseThrow().table().rowCount()).isBetween(80, 110);
    assertThat(Ensemble.stopped().orElseThrow().failures().rowCount()).isZero();
    Jvm.await(
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().equals("kdvlab-worker")));
  }

  @Test
  void aCutFileResumesAndAnotherEnsemblesIsRefused() throws IOException {
    Path file = folder.resolve("members.kdv");
    Ensemble.of(6, EnsembleTest::member).keptIn(file).runUntil(2);
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length - 100));
    var runs = new AtomicInteger();
    Ensemble more =
        Ensemble.of(
            9, seed -> member(seed).observer((time, field) -> runs.addAndGet(time == 0 ? 1 : 0)));
    List<Object> resumed = numbers(more.keptIn(file).runUntil(2));
    assertThat(runs).hasValue(4);
    assertThat(resumed).isEqualTo(numbers(more.runUntil(2)));
    assertThatThrownBy(() -> more.seed(1).keptIn(file).runUntil(2))
        .hasMessageContaining("another ensemble");
    Files.writeString(file, "precious");
    assertThatThrownBy(() -> more.keptIn(file).runUntil(2))
        .hasMessageContaining("not a kdvlab ensemble");
    assertThat(file).hasContent("precious");
  }

  @Test
  void membersThatStartFromRestFinish() {
    Equation forced = Equation.kdv(0, 0).withForcing((x, t) -> Math.cos(Math.PI * x / 100));
    Simulation rest = member(0).start(Field.of(GRID, x -> 0));
    EnsembleResult result = Ensemble.of(3, seed -> rest.equation(forced)).runUntil(1);
    assertThat(result.failures().rowCount()).isZero();
    var kurtosis = result.history(Measure.KURTOSIS).doubleColumn("excess kurtosis");
    assertThat(kurtosis.isMissing(0)).isTrue();
    assertThat(kurtosis.getDouble(1)).isCloseTo(-1.5, within(1e-9));
    EnsembleResult still = Ensemble.of(3, seed -> rest).runUntil(1);
    assertThat(still.summary().intColumn("finished").getInt(0)).isEqualTo(3);
    assertThat(still.warnings()).singleElement().asString().contains("'skewness' is missing");
  }

  public static void main(String[] args) {
    Ensemble.of(100_000, EnsembleTest::member).keptIn(Path.of(args[0])).runUntil(2);
  }

  @Test
  @Tag("slow")
  void aKilledEnsembleResumes() throws Exception {
    Path file = folder.resolve("members.kdv");
    Process process =
        Jvm.of(List.of(Jvm.VECTORS), getClass().getName(), file)
            .redirectOutput(Redirect.DISCARD)
            .start();
    try {
      Jvm.await(() -> Files.exists(file) && Files.size(file) > 100_000);
    } finally {
      process.destroyForcibly().waitFor();
    }
    Ensemble ensemble = Ensemble.of((int) (Files.size(file) / 2000), EnsembleTest::member);
    assertThat(numbers(ensemble.keptIn(file).runUntil(2))).isEqualTo(numbers(ensemble.runUntil(2)));
  }
}
