package kdvlab.io.variables;

import java.io.IOException;

/** One series of a file, which is read only if it is chosen. A gap in it is NaN. */
record NamedSeries(String name, int length, Values values) {
  interface Values {
    /** As positions, times since a date become seconds from the first. */
    double[] read(boolean asPositions) throws IOException;
  }

  /** One of several series in a matrix is named as in "eta:2". */
  static String nameOf(String matrix, int index, int count) {
    return count == 1 ? matrix : matrix + ":" + (index + 1);
  }
}
