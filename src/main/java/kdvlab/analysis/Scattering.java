package kdvlab.analysis;

import java.util.Arrays;
import kdvlab.analysis.invariants.HillOperator;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.support.Require;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * The spectrum of -psi'' - (alpha u / 6 beta) psi = E psi, which KdV conserves.
 *
 * <p>The field is taken as one period, also between walls, and the reference level is u = 0, not
 * the mean. A soliton is a band whose middle lies at E = -kappa^2 below zero, and its amplitude is
 * 12 beta kappa^2 / alpha. That is the whole line's answer for solitons much narrower than the
 * domain. Damping and forcing are left aside: the spectrum is that of the instant.
 */
public final class Scattering {
  private Scattering() {}

  /** The solitons that a field holds, tallest first; negative where solitons are troughs. */
  public static double[] solitonAmplitudes(Field field, Equation equation) {
    var operator = new HillOperator(field, equation, 0);
    double scale = -12 * equation.dispersion() / equation.nonlinearity();
    return Arrays.stream(operator.crossings(operator.count(0, 0), 0, 0))
        .map(energy -> scale * energy)
        .toArray();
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
