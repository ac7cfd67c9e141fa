package kdvlab.analysis;

import java.io.Serializable;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.support.Require;
import kdvlab.support.Text;

/** A named number of a field, for histories and ensembles. */
public final class Measure implements Serializable {
  private static final long serialVersionUID = 1;

  /** The mass: the integral of u. */
  public static final Measure I1 = of("I1", field -> field.integral(u -> u));

  /** The momentum: the integral of u^2. */
  public static final Measure I2 = of("I2", field -> field.integral(u -> u * u));

  /**
   * The Hamiltonian: the integral of c u^2 / 2 + alpha u^3 / 6 + alpha2 u^4 / 12 - beta u_x^2 / 2,
   * with a spectral derivative, and of u (c(k) u) / 2 for any further phase speed. Between walls it
   * is {@link #I3_DISCRETE}.
   */
  public static final Measure I3 = new Measure("I3", Hamiltonian::spectral);

  /** The Hamiltonian with forward differences, from which the symplectic scheme is built. */
  public static final Measure I3_DISCRETE = new Measure("discrete I3", Hamiltonian::discrete);

  /** The largest value at a grid point; see also {@link #CREST_HEIGHT}. */
  public static final Measure MAXIMUM = of("maximum", Field::max);

  public static final Measure VARIANCE = of("variance", Statistics::variance);
  public static final Measure SKEWNESS = of("skewness", field -> Statistics.moment(field, 3));

  /** The excess kurtosis, which is 0 for a Gaussian field. */
  public static final Measure KURTOSIS =
      of("excess kurtosis", field -> Statistics.moment(field, 4) - 3);

  /** The height of the tallest crest, between the grid points: steady for a moving soliton. */
  public static final Measure CREST_HEIGHT = of("crest height", field -> field.at(field.crest()));

  /** What a measure of your own computes. */
  @FunctionalInterface
  public interface Formula extends Serializable {
    double of(Field field);
  }

  private interface Rule extends Serializable {
    double of(Field field, Equation equation);
  }

  private final String name;
  private final Rule rule;

  private Measure(String name, Rule rule) {
    this.name = name;
    this.rule = rule;
  }

  /** A measure of your own. */
  public static Measure of(String name, Formula formula) {
    Require.that(!name.isBlank(), "A measure needs a name.");
    return new Measure(name, (field, equation) -> formula.of(field));
  }

  /** The value of u at a place. */
  public static Measure gauge(double x) {
    return of(
        "u at x = " + Text.number(Require.finite("The gauge's position", x)), field -> field.at(x));
  }

  /** |c_j| in u = sum of c_j exp(2 pi i j x / length): half the amplitude of that cosine. */
  public static Measure modeSize(int j) {
    return of(
        "|mode " + j + "|", field -> Math.hypot(mode(field, j, 0), mode(field, j, Math.PI / 2)));
  }

  /** The real part of c_j; see {@link #modeSize}. */
  public static Measure modeRealPart(int j) {
    return of("Re mode " + j, field -> mode(field, j, 0));
  }

  private static double mode(Field field, int j, double phase) {
    var grid = field.grid();
    Require.that(
        grid.isPeriodic() && j >= 0 && j <= grid.points() / 2,
        "The %s has no Fourier mode %s.",
        grid,
        j);
    double sum = 0;
    for (int i = 0; i < grid.points(); i++) {
      sum += field.value(i) * Math.cos(2 * Math.PI * j * grid.x(i) / grid.length() + phase);
    }
    return sum / grid.points();
  }

  public String name() {
    return name;
  }

  /** The value for a field. Only I3 depends on the equation. */
  public double value(Field field, Equation equation) {
    return Require.finite("The measure '" + name + "'", rule.of(field, equation));
  }

  @Override
  public String toString() {
    return name;
  }
}
