package kdvlab.io.netcdf;

import static kdvlab.io.netcdf.NetcdfHeader.valuesIn;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kdvlab.io.netcdf.NetcdfHeader.Dimension;
import kdvlab.io.netcdf.NetcdfHeader.Variable;
import kdvlab.support.Text;

/** Reads a classic NetCDF header, and checks every size in it against the length of the file. */
public final class NetcdfParser {
  /** In bytes. Real headers take a few thousand, so a longer one is taken to be damaged. */
  private static final int LONGEST_HEADER = 1 << 20;

  /** The record count of a file whose length alone tells it. */
  private static final int STREAMING = -1;

  private final ByteBuffer in;

  private NetcdfParser(byte[] head) {
    in = ByteBuffer.wrap(head);
  }

  public static NetcdfHeader parse(RandomAccessFile file) throws IOException {
    byte[] head = new byte[(int) Math.min(file.length(), LONGEST_HEADER)];
    file.seek(0);
    file.readFully(head);
    String magic = new String(head, 0, Math.min(4, head.length), StandardCharsets.ISO_8859_1);
    if (magic.equals("CDF\u0005")) {
      throw new IOException(
          "it is a CDF-5 file. Convert it with 'nccopy -k nc4 old.nc new.nc', or save it again"
              + " with xarray");
    }
    if (!magic.equals("CDF\u0001") && !magic.equals("CDF\u0002")) {
      throw new IOException(head.length == 0 ? "it is empty" : "it is not a NetCDF file");
    }
    try {
      NetcdfHeader header = new NetcdfParser(head).header(file.length());
      requireWithin(header, file.length());
      return header;
    } catch (BufferUnderflowException | ArithmeticException e) {
      throw new IOException("its header is cut short or damaged. Copy or save the file again", e);
    }
  }

  private static void requireWithin(NetcdfHeader header, long length) throws IOException {
    for (Variable variable : header.variables()) {
      if (variable.isRecord() && header.records() == 0) {
        continue;
      }
      long before =
          variable.isRecord() ? Math.multiplyExact(header.records() - 1L, header.recordSize()) : 0;
      long size = valuesIn(variable.shape()) * variable.type().bytes;
      long end = Math.addExact(Math.addExact(variable.begin(), before), size);
      if (end > length) {
        throw new IOException(
            Text.format(
                "it is cut short or damaged: it has %s bytes, but its header claims %s for '%s'."
                    + " Copy or save the file again",
                length, end, variable.name()));
      }
    }
  }

  private NetcdfHeader header(long fileLength) throws IOException {
    boolean longOffsets = (in.getInt() & 255) == 2;
    int records = in.getInt();
    check(records >= STREAMING);
    var dimensions = new ArrayList<Dimension>();
    for (int i = listLength(NetcdfHeader.DIMENSIONS); i > 0; i--) {
      dimensions.add(new Dimension(text(), notNegative(in.getInt())));
    }
    Map<String, Object> attributes = attributes();
    var variables = new ArrayList<Variable>();
    for (int i = listLength(NetcdfHeader.VARIABLES); i > 0; i--) {
      String name = text();
      var shape = new ArrayList<Dimension>();
      for (int rank = count(4); rank > 0; rank--) {
        int id = notNegative(in.getInt());
        check(id < dimensions.size() && (shape.isEmpty() || dimensions.get(id).length() > 0));
        shape.add(dimensions.get(id));
      }
      Map<String, Object> own = attributes();
      NumberType type = type();
      // The stored size overflows for large variables, so it is worked out from the shape.
      in.getInt();
      long size = Math.addExact(Math.multiplyExact(valuesIn(shape), type.bytes), 3) & ~3L;
      long begin = longOffsets ? in.getLong() : in.getInt();
      check(begin >= in.position());
      variables.add(new Variable(name, shape, own, type, size, begin));
    }
    if (records == STREAMING) {
      List<Variable> growing = variables.stream().filter(Variable::isRecord).toList();
      long first = growing.stream().mapToLong(Variable::begin).min().orElse(fileLength);
      long each = new NetcdfHeader(0, dimensions, attributes, variables).recordSize();
      records = Math.toIntExact(Math.max(0, fileLength - first) / Math.max(1, each));
    }
    return new NetcdfHeader(records, dimensions, attributes, variables);
  }

  private Map<String, Object> attributes() throws IOException {
    var attributes = new LinkedHashMap<String, Object>();
    for (int i = listLength(NetcdfHeader.ATTRIBUTES); i > 0; i--) {
      String name = text();
      NumberType type = type();
      attributes.put(name, type == NumberType.TEXT ? text() : numbers(type));
    }
    return attributes;
  }

  private Object numbers(NumberType type) throws IOException {
    List<Double> values = new ArrayList<>();
    for (int i = count(type.bytes); i > 0; i--) {
      values.add(type.get(in, in.position()));
      in.position(in.position() + type.bytes);
    }
    skipPadding();
    return values.size() == 1 ? values.get(0) : values;
  }

  private String text() throws IOException {
    byte[] bytes = new byte[count(1)];
    in.get(bytes);
    skipPadding();
    return new String(bytes, StandardCharsets.UTF_8).replace("\0", "");
  }

  private void skipPadding() {
    in.get(new byte[-in.position() & 3]);
  }

  private int listLength(int tag) throws IOException {
    int found = in.getInt();
    int length = count(4);
    check(found == tag || (found == 0 && length == 0));
    return length;
  }

  private NumberType type() throws IOException {
    int code = in.getInt();
    check(code >= 1 && code <= NumberType.DOUBLE.code());
    return List.of(NumberType.values()).get(code - 1);
  }

  private int count(int bytesEach) throws IOException {
    int count = notNegative(in.getInt());
    if (count > in.remaining() / bytesEach) {
      throw new BufferUnderflowException();
    }
    return count;
  }

  private int notNegative(int value) throws IOException {
    check(value >= 0);
    return value;
  }

  private void check(boolean condition) throws IOException {
    if (!condition) {
      throw new IOException(
          "its header is damaged near byte " + in.position() + ". Copy or save the file again");
    }
  }
}
