package kdvlab.io.netcdf;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.Objects;
import kdvlab.support.Require;
import kdvlab.support.SafeFiles;
import org.jspecify.annotations.Nullable;

/**
 * A file that is open only while something is read from it, since a loaded run has no close method.
 * Given this channel, jHDF also maps nothing into memory, which on Windows would lock the file.
 */
final class FileBytes implements SeekableByteChannel {
  /** So many bytes are read at once, to keep both the calls and the memory small. */
  private static final int BLOCK = 1 << 16;

  private final Path path;
  private @Nullable RandomAccessFile file;
  private long position;

  FileBytes(Path path) {
    this.path = path;
  }

  synchronized <T> T whileOpen(SafeFiles.Reading<T> reading) throws IOException {
    if (file != null) {
      return reading.read();
    }
    try (RandomAccessFile opened = SafeFiles.open(path)) {
      file = opened;
      return reading.read();
    } finally {
      file = null;
    }
  }

  RandomAccessFile file() {
    return Objects.requireNonNull(file);
  }

  /** Reads values that lie {@code stride} bytes apart. */
  double[] values(long begin, long stride, int count, NumberType type, ByteOrder order)
      throws IOException {
    double[] values = new double[count];
    int most = (int) Math.max(1, Math.min(count, BLOCK / stride));
    var block = ByteBuffer.allocate((int) ((most - 1) * stride) + type.bytes).order(order);
    return whileOpen(
        () -> {
          for (int done = 0; done < count; done += most) {
            if (done > 0) {
              Require.notInterrupted();
            }
            int now = Math.min(most, count - done);
            file().seek(begin + done * stride);
            file().readFully(block.array(), 0, (int) ((now - 1) * stride) + type.bytes);
            for (int i = 0; i < now; i++) {
              values[done + i] = type.get(block, (int) (i * stride));
            }
          }
          return values;
        });
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    byte[] bytes = new byte[Math.toIntExact(Math.min(into.remaining(), size() - position))];
    file().seek(position);
    file().readFully(bytes);
    into.put(bytes);
    position += bytes.length;
    return bytes.length == 0 && into.hasRemaining() ? -1 : bytes.length;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public FileBytes position(long next) {
    position = next;
    return this;
  }

  @Override
  public long size() throws IOException {
    return file().length();
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public FileBytes truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public void close() {}
}
