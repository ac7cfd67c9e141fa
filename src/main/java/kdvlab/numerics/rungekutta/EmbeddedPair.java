package kdvlab.numerics.rungekutta;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;

/** J. H. Verner's explicit Runge-Kutta pairs of order 9(8), with values as listed in rklib. */
public final class EmbeddedPair {
  public static final int STAGES = 16;
  public static final int ORDER = 9;
  public static final EmbeddedPair VERNER_1978 = new EmbeddedPair("verner-1978.txt");
  public static final EmbeddedPair VERNER_EFFICIENT = new EmbeddedPair("verner-efficient.txt");

  /** Rows of sixteen: the nodes, the matrix, the ninth-order weights, the eighth-order weights. */
  private final double[] table;

  private EmbeddedPair(String resource) {
    try (var in = Objects.requireNonNull(EmbeddedPair.class.getResourceAsStream(resource))) {
      String text = new String(in.readAllBytes(), StandardCharsets.US_ASCII).strip();
      table = Arrays.stream(text.split("\\s+", -1)).mapToDouble(Double::parseDouble).toArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public double[] nodes() {
    return row(0);
  }

  public double[] stageWeights(int stage) {
    return row(1 + stage);
  }

  public double[] weights() {
    return row(STAGES + 1);
  }

  /** The weights of the gap between the two solutions. */
  public double[] errorWeights() {
    double[] gap = weights();
    double[] lower = row(STAGES + 2);
    Arrays.setAll(gap, i -> gap[i] - lower[i]);
    return gap;
  }

  /** The last stage that needs a slope, or STAGES and more if a solution does. */
  public int lastUse(int slope) {
    int stage = STAGES + 1;
    while (stage > slope && row(1 + stage)[slope] == 0) {
      stage--;
    }
    return stage;
  }

  private double[] row(int index) {
    return Arrays.copyOfRange(table, index * STAGES, (index + 1) * STAGES);
  }
}
