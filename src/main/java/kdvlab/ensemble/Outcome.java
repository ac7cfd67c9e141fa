package kdvlab.ensemble;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import kdvlab.run.identity.Fingerprint;
import org.jspecify.annotations.Nullable;

/** What is kept of one member. Its encoding travels from executors and goes into journals. */
final class Outcome {
  /** Keeps a text well within the 65,535 bytes that writeUTF allows. */
  private static final int LONGEST_TEXT = 4000;

  private static final double[] NONE = {};

  /** Empty for a member that finished; otherwise all the arrays are empty. */
  String failure = "";

  String warnings = "";
  double peak;
  double wavenumberStep;
  double[] times = NONE;

  /** For each measure, its value at each time; NaN where a constant field has none. */
  double[][] histories = {};

  /**
   * The share of the last field above each of {@link Reduction#LEVELS}; empty if it is constant.
   */
  double[] exceedance = NONE;

  /** The skewness and the excess kurtosis of the last field; empty if it is constant. */
  double[] moments = NONE;

  /** Empty between walls. */
  double[] spectrum = NONE;

  /** Only for a file, from format 2 on. */
  @Nullable Fingerprint fingerprint;

  byte[] encode() {
    var bytes = new ByteArrayOutputStream();
    try (var out = new DataOutputStream(bytes)) {
      for (String text : new String[] {failure, warnings}) {
        out.writeUTF(text.substring(0, Math.min(text.length(), LONGEST_TEXT)));
      }
      out.writeDouble(peak);
      out.writeDouble(wavenumberStep);
      for (double[] array : new double[][] {times, exceedance, moments, spectrum}) {
        write(out, array);
      }
      out.writeInt(histories.length);
      for (double[] history : histories) {
        write(out, history);
      }
      if (fingerprint != null) {
        fingerprint.writeTo(out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static Outcome decode(byte[] bytes) {
    try (var in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      var outcome = new Outcome();
      outcome.failure = in.readUTF();
      outcome.warnings = in.readUTF();
      outcome.peak = in.readDouble();
      outcome.wavenumberStep = in.readDouble();
      outcome.times = read(in);
      outcome.exceedance = read(in);
      outcome.moments = read(in);
      outcome.spectrum = read(in);
      outcome.histories = new double[in.readInt()][];
      for (int m = 0; m < outcome.histories.length; m++) {
        outcome.histories[m] = read(in);
      }
      outcome.fingerprint = in.available() > 0 ? Fingerprint.readFrom(in) : null;
      return outcome;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(DataOutputStream out, double[] values) throws IOException {
    out.writeInt(values.length);
    for (double value : values) {
      out.writeDouble(value);
    }
  }

  private static double[] read(DataInputStream in) throws IOException {
    double[] values = new double[in.readInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readDouble();
    }
    return values;
  }
}
