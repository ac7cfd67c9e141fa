package kdvlab.io.variables;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import kdvlab.support.Require;
import kdvlab.support.Text;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** The real vectors and matrices of a MATLAB file, also within structs, as in "gauge.eta". */
final class MatVariables {
  private MatVariables() {}

  /** A damaged or compressed file can claim any size. */
  private static final class Bounded implements BufferAllocator {
    private double held;

    @Override
    public ByteBuffer allocate(int bytes) {
      held += bytes;
      Require.fitsHeap("Its variables", 2 * held, "Save fewer");
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {
      held -= buffer.capacity();
    }
  }

  static List<NamedSeries> of(RandomAccessFile file) throws IOException {
    Require.fitsHeap("It", 3.0 * file.length(), "Save fewer variables");
    Require.that(file.length() < Integer.MAX_VALUE, "it has over 2 GB. Save fewer variables");
    byte[] bytes = new byte[(int) file.length()];
    file.seek(0);
    file.readFully(bytes);
    var variables = new ArrayList<NamedSeries>();
    try {
      var reader =
          Mat5.newReader(Sources.wrap(bytes))
              .setBufferAllocator(new Bounded())
              .disableSubsystemProcessing();
      reader
          .readMat()
          .getEntries()
          .forEach(entry -> add(entry.getName(), entry.getValue(), variables));
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw new IOException(
          "it is a MATLAB file that is damaged, cut short or too large: " + Text.reason(e), e);
    }
    return variables;
  }

  private static void add(String name, Array array, List<NamedSeries> variables) {
    if (array instanceof Struct struct && struct.getNumElements() == 1) {
      struct
          .getFieldNames()
          .forEach(field -> add(name + "." + field, struct.get(field), variables));
    } else if (array instanceof Matrix matrix
        && !matrix.isComplex()
        && matrix.getNumDimensions() == 2
        && matrix.getNumElements() > 1) {
      // The samples run along the longer side.
      boolean down = matrix.getNumRows() >= matrix.getNumCols();
      int length = down ? matrix.getNumRows() : matrix.getNumCols();
      int count = down ? matrix.getNumCols() : matrix.getNumRows();
      for (int index = 0; index < count; index++) {
        int own = index;
        variables.add(
            new NamedSeries(
                NamedSeries.nameOf(name, index, count),
                length,
                asPositions ->
                    IntStream.range(0, length)
                        .mapToDouble(
                            i -> down ? matrix.getDouble(i, own) : matrix.getDouble(own, i))
                        .toArray()));
      }
    }
  }
}
