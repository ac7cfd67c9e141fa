package kdvlab.io.netcdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import kdvlab.io.netcdf.NetcdfHeader.Dimension;
import kdvlab.io.netcdf.NetcdfHeader.Variable;
import org.jspecify.annotations.Nullable;

/**
 * What a NetCDF file holds, whether it is classic or NetCDF-4. The file is not kept open.
 *
 * @param header null unless the file is classic
 */
public record NetcdfFile(
    Map<String, Object> attributes, List<StoredArray> arrays, @Nullable NetcdfHeader header) {
  public static final String HDF5_SIGNATURE = "\u0089HDF";

  public static NetcdfFile read(Path path) throws IOException {
    var bytes = new FileBytes(path);
    return bytes.whileOpen(
        () -> {
          var start = ByteBuffer.allocate(HDF5_SIGNATURE.length());
          bytes.read(start);
          if (new String(start.array(), StandardCharsets.ISO_8859_1).equals(HDF5_SIGNATURE)) {
            return Hdf5.read(path, "NetCDF-4 or HDF5", Netcdf4::contents);
          }
          NetcdfHeader header = NetcdfParser.parse(bytes.file());
          var arrays = header.variables().stream().map(one -> array(one, header, bytes)).toList();
          return new NetcdfFile(header.attributes(), arrays, header);
        });
  }

  public Optional<StoredArray> array(String name) {
    return arrays.stream().filter(array -> array.name().equals(name)).findFirst();
  }

  private static StoredArray array(Variable variable, NetcdfHeader header, FileBytes bytes) {
    List<Dimension> shape =
        variable.shape().stream()
            .map(side -> side.length() == 0 ? new Dimension(side.name(), header.records()) : side)
            .toList();
    NumberType type = variable.type();
    long[] strides = strides(shape.stream().mapToInt(Dimension::length).toArray(), type.bytes);
    if (variable.isRecord()) {
      strides[0] = header.recordSize();
    }
    StoredArray.Source source =
        (start, axis) ->
            bytes.values(
                variable.begin() + offset(start, strides),
                strides[axis],
                shape.get(axis).length(),
                type,
                ByteOrder.BIG_ENDIAN);
    return new StoredArray(
        variable.name(), shape, variable.isRecord(), variable.attributes(), type, source, null);
  }

  /** The bytes between neighbours along each axis. The last axis varies fastest. */
  static long[] strides(int[] lengths, int bytesEach) {
    long[] strides = new long[lengths.length];
    for (int axis = lengths.length - 1; axis >= 0; axis--) {
      strides[axis] =
          axis == lengths.length - 1 ? bytesEach : strides[axis + 1] * lengths[axis + 1];
    }
    return strides;
  }

  static long offset(int[] indices, long[] strides) {
    long offset = 0;
    for (int axis = 0; axis < indices.length; axis++) {
      offset += indices[axis] * strides[axis];
    }
    return offset;
  }
}
