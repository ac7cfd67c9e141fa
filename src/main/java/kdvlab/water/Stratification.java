package kdvlab.water;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import kdvlab.analysis.Samples;
import kdvlab.model.Equation;
import kdvlab.model.Grid;
import kdvlab.numerics.Interpolation;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.support.Text;
import kdvlab.water.media.Mode;

/**
 * A stratified column of still water, and one vertical mode of its long internal waves. Their
 * height eta is the upward displacement of the water at the level where the mode is largest. The
 * Boussinesq approximation holds, under a rigid lid.
 */
public final class Stratification {
  /** Sorting may move the densities by this share of their range, in the root mean square. */
  private static final double SMALL_INVERSIONS = 0.12;

  /** The mode, by its number, where the bed lies at some depth. */
  private interface Column {
    Optional<Mode> mode(int number, double depth);
  }

  private final Column column;
  private final double depth;
  private final int number;
  private final Mode mode;

  private Stratification(Column column, double depth, int number) {
    this.column = column;
    this.depth = depth;
    this.number = number;
    mode =
        column
            .mode(number, depth)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "The column has too few layers for a mode " + number + "."));
  }

  /**
   * The first mode of a cast: density against z, which is negative below the surface, or against
   * depth, which is positive. The deepest sample is the bed, and above the shallowest the water is
   * mixed. Small inversions are sorted out, with a warning.
   */
  public static Stratification of(Samples density) {
    double[] given = density.positions();
    double ends = given[0] + given[given.length - 1];
    Samples overZ = ends > 0 ? density.scaled(-1, 1) : density;
    double[] z = overZ.positions();
    Require.that(
        z[z.length - 1] <= -0.02 * z[0],
        "A cast's positions must all be z, below 0, or all be depths, but run from %s to %s.",
        given[0],
        given[given.length - 1]);
    double[] relative = sortedAndRelative(overZ.values());
    DoubleUnaryOperator profile =
        at -> {
          int above = Math.max(1, Math.min(Math.abs(Arrays.binarySearch(z, at) + 1), z.length - 1));
          double smooth =
              Interpolation.hermite(z, relative, Math.max(z[0], Math.min(z[z.length - 1], at)));
          // A cubic overshoots beside a step.
          return Math.max(relative[above], Math.min(relative[above - 1], smooth));
        };
    return new Stratification((number, depth) -> Mode.of(profile, depth, number), -z[0], 1);
  }

  private static double[] sortedAndRelative(double[] given) {
    double[] sorted = Arrays.stream(given).map(rho -> -rho).sorted().map(rho -> -rho).toArray();
    int n = given.length;
    double range = sorted[0] - sorted[n - 1];
    Require.that(
        range > 1e-9 * Math.abs(sorted[0]),
        "The column is uniform, with a density of %s, so it has no internal waves.",
        sorted[0]);
    double moved =
        Math.sqrt(
            IntStream.range(0, n).mapToDouble(i -> Math.pow(given[i] - sorted[i], 2)).sum() / n);
    Require.that(
        moved <= SMALL_INVERSIONS * range,
        "The column is unstable: heavy water lies over light, far beyond a cast's noise. Its"
            + " density is %s at the top and %s at the bed. Positive positions are taken for"
            + " depths.",
        given[n - 1],
        given[0]);
    long inversions = IntStream.range(1, n).filter(i -> given[i] > given[i - 1]).count();
    if (inversions > 0) {
      Call.warn(
          Text.format(
              "The cast has %s small inversion%s. Its densities were sorted, which moved them by %s"
                  + " of their range.",
              inversions, inversions == 1 ? "" : "s", Text.percent(moved / range)));
    }
    // No water has such a density, in kilograms a cubic metre or relative to fresh water.
    boolean anomaly = sorted[0] < 100 && (sorted[0] > 1.5 || sorted[n - 1] < 0.7);
    if (anomaly) {
      Call.warn(
          Text.format(
              "Densities up to %s are taken for sigma, and 1000 kg/m^3 is added.", sorted[0]));
    }
    double offset = anomaly ? 1000 : 0;
    return Arrays.stream(sorted).map(rho -> (rho + offset) / (sorted[0] + offset)).toArray();
  }

  /** By formula. The step is that of the density over the lower layer's, such as 0.002. */
  public static Stratification twoLayers(
      double upperThickness, double lowerThickness, double step) {
    Require.positive("The upper layer's thickness", upperThickness);
    Require.positive("The lower layer's thickness", lowerThickness);
    Require.that(
        step > 0 && step < 0.3,
        "The step in density, as a share of the lower layer's, must be above 0 and below 0.3, but"
            + " is %s.",
        step);
    return new Stratification(
        (number, depth) ->
            number == 1 && depth > upperThickness
                ? Optional.of(Mode.ofTwoLayers(upperThickness, depth - upperThickness, step))
                : Optional.empty(),
        upperThickness + lowerThickness,
        1);
  }

  /** The same column with another mode, counted from 1. */
  public Stratification mode(int chosen) {
    Require.that(chosen >= 1 && chosen <= 50, "The mode must be from 1 to 50, but is %s.", chosen);
    return new Stratification(column, depth, chosen);
  }

  /** The mode against z, from the bed to the surface. Its largest value is 1. */
  public Samples shape() {
    return Samples.of(Grid.bounded(-depth, 0, mode.shape().length).positions(), mode.shape());
  }

  /** Gardner's equation for eta, in metres and seconds and in the fixed frame. */
  public Equation equation() {
    return Equation.kdv(mode.nonlinearity(), mode.dispersion())
        .withCubic(mode.cubic())
        .withAdvection(mode.speed())
        .withUnits("m", "s");
  }

  double depth() {
    return depth;
  }

  /** A shallower bed cuts the column off, and a deeper one continues its last density. */
  Optional<Mode> over(double bed) {
    return column.mode(number, bed);
  }

  @Override
  public String toString() {
    return Text.format("Mode %s of a column %s m deep: %s", number, depth, equation());
  }
}
