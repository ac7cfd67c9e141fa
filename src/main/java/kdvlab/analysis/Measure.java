package kdvlab.analysis;

import java.io.Serializable;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.OpenEnds;
import kdvlab.model.Term;
import kdvlab.support.Require;
import kdvlab.support.Text;

/**
 * A named number that is computed from a field, such as its mass. {@link History} follows a measure
 * through a run, and an ensemble averages it over many runs.
 *
 * <p>If the run has open ends, a measure sees only the part of the field between the margins.
 */
public final class Measure implements Serializable {
  private static final long serialVersionUID = 1;

  /** The mass, which is the integral of u. */
  public static final Measure I1 = of("I1", field -> field.integral(u -> u));

  /** The momentum, which is the integral of u^2. Mixed dispersion adds that of mu u_x^2. */
  public static final Measure I2 = new Measure("I2", Measure::momentum);

  /**
   * The Hamiltonian, or energy, with a spectral derivative. It is the integral of c u^2 / 2 + alpha
   * u^3 / 6 + alpha2 u^4 / 12 - beta u_x^2 / 2. An added phase speed c(k) adds the integral of u
   * (c(k) u) / 2. A flux F(u) adds the integral of G(u), where G' = F and G(0) = 0. Between walls
   * it is {@link #I3_DISCRETE}.
   */
  public static final Measure I3 = new Measure("I3", Hamiltonian::spectral);

  /**
   * The Hamiltonian with forward differences for u_x, from which the symplectic scheme is built.
   */
  public static final Measure I3_DISCRETE = new Measure("discrete I3", Hamiltonian::discrete);

  /**
   * The largest value at a grid point. It wobbles as a crest passes the points, which {@link
   * #CREST_HEIGHT} does not.
   */
  public static final Measure MAXIMUM = of("maximum", Field::max);

  /** The variance of u over the domain. */
  public static final Measure VARIANCE = of("variance", Statistics::variance);

  /** The skewness of u, which is positive where crests are sharper than troughs. */
  public static final Measure SKEWNESS = of("skewness", field -> Statistics.moment(field, 3));

  /** The excess kurtosis of u, which is 0 for a Gaussian field. */
  public static final Measure KURTOSIS =
      of("excess kurtosis", field -> Statistics.moment(field, 4) - 3);

  /** The height of the tallest crest, found between the grid points. */
  public static final Measure CREST_HEIGHT = new Measure("crest height", Measure::crestHeight);

  /** A function from a field to a number, usually written as a lambda. */
  @FunctionalInterface
  public interface Formula extends Serializable {
    /** Computes the number for a field. */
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

  /**
   * Makes a measure of your own from a name and a formula. An example is {@code
   * Measure.of("lowest", field -> field.min())}.
   */
  public static Measure of(String name, Formula formula) {
    Require.that(!name.isBlank(), "A measure needs a name that is not blank.");
    return new Measure(name, (field, equation) -> formula.of(OpenEnds.measured(field, equation)));
  }

  /** Measures u at a fixed place, as a wave gauge does. */
  public static Measure gauge(double x) {
    return new Measure(
        "u at x = " + Text.number(Require.finite("The gauge's position", x)),
        (field, equation) -> {
          double width = equation.coefficient(Term.OPEN_ENDS);
          Require.that(
              Math.abs(OpenEnds.offset(field.grid(), x)) >= width,
              "The gauge at x = %s lies in a margin of the open ends, where waves are absorbed. Put"
                  + " it at least %s from each end.",
              x,
              width);
          return field.at(x);
        });
  }

  /**
   * Measures the size |c_j| of Fourier mode j, which is half the amplitude of its cosine. The modes
   * are those of u = sum of c_j exp(2 pi i j x / length), on a periodic grid.
   */
  public static Measure modeSize(int j) {
    return ofModes(
        "|mode " + j + "|", field -> Math.hypot(mode(field, j, 0), mode(field, j, Math.PI / 2)));
  }

  /** Measures the real part of the Fourier coefficient c_j. {@link #modeSize} defines c_j. */
  public static Measure modeRealPart(int j) {
    return ofModes("Re mode " + j, field -> mode(field, j, 0));
  }

  private static Measure ofModes(String name, Formula formula) {
    return new Measure(
        name,
        (field, equation) -> {
          equation.requireOnly(
              term -> term.side() != Term.Side.ENDS,
              "A Fourier mode",
              "The field between the margins is not periodic.");
          return formula.of(field);
        });
  }

  /** The whole field is interpolated, since that is more accurate than its part between margins. */
  private static double crestHeight(Field field, Equation equation) {
    Grid grid = field.grid();
    return field.at(
        OpenEnds.of(equation)
            .map(ends -> field.crest(grid.left() + ends.width(), grid.right() - ends.width()))
            .orElseGet(field::crest));
  }

  private static double momentum(Field field, Equation equation) {
    double mu = equation.mixedDispersion();
    return OpenEnds.measured(field, equation).integral(u -> u * u)
        + (mu == 0 ? 0 : mu * Hamiltonian.ofSquaredSlope(field, equation));
  }

  private static double mode(Field field, int j, double phase) {
    var grid = field.grid();
    Require.that(
        grid.isPeriodic() && j >= 0 && j <= grid.points() / 2,
        "The %s has no Fourier mode %s. A periodic grid of n points has the modes 0 to n / 2.",
        grid,
        j);
    double sum = 0;
    for (int i = 0; i < grid.points(); i++) {
      sum += field.value(i) * Math.cos(2 * Math.PI * j * grid.x(i) / grid.length() + phase);
    }
    return sum / grid.points();
  }

  /** Returns the name, which heads the measure's column in tables. */
  public String name() {
    return name;
  }

  /**
   * Computes the measure for one field. The equation gives I2 and I3 their coefficients, and says
   * whether the ends are open.
   */
  public double value(Field field, Equation equation) {
    return Require.finite("The measure '" + name + "'", rule.of(field, equation));
  }

  /** Returns the name. */
  @Override
  public String toString() {
    return name;
  }
}
