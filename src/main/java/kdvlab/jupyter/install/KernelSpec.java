package kdvlab.jupyter.install;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import kdvlab.support.SafeFiles;

/**
 * The kdvlab kernel on top of a base kernel's jar. Both jars are copied into the kernel's folder,
 * which can then be moved. The base kernel is started directly: JJava's own launcher would cost a
 * second JVM.
 */
record KernelSpec(Path baseJar, String mainClass) {
  /** By name, since the class cannot be loaded without JJava. */
  private static final String BOOT = "kdvlab.jupyter.install.KernelBoot";

  private static final String FOLDER = "{resource_dir}/";

  /** The first JJava or IJava among the kernels of these data folders. */
  static Optional<KernelSpec> findBase(List<Path> dataFolders) throws IOException {
    for (Path data : dataFolders) {
      for (Path kernel : children(data.resolve("kernels"))) {
        for (Path file : kernel.endsWith("kdvlab") ? List.<Path>of() : children(kernel)) {
          String main = mainClassOf(file);
          if (main.equals(KernelBoot.JJAVA) || main.equals(KernelBoot.IJAVA)) {
            return Optional.of(new KernelSpec(file, main));
          }
        }
      }
    }
    return Optional.empty();
  }

  private static List<Path> children(Path folder) throws IOException {
    if (!Files.isDirectory(folder) || !Files.isReadable(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }

  private static String mainClassOf(Path file) {
    if (!SafeFiles.extension(file).equals("jar")) {
      return "";
    }
    try (var jar = new JarFile(file.toFile())) {
      return jar.getManifest() == null
          ? ""
          : String.valueOf(jar.getManifest().getMainAttributes().getValue("Main-Class"));
    } catch (IOException notAJar) {
      return "";
    }
  }

  boolean isJJava() {
    return mainClass.equals(KernelBoot.JJAVA);
  }

  /** Files are replaced by renaming, so a running kernel keeps its old jars. */
  void install(Path libraryJar, Path folder) throws IOException {
    save(folder, KernelBoot.LIBRARY, file -> copyContent(libraryJar, file));
    save(folder, "base-kernel.jar", file -> copyContent(baseJar, file));
    for (String logo : List.of("logo-svg.svg", "logo-64x64.png")) {
      save(folder, logo, file -> Files.write(file, resource("kdvlab/jupyter/" + logo)));
    }
    if (isJJava()) {
      save(folder, KernelBoot.JAR, KernelSpec::writeBootJar);
      String place = folder.toAbsolutePath() + "/";
      ClassArchive.record(
          command(folder).stream().map(word -> word.replace(FOLDER, place)).toList(), folder);
    }
    save(folder, "kernel.json", file -> Files.writeString(file, json(folder)));
  }

  private static void save(Path folder, String name, SafeFiles.Content content) {
    SafeFiles.save(folder.resolve(name), new CopyOption[] {REPLACE_EXISTING}, content);
  }

  /** A copy that kept the permissions of a read-only jar could not be completed or replaced. */
  private static void copyContent(Path from, Path to) throws IOException {
    try (var content = Files.newInputStream(from)) {
      Files.copy(content, to);
    }
  }

  private static void writeBootJar(Path file) throws IOException {
    String boot = BOOT.replace('.', '/') + ".class";
    try (var jar = new ZipOutputStream(Files.newOutputStream(file))) {
      jar.putNextEntry(new ZipEntry(boot));
      jar.write(resource(boot));
      jar.putNextEntry(new ZipEntry("META-INF/services/org.dflib.jjava.jupyter.Extension"));
      jar.write(BOOT.getBytes(StandardCharsets.UTF_8));
    }
  }

  private static byte[] resource(String name) throws IOException {
    try (var stream = KernelSpec.class.getResourceAsStream("/" + name)) {
      return Objects.requireNonNull(stream, name).readAllBytes();
    }
  }

  /** A JDK in the same prefix as the kernel, as conda's is, moves with it. */
  private static String java(Path folder) throws IOException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Path real = folder.toRealPath();
    Path prefix = real.resolve("../../../..").normalize();
    boolean inEnvironment =
        Files.exists(prefix.resolve("conda-meta")) || Files.exists(prefix.resolve("pyvenv.cfg"));
    return inEnvironment && java.startsWith(prefix)
        ? FOLDER + real.relativize(java)
        : java.toString();
  }

  private List<String> command(Path folder) throws IOException {
    String own = isJJava() ? KernelBoot.JAR : KernelBoot.LIBRARY;
    String jars = FOLDER + "base-kernel.jar" + File.pathSeparator + FOLDER + own;
    var words =
        new ArrayList<>(
            List.of(
                java(folder),
                "--add-modules=jdk.incubator.vector",
                "--add-opens=jdk.jshell/jdk.jshell=ALL-UNNAMED",
                "-Djava.awt.headless=true",
                "-Dfile.encoding=UTF-8",
                // Each open notebook is a JVM, so each holds on to little more heap than it uses.
                "-XX:MinHeapFreeRatio=15",
                "-XX:MaxHeapFreeRatio=40"));
    if (hasWideVectors()) {
      // Java leaves them off on the first Xeons that had them, where kdvlab gains all the same.
      words.add("-XX:UseAVX=3");
    }
    words.addAll(List.of("-cp", jars, isJJava() ? BOOT : mainClass));
    return words;
  }

  private static boolean hasWideVectors() throws IOException {
    Path processors = Path.of("/proc/cpuinfo");
    return Files.isReadable(processors) && Files.readString(processors).contains(" avx512vl");
  }

  private String json(Path folder) throws IOException {
    List<String> words = command(folder);
    if (isJJava()) {
      words.addAll(
          1, List.of("-XX:SharedArchiveFile=" + FOLDER + ClassArchive.FILE, "-Xlog:cds*=off"));
    }
    words.add("{connection_file}");
    String argv = words.stream().map(KernelSpec::quoted).collect(Collectors.joining(",\n    "));
    String environment =
        isJJava() ? "" : "\"IJAVA_STARTUP_SCRIPT\": \"kdvlab.jupyter.Notebook.setUp();\"";
    return """
    {
      "argv": [
        %s
      ],
      "display_name": "Java (kdvlab)",
      "language": "java",
      "interrupt_mode": "message",
      "env": {%s}
    }
    """
        .formatted(argv, environment);
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
