package kdvlab.io;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static kdvlab.Checks.distance;
import static kdvlab.Checks.refused;
import static kdvlab.Checks.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.RunStoppedException;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import kdvlab.waves.Soliton;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Run files that were damaged, edited or saved again, and calls on them that fail. */
class ChangedFilesTest {
  private static final Grid GRID = Grid.periodic(-30, 30, 96);
  private static final Simulation SOLITON =
      Simulation.of(Soliton.ofSpeed(0.5).on(GRID)).snapshots(7);

  @TempDir Path folder;

  enum Origin {
    FINISHED,
    STOPPED_IN_FILE,
    STOPPED_IN_MEMORY
  }

  enum Change {
    NONE,
    REORDERED,
    SINGLE,
    PARTLY_SINGLE,
    NO_CHECKPOINTS,
    TIME_MOVED,
    CUT,
    HEADER_BIT,
    DATA_BIT
  }

  /** Halves the field at each step that ends by a time, and fails at any other. */
  private static Simulation failingAfter(double limit) {
    return SOLITON.scheme(
        Scheme.custom(
                "fragile",
                (u, equation, t, dt) -> {
                  if (t + dt > limit) {
                    throw new IllegalStateException("It broke.");
                  }
                  return u.times(0.5);
                })
            .timeStep(0.013));
  }

  private static void make(Origin origin, Path file) {
    if (origin == Origin.FINISHED) {
      RunFile.record(failingAfter(9), 0.3, file, REPLACE_EXISTING);
    } else if (origin == Origin.STOPPED_IN_FILE) {
      stopped(() -> RunFile.record(failingAfter(0.13), 0.3, file, REPLACE_EXISTING));
    } else {
      RunFile.save(stopped(() -> failingAfter(0.13).runUntil(0.3)), file, REPLACE_EXISTING);
    }
  }

  private static Run stopped(Runnable work) {
    return catchThrowableOfType(RunStoppedException.class, work::run).run();
  }

