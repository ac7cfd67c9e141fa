package kdvlab.analysis.scattering;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.numerics.Search;
import kdvlab.run.checks.Truncation;
import kdvlab.support.Call;
import kdvlab.support.Text;
import kdvlab.support.Warn;

/** Warns where a field's spectrum is not that of the wave which the user has in mind. */
public final class ScatteringChecks {
  /** A soliton feels the ends of a domain that is shorter than so many widths 1 / kappa. */
  public static final double WIDE = 10;

  /** A difference below this fraction of the tallest amplitude is not worth a warning. */
  private static final double AGREEMENT = 0.01;

  /**
   * The limit on grid-scale detail, as a fraction of the wave, times the cell in soliton widths.
   */
  private static final double COARSE = 0.03;

  /** A field is quiet where it is small along one of so many parts, which a passing zero is not. */
  private static final int QUIET_PARTS = 32;

  private ScatteringChecks() {}

  /** Warns if the unknown values between the points could change the spectrum. */
  public static void warnIfCoarse(
      double[] x, double[] u, Equation equation, String what, String remedy) {
    double size = Arrays.stream(u).map(Math::abs).max().orElseThrow();
    double kappa = Math.sqrt(size / Math.abs(HillOperator.amplitudeScale(equation)));
    double detail = 0;
    for (int i = 2; i < u.length - 2; i++) {
      double cell = Math.max(x[i + 1] - x[i], x[i] - x[i - 1]);
      detail = Math.max(detail, Truncation.sawtoothAt(u, i) * Math.min(1, kappa * cell));
    }
    Warn.when(
        detail > COARSE * size,
        "%s is under-resolved: it changes so much from point to point that its spectrum depends on"
            + " what lies between them. %s",
        what,
        remedy);
  }

  /** Warns if a soliton of one period would have another amplitude alone on the line. */
  public static void compareWithLine(Field field, Equation equation, double[] onRing) {
    // Only solitons below this amplitude feel the domain's length.
    double wide =
        Math.abs(HillOperator.amplitudeScale(equation)) * Math.pow(WIDE / field.grid().length(), 2);
    if (onRing.length > 0 && AGREEMENT * Math.abs(onRing[0]) >= wide) {
      return;
    }
    double[] u = field.values();
    int n = u.length;
    int stretch = 1 + n / QUIET_PARTS;
    boolean periodic = field.grid().isPeriodic();
    IntToDoubleFunction quietness = i -> -Math.abs(u[i]) - Math.abs(u[(i + stretch) % n]);
    int cut = periodic ? Search.largest(IntStream.range(0, n), quietness) : 0;
    double[] turned = IntStream.range(0, n).mapToDouble(i -> u[(i + cut) % n]).toArray();
    // A wave that swings about zero all through its period is meant as periodic.
    double small = AGREEMENT * field.maxNorm();
    if (periodic
        && Math.min(field.max(), -field.min()) > small
        && Arrays.stream(turned, 0, stretch + 1).anyMatch(v -> Math.abs(v) > small)) {
      return;
    }
    var operator = new HillOperator(Field.of(field.grid(), turned), equation, 0);
    double[] line = operator.amplitudes(operator.boundStates());
    double[] ring = Arrays.copyOf(onRing, Math.max(onRing.length, line.length));
    double[] alone = Arrays.copyOf(line, ring.length);
    for (int j = 0; j < ring.length; j++) {
      double tallest = Math.max(Math.abs(ring[0]), Math.abs(alone[0]));
      if (Math.abs(alone[j]) < wide && Math.abs(ring[j] - alone[j]) > AGREEMENT * tallest) {
        Call.warn(
            Text.format(
                "The domain is too short for soliton %s. Its amplitude is %s if the field is"
                    + " periodic, but %s if the field is alone on the line. For the second, use"
                    + " Scattering.onLine.",
                j + 1, Text.number(ring[j], 4), Text.number(alone[j], 4)));
        return;
      }
    }
  }

  /** Warns if the field does not fall to zero at its ends. */
  public static void warnIfCut(Field field, String what, String remedy) {
    double last = field.value(field.grid().points() - 1);
    double share = Math.max(Math.abs(field.value(0)), Math.abs(last)) / field.maxNorm();
    Warn.when(
        share > 2 * AGREEMENT,
        "%s still has %s of its size at an end, but counts as 0 beyond it. %s",
        what,
        Text.percent(share),
        remedy);
  }
}
