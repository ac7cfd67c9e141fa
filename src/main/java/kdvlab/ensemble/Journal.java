package kdvlab.ensemble;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import kdvlab.support.SafeFiles;
import org.jspecify.annotations.Nullable;

/**
 * An ensemble's file. It starts with the line "kdvlab ensemble 2", where 2 is its format. Each
 * record after that has a 4-byte length, a CRC-32 and its content, all big-endian. The first record
 * is the ensemble's {@link Identity#heading heading}, and each further one is a member's {@link
 * Outcome}. Format 1 has no fingerprints.
 *
 * <p>What follows a damaged record is overwritten only when as much has been computed again, so a
 * call that fails loses nothing.
 */
final class Journal implements Closeable {
  private static final int NEWEST = 2;
  private static final String MAGIC = "kdvlab ensemble ";

  final int version;
  private final Path path;
  private final RandomAccessFile file;

  /** The end of the last good record that was read or written. */
  private long end;

  /** Holds the records that do not yet make up for what follows the damage. */
  private @Nullable Path waiting;

  /** A file that is not there yet is made, with the given first record. */
  Journal(Path path, byte[] heading) throws IOException {
    this.path = path;
    if (!Files.exists(path)) {
      byte[] line = (MAGIC + NEWEST + "\n").getBytes(StandardCharsets.US_ASCII);
      byte[] record = framed(heading);
      byte[] start = ByteBuffer.allocate(line.length + record.length).put(line).put(record).array();
      SafeFiles.save(path, new CopyOption[0], fresh -> Files.write(fresh, start));
    }
    file = SafeFiles.openLocked(path);
    try {
      version = readVersion();
      end = file.getFilePointer();
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  private int readVersion() throws IOException {
    byte[] bytes = new byte[MAGIC.length() + 2];
    String line = new String(bytes, 0, Math.max(0, file.read(bytes)), StandardCharsets.ISO_8859_1);
    if (!line.matches(MAGIC + "[1-9]\n")) {
      throw new IOException("it is not a kdvlab ensemble file. Choose another name");
    }
    int found = line.charAt(MAGIC.length()) - '0';
    if (found > NEWEST) {
      throw new IOException("it has the newer format " + found + ". Use a newer kdvlab");
    }
    return found;
  }

  /** The next record, or null at the end and at a damaged one. New records go there. */
  byte @Nullable [] next() throws IOException {
    long left = file.length() - end - 8;
    if (left < 0) {
      return null;
    }
    var frame = ByteBuffer.allocate(8);
    file.seek(end);
    file.readFully(frame.array());
    int length = frame.getInt();
    if (length <= 0 || length > Math.min(left, Runtime.getRuntime().maxMemory() / 4)) {
      return null;
    }
    byte[] content = new byte[length];
    file.readFully(content);
    if (frame.getInt() != checksum(content)) {
      return null;
    }
    end += 8L + length;
    return content;
  }

  void append(byte[] content) {
    byte[] record = framed(content);
    try {
      long length = file.length();
      long ready = record.length + (waiting == null ? 0 : Files.size(waiting));
      // Members that are computed again may differ a little in length.
      if (end + ready + record.length / 2 < length) {
        if (waiting == null) {
          waiting = Files.createFile(SafeFiles.partialBeside(path));
        }
        try (var out = new FileOutputStream(waiting.toFile(), true)) {
          out.write(record);
        }
        return;
      }
      // The file grows first, since only that can fill the disk, and it can be taken back.
      try {
        int beyond = (int) Math.min(record.length, Math.max(0, end + ready - length));
        if (end < length) {
          file.seek(length);
          file.write(new byte[beyond]);
        }
        write(record);
      } catch (IOException e) {
        file.setLength(length);
        throw e;
      }
    } catch (IOException e) {
      throw SafeFiles.failure("write to", path, e);
    }
  }

  private void write(byte[] record) throws IOException {
    file.seek(end);
    if (waiting != null) {
      try (var in = new FileInputStream(waiting.toFile())) {
        in.transferTo(new FileOutputStream(file.getFD()));
      }
      Files.delete(waiting);
      waiting = null;
    }
    file.write(record);
    end = file.getFilePointer();
    if (end < file.length()) {
      file.setLength(end);
    }
  }

  /** Whether records were appended that the file did not take. */
  boolean isStillDamaged() {
    return waiting != null;
  }

  private static byte[] framed(byte[] content) {
    return ByteBuffer.allocate(8 + content.length)
        .putInt(content.length)
        .putInt(checksum(content))
        .put(content)
        .array();
  }

  private static int checksum(byte[] content) {
    var crc = new CRC32();
    crc.update(content);
    return (int) crc.getValue();
  }

  @Override
  public void close() throws IOException {
    file.close();
    if (waiting != null) {
      Files.deleteIfExists(waiting);
    }
  }
}
