package kdvlab.support;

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
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.UUID;

/** Saves a file completely or not at all, locks files, and turns I/O errors into sentences. */
public final class SafeFiles {
  /** Fills a new file. */
  public interface Content {
    void writeTo(Path file) throws IOException;
  }

  /** Reads a file. */
  public interface Reading<T> {
    T read() throws IOException;
  }

  /** For each file that this process has locked, the handles that wait for the lock to end. */
  private static final Map<Object, Deque<Handle>> LOCKED = new HashMap<>();

  /**
   * POSIX drops a process's lock on a file when any handle to that file is closed. So while there
   * is a lock, a reader's handle is put aside for the next reader, and closed along with the lock.
   */
  private static final class Handle extends RandomAccessFile {
    private final Object key;
    private boolean holdsLock;
    private boolean inUse = true;

    Handle(Path path, String mode, Object key) throws IOException {
      super(path.toFile(), mode);
      this.key = key;
    }

    @Override
    public void close() throws IOException {
      synchronized (LOCKED) {
        if (!inUse) {
          return;
        }
        inUse = false;
        Deque<Handle> idle = holdsLock ? LOCKED.remove(key) : LOCKED.get(key);
        if (idle != null && !holdsLock) {
          idle.push(this);
          return;
        }
        super.close();
        while (idle != null && !idle.isEmpty()) {
          Handle reader = idle.pop();
          reader.inUse = true;
          reader.close();
        }
      }
    }
  }

  private SafeFiles() {}

  /** The file that a user names. As in a shell or in pandas, "~/" stands for the home folder. */
  public static Path named(String fileName) {
    Require.that(!fileName.isBlank(), "The file's name is empty. Give a name with its ending.");
    return fileName.startsWith("~/")
        ? Path.of(System.getProperty("user.home"), fileName.substring(2))
        : Path.of(fileName);
  }

  /** Reads a file. Any error, including a rejected value, is reported with the file's name. */
  public static <T> T reading(Path path, Reading<T> reading) {
    try {
      if (!Files.isRegularFile(path)) {
        throw Files.exists(path)
            ? new IOException("it is a folder or a device. Give the name of a file")
            : new NoSuchFileException(path.toString());
      }
      return reading.read();
    } catch (IOException e) {
      throw failure("read", path, e);
    } catch (IllegalArgumentException e) {
      throw failure("read", path, new IOException(Text.reason(e), e));
    }
  }

  /** Saves in the format that the file's extension names; the map has a writer for each. */
  public static void saveByExtension(
      Path path, CopyOption[] options, Map<String, Content> formats) {
    Content content = formats.get(extension(path));
    if (content == null) {
      String endings = String.join(" or .", new TreeSet<>(formats.keySet()));
      throw Require.error(
          "Cannot save %s, since its format is unknown. End its name in .%s.", path, endings);
    }
    save(path, options, content);
  }

  /** Writes beside the target and then renames, replacing a file only on REPLACE_EXISTING. */
  public static void save(Path path, CopyOption[] options, Content content) {
    boolean replace = List.of(options).contains(StandardCopyOption.REPLACE_EXISTING);
    Require.that(
        !Files.isDirectory(path), "Cannot save %s: it is a folder. Give the name of a file.", path);
    Path partial = partialBeside(path);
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
          if (Files.isRegularFile(path) && Files.isWritable(path)) {
            // Fails if a run is writing to the file, since the rest of that run would be lost.
            openLocked(path).close();
          }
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

  /** A hidden temporary file in the same folder, so that renaming it is atomic. */
  public static Path partialBeside(Path path) {
    return path.resolveSibling(".kdvlab-" + UUID.randomUUID() + ".partial");
  }

  private static void createParents(Path path) throws IOException {
    Path parent = path.toAbsolutePath().getParent();
    try {
      if (parent != null && !Files.isDirectory(parent)) {
        Files.createDirectories(parent);
      }
    } catch (FileAlreadyExistsException e) {
      throw new IOException(e.getFile() + " is not a folder. Choose another path", e);
    }
  }

  /** Opens a file for reading, in a way that leaves this process's lock on it alone. */
  public static RandomAccessFile open(Path path) throws IOException {
    Object key = key(path);
    synchronized (LOCKED) {
      Deque<Handle> idle = LOCKED.get(key);
      if (idle == null || idle.isEmpty()) {
        return new Handle(path, "r", key);
      }
      Handle reader = idle.pop();
      reader.inUse = true;
      reader.seek(0);
      return reader;
    }
  }

  /** Opens an existing file for writing, which no other writer may have open. */
  public static RandomAccessFile openLocked(Path path) throws IOException {
    Object key = key(path);
    synchronized (LOCKED) {
      if (!LOCKED.containsKey(key)) {
        var file = new Handle(path, "rw", key);
        if (tryLock(file)) {
          file.holdsLock = true;
          LOCKED.put(key, new ArrayDeque<>());
          return file;
        }
        file.close();
      }
    }
    throw new IOException(
        "another run is writing to it. Wait until that run ends, or choose another name");
  }

  private static boolean tryLock(RandomAccessFile file) {
    try {
      // A lock on Windows would bar readers from its bytes, so it lies beyond any file's end.
      return file.getChannel().tryLock(Long.MAX_VALUE - 1, 1, false) != null;
    } catch (OverlappingFileLockException heldByOtherCode) {
      return false;
    } catch (IOException noLocksOnThisFileSystem) {
      return true;
    }
  }

  /** Identifies a file, whichever path or link leads to it. */
  private static Object key(Path path) throws IOException {
    Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    return key != null ? key : path.toRealPath();
  }

  public static UncheckedIOException failure(String action, Path path, IOException cause) {
    String reason = Text.reason(cause);
    if (cause instanceof FileAlreadyExistsException) {
      reason =
          "it exists already. Choose another name, or add the argument REPLACE_EXISTING to"
              + " overwrite it";
    } else if (cause instanceof NoSuchFileException) {
      reason =
          "there is no such file. Check the name; a relative path starts from the working folder";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission is denied. Change the permissions, or use another folder";
    }
    return new UncheckedIOException(
        "Cannot " + action + " " + path + ": " + reason + (reason.endsWith(".") ? "" : "."), cause);
  }

  /** The file's extension in lower case, without the dot. */
  public static String extension(Path path) {
    String name = String.valueOf(path.getFileName());
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }
}
