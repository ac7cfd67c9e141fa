package kdvlab.io;

import static kdvlab.Checks.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.run.Trajectory;
import kdvlab.run.checks.Finding.Kind;
import kdvlab.run.checks.Warning;
import kdvlab.scheme.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file's run goes on with its warnings, whatever their words. */
class StoredWarningsTest {
  private static final Path FORMATS = Path.of("src/test/resources/formats");

  /** The start jumps, and the grid is a little too coarse. */
  private final Simulation simulation =
      Simulation.of(
              Field.of(
                  Grid.periodic(0, 20, 40),
                  x -> 0.002 * x + 3 / Math.pow(Math.cosh((x - 10) / 2), 2)))
          .scheme(Scheme.symplectic())
          .snapshots(2);

  @TempDir Path folder;

  private static List<Kind> kinds(Run run) {
    return Trajectory.of(run).log().warnings().stream().map(Warning::kind).toList();
  }

  private Path saved() {
    Path file = folder.resolve("run.nc");
    RunFile.save(simulation.runUntil(5), file);
    return file;
  }

  @Test
  void anExtendedFileSaysEachThingOnceWithItsLatestFigure() {
    Path file = saved();
    assertThat(kinds(RunFile.load(file))).containsExactly(Kind.BOUNDARY_JUMP, Kind.MEASURED_ERROR);
    assertThat(warningsOf(() -> RunFile.extend(file, 100)))
        .singleElement()
        .asString()
        .contains("over 5%");
    assertThat(kinds(RunFile.load(file))).containsExactly(Kind.BOUNDARY_JUMP, Kind.LARGE_ERROR);
    assertThat(warningsOf(() -> RunFile.extend(file, 200))).isEmpty();
  }

  @Test
  void rewordingAStoredWarningChangesNothing() throws IOException {
    Path file = saved();
    String reworded =
        Files.readString(file, StandardCharsets.ISO_8859_1)
            .replace("The wave is under", "Die Welle ist unt")
            .replace("The start jumps", "Der Start hupft")
            .replace("about ", "circa ");
    Files.writeString(file, reworded, StandardCharsets.ISO_8859_1);
    Run extended = RunFile.extend(file, 100);
    assertThat(kinds(extended)).containsExactly(Kind.BOUNDARY_JUMP, Kind.LARGE_ERROR);
    assertThat(extended.warnings().get(0)).startsWith("Der Start hupft");
  }

  @Test
  void aFileOfTheSecondReleaseGoesOnWithItsWarnings() throws IOException {
    Path file = Files.copy(FORMATS.resolve("warned-run-version-1.nc"), folder.resolve("old.nc"));
    Run loaded = RunFile.load(file);
    assertThat(kinds(loaded)).containsExactly(Kind.BOUNDARY_JUMP, Kind.MEASURED_ERROR);
    Run extended = RunFile.extend(file, 100);
    assertThat(extended.warnings()).startsWith(loaded.warnings().get(0));
    assertThat(kinds(extended)).containsExactly(Kind.BOUNDARY_JUMP, Kind.LARGE_ERROR);
  }

  @Test
  void aFileOfTheFirstReleaseKeepsItsText() {
    Run loaded = RunFile.load(FORMATS.resolve("forced-run-version-1.nc"));
    assertThat(kinds(loaded)).containsExactly(Kind.LARGE_ERROR);
    assertThat(loaded.warnings())
        .singleElement()
        .asString()
        .startsWith("The wave is under-resolved at t = 1: at the grid's limit");
  }
}
