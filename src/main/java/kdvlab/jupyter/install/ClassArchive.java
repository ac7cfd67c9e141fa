package kdvlab.jupyter.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * The classes that a kernel loads on its way to a first figure, stored ready for use. The JVM
 * checks them against the JDK and the jars, and does without them if those have changed.
 */
final class ClassArchive {
  static final String FILE = "classes.jsa";

  /** Recording takes seconds. This only keeps a kernel that hangs from blocking the installer. */
  private static final long TIMEOUT_SECONDS = 120;

  /** The kernel never connects, since its start-up script ends it. */
  private static final String CONNECTION =
      """
      {"ip": "127.0.0.1", "transport": "tcp", "signature_scheme": "hmac-sha256", "key": "unused"}
      """;

  private static final String SCRIPT =
      """
      var grid = Grid.periodic(-40, 40, 64);
      var field = Field.of(grid, x -> pow(sech(x), 2));
      field.max();
      for (Thread thread : Thread.getAllStackTraces().keySet()) {
        if (thread.getName().equals("%s")) thread.join();
      }
      System.exit(0);
      """
          .formatted(KernelBoot.PRELOADER);

  private ClassArchive() {}

  /** A kernel works without the archive, so a failure only leaves none. */
  static void record(List<String> command, Path folder) throws IOException {
    Path scratch = Files.createTempDirectory(folder, "archive");
    Path archive = scratch.resolve(FILE);
    Path connection = Files.writeString(scratch.resolve("connection.json"), CONNECTION);
    try {
      var words = new ArrayList<>(command);
      words.add(1, "-XX:ArchiveClassesAtExit=" + archive);
      words.add(connection.toString());
      delete(folder.resolve(FILE));
      if (succeeds(words) && Files.exists(archive)) {
        Files.move(archive, folder.resolve(FILE), StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      for (Path file : List.of(archive, connection, scratch)) {
        delete(file);
      }
    }
  }

  /** Before JDK 25 an archive is written read-only, and Windows does not delete such a file. */
  private static void delete(Path file) throws IOException {
    file.toFile().setWritable(true);
    Files.deleteIfExists(file);
  }

  private static boolean succeeds(List<String> command) throws IOException {
    var builder = new ProcessBuilder(command);
    builder.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD);
    builder.environment().keySet().removeIf(name -> name.startsWith("JJAVA_"));
    builder.environment().put("JJAVA_STARTUP_SCRIPT", SCRIPT);
    Process kernel = builder.start();
    try {
      return kernel.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS) && kernel.exitValue() == 0;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } finally {
      kernel.destroyForcibly();
    }
  }
}
