package kdvlab.io.variables;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import kdvlab.io.netcdf.NetcdfHeader.Dimension;
import kdvlab.io.netcdf.NumberType;
import kdvlab.io.netcdf.StoredArray;
import kdvlab.support.Require;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/**
 * The arrays of numbers in a MATLAB file of version 5 to 7. They are named as in MATLAB: "eta",
 * "gauge.eta", "casts(2).z" or "z{2}".
 */
final class MatVariables {
  private static final String SMALLER = "Save fewer variables, or use save(name, '-v7.3')";

  private static final String DAMAGED =
      "this MATLAB file is damaged or cut short. Copy or save it again";

  private MatVariables() {}

  /** Limits the memory for a file, since a damaged or compressed one can claim any size. */
  private static final class Bounded implements BufferAllocator {
    private double held;

    @Override
    public ByteBuffer allocate(int bytes) {
      held += bytes;
      requireRoom();
      return ByteBuffer.allocate(bytes);
    }

    void requireRoom() {
      Require.fitsHeap("Its variables", 2 * held, SMALLER);
    }

    @Override
    public void release(ByteBuffer buffer) {
      held -= buffer.capacity();
    }
  }

  static List<StoredArray> of(Path path) throws IOException {
    Require.fitsHeap("The file", 3.0 * Files.size(path), SMALLER);
    Require.that(Files.size(path) < Integer.MAX_VALUE, "it has over 2 GB. %s", SMALLER);
    byte[] bytes = Files.readAllBytes(path);
    var arrays = new ArrayList<StoredArray>();
    var memory = new Bounded();
    try {
      Mat5.newReader(Sources.wrap(bytes))
          .setBufferAllocator(memory)
          .disableSubsystemProcessing()
          .readMat()
          .getEntries()
          .forEach(entry -> add(entry.getName(), entry.getValue(), arrays));
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      memory.requireRoom();
      throw new IOException(DAMAGED, e);
    }
    return arrays;
  }

  private static void add(String name, Array array, List<StoredArray> arrays) {
    int count = array.getNumElements();
    if (array instanceof Struct struct) {
      for (String field : struct.getFieldNames()) {
        for (int i = 0; i < count; i++) {
          add(fieldName(name, count == 1 ? -1 : i, field), struct.get(field, i), arrays);
        }
      }
    } else if (array instanceof Cell cell) {
      for (int i = 0; i < count; i++) {
        add(cellName(name, i), cell.get(i), arrays);
      }
    } else if (array instanceof Matrix matrix && count > 1) {
      int[] lengths = matrix.getDimensions();
      int rows = lengths[0];
      // A sparse matrix can be read only by row and column.
      IntToDoubleFunction real =
          lengths.length == 2 ? i -> matrix.getDouble(i % rows, i / rows) : matrix::getDouble;
      IntToDoubleFunction imaginary =
          lengths.length == 2
              ? i -> matrix.getImaginaryDouble(i % rows, i / rows)
              : matrix::getImaginaryDouble;
      arrays.add(
          new StoredArray(
              name,
              shape(lengths),
              false,
              Map.of(),
              matrix.getType() == MatlabType.Single ? NumberType.FLOAT : NumberType.DOUBLE,
              lines(lengths, real),
              matrix.isComplex() ? lines(lengths, imaginary) : null));
    }
  }

  /** The index counts from 0, and is -1 for a lone struct. */
  static String fieldName(String struct, int index, String field) {
    return struct + (index < 0 ? "" : "(" + (index + 1) + ")") + "." + field;
  }

  static String cellName(String cells, int index) {
    return cells + "{" + (index + 1) + "}";
  }

  static List<Dimension> shape(int[] lengths) {
    return Arrays.stream(lengths).mapToObj(length -> new Dimension("", length)).toList();
  }

  /** MATLAB stores an array with its first index varying fastest. */
  private static StoredArray.Source lines(int[] lengths, IntToDoubleFunction element) {
    int[] strides = new int[lengths.length];
    Arrays.setAll(strides, i -> i == 0 ? 1 : strides[i - 1] * lengths[i - 1]);
    return (start, axis) -> {
      int first = IntStream.range(0, start.length).map(i -> start[i] * strides[i]).sum();
      try {
        return IntStream.range(0, lengths[axis])
            .map(i -> first + i * strides[axis])
            .mapToDouble(element)
            .toArray();
      } catch (IndexOutOfBoundsException fewerValuesThanClaimed) {
        throw new IOException(DAMAGED, fewerValuesThanClaimed);
      }
    };
  }
}
