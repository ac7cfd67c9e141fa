package kdvlab.io.netcdf;

import io.jhdf.AttributeImpl;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.StringData;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import kdvlab.io.netcdf.NetcdfHeader.Dimension;
import kdvlab.support.Require;
import kdvlab.support.SafeFiles;
import kdvlab.support.Text;

/** An HDF5 file, read through jHDF. NetCDF-4 and MATLAB 7.3 files are of this kind. */
public final class Hdf5 {
  /** Finds what a format keeps in the file. */
  public interface Format<T> {
    T contents(Hdf5 file) throws IOException;
  }

  /** The names of a complex number's two parts in MATLAB, and in h5py and netCDF4. */
  private static final Set<List<String>> COMPLEX =
      Set.of(List.of("real", "imag"), List.of("r", "i"));

  private static final Map<String, NumberType> TYPES =
      Map.of(
          "f4",
          NumberType.FLOAT,
          "f8",
          NumberType.DOUBLE,
          "i1",
          NumberType.BYTE,
          "i2",
          NumberType.SHORT,
          "i4",
          NumberType.INT,
          "i8",
          NumberType.LONG,
          "u1",
          NumberType.UNSIGNED_BYTE,
          "u2",
          NumberType.UNSIGNED_SHORT,
          "u4",
          NumberType.UNSIGNED_INT,
          "u8",
          NumberType.UNSIGNED_LONG);

  final FileBytes bytes;
  private final String kind;
  private final HdfFile root;

  private Hdf5(Path path, String kind) throws IOException {
    this.kind = kind;
    bytes = new FileBytes(path);
    root = guarded(() -> new HdfFile(bytes, path.toUri().resolve("/")));
    long claimed = root.getHdfBackingStorage().getSuperblock().getEndOfFileAddress();
    long size = bytes.whileOpen(bytes::size);
    Require.that(
        size >= claimed,
        "it is cut short: it has %s bytes, but its header claims %s. Copy or save the file again",
        size,
        claimed);
  }

  /** The kind is the name of the format, for messages. */
  public static <T> T read(Path path, String kind, Format<T> format) throws IOException {
    var file = new Hdf5(path, kind);
    return file.guarded(() -> format.contents(file));
  }

  /**
   * In a damaged file, jHDF follows any address and believes any size, so it can throw anything.
   */
  <T> T guarded(SafeFiles.Reading<T> reading) throws IOException {
    try {
      return bytes.whileOpen(reading);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      Require.notInterrupted();
      throw new IOException(
          Text.format(
              "this %s file is damaged, or it uses a part of HDF5 that kdvlab cannot read, such as"
                  + " zstd or szip compression. Copy it again, or save it with the default"
                  + " settings",
              kind),
          e);
    }
  }

  public HdfFile root() {
    return root;
  }

  /** The shape may be longer than the dataset's own, and the values beyond it are then gaps. */
  public StoredArray array(String name, Dataset data, List<Dimension> shape) {
    List<CompoundDataMember> parts =
        data.getDataType() instanceof CompoundDataType compound ? compound.getMembers() : List.of();
    boolean complex = COMPLEX.contains(parts.stream().map(CompoundDataMember::getName).toList());
    DataType stored = complex ? parts.get(0).getDataType() : data.getDataType();
    return new StoredArray(
        name,
        shape,
        !shape.isEmpty() && data.getMaxSize()[0] > data.getDimensions()[0],
        attributes(data),
        typeOf(stored),
        new Hdf5Lines(this, data, shape, stored, complex ? parts.get(0).getOffset() : 0),
        complex ? new Hdf5Lines(this, data, shape, stored, parts.get(1).getOffset()) : null);
  }

  /** Whatever is not a plain number counts as text. */
  static NumberType typeOf(DataType type) {
    String letter =
        type instanceof FixedPoint whole
            ? (whole.isSigned() ? "i" : "u")
            : type instanceof FloatingPoint ? "f" : "";
    return TYPES.getOrDefault(letter + type.getSize(), NumberType.TEXT);
  }

  static ByteOrder orderOf(DataType type) {
    return ((OrderedDataType) type).getByteOrder();
  }

  /** An attribute's text, or the empty string. */
  public static String text(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    return attribute != null && valueOf(attribute) instanceof String text ? text : "";
  }

  static Map<String, Object> attributes(Node node) {
    var all = new TreeMap<String, Object>();
    node.getAttributes().forEach((name, attribute) -> all.put(name, valueOf(attribute)));
    return all;
  }

  /** As in a classic file, this is a String, a Double or a list of Doubles. */
  private static Object valueOf(Attribute attribute) {
    if (attribute.isEmpty()) {
      return "";
    }
    DataType stored = attribute.getDataType();
    ByteBuffer buffer = ((AttributeImpl) attribute).getBuffer().slice();
    if (stored instanceof StringData) {
      // NetCDF labels its text as ASCII, but it is UTF-8.
      return StandardCharsets.UTF_8.decode(buffer).toString().replace("\0", "");
    }
    NumberType type = typeOf(stored);
    if (type == NumberType.TEXT) {
      Object text = stored.getJavaType() == String.class ? attribute.getData() : "";
      return text instanceof String[] lines ? String.join("\n", lines) : text;
    }
    buffer.order(orderOf(stored));
    List<Double> numbers =
        IntStream.range(0, (int) attribute.getSize())
            .mapToObj(i -> type.get(buffer, i * type.bytes))
            .toList();
    return numbers.size() == 1 ? numbers.get(0) : numbers;
  }
}
