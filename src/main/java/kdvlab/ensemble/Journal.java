package kdvlab.ensemble;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import kdvlab.numerics.SafeFiles;
import org.jspecify.annotations.Nullable;

/**
 * Finished members on disk, in order. A record that a kill cut short is dropped. See docs/files.md.
 */
final class Journal implements Closeable {
  private static final byte[] MAGIC = "kdvlab ensemble 1\n".getBytes(StandardCharsets.US_ASCII);

  private final Path path;
  private final RandomAccessFile file;

  /** The description says which ensemble this is; a file with another one is refused. */
  Journal(Path path, String description) throws IOException {
    this.path = path;
    byte[] heading = description.getBytes(StandardCharsets.UTF_8);
    if (!Files.exists(path)) {
      byte[] record = framed(heading);
      byte[] start =
          ByteBuffer.allocate(MAGIC.length + record.length).put(MAGIC).put(record).array();
      SafeFiles.save(path, new CopyOption[0], fresh -> Files.write(fresh, start));
    }
    file = SafeFiles.openLocked(path);
    try {
      byte[] magic = new byte[MAGIC.length];
      byte[] stored =
          file.read(magic) == magic.length && Arrays.equals(magic, MAGIC) ? next() : null;
      if (stored == null) {
        throw new IOException("it is not a kdvlab ensemble file of format 1");
      }
      if (!Arrays.equals(stored, heading)) {
        throw new IOException(
            "it belongs to another ensemble. It has ["
                + new String(stored, StandardCharsets.UTF_8)
                + "], and this one is ["
                + description
                + "]");
      }
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  /** Hands over up to so many members, and leaves the file ready for those that follow. */
  void replay(int most, Consumer<byte[]> members) throws IOException {
    for (int i = 0; i < most; i++) {
      long start = file.getFilePointer();
      byte[] member = next();
      if (member == null) {
        file.setLength(start);
        file.seek(start);
        return;
      }
      members.accept(member);
    }
  }

  private byte @Nullable [] next() throws IOException {
    long left = file.length() - file.getFilePointer() - 8;
    if (left < 0) {
      return null;
    }
    var frame = ByteBuffer.allocate(8);
    file.readFully(frame.array());
    int length = frame.getInt();
    if (length <= 0 || length > left) {
      return null;
    }
    byte[] content = new byte[length];
    file.readFully(content);
    return frame.getInt() == checksum(content) ? content : null;
  }

  void append(byte[] member) {
    try {
      file.write(framed(member));
    } catch (IOException e) {
      throw SafeFiles.failure("write to", path, e);
    }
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
  }
}
