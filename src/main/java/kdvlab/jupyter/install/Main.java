package kdvlab.jupyter.install;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import kdvlab.support.Require;
import kdvlab.support.Text;

/** The command line of kdvlab-all.jar. */
final class Main {
  private static final String USAGE =
      """
      Usage: java -jar kdvlab-all.jar install-kernel [--user | --sys-prefix | --prefix DIR]

      Adds the kernel "Java (kdvlab)" to Jupyter, on top of the JJava or IJava that is there.
      The kernel runs on the JDK that runs this command.

        --user        for this user (the default)
        --sys-prefix  into the active virtual or conda environment
        --prefix DIR  into DIR/share/jupyter
        --help        show this text\
      """;

  private Main() {}

  public static void main(String[] args) {
    List<String> words = List.of(args);
    if (words.contains("--help") || words.contains("-h")) {
      System.out.println(USAGE);
      return;
    }
    try {
      Require.that(!words.isEmpty() && words.get(0).equals("install-kernel"), "%s", USAGE);
      var environment = new TreeMap<String, String>(String.CASE_INSENSITIVE_ORDER);
      String system = System.getProperty("os.name", "");
      environment.putAll(System.getenv());
      // Windows spells its variables as it likes: Path, ProgramData.
      var paths =
          new JupyterPaths(system.startsWith("Windows") ? environment : System.getenv(), system);
      install(words.subList(1, words.size()), paths);
    } catch (IllegalArgumentException | IOException | UncheckedIOException | URISyntaxException e) {
      System.err.println(Text.reason(e));
      System.exit(1);
    }
  }

  private static void install(List<String> options, JupyterPaths paths)
      throws IOException, URISyntaxException {
    Require.that(
        ModuleLayer.boot().findModule("jdk.jshell").isPresent(),
        "This Java is only a runtime. A Java kernel needs a full JDK, 17 or later.");
    Path target = target(options, paths);
    var searched = new ArrayList<>(List.of(target));
    searched.addAll(paths.all());
    Optional<KernelSpec> found = KernelSpec.findBase(searched);
    Require.that(
        found.isPresent(),
        "kdvlab needs JJava (1.0a6 or later) or IJava, but Jupyter has neither. Install one into"
            + " Jupyter's environment, as with 'pip install jjava==1.0a8', and run this again.");
    KernelSpec spec = found.orElseThrow();
    Path folder = target.resolve("kernels").resolve("kdvlab");
    spec.install(
        Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI()), folder);
    String base = spec.isJJava() ? "JJava" : "IJava";
    System.out.println("Installed \"Java (kdvlab)\" on " + base + " in " + folder);
  }

  private static Path target(List<String> options, JupyterPaths paths) {
    if (options.isEmpty() || options.equals(List.of("--user"))) {
      return paths.user();
    }
    if (options.equals(List.of("--sys-prefix"))) {
      Optional<Path> prefix = paths.environmentPrefix();
      Require.that(
          prefix.isPresent(),
          "No Python environment is active. Activate one, or use --prefix DIR.");
      return JupyterPaths.under(prefix.orElseThrow());
    }
    if (options.size() == 1 && options.get(0).matches("--prefix=.+")) {
      return JupyterPaths.under(Path.of(options.get(0).substring("--prefix=".length())));
    }
    Require.that(
        options.size() == 2 && options.get(0).equals("--prefix"),
        "Cannot use '%s'.\n\n%s",
        String.join(" ", options),
        USAGE);
    return JupyterPaths.under(Path.of(options.get(1)));
  }
}
