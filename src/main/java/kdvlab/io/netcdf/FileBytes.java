package kdvlab.io.netcdf;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.Objects;
import kdvlab.support.SafeFiles;
import org.jspecify.annotations.Nullable;

/**
 * A file that is open only while something is read from it, since a loaded run has no close method.
 * Given this channel, jHDF also maps nothing into memory, which on Windows would lock the file.
 */
final class FileBytes implements SeekableByteChannel {
  /** So many bytes are read at once, to keep both the calls and the memory small. */
  private static final int BLOCK = 1 << 16;

  /** Values that lie further apart than this are fetched one by one. */
  private static final int PAGE = 4096;

  /** The share of the heap that a matrix may take while its columns are read in turn. */
  private static final double MATRIX_SHARE = 0.15;

  private final Path path;
  private @Nullable RandomAccessFile file;
  private long position;

  /** Where the column after the latest one begins. */
  private long nextColumn = -1;

  private long matrixBegin;
  private SoftReference<byte[]> matrix = new SoftReference<>(null);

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
    int most = stride > PAGE ? 1 : (int) (BLOCK / stride);
    return whileOpen(
        () -> {
          if (stride > type.bytes) {
            keepMatrixIfWalked(begin, stride * count, type);
          }
          for (int done = 0; done < count; done += most) {
            int now = Math.min(most, count - done);
            ByteBuffer block =
                block(begin + done * stride, (int) ((now - 1) * stride) + type.bytes).order(order);
            for (int i = 0; i < now; i++) {
              values[done + i] = type.get(block, (int) (i * stride));
            }
          }
          return values;
        });
  }

  /** Each column of a matrix is spread over all its bytes, which should not be read for each. */
  private void keepMatrixIfWalked(long begin, long span, NumberType type) throws IOException {
    double room =
        Math.min(Integer.MAX_VALUE / 2.0, MATRIX_SHARE * Runtime.getRuntime().maxMemory());
    if (begin == nextColumn && span < room && kept(begin, span / 2) == null) {
      matrix = new SoftReference<>(block(begin, (int) Math.min(span, size() - begin)).array());
      matrixBegin = begin;
    }
    nextColumn = begin + type.bytes;
  }

  private @Nullable ByteBuffer kept(long begin, long length) {
    byte[] bytes = matrix.get();
    return bytes == null || begin < matrixBegin || begin + length > matrixBegin + bytes.length
        ? null
        : ByteBuffer.wrap(bytes, (int) (begin - matrixBegin), (int) length).slice();
  }

  private ByteBuffer block(long begin, int length) throws IOException {
    ByteBuffer block = kept(begin, length);
    if (block == null) {
      block = ByteBuffer.allocate(length);
      file().seek(begin);
      file().readFully(block.array());
    }
    return block;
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
