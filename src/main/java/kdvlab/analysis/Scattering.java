package kdvlab.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import kdvlab.analysis.invariants.HillOperator;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.support.Text;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * The spectrum of -psi'' - (alpha u / 6 beta) psi = E psi, which KdV conserves.
 *
 * <p>The field is taken as one period, also between walls, and the reference level is u = 0, not
 * the mean. A soliton is a band whose middle lies at E = -kappa^2 below zero, and its amplitude is
 * 12 beta kappa^2 / alpha. That is the whole line's answer for solitons much narrower than the
 * domain; {@link #onLine} has it for any. Damping and forcing are left aside: the spectrum is that
 * of the instant.
 */
public final class Scattering {
  /** A soliton whose kappa times the length is below this reaches round the domain. */
  private static final double WIDE = 10;

  /** A share of the tallest amplitude. */
  private static final double AGREEMENT = 0.01;

  /** A soliton's own speed over c: that of one 0.15 of the depth high. */
  private static final double SMALL_LEAD = 0.075;

  private Scattering() {}

  /**
   * The solitons that a field holds, tallest first; negative where solitons are troughs. Where they
   * are so wide that the whole line would have others, it warns.
   */
  public static double[] solitonAmplitudes(Field field, Equation equation) {
    var operator = new HillOperator(field, equation, 0);
    double scale = -12 * equation.dispersion() / equation.nonlinearity();
    double[] amplitudes =
        Arrays.stream(operator.crossings(operator.count(0, 0), 0, 0))
            .map(energy -> scale * energy)
            .toArray();
    double wide = Math.abs(scale) * Math.pow(WIDE / field.grid().length(), 2);
    if (amplitudes.length == 0 || AGREEMENT * Math.abs(amplitudes[0]) < wide) {
      compareWithLine(field, equation, amplitudes, wide);
    }
    return amplitudes;
  }

  /** Only solitons below the amplitude {@code wide} feel the domain's length. */
  private static void compareWithLine(
      Field field, Equation equation, double[] onRing, double wide) {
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
        && Math.max(Math.abs(turned[0]), Math.abs(turned[1 + u.length / 32]))
            > AGREEMENT * field.maxNorm()) {
      return;
    }
    double[] line = new LineSpectrum(Field.of(field.grid(), turned), equation).amplitudes();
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

  /** The field as alone on the whole line, with u = 0 beyond its grid. */
  public static LineSpectrum onLine(Field field, Equation equation) {
    if (field.grid().isPeriodic()) {
      warnIfCut(
          field,
          "The field",
          "On the line it is cut off there: shift it round, or use solitonAmplitudes for one"
              + " period.");
    }
    return new LineSpectrum(field, equation);
  }

  private static void warnIfCut(Field field, String what, String remedy) {
    double share =
        Math.max(Math.abs(field.value(0)), Math.abs(field.value(field.grid().points() - 1)))
            / field.maxNorm();
    if (share > 2 * AGREEMENT) {
      Call.warn(
          Text.format("%s has %s of its size at an end. %s", what, Text.percent(share), remedy));
    }
  }

  /**
   * The amplitudes of the solitons that pass a gauge, tallest first. The equation is that of the
   * fixed frame, whose speed c turns times into lengths. That holds to KdV's own order: a soliton a
   * tenth of the depth high comes out 3% low.
   */
  public static double[] solitonsInRecord(Samples record, Equation equation) {
    double c = equation.advection();
    Require.that(
        c != 0,
        "A record needs the equation of the fixed frame, with its speed c, not %s.",
        equation);
    int points = record.positions().length * (Spacing.isEven(record.positions()) ? 1 : 16);
    Field overTime = record.on(Grid.bounded(record.first(), record.last(), points));
    warnIfCut(
        overTime,
        "The record",
        "It counts as 0 beyond: take off the still level, and let the waves pass.");
    var way = Grid.bounded(0, Math.abs(c) * overTime.grid().length(), points);
    double[] amplitudes = new LineSpectrum(Field.of(way, overTime.values()), equation).amplitudes();
    double lead = Math.abs(equation.nonlinearity() * overTime.maxNorm() / (3 * c));
    if (lead > SMALL_LEAD) {
      Call.warn(
          Text.format(
              "A wave of this height runs %s off the speed c, by which the record is read. Its"
                  + " amplitudes are off by about as much, and small ones by more.",
              Text.percent(lead)));
    }
    return amplitudes;
  }

  /**
   * The Floquet "discriminant", half the trace of the monodromy matrix, at evenly spaced values of
   * "energy". It lies within [-1, 1] on the bands. Between deep bands it can exceed the range of a
   * double and is then infinite; the column "asinh" stays finite.
   */
  public static Table discriminant(
      Field field, Equation equation, double from, double to, int count) {
    Require.that(
        Require.finite("The lowest energy", from) < Require.finite("The highest energy", to),
        "The energies must rise, but run from %s to %s.",
        from,
        to);
    Require.atLeast("The number of energies", count, 2);
    var operator = new HillOperator(field, equation, Math.max(Math.abs(from), Math.abs(to)));
    var energies = DoubleColumn.create("energy");
    var values = DoubleColumn.create("discriminant");
    var compressed = DoubleColumn.create("asinh");
    for (int i = 0; i < count; i++) {
      double energy = from + (to - from) * i / (count - 1);
      var monodromy = operator.monodromy(energy);
      double size = Math.abs(monodromy.mantissa());
      double log = Math.log(size + Math.hypot(size, Math.scalb(1.0, -monodromy.exponent())));
      energies.append(energy);
      values.append(monodromy.discriminant());
      compressed.append(
          Math.copySign(log + monodromy.exponent() * Math.log(2), monodromy.mantissa()));
    }
    return Table.create(energies, values, compressed);
  }

  /** The "lower" edge, "middle" and "upper" edge in E of the lowest bands. */
  public static Table bands(Field field, Equation equation, int count) {
    Require.atLeast("The number of bands", count, 1);
    double potential =
        field.maxNorm() * Math.abs(equation.nonlinearity() / (6 * equation.dispersion()));
    double top = Math.pow((count + 1) * Math.PI / field.grid().length(), 2) + 1.5 * potential;
    var operator = new HillOperator(field, equation, top);
    return Table.create(
        IntColumn.indexColumn("band", count, 1),
        DoubleColumn.create("lower", operator.crossings(count, 1, top)),
        DoubleColumn.create("middle", operator.crossings(count, 0, top)),
        DoubleColumn.create("upper", operator.crossings(count, -1, top)));
  }
}
