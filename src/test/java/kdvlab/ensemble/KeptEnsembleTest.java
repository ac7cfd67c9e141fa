package kdvlab.ensemble;

import static kdvlab.Checks.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeptEnsembleTest {
  @TempDir Path folder;

  private static Simulation ripple(long seed) {
    Grid grid = Grid.periodic(0, 2 * Math.PI, 16);
    return Simulation.of(Field.of(grid, x -> 0.01 * Math.cos(x + seed % 100)))
        .scheme(Scheme.symplectic().timeStep(0.5))
        .snapshots(2);
  }

  private static Simulation tank(double height) {
    return Simulation.of(Field.of(Grid.bounded(0, 20, 41), x -> 0))
        .equation(Equation.kdv().withWavemaker(t -> height * t * t))
        .scheme(Scheme.symplectic().timeStep(0.1))
        .snapshots(3);
  }

  /** Fails once it has handed over so many members. */
  private static Backend failingAfter(int count) {
    return (from, to, job, results, tick) -> {
      IntStream.range(from, to).limit(count).forEach(i -> results.accept(job.compute(i)));
      throw new IllegalStateException("The cluster is gone.");
    };
  }

  @Property(seed = "14", tries = 100)
  void aCallThatFailsLosesNoMemberOfADamagedFile(
      @ForAll boolean cut,
      @ForAll boolean foreign,
      @ForAll @IntRange(max = 7) int computed,
      @ForAll long seed)
      throws IOException {
    Path home = Files.createTempDirectory("kdvlab");
    Path file = home.resolve("members.kdv");
    try {
      Ensemble eight = Ensemble.of(8, KeptEnsembleTest::ripple).keptIn(file);
      warningsOf(() -> eight.runUntil(1));
      byte[] ofEight = Files.readAllBytes(file);
      Files.delete(file);
      warningsOf(() -> Ensemble.of(6, KeptEnsembleTest::ripple).keptIn(file).runUntil(1));
      byte[] damaged = Files.readAllBytes(file);
      int at = new Random(seed).nextInt(damaged.length);
      damaged[at] = (byte) ~damaged[at];
      damaged = cut ? Arrays.copyOf(damaged, at) : damaged;
      Files.write(file, damaged);
      Ensemble next = foreign ? Ensemble.of(8, s -> ripple(s + 1)).keptIn(file) : eight;
      assertThatThrownBy(() -> next.backend(failingAfter(computed)).runUntil(1));
      byte[] after = Files.readAllBytes(file);
      if (!Arrays.equals(after, damaged)) {
        assertThat(!foreign && computed > 0).isTrue();
        assertThat(after.length).isGreaterThanOrEqualTo(damaged.length);
        assertThat(ofEight).startsWith(after);
      }
      Throwable refusal = catchThrowable(() -> warningsOf(() -> eight.runUntil(1)));
      assertThat(file).hasBinaryContent(refusal == null ? ofEight : damaged);
      assertThat(refusal == null || at < 600).as("only a damaged heading is refused").isTrue();
      assertThat(home.toFile().list()).hasSize(1);
    } finally {
      Files.deleteIfExists(file);
      Files.delete(home);
    }
  }

  @Test
  void fewerMembersLeaveADamagedFileAsItWas() throws IOException {
    Path file = folder.resolve("members.kdv");
    Ensemble.of(9, KeptEnsembleTest::ripple).keptIn(file).runUntil(1);
    byte[] bytes = Files.readAllBytes(file);
    bytes[1000]++;
    Files.write(file, bytes);
    assertThat(warningsOf(() -> Ensemble.of(3, KeptEnsembleTest::ripple).keptIn(file).runUntil(1)))
        .anyMatch(word -> word.contains("left as it was"));
    assertThat(file).hasBinaryContent(bytes);
  }

  @Test
  void anotherStartOfTheSameNormIsRefusedInAnyMember() {
    Path file = folder.resolve("members.kdv");
    EnsembleResult kept = Ensemble.of(5, KeptEnsembleTest::ripple).keptIn(file).runUntil(1);
    for (int member : new int[] {0, 3}) {
      long odd = kept.table().longColumn("seed").getLong(member);
      Ensemble other =
          Ensemble.of(5, s -> ripple(s).start(ripple(s).start().times(s == odd ? -1 : 1)));
      assertThatThrownBy(() -> other.keptIn(file).runUntil(1))
          .hasMessageContainingAll("another ensemble", "member " + member, "another start");
    }
  }

  @Test
  void anotherWavemakerIsRefused() {
    Path file = folder.resolve("members.kdv");
    Ensemble.of(2, seed -> tank(1e-3)).keptIn(file).runUntil(1);
    assertThatThrownBy(() -> Ensemble.of(2, seed -> tank(2e-3)).keptIn(file).runUntil(1))
        .hasMessageContaining("another wavemaker");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aFileOfEachFormatOpensAndGrows(int version) throws IOException {
    Path fixture = Path.of("src/test/resources/formats/ensemble-version-" + version + ".kdv");
    Path file = Files.copy(fixture, folder.resolve("old.kdv"));
    List<String> words =
        warningsOf(() -> Ensemble.of(2, EnsembleTest::member).keptIn(file).runUntil(2));
    assertThat(words.toString().contains("format 1")).isEqualTo(version == 1);
    assertThat(file).hasSameBinaryContentAs(fixture);
    Ensemble more = Ensemble.of(3, EnsembleTest::member);
    more.keptIn(file).runUntil(2);
    assertThat(Files.readAllBytes(file)).startsWith(Files.readAllBytes(fixture));
    assertThat(more.keptIn(file).runUntil(2).table().doubleColumn("skewness").asDoubleArray())
        .containsExactly(
            more.runUntil(2).table().doubleColumn("skewness").asDoubleArray(), within(1e-7));
  }
}
