package kdvlab.io;

import static kdvlab.Checks.distance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kdvlab.Jvm;
import kdvlab.analysis.History;
import kdvlab.analysis.Measure;
import kdvlab.model.Grid;
import kdvlab.plot.Plots;
import kdvlab.run.Observer;
import kdvlab.run.Run;
import kdvlab.run.RunStoppedException;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import kdvlab.waves.Soliton;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real processes that are killed, run out of disk, or have less heap than their file. */
@Tag("slow")
public class KilledRunTest {
  private static final double END = 300;
  private static final Simulation SIMULATION =
      Simulation.of(Soliton.ofSpeed(0.5).on(Grid.periodic(-100, 100, 4096)))
          .scheme(Scheme.symplectic().timeStep(0.131))
          .snapshots(3001);

  @TempDir Path folder;

  public static void main(String[] args) {
    Path file = Path.of(args[0]);
    if (args.length > 1) {
      Runnable call =
          args[1].equals("resume") ? () -> RunFile.resume(file) : () -> DataFile.read(file);
      System.out.println(catchThrowable(call::run));
      return;
    }
    try {
      Run run = Files.exists(file) ? RunFile.resume(file) : RunFile.record(SIMULATION, END, file);
      System.out.println("rows " + History.of(RunFile.load(file), Measure.MAXIMUM).rowCount());
      Plots.spaceTime(run).save(file.resolveSibling("map.png"));
    } catch (RunStoppedException stopped) {
      System.out.println(stopped.getMessage());
    }
  }

  private ProcessBuilder child(Path file) {
    return Jvm.of(List.of("-Xmx64m", "-Djava.awt.headless=true"), getClass().getName(), file);
  }

  private static void assertAsUninterrupted(Path file) {
    Run expected = SIMULATION.snapshots(31).runUntil(END);
    Run found = RunFile.load(file);
    assertThat(found.size()).isEqualTo(3001);
    for (int i = 0; i < 31; i++) {
      assertThat(distance(found.field(100 * i), expected.field(i))).isLessThan(1e-10);
    }
  }

  @Test
  void killsAtAnyMomentLoseNothingAndTheFileOutgrowsTheHeap() throws Exception {
    Path file = folder.resolve("run.nc");
    int size = 0;
    for (int kill = 1; kill <= 6; kill++) {
      long bytes = kill * 9_000_001L;
      Process process = child(file).redirectOutput(Redirect.DISCARD).start();
      try {
        Jvm.await(() -> Files.exists(file) && Files.size(file) > bytes);
      } finally {
        process.destroyForcibly().waitFor();
      }
      Run sofar = RunFile.load(file);
      assertThat(sofar.size())
          .isGreaterThan(size)
          .isGreaterThanOrEqualTo((int) (Files.size(file) / 32_776) - 5);
      assertThat(sofar.isFinished()).isFalse();
      size = sofar.size();
    }
    assertThat(Jvm.output(child(file))).contains("rows 3001");
    assertThat(Files.size(file)).isGreaterThan(90_000_000);
    assertThat(folder.resolve("map.png")).isNotEmptyFile();
    assertAsUninterrupted(file);
  }

  private String attempt(String call, Path file) throws Exception {
    return Jvm.output(Jvm.of(List.of("-Xmx64m"), getClass().getName(), file, call));
  }

  @Test
  void readingAFileThatIsBeingRecordedLeavesItLocked() throws Exception {
    Path file = folder.resolve("run.nc");
    var answers = new ArrayList<String>();
    Observer meddling =
        (time, field) -> {
          if (time == 1) {
            RunFile.load(file);
            assertThatThrownBy(() -> RunFile.resume(file)).hasMessageContaining("is writing");
            assertThatThrownBy(() -> DataFile.read(file)).hasMessageContaining("Cannot read");
            assertThatCode(() -> answers.add(attempt("resume", file))).doesNotThrowAnyException();
          }
        };
    RunFile.record(SIMULATION.snapshots(3).observer(meddling), 2, file);
    assertThat(answers).singleElement().asString().contains("another run is writing");
  }

  @Test
  void linesTooLongForTheHeapAreRefused() throws Exception {
    Path file = folder.resolve("data.txt");
    assertThat(attempt("read", Files.writeString(file, "1 ".repeat(35_000_000))))
        .contains("line 1 has over", "-Xmx");
    assertThat(attempt("read", Files.writeString(file, ("1 ".repeat(300_000) + "\n").repeat(99))))
        .contains("its first 3 lines have over");
    for (String line : List.of("1 ".repeat(300_000), "123 ".repeat(150_000))) {
      assertThat(attempt("read", Files.writeString(file, (line + "\n").repeat(2))))
          .contains("must all rise");
    }
  }

  /** A limit on the file's size fails a write halfway, as a full disk does. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskStopsTheRunAndLeavesTheFileWhole() throws Exception {
    Path file = folder.resolve("run.nc");
    ProcessBuilder limited = child(file);
    limited.command().addAll(0, List.of("bash", "-c", "ulimit -f 2000; exec \"$@\"", "bash"));
    assertThat(Jvm.output(limited)).contains("Cannot write to", "RunFile.resume");
    assertThat(RunFile.load(file).size()).isBetween(50, 62);
    byte[] full = Files.readAllBytes(file);
    assertThat(Jvm.output(limited)).contains("Cannot write to");
    assertThat(file).hasBinaryContent(full);
    RunFile.resume(file);
    assertAsUninterrupted(file);
  }
}
