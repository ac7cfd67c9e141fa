package kdvlab.jupyter;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import jdk.jshell.JShell;

/** Adds kdvlab's sources to those from which JShell takes the Javadoc for Shift-Tab. */
final class Javadoc {
  /** Away from the classes, or JShell would compile the sources in their place. */
  private static final String SOURCES = "META-INF/kdvlab-sources";

  private Javadoc() {}

  static void addTo(JShell shell) throws ReflectiveOperationException, IOException {
    Object analysis = shell.sourceCodeAnalysis();
    var find = analysis.getClass().getDeclaredMethod("findSources");
    find.setAccessible(true);
    List<Object> folders = new ArrayList<>((List<?>) find.invoke(analysis));
    folders.add(root().resolve(SOURCES));
    KernelPatches.field(analysis.getClass(), "availableSources").set(analysis, folders);
  }

  /** The jar stays open for as long as the kernel lives. */
  static Path root() throws IOException {
    try {
      Path home =
          Path.of(Javadoc.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      return Files.isDirectory(home) ? home : FileSystems.newFileSystem(home).getPath("/");
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }
}
