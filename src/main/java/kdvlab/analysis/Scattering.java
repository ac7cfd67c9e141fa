package kdvlab.analysis;

import java.util.Arrays;
import kdvlab.analysis.scattering.HillOperator;
import kdvlab.analysis.scattering.ScatteringChecks;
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
  /** A soliton's own speed over c: that of one 0.15 of the depth high. */
  private static final double SMALL_LEAD = 0.075;

  private Scattering() {}

  /**
   * The solitons that a field holds, tallest first; negative where solitons are troughs. Where they
   * are so wide that the whole line would have others, it warns.
   */
  public static double[] solitonAmplitudes(Field field, Equation equation) {
    var operator = operatorOf(field, equation, 0);
    double[] amplitudes =
        Arrays.stream(operator.crossings(operator.count(0, 0), 0, 0))
            .map(energy -> HillOperator.amplitudeAt(energy, equation))
            .toArray();
    ScatteringChecks.compareWithLine(field, equation, amplitudes);
    return amplitudes;
  }

  private static HillOperator operatorOf(Field field, Equation equation, double reach) {
    var operator = new HillOperator(field, equation, reach);
    ScatteringChecks.warnIfCoarse(field, equation);
    return operator;
  }

  /** The field as alone on the whole line, with u = 0 beyond its grid. */
  public static LineSpectrum onLine(Field field, Equation equation) {
    if (field.grid().isPeriodic()) {
      ScatteringChecks.warnIfCut(
          field,
          "The field",
          "On the line it is cut off there: take off its level, shift it round, or use"
              + " solitonAmplitudes for one period.");
    }
    var spectrum = new LineSpectrum(field, equation);
    ScatteringChecks.warnIfCoarse(field, equation);
    return spectrum;
  }

  /**
   * The amplitudes of the solitons that pass a gauge, tallest first. The equation is that of the
   * fixed frame, whose speed c turns times into lengths. That holds to KdV's own order: a soliton a
   * tenth of the depth high comes out 3% low.
   */
  public static double[] amplitudesInRecord(Samples record, Equation equation) {
    double c = equation.advection();
    Require.that(
        c != 0,
        "A record needs the equation of the fixed frame, with its speed c, not %s.",
        equation);
    int points = record.positions().length * (Spacing.isEven(record.positions()) ? 1 : 16);
    Field overTime = record.on(Grid.bounded(record.first(), record.last(), points));
    ScatteringChecks.warnIfCut(
        overTime,
        "The record",
        "It counts as 0 beyond: take off the still level, and let the waves pass.");
    var way = Grid.bounded(0, Math.abs(c) * overTime.grid().length(), points);
    double[] amplitudes = new LineSpectrum(Field.of(way, overTime.values()), equation).amplitudes();
    ScatteringChecks.warnIfCoarse(
        Arrays.stream(record.positions()).map(t -> Math.abs(c) * t).toArray(),
        record.values(),
        equation,
        "The record",
        "Sample it faster, and give its times in the equation's unit.");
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
    var operator = operatorOf(field, equation, Math.max(Math.abs(from), Math.abs(to)));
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
    var operator = operatorOf(field, equation, top);
    return Table.create(
        IntColumn.indexColumn("band", count, 1),
        DoubleColumn.create("lower", operator.crossings(count, 1, top)),
        DoubleColumn.create("middle", operator.crossings(count, 0, top)),
        DoubleColumn.create("upper", operator.crossings(count, -1, top)));
  }
}
