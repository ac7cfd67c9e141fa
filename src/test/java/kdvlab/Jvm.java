package kdvlab;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** Other JVMs on the tests' class path. */
public final class Jvm {
  public static final String VECTORS = "--add-modules=jdk.incubator.vector";

  /** For a JVM that mostly starts up: the optimising compiler would double its processor time. */
  public static final String BRIEF = "-XX:TieredStopAtLevel=1";

  private Jvm() {}

  public static ProcessBuilder of(List<String> flags, String main, Object... args) {
    var command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(flags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main));
    for (Object arg : args) {
      command.add(arg.toString());
    }
    return new ProcessBuilder(command).redirectErrorStream(true);
  }

  public static String output(ProcessBuilder builder) throws Exception {
    Process process = builder.start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(printed).isZero();
    return printed;
  }

  /** Waits for something that another process or thread brings about. */
  public static void await(Callable<Boolean> condition) throws Exception {
    for (int i = 0; i < 12_000 && !condition.call(); i++) {
      Thread.sleep(10);
    }
    assertThat(condition.call()).as("the awaited condition").isTrue();
  }
}
