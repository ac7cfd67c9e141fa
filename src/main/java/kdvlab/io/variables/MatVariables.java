package kdvlab.io.variables;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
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

  /** Limits the memory for a file, since a damaged or compressed one can claim any size. */
  private static final class Bounded implements BufferAllocator {
    private double held;

    @Override
    public ByteBuffer allocate(int bytes) {
      held += bytes;
      Require.fitsHeap("Its variables", 2 * held, "Save fewer variables in the file");
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {
      held -= buffer.capacity();
    }
  }

  static List<NamedSeries> of(RandomAccessFile file) throws IOException {
    Require.fitsHeap("The file", 3.0 * file.length(), "Save fewer variables");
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
          "this MATLAB file is damaged, cut short or too large ("
              + Text.reason(e)
              + "). Save it again",
          e);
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
      // MATLAB stores column after column. The samples run along the longer side.
      int rows = matrix.getNumRows();
      int columns = matrix.getNumCols();
      NamedSeries.Source source = () -> i -> matrix.getDouble(i % rows, i / rows);
      variables.addAll(NamedSeries.ofMatrix(name, "", columns, rows, rows >= columns, source));
    }
  }
}
