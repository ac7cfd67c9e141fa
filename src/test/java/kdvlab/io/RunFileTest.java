package kdvlab.io;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static kdvlab.Checks.distance;
import static kdvlab.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.RunStoppedException;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import kdvlab.waves.Soliton;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RunFileTest {
  private static final Path FIXTURE = Path.of("src/test/resources/formats/run-version-1.nc");
  private final Grid grid = Grid.periodic(-40, 40, 200);
  private final Simulation simulation = Simulation.of(Soliton.ofSpeed(0.5).on(grid)).snapshots(11);
  private Path file;

  @BeforeEach
  void chooseFile(@TempDir Path folder) {
    file = folder.resolve("a run.nc");
  }

  static Stream<Scheme> schemes() {
    return Stream.of(
        Scheme.symplectic(),
        Scheme.box().cfl(0.7),
        Scheme.spectral().verner1978(),
        Scheme.gauss().stages(4).timeStep(0.37));
  }

  private static Simulation interruptedAt(Simulation whole, double when) {
    return whole.observer(
        (time, field) -> {
          if (time >= when) {
            Thread.currentThread().interrupt();
          }
        });
  }

  private static Run stopped(Runnable work) {
    var stopped = catchThrowableOfType(RunStoppedException.class, work::run);
    assertThat(Thread.interrupted()).isTrue();
    return stopped.run();
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void aSavedRunLoadsWhole(Scheme scheme) {
    Equation equation =
        Equation.kdv(1.1, 0.9).withCubic(0.1).withAdvection(-0.2).withUnits("µm", "s");
    Run run =
        simulation
            .start(Soliton.ofSpeed(0.5).on(grid.withPoints(51)))
            .equation(equation)
            .scheme(scheme)
            .startingAt(3)
            .runUntil(1);
    RunFile.save(run, file);
    Run loaded = RunFile.load(file);
    assertThat(loaded).hasToString(run.toString());
    assertThat(loaded.times()).isEqualTo(run.times());
    assertThat(loaded.field(4)).isEqualTo(run.field(4));
    assertThat(loaded.warnings()).isNotEmpty().isEqualTo(run.warnings());
    assertThat(loaded.scheme().settings()).isEqualTo(run.scheme().settings());
    assertThat(loaded.equation().lengthUnit()).isEqualTo("µm");
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void anInterruptedRunResumesToTheUninterruptedResult(Scheme scheme) {
    Simulation whole = simulation.scheme(scheme);
    Run expected = whole.runUntil(7);
    stopped(() -> RunFile.record(interruptedAt(whole, 2), 7, file));
    assertThat(RunFile.load(file).size()).isEqualTo(4);
    stopped(() -> RunFile.resume(file, interruptedAt(whole, 4)));
    Path saved = file.resolveSibling("from memory.nc");
    RunFile.save(stopped(() -> interruptedAt(whole, 3).runUntil(7)), saved);
    for (Path path : List.of(file, saved)) {
      RunFile.resume(path);
      Run resumed = RunFile.load(path);
      assertThat(resumed.times()).isEqualTo(expected.times());
      assertThat(distance(resumed.last(), expected.last()))
          .isLessThan(scheme.name().equals("spectral") ? 1e-9 : 1e-12);
    }
    assertThat(RunFile.extend(file, 14).size()).isEqualTo(21);
    assertThat(RunFile.load(file).last()).isNotEqualTo(expected.last());
  }

  @Test
  void otherSettingsAreRefusedAndFunctionsAskedForAgain() throws IOException {
    Equation equation =
        Equation.kdv()
            .withSponge(x -> x * x / 1e4)
            .withForcing((x, t) -> 0.01 * Math.exp(-x * x) * Math.sin(t));
    Simulation whole = simulation.equation(equation).scheme(Scheme.symplectic().cfl(1));
    stopped(() -> RunFile.record(interruptedAt(whole, 2), 5, file));
    byte[] before = Files.readAllBytes(file);
    refused(() -> RunFile.resume(file), "forcing", "Give it again");
    refused(
        () -> RunFile.resume(file, whole.scheme(Scheme.symplectic().cfl(2))),
        "scheme_cfl is 1.0, not 2.0");
    refused(
        () -> RunFile.resume(file, whole.equation(equation.withViscosity(1))),
        "other settings",
        "u_xx");
    refused(
        () -> RunFile.resume(file, whole.equation(equation.withForcing((x, t) -> 0.01))),
        "another forcing");
    refused(
        () -> RunFile.resume(file, whole.equation(equation.withSponge(x -> 1))), "another sponge");
    refused(() -> RunFile.resume(file, whole.start(Field.of(grid, x -> 0))), "another start");
    refused(() -> RunFile.extend(file, 9, whole), "Resume it");
    assertThat(file).hasBinaryContent(before);
    assertThat(distance(RunFile.resume(file, whole).last(), whole.runUntil(5).last()))
        .isLessThan(1e-12);
  }

  @Test
  void aSchemeOfOnesOwnIsAskedForAgain() {
    Simulation own =
        simulation.scheme(Scheme.custom("halving", (u, e, t, dt) -> u.times(0.5)).timeStep(1));
    RunFile.record(own.snapshots(2), 1, file);
    refused(() -> RunFile.extend(file, 2), "'halving'");
    assertThat(RunFile.extend(file, 2, own).last()).isEqualTo(simulation.start().times(0.25));
  }

  @Test
  void nothingIsOverwrittenUnaskedOrByAFailedSave() throws IOException {
    Files.writeString(file, "precious");
    Run run = simulation.runUntil(0.1);
    assertThatThrownBy(() -> RunFile.save(run, file)).hasMessageContaining("exists already");
    assertThatThrownBy(() -> RunFile.record(simulation, 1, file))
        .hasMessageContaining("exists already");
    refused(
        () ->
            RunFile.record(
                simulation.equation(Equation.kdv().withViscosity(1)), -1, file, REPLACE_EXISTING),
        "backward");
    boolean[] broken = {false};
    Run fragile =
        simulation
            .equation(Equation.kdv().withSponge(x -> broken[0] ? List.<Double>of().get(0) : 0))
            .runUntil(0.1);
    broken[0] = true;
    assertThatThrownBy(() -> RunFile.save(fragile, file, REPLACE_EXISTING))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(file).hasContent("precious");
    assertThat(file.getParent().toFile().list()).hasSize(1);
  }

  @Test
  void twoRunsCannotWriteOneFile() {
    Simulation meddling = simulation.observer((time, field) -> RunFile.resume(file));
    assertThatThrownBy(() -> RunFile.record(meddling, 1, file))
        .hasMessageContaining("another run is writing");
    Run other = simulation.runUntil(0.1);
    Simulation replacing =
        simulation.observer((time, field) -> RunFile.save(other, file, REPLACE_EXISTING));
    assertThatThrownBy(() -> RunFile.resume(file, replacing))
        .hasMessageContaining("another run is writing");
  }

  @Test
  void versionOneOpensAndResumes() throws IOException {
    Run run = RunFile.resume(Files.copy(FIXTURE, file));
    assertThat(RunFile.load(FIXTURE).times()).containsExactly(0, 1, 2);
    assertThat(run.toString())
        .contains("u_t + u u_x + u_xxx = 0", "gauss (stages 6, timeStep 0.3)", "[-30, 30) of 128");
    assertThat(distance(run.last(), Soliton.ofSpeed(0.5).on(run.grid(), 4))).isLessThan(1e-7);
  }

  private void assertUnreadable(byte[] content, String cause) throws IOException {
    Files.write(file, content);
    assertThatThrownBy(() -> RunFile.load(file))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContainingAll("a run.nc", cause);
  }

  @Test
  void cutForeignAndAbsurdFilesAreRefused() throws IOException {
    byte[] good = Files.readAllBytes(FIXTURE);
    assertUnreadable(new byte[0], "empty");
    assertUnreadable("x,u\n1,2\n".getBytes(StandardCharsets.UTF_8), "not a NetCDF");
    assertUnreadable("\u0089HDF\r\n".getBytes(StandardCharsets.ISO_8859_1), "NetCDF-4");
    assertUnreadable(Arrays.copyOf(good, 100), "cut short");
    assertUnreadable(Arrays.copyOf(good, good.length - 1), "cut short");
    assertUnreadable(ByteBuffer.wrap(good.clone()).putInt(4, Integer.MAX_VALUE).array(), "claims");
    int version = new String(good, StandardCharsets.ISO_8859_1).indexOf("format_version") + 24;
    assertUnreadable(ByteBuffer.wrap(good.clone()).putInt(version, 2).array(), "newer kdvlab");
    assertUnreadable(
        ByteBuffer.wrap(good.clone()).putDouble(good.length - 8, Double.NaN).array(), "NaN");
  }

  @Test
  void aDamagedHeaderNeverCrashesTheReader() throws IOException {
    byte[] good = Files.readAllBytes(FIXTURE);
    var random = new Random(1);
    for (int word = 0; word < 350; word++) {
      Files.write(
          file,
          ByteBuffer.wrap(good.clone())
              .putInt(4 * word, random.nextInt() >> random.nextInt(32))
              .array());
      Throwable failure = catchThrowable(() -> RunFile.load(file));
      assertThat(failure == null || failure instanceof UncheckedIOException)
          .as("word %d: %s", word, failure)
          .isTrue();
    }
  }
}
