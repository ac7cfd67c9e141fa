package kdvlab.analysis.scattering;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.scheme.resolution.Roughness;
import kdvlab.support.Call;
import kdvlab.support.Text;

/** Warns where a field's spectrum is not that of the wave which the user has in mind. */
public final class ScatteringChecks {
  /** A soliton whose kappa times the length is below this reaches round the domain. */
  public static final double WIDE = 10;

  /** A share of the tallest amplitude. */
  private static final double AGREEMENT = 0.01;

  /** Detail at the grid's limit, as a share of the wave, times the cell in a soliton's widths. */
  private static final double COARSE = 0.03;

  private ScatteringChecks() {}

  /**
   * What lies between the points is a guess, which matters as far as a cell of it binds a state.
   */
  public static void warnIfCoarse(Field field, Equation equation) {
    warnIfCoarse(
        field.grid().positions(), field.values(), equation, "The field", "Use more points.");
  }

  public static void warnIfCoarse(
      double[] x, double[] u, Equation equation, String what, String remedy) {
    double size = Arrays.stream(u).map(Math::abs).max().orElseThrow();
    double kappa = Math.sqrt(size / heightScale(equation));
    double detail = 0;
    for (int i = 2; i < u.length - 2; i++) {
      double cell = Math.max(x[i + 1] - x[i], x[i] - x[i - 1]);
      detail = Math.max(detail, Roughness.sawtoothAt(u, i) * Math.min(1, kappa * cell));
    }
    if (detail > COARSE * size) {
      Call.warn(
          Text.format(
              "%s is under-resolved: it changes so much from point to point that its spectrum"
                  + " depends on what lies between them. %s",
              what, remedy));
    }
  }

  /** A soliton's height over kappa^2. */
  private static double heightScale(Equation equation) {
    return Math.abs(HillOperator.amplitudeAt(-1, equation));
  }

  public static void compareWithLine(Field field, Equation equation, double[] onRing) {
    // Only solitons below this amplitude feel the domain's length.
    double wide = heightScale(equation) * Math.pow(WIDE / field.grid().length(), 2);
    if (onRing.length > 0 && AGREEMENT * Math.abs(onRing[0]) >= wide) {
      return;
    }
    double[] u = field.values();
    int cut =
        field.grid().isPeriodic()
            ? IntStream.range(0, u.length)
                .boxed()
                .min(
                    Comparator.comparingDouble(
                        i -> Math.abs(u[i]) + Math.abs(u[(i + 1 + u.length / 32) % u.length])))
                .orElseThrow()
            : 0;
    double[] turned =
        IntStream.range(0, u.length).mapToDouble(i -> u[(i + cut) % u.length]).toArray();
    // A wave that swings about zero all through its period is meant as periodic.
    if (field.grid().isPeriodic()
        && Math.min(field.max(), -field.min()) > AGREEMENT * field.maxNorm()
        && Arrays.stream(turned, 0, 2 + u.length / 32).map(Math::abs).max().orElseThrow()
            > AGREEMENT * field.maxNorm()) {
      return;
    }
    double[] line =
        Arrays.stream(new HillOperator(Field.of(field.grid(), turned), equation, 0).boundStates())
            .map(energy -> HillOperator.amplitudeAt(energy, equation))
            .toArray();
    double[] ring = Arrays.copyOf(onRing, Math.max(onRing.length, line.length));
    double[] alone = Arrays.copyOf(line, ring.length);
    for (int j = 0; j < ring.length; j++) {
      if (Math.abs(alone[j]) < wide
          && Math.abs(ring[j] - alone[j])
              > AGREEMENT * Math.max(Math.abs(ring[0]), Math.abs(alone[0]))) {
        Call.warn(
            Text.format(
                "The domain is too short for soliton %s: as one period the field gives it an"
                    + " amplitude of %s, but alone on the line %s. For the latter, use"
                    + " Scattering.onLine.",
                j + 1, Text.number(ring[j], 4), Text.number(alone[j], 4)));
        return;
      }
    }
  }

  public static void warnIfCut(Field field, String what, String remedy) {
    double share =
        Math.max(Math.abs(field.value(0)), Math.abs(field.value(field.grid().points() - 1)))
            / field.maxNorm();
    if (share > 2 * AGREEMENT) {
      Call.warn(
          Text.format("%s has %s of its size at an end. %s", what, Text.percent(share), remedy));
    }
  }
}
