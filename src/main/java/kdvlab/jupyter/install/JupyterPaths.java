package kdvlab.jupyter.install;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Where Jupyter keeps its data, by the rules of jupyter_core. */
record JupyterPaths(Map<String, String> environment, String system) {
  private static final Set<String> OFF = Set.of("no", "n", "false", "off", "0", "0.0");

  static Path under(Path prefix) {
    return prefix.resolve("share").resolve("jupyter");
  }

  Path user() {
    return variable("JUPYTER_DATA_DIR").orElseGet(this::usualForUser);
  }

  private Path usualForUser() {
    boolean platform = isOn("JUPYTER_PLATFORM_DIRS");
    Path home = variable("HOME").orElse(Path.of(System.getProperty("user.home")));
    if (isWindows()) {
      return variable(platform ? "LOCALAPPDATA" : "APPDATA")
          .map(data -> data.resolve("jupyter"))
          .orElse(home.resolve(platform ? "AppData/Local/jupyter" : ".jupyter/data"));
    }
    if (system.startsWith("Mac")) {
      return platform
          ? variable("XDG_DATA_HOME")
              .orElse(home.resolve("Library/Application Support"))
              .resolve("Jupyter")
          : home.resolve("Library/Jupyter");
    }
    return variable("XDG_DATA_HOME").orElse(home.resolve(".local/share")).resolve("jupyter");
  }

  /** On Windows any user can write to PROGRAMDATA, so a jar from there is used only on request. */
  private List<Path> systemWide() {
    if (isWindows()) {
      return variable("PROGRAMDATA")
          .filter(data -> isOn("JUPYTER_USE_PROGRAMDATA"))
          .map(data -> data.resolve("jupyter"))
          .stream()
          .toList();
    }
    List<Path> shared = List.of(Path.of("/usr/local/share"), Path.of("/usr/share"));
    if (isOn("JUPYTER_PLATFORM_DIRS") && variable("XDG_DATA_DIRS").isPresent()) {
      shared = list("XDG_DATA_DIRS").toList();
    } else if (isOn("JUPYTER_PLATFORM_DIRS") && system.startsWith("Mac")) {
      shared = List.of(Path.of("/Library/Application Support"));
    }
    return shared.stream().map(folder -> folder.resolve("jupyter")).toList();
  }

  private boolean isWindows() {
    return system.startsWith("Windows");
  }

  private boolean isOn(String name) {
    return !OFF.contains(environment.getOrDefault(name, "no").toLowerCase(Locale.ROOT));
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
    folders.addAll(systemWide());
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
    return Stream.of(environment.getOrDefault(name, "").split(File.pathSeparator, -1))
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