  private static void apply(Change change, Path file, Random random) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    var again = new Resaved(file);
    switch (change) {
      case NONE -> {}
      case REORDERED -> again.shuffled(random).save();
      case SINGLE -> again.inSinglePrecision().save();
      case PARTLY_SINGLE -> {
        int choice = random.nextInt();
        again.single = name -> (choice >> name.length()) % 2 == 0;
        again.save();
      }
      case NO_CHECKPOINTS -> {
        again.variables.removeIf(variable -> variable.name().startsWith("checkpoint"));
        again.save();
      }
      case TIME_MOVED -> {
        double[][] times = again.values("time");
        times[times.length - 1][0] += random.nextDouble(-0.01, 0.01);
        again.save();
      }
      case CUT -> Files.write(file, Arrays.copyOf(bytes, random.nextInt(bytes.length)));
      case HEADER_BIT, DATA_BIT -> {
        int at =
            change == Change.HEADER_BIT ? random.nextInt(1500) : random.nextInt(4096, bytes.length);
        bytes[at] = (byte) (bytes[at] ^ (1 << random.nextInt(8)));
        Files.write(file, bytes);
      }
    }
  }

  @Property(seed = "11", tries = 400)
  void aCallThatFailsOnlyEverAddsSnapshots(
      @ForAll Origin origin,
      @ForAll Change change,
      @ForAll @IntRange(max = 2) int call,
      @ForAll @IntRange(max = 50) int hundredths,
      @ForAll long seed)
      throws IOException {
    Path home = Files.createTempDirectory("kdvlab");
    Path file = home.resolve("run.nc");
    try {
      warningsOf(() -> make(origin, file));
      apply(change, file, new Random(seed));
      byte[] before = Files.readAllBytes(file);
      Run[] was = {null};
      Throwable unreadable = catchThrowable(() -> warningsOf(() -> was[0] = RunFile.load(file)));
      int[] added = {0};
      Simulation doomed =
          failingAfter(hundredths / 100.0).observer((t, u) -> added[0] += t == 0 ? 0 : 1);
      Runnable[] calls = {
        () -> RunFile.resume(file, doomed),
        () -> RunFile.extend(file, 0.6, doomed),
        () -> RunFile.record(doomed, 3, file, REPLACE_EXISTING)
      };
      Throwable failure = catchThrowable(() -> warningsOf(calls[call]));
      if (failure != null) {
        assertThat(failure)
            .isInstanceOfAny(
                RunStoppedException.class,
                IllegalArgumentException.class,
                UncheckedIOException.class);
      }
      if (added[0] == 0) {
        assertThat(Files.readAllBytes(file)).isEqualTo(before);
      } else if (call < 2) {
        assertThat(unreadable).isNull();
        assertExtends(RunFile.load(file), was[0], added[0], origin == Origin.STOPPED_IN_MEMORY);
      }
      assertThat(home.toFile().list()).hasSize(1);
    } finally {
      Files.deleteIfExists(file);
      Files.delete(home);
    }
  }

  /** The state in which a run in memory stopped may give way to the next snapshot. */
  private static void assertExtends(Run now, Run was, int added, boolean endedOnStop) {
    int kept = now.size() - added;
    assertThat(kept).isBetween(was.size() - (endedOnStop ? 1 : 0), was.size());
    for (int i = 0; i < kept; i++) {
      assertThat(now.time(i)).isEqualTo(was.time(i));
      assertThat(now.field(i)).isEqualTo(was.field(i));
    }
  }

  @Test
  void aFinishedRunInSinglePrecisionIsFinishedAndCanBeExtended() throws IOException {
    Path file = folder.resolve("run.nc");
    Simulation damped = SOLITON.equation(Equation.kdv().withSponge(x -> 0.1)).startingAt(0.1);
    Run exact = RunFile.record(damped, 0.3, file);
    new Resaved(file).inSinglePrecision().save();
    byte[] before = Files.readAllBytes(file);
    assertThat(RunFile.load(file).times()).isEqualTo(exact.times());
    assertThat(RunFile.resume(file).isFinished()).isTrue();
    assertThat(file).hasBinaryContent(before);
    assertThat(RunFile.extend(file, 0.5, damped).warnings()).isEqualTo(exact.warnings());
    assertThat(distance(RunFile.extend(file, 0.7, damped).last(), damped.runUntil(0.7).last()))
        .isLessThan(1e-6);
  }

  @Test
  void functionsOfKInSinglePrecisionStillMatchTheirSimulation() throws IOException {
    Path file = folder.resolve("run.nc");
    Equation lossy = Equation.kdv().withDecayRate(k -> 0.01 * Math.sqrt(k));
    Simulation added = SOLITON.equation(lossy.withPhaseSpeed(k -> 0.1 * Math.tanh(k)));
    RunFile.record(added, 0.3, file);
    new Resaved(file).inSinglePrecision().save();
    RunFile.extend(file, 0.5);
    Simulation other = SOLITON.equation(lossy.withPhaseSpeed(k -> 0.10001 * Math.tanh(k)));
    refused(() -> RunFile.extend(file, 0.7, other), "another phase_speed");
    assertThat(distance(RunFile.extend(file, 0.7, added).last(), added.runUntil(0.7).last()))
        .isLessThan(1e-6);
  }

  @ParameterizedTest
  @MethodSource("kdvlab.io.RunFileTest#schemes")
  void aRunGoesOnFromAnEditedSnapshotAndSaysSo(Scheme scheme) throws IOException {
    Path file = folder.resolve("run.nc");
    Simulation whole = SOLITON.scheme(scheme);
    stopped(() -> RunFile.record(whole.observer((t, u) -> List.of(0, 1).get((int) t)), 6, file));
    assertThat(RunFile.load(file).warnings()).noneMatch(word -> word.contains("edited"));
    Field edited = halveLast(file);
    Run inMemory = RunFile.load(file).resume();
    assertThat(warningsOf(() -> RunFile.resume(file))).anyMatch(word -> word.contains("edited"));
    Run run = RunFile.load(file);
    assertThat(run.warnings()).anyMatch(word -> word.contains("its last snapshot, at t = 2,"));
    Field expected = whole.scheme(run.scheme()).start(edited).startingAt(2).runUntil(6).last();
    assertThat(distance(run.last(), expected)).isLessThan(1e-9);
    assertThat(distance(inMemory.last(), expected)).isLessThan(1e-9);
    halveLast(file);
    assertThat(RunFile.extend(file, 7).warnings()).anyMatch(word -> word.contains("at t = 6,"));
  }

  private static Field halveLast(Path file) throws IOException {
    var again = new Resaved(file);
    double[][] u = again.values("u");
    Field half = Field.of(GRID, u[u.length - 1]).times(0.5);
    u[u.length - 1] = half.values();
    again.save();
    return half;
  }

  @ParameterizedTest
  @ValueSource(strings = {"_FillValue", "missing_value", "never written"})
  void aMarkedGapIsRefusedByName(String name) throws IOException {
    for (boolean single : new boolean[] {false, true}) {
      Path file = folder.resolve(single + ".nc");
      RunFile.record(SOLITON, 0.3, file);
      var again = new Resaved(file);
      again.single = variable -> single;
      again.ownAttributes.put(name, -9999.9);
      again.save();
      assertThat(RunFile.load(file).size()).isEqualTo(7);
      again.values("u")[3][5] = name.contains("_") ? -9999.9 : 9.9692099683868690e+36;
      Files.write(file, new byte[20_000]);
      again.save();
      assertThatThrownBy(() -> RunFile.load(file)).hasMessageContainingAll("u has a gap", name);
    }
  }

  @Test
  void aStreamingRecordCountIsWorkedOutFromTheLength() throws IOException {
    Path file = folder.resolve("run.nc");
    Run run = RunFile.record(SOLITON, 0.3, file);
    byte[] bytes = ByteBuffer.wrap(Files.readAllBytes(file)).putInt(4, -1).array();
    assertThat(RunFile.load(Files.write(file, bytes)).last()).isEqualTo(run.last());
    Files.write(file, Arrays.copyOf(bytes, bytes.length - 1));
    assertThat(RunFile.load(file).size()).isEqualTo(6);
    assertThat(distance(RunFile.resume(file).last(), run.last())).isLessThan(1e-8);
  }

  @Test
  void aShortPulseTellsTwoWavemakersApart() {
    Path file = folder.resolve("run.nc");
    Simulation tank =
        Simulation.of(Field.of(Grid.bounded(0, 20, 21), x -> 0))
            .scheme(Scheme.symplectic().timeStep(1))
            .snapshots(2);
    Simulation pulsed =
        tank.equation(Equation.kdv().withWavemaker(t -> t < 2 ? 1e-3 * t * (2 - t) : 0));
    RunFile.record(pulsed, 200, file);
    refused(
        () -> RunFile.extend(file, 201, tank.equation(Equation.kdv().withWavemaker(t -> 0))),
        "another wavemaker");
    assertThat(RunFile.extend(file, 201, pulsed).size()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"forced-run-version-1.nc", "forced-run-with-fingerprints.nc"})
  void aStoredRunWithSourcesKnowsItsSimulation(String name) throws IOException {
    Path file = Files.copy(Path.of("src/test/resources/formats", name), folder.resolve(name));
    Equation equation =
        Equation.kdv()
            .withSponge(x -> x * x / 400)
            .withForcing((x, t) -> 0.001 * Math.exp(-(x - 8) * (x - 8) / 4) * Math.sin(t))
            .withWavemaker(t -> 0.001 * t * t);
    Simulation tank =
        Simulation.of(Field.of(Grid.bounded(0, 20, 41), x -> 0))
            .equation(equation)
            .scheme(Scheme.symplectic().timeStep(0.07))
            .snapshots(5);
    refused(
        () -> RunFile.resume(file, tank.equation(equation.withWavemaker(t -> -0.001 * t * t))),
        "another wavemaker");
    assertThat(RunFile.load(file).size()).isEqualTo(3);
    assertThat(distance(RunFile.resume(file, tank).last(), tank.runUntil(2).last()))
        .isLessThan(1e-13);
  }
}
