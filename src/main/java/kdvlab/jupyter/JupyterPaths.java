package kdvlab.jupyter;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Where Jupyter keeps its data, by the rules of jupyter_core. */
record JupyterPaths(Map<String, String> environment) {
  static Path under(Path prefix) {
    return prefix.resolve("share").resolve("jupyter");
  }

  Path user() {
    String system = System.getProperty("os.name", "");
    Path home = variable("HOME").orElse(Path.of(System.getProperty("user.home")));
    Path usual =
        system.startsWith("Mac")
            ? home.resolve("Library/Jupyter")
            : variable(system.startsWith("Windows") ? "APPDATA" : "XDG_DATA_HOME")
                .orElse(home.resolve(".local/share"))
                .resolve("jupyter");
    return variable("JUPYTER_DATA_DIR").orElse(usual);
  }

  /** The active virtual or conda environment, or else the one that the jupyter command is in. */
  Optional<Path> environmentPrefix() {
    return variable("VIRTUAL_ENV")
        .or(() -> variable("CONDA_PREFIX"))
        .or(() -> command().map(JupyterPaths::prefixOf));
  }

  private static Path prefixOf(Path command) {
    try {
      return command.toRealPath().resolve("../..").normalize();
    } catch (IOException e) {
      return command.resolve("../..").normalize();
    }
  }

  /** Every folder that may hold kernels, the most specific first. */
  List<Path> all() {
    var folders = new ArrayList<>(list("JUPYTER_PATH").toList());
    environmentPrefix().map(JupyterPaths::under).ifPresent(folders::add);
    folders.add(user());
    command().ifPresent(jupyter -> folders.addAll(askedOf(jupyter)));
    variable("PROGRAMDATA").ifPresent(data -> folders.add(data.resolve("jupyter")));
    folders.addAll(List.of(under(Path.of("/usr/local")), under(Path.of("/usr"))));
    return folders;
  }

  /** The command may be a shim, whose place says nothing about its environment. */
  private static List<Path> askedOf(Path jupyter) {
    try {
      Process process =
          new ProcessBuilder(jupyter.toString(), "--paths")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String printed =
          new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
      return printed
          .lines()
          .filter(line -> line.startsWith(" "))
          .map(line -> Path.of(line.strip()))
          .toList();
    } catch (IOException e) {
      return List.of();
    }
  }

  private Optional<Path> command() {
    return list("PATH")
        .flatMap(folder -> Stream.of(folder.resolve("jupyter"), folder.resolve("jupyter.exe")))
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  private Stream<Path> list(String name) {
    String value =
        environment.getOrDefault(
            name, name.equals("PATH") ? environment.getOrDefault("Path", "") : "");
    return Stream.of(value.split(File.pathSeparator, -1))
        .map(entry -> entry.replace("\"", ""))
        .filter(entry -> !entry.isBlank())
        .map(Path::of);
  }

  private Optional<Path> variable(String name) {
    return Optional.ofNullable(environment.get(name))
        .filter(value -> !value.isBlank())
        .map(Path::of);
  }
}
