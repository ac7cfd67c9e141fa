package kdvlab.io.columns;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Finds the numbers that a logger wrote in place of missing values, and turns them into NaN. */
final class GapMarks {
  /** Sea-Bird's mark, which is never a true value. */
  static final double SEA_BIRD = -9.99e-29;

  /** What loggers commonly write, with either sign. Each could also be a true value. */
  private static final double[] COMMON =
      DoubleStream.of(
              99,
              99.9,
              99.99,
              99.999,
              999,
              999.9,
              999.99,
              999.999,
              6999,
              7999,
              9999,
              9999.9,
              9999.99,
              32767,
              32768,
              99999,
              999999,
              1e20,
              1e30,
              1e35,
              1e36,
              1e37,
              9.96921e36)
          .flatMap(mark -> DoubleStream.of(mark, -mark))
          .sorted()
          .toArray();

  /** True values, and true positions above all, are often smaller than this. */
  private static final double SMALL = 100;

  /** A mark lies so many times further from zero than all the true values on its side. */
  private static final double BEYOND = 2;

  /** Or else it is always so many times the size of the value before it. */
  private static final double JUMP = 10;

  private static final double SMALL_MARK_JUMP = 50;

  private GapMarks() {}

  /** Blanks the marks in a column of values. Returns those that the user has not stated. */
  static List<Double> blankValues(double[] values, ReadSettings settings) {
    blank(values, stated(settings));
    double[] found = standingOut(values, common(settings).toArray(), true);
    blank(values, found);
    return Arrays.stream(found).boxed().toList();
  }

  /** A record passes through t = 99 even if 99 is its mark, so here a mark must stand out. */
  static void blankPositions(double[] positions, ReadSettings settings) {
    DoubleStream large = common(settings).filter(mark -> Math.abs(mark) > SMALL);
    double[] marks =
        DoubleStream.concat(large, Arrays.stream(stated(settings))).sorted().distinct().toArray();
    blank(positions, standingOut(positions, marks, false));
  }

  private static DoubleStream common(ReadSettings settings) {
    return List.of().equals(settings.marks()) ? DoubleStream.empty() : Arrays.stream(COMMON);
  }

  private static double[] stated(ReadSettings settings) {
    return settings.statedMarks().stream()
        .mapToDouble(mark -> new Numbers().parse(mark.toString()))
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  private static double[] standingOut(double[] values, double[] marks, boolean byJump) {
    double lowest = 0;
    double highest = 0;
    // For each mark, the largest true value that comes just before it; -1 if it does not occur.
    double[] neighbours = new double[marks.length];
    Arrays.fill(neighbours, -1);
    double before =
        Arrays.stream(values)
            .filter(value -> Double.isFinite(value) && indexOf(value, marks) < 0)
            .findFirst()
            .orElse(0);
    for (double value : values) {
      int mark = indexOf(value, marks);
      if (mark >= 0) {
        neighbours[mark] = Math.max(neighbours[mark], Math.abs(before));
      } else if (Double.isFinite(value)) {
        before = value;
        lowest = Math.min(lowest, value);
        highest = Math.max(highest, value);
      }
    }
    var found = DoubleStream.builder();
    for (int i = 0; i < marks.length; i++) {
      double size = Math.abs(marks[i]);
      boolean jumps = byJump && size > neighbours[i] * (size < SMALL ? SMALL_MARK_JUMP : JUMP);
      if (neighbours[i] >= 0
          && (jumps || marks[i] > BEYOND * highest || marks[i] < BEYOND * lowest)) {
        found.add(marks[i]);
      }
    }
    return found.build().toArray();
  }

  private static void blank(double[] values, double[] marks) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i]) || values[i] == SEA_BIRD || indexOf(values[i], marks) >= 0) {
        values[i] = Double.NaN;
      }
    }
  }

  /** The marks are sorted. One may have been stored in single precision, so a neighbour counts. */
  private static int indexOf(double value, double[] marks) {
    int found = Arrays.binarySearch(marks, value);
    for (int i = Math.max(0, -found - 2); found < 0 && i < Math.min(marks.length, -found); i++) {
      if ((float) value == (float) marks[i]) {
        return i;
      }
    }
    return found;
  }
}
