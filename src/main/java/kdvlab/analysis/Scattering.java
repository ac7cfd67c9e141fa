package kdvlab.analysis;

import java.util.Arrays;
import kdvlab.analysis.scattering.HillOperator;
import kdvlab.analysis.scattering.ScatteringChecks;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.support.Require;
import kdvlab.support.Text;
import kdvlab.support.Warn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * Finds the solitons in a field by the scattering transform, without running the equation.
 *
 * <p>KdV conserves the eigenvalues E of -psi'' - (alpha u / (6 beta)) psi = E psi. Except in {@link
 * #onLine} and for records, the field is taken as one period, also between walls, so the
 * eigenvalues form bands. A soliton is a band whose middle E = -kappa^2 lies below zero, and its
 * amplitude is 12 beta kappa^2 / alpha. Heights count from u = 0, not from the mean. Damping and
 * forcing are ignored, as is a source, so the result describes one instant.
 */
public final class Scattering {
  /** The speed of a soliton 0.15 of the depth high, relative to c. Taller ones get a warning. */
  private static final double SMALL_LEAD = 0.075;

  /** An uneven record gets so many times as many even points, to keep its densest parts. */
  private static final int UNEVEN_REFINEMENT = 16;

  private Scattering() {}

  /**
   * Returns the amplitudes of the solitons in one period of a field, tallest first. They are
   * negative where solitons are troughs. It warns if a soliton is so wide that {@link #onLine}
   * would give another amplitude.
   */
  public static double[] solitonAmplitudes(Field field, Equation equation) {
    var operator = operatorOf(field, equation, 0);
    double[] amplitudes = operator.amplitudes(operator.crossings(operator.count(0, 0), 0, 0));
    ScatteringChecks.compareWithLine(field, equation, amplitudes);
    return amplitudes;
  }

  private static HillOperator operatorOf(Field field, Equation equation, double reach) {
    var operator = new HillOperator(field, equation, reach);
    double[] x = field.grid().positions();
    ScatteringChecks.warnIfCoarse(x, field.values(), equation, "The field", "Use more points.");
    return operator;
  }

  /**
   * Splits a field into solitons and radiation, taking u = 0 beyond the ends of its grid. The
   * result also has the positions of the solitons.
   */
  public static LineSpectrum onLine(Field field, Equation equation) {
    if (field.grid().isPeriodic()) {
      ScatteringChecks.warnIfCut(
          field,
          "The field",
          "Subtract its level, move it away from the ends, or use solitonAmplitudes for one"
              + " period.");
    }
    return new LineSpectrum(operatorOf(field, equation, 0));
  }

  /**
   * Returns the amplitudes of the solitons in a gauge's time record, tallest first. The equation
   * must be that of the fixed frame, because its speed c turns times into lengths. That is only as
   * exact as KdV itself: a soliton a tenth of the depth high comes out 3% too low.
   */
  public static double[] amplitudesInRecord(Samples record, Equation equation) {
    double c = equation.advection();
    Require.that(
        c != 0,
        "A record's times become lengths by the speed c, but %s has none. Use an equation of the"
            + " fixed frame, such as Equation.shallowWater(depth).",
        equation);
    int points =
        record.positions().length * (Spacing.isEven(record.positions()) ? 1 : UNEVEN_REFINEMENT);
    Field overTime = record.on(Grid.bounded(record.first(), record.last(), points));
    ScatteringChecks.warnIfCut(
        overTime,
        "The record",
        "Subtract the still level, and record until the waves have passed.");
    var way = Grid.bounded(0, Math.abs(c) * overTime.grid().length(), points);
    var operator = new HillOperator(Field.of(way, overTime.values()), equation, 0);
    ScatteringChecks.warnIfCoarse(
        Arrays.stream(record.positions()).map(t -> Math.abs(c) * t).toArray(),
        record.values(),
        equation,
        "The record",
        "Sample it faster, and give its times in the equation's unit.");
    double lead = Math.abs(equation.nonlinearity() * overTime.maxNorm() / (3 * c));
    Warn.when(
        lead > SMALL_LEAD,
        "This wave is so tall that its speed differs by %s from c, which turns the record's times"
            + " into lengths. Expect errors of that size in the amplitudes, and more in the small"
            + " ones.",
        Text.percent(lead));
    return new LineSpectrum(operator).amplitudes();
  }

  /**
   * Tabulates the Floquet discriminant of a periodic field at evenly spaced energies. The
   * discriminant is half the trace of the monodromy matrix, and lies within [-1, 1] on the bands.
   *
   * <p>The columns are "energy", "discriminant" and "asinh". Between deep bands the discriminant
   * can overflow to infinity, but its asinh stays finite, so plot that.
   */
  public static Table discriminant(
      Field field, Equation equation, double from, double to, int count) {
    Require.that(
        Require.finite("The lowest energy", from) < Require.finite("The highest energy", to),
        "The energies run from %s to %s. Give the lower one first.",
        from,
        to);
    Require.atLeast("The number of energies", count, 2);
    var operator = operatorOf(field, equation, Math.max(Math.abs(from), Math.abs(to)));
    double[] energies = new double[count];
    Arrays.setAll(energies, i -> from + (to - from) * i / (count - 1));
    var found = Arrays.stream(energies).mapToObj(operator::monodromy).toList();
    return Table.create(
        DoubleColumn.create("energy", energies),
        DoubleColumn.create("discriminant", found.stream().mapToDouble(m -> m.discriminant())),
        DoubleColumn.create("asinh", found.stream().mapToDouble(m -> m.asinh())));
  }

  /**
   * Tabulates the energies of the lowest bands of a periodic field. The columns are "band" (its
   * number from 1), and its "lower" edge, "middle" and "upper" edge.
   */
  public static Table bands(Field field, Equation equation, int count) {
    Require.atLeast("The number of bands", count, 1);
    double potential = HillOperator.potentialOf(field, equation).maxNorm();
    // The potential raises a band by at most its size; the rest is a margin for interpolation.
    double top = Math.pow((count + 1) * Math.PI / field.grid().length(), 2) + 1.5 * potential;
    var operator = operatorOf(field, equation, top);
    return Table.create(
        IntColumn.indexColumn("band", count, 1),
        DoubleColumn.create("lower", operator.crossings(count, 1, top)),
        DoubleColumn.create("middle", operator.crossings(count, 0, top)),
        DoubleColumn.create("upper", operator.crossings(count, -1, top)));
  }
}
