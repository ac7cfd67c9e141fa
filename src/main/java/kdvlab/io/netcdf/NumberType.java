package kdvlab.io.netcdf;

import java.nio.ByteBuffer;

/** How a file stores a value. The first six are the classic NetCDF types, in their order. */
public enum NumberType {
  BYTE(1, Double.NaN),
  TEXT(1, Double.NaN),
  SHORT(2, -32767),
  INT(4, -2147483647),
  FLOAT(4, 0x1.ep122),
  DOUBLE(8, 0x1.ep122),
  LONG(8, -0x1p63),
  UNSIGNED_BYTE(1, Double.NaN),
  UNSIGNED_SHORT(2, 65535),
  UNSIGNED_INT(4, 4294967295.0),
  UNSIGNED_LONG(8, 0x1p64);

  final int bytes;

  /** What NetCDF leaves where nothing was written. Every value of a byte counts as data. */
  public final double defaultFill;

  NumberType(int bytes, double defaultFill) {
    this.bytes = bytes;
    this.defaultFill = defaultFill;
  }

  public boolean isFloating() {
    return this == FLOAT || this == DOUBLE;
  }

  /** The number by which a classic header names this type. */
  @SuppressWarnings("EnumOrdinal")
  int code() {
    return ordinal() + 1;
  }

  double get(ByteBuffer in, int at) {
    return switch (this) {
      case BYTE, TEXT -> in.get(at);
      case SHORT -> in.getShort(at);
      case INT -> in.getInt(at);
      case FLOAT -> in.getFloat(at);
      case DOUBLE -> in.getDouble(at);
      case LONG -> (double) in.getLong(at);
      case UNSIGNED_BYTE -> unsigned(in.get(at));
      case UNSIGNED_SHORT -> unsigned(in.getShort(at));
      case UNSIGNED_INT -> unsigned(in.getInt(at));
      case UNSIGNED_LONG -> unsigned((double) in.getLong(at));
    };
  }

  /** The value that the bits of a signed integer have without a sign. */
  double unsigned(double signed) {
    return signed < 0 ? signed + Math.scalb(1.0, 8 * bytes) : signed;
  }
}
