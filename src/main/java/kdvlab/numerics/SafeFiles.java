package kdvlab.numerics;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.CopyOption;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/** Saves that happen whole or not at all, and file errors whose message stands alone. */
public final class SafeFiles {
  /** Fills a new file. */
  public interface Content {
    void writeTo(Path file) throws IOException;
  }

  /** Reads a file. */
  public interface Reading<T> {
    T read() throws IOException;
  }

  private SafeFiles() {}

  /** Any fault in the file, also a value that is refused, becomes an error that names the file. */
  public static <T> T reading(Path path, Reading<T> reading) {
    try {
      if (!Files.isRegularFile(path)) {
        throw Files.exists(path)
            ? new IOException("it is not a plain file")
            : new NoSuchFileException(path.toString());
      }
      return reading.read();
    } catch (IOException e) {
      throw failure("read", path, e);
    } catch (IllegalArgumentException e) {
      throw failure("read", path, new IOException(Text.reason(e), e));
    }
  }

  /** Writes beside the target and then renames, replacing a file only on REPLACE_EXISTING. */
  public static void save(Path path, CopyOption[] options, Content content) {
    boolean replace = List.of(options).contains(StandardCopyOption.REPLACE_EXISTING);
    Require.that(!Files.isDirectory(path), "%s is a folder. Give a file's name.", path);
    Path partial = path.resolveSibling(".kdvlab-" + UUID.randomUUID() + ".partial");
    try {
      if (!replace && Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
        throw new FileAlreadyExistsException(path.toString());
      }
      createParents(path);
      try {
        content.writeTo(partial);
        try (var written = new RandomAccessFile(partial.toFile(), "rw")) {
          written.getFD().sync();
        }
        if (replace) {
          Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE);
        } else {
          Files.move(partial, path);
        }
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw failure("save", path, e);
    }
  }

  private static void createParents(Path path) throws IOException {
    Path parent = path.toAbsolutePath().getParent();
    try {
      if (parent != null && !Files.isDirectory(parent)) {
        Files.createDirectories(parent);
      }
    } catch (FileAlreadyExistsException e) {
      throw new IOException(e.getFile() + " is not a folder", e);
    }
  }

  /** Opens an existing file for writing, which no other writer may have open. */
  public static RandomAccessFile openLocked(Path path) throws IOException {
    if (!Files.exists(path)) {
      throw new NoSuchFileException(path.toString());
    }
    var file = new RandomAccessFile(path.toFile(), "rw");
    try {
      // A lock on Windows would bar readers from its bytes, so it lies beyond any file's end.
      if (file.getChannel().tryLock(Long.MAX_VALUE - 1, 1, false) != null) {
        return file;
      }
    } catch (OverlappingFileLockException heldHere) {
      // The same answer as when another process holds it.
    } catch (IOException noLocksOnThisFileSystem) {
      Require.notInterrupted();
      return file;
    }
    file.close();
    throw new IOException("another run is writing to it");
  }

  public static UncheckedIOException failure(String action, Path path, IOException cause) {
    String reason = Text.reason(cause);
    if (cause instanceof FileAlreadyExistsException) {
      reason = "it exists already. Choose another name, or pass REPLACE_EXISTING";
    } else if (cause instanceof NoSuchFileException) {
      reason = "there is no such file";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission is denied";
    }
    return new UncheckedIOException(
        "Cannot " + action + " " + path + ": " + reason + (reason.endsWith(".") ? "" : "."), cause);
  }

  /** In lower case, without the dot. */
  public static String extension(Path path) {
    String name = String.valueOf(path.getFileName());
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }
}
