package kdvlab.io.netcdf;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.DataType;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import kdvlab.io.netcdf.NetcdfHeader.Dimension;
import kdvlab.support.Require;
import org.jspecify.annotations.Nullable;

/**
 * Reads lines of an HDF5 dataset. jHDF's own slices would not do, because they hold zeros where
 * nothing was written. Here such values are NaN.
 */
final class Hdf5Lines implements StoredArray.Source {
  /**
   * Unpacking a chunk needs this many times its size, because jHDF's buffer doubles as it grows.
   */
  private static final int CHUNK_COPIES = 4;

  private final Hdf5 file;
  private final Dataset data;
  private final List<Dimension> shape;
  private final DataType stored;

  /** Where the number lies within an element, which may be complex. */
  private final int partOffset;

  /**
   * The chunks of the latest line, by their first indices. The next line often crosses them too.
   */
  private Map<String, SoftReference<ByteBuffer>> recent = Map.of();

  Hdf5Lines(Hdf5 file, Dataset data, List<Dimension> shape, DataType stored, int partOffset) {
    this.file = file;
    this.data = data;
    this.shape = shape;
    this.stored = stored;
    this.partOffset = partOffset;
  }

  @Override
  public double[] line(int[] start, int axis) throws IOException {
    int[] lengths = data.getDimensions();
    int[] chunk = data instanceof ChunkedDataset chunked ? chunked.getChunkDimensions() : lengths;
    int bytesEach = data.getDataType().getSize();
    if (data instanceof ChunkedDataset) {
      double size = Arrays.stream(chunk).asDoubleStream().reduce(bytesEach, (a, b) -> a * b);
      Require.fitsHeap("One of its chunks", CHUNK_COPIES * size, "Save it with smaller chunks");
    }
    boolean inside = IntStream.range(0, start.length).allMatch(i -> start[i] < lengths[i]);
    long[] strides = NetcdfFile.strides(chunk, bytesEach);
    return file.guarded(
        () -> {
          double[] written =
              !inside || data.isEmpty()
                  ? new double[0]
                  : data instanceof ContiguousDataset whole
                      ? fromDisk(whole, start, axis, strides)
                      : fromChunks(start, axis, chunk, strides);
          int length = shape.get(axis).length();
          double[] values = written.length == length ? written : Arrays.copyOf(written, length);
          Arrays.fill(values, written.length, length, Double.NaN);
          return values;
        });
  }

  private double[] fromDisk(ContiguousDataset whole, int[] start, int axis, long[] strides)
      throws IOException {
    long begin = file.root().getUserBlockSize() + whole.getDataAddress() + partOffset;
    Require.that(
        begin + data.getSizeInBytes() - partOffset <= file.bytes.size(), "It is cut short.");
    return file.bytes.values(
        begin + NetcdfFile.offset(start, strides),
        strides[axis],
        data.getDimensions()[axis],
        Hdf5.typeOf(stored),
        Hdf5.orderOf(stored));
  }

  private double[] fromChunks(int[] start, int axis, int[] chunk, long[] strides) {
    NumberType type = Hdf5.typeOf(stored);
    double[] values = new double[data.getDimensions()[axis]];
    int[] within = IntStream.range(0, start.length).map(i -> start[i] % chunk[i]).toArray();
    int[] corner = IntStream.range(0, start.length).map(i -> start[i] - within[i]).toArray();
    long first = NetcdfFile.offset(within, strides) + partOffset;
    var crossed = new HashMap<String, SoftReference<ByteBuffer>>();
    for (; corner[axis] < values.length; corner[axis] += chunk[axis]) {
      Require.notInterrupted();
      String key = Arrays.toString(corner);
      SoftReference<ByteBuffer> kept = recent.get(key);
      ByteBuffer bytes = kept == null ? null : kept.get();
      bytes = bytes == null ? chunkAt(corner) : bytes;
      for (int i = 0; i < Math.min(chunk[axis], values.length - corner[axis]); i++) {
        values[corner[axis] + i] =
            bytes == null ? Double.NaN : type.get(bytes, (int) (first + i * strides[axis]));
      }
      if (bytes != null && start.length > 1) {
        crossed.put(key, new SoftReference<>(bytes));
      }
    }
    recent = crossed;
    return values;
  }

  /** Null if the chunk was never written. A tiny dataset lies in its header, as one chunk. */
  private @Nullable ByteBuffer chunkAt(int[] corner) {
    if (!(data instanceof ChunkedDataset chunked)) {
      return ((DatasetBase) data).getDataBuffer().slice().order(Hdf5.orderOf(stored));
    }
    try {
      return ByteBuffer.wrap(chunked.getDecompressedChunk(corner)).order(Hdf5.orderOf(stored));
    } catch (HdfException e) {
      // jHDF reports an absent chunk with this very class, and with no cause.
      if (e.getClass() == HdfException.class && e.getCause() == null) {
        return null;
      }
      throw e;
    }
  }
}
