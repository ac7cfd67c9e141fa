package kdvlab.water;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import kdvlab.analysis.Samples;
import kdvlab.model.Equation;
import kdvlab.model.Grid;
import kdvlab.numerics.Interpolation;
import kdvlab.support.Require;
import kdvlab.support.Text;
import kdvlab.support.Warn;
import kdvlab.water.media.Mode;
import kdvlab.water.media.ModeProblem;
import org.hipparchus.util.MathArrays;

/**
 * A stratified column of still water, and one vertical mode of its long internal waves.
 *
 * <p>The wave's height eta is the upward displacement of the water, in metres, at the level where
 * the mode is largest. The model uses the Boussinesq approximation and a rigid lid.
 */
public final class Stratification {
  /** Noise in a cast: sorting moves its densities by at most this fraction of their range (rms). */
  private static final double SMALL_INVERSIONS = 0.12;

  /** A cast may start this fraction of its depth above the surface, from a sensor's offset. */
  private static final double ABOVE_SURFACE = 0.02;

  /** Densities whose range is below this fraction of their size differ only by rounding. */
  private static final double UNIFORM = 1e-9;

  /** Sea water gets denser by this fraction for each metre: g over the speed of sound squared. */
  private static final double COMPRESSION = 4.4e-6;

  /** A cast is cut into so many slabs: thin enough to find mixed water, and thick against noise. */
  private static final int SLABS = 10;

  /** The weakest gradient of an in-situ cast, in compressions, lies between this and the next. */
  private static final double LEAST_IN_SITU = 0.7;

  private static final double MOST_IN_SITU = 2;

  /** Compression below this fraction of a cast's range changes the waves' speed by about 1%. */
  private static final double NOTABLE_COMPRESSION = 0.03;

  /** The mode, by its number, where the bed lies at some depth. */
  private interface Column {
    Optional<Mode> mode(int number, double depth);
  }

  final double depth;
  private final Column column;
  private final int number;
  private final Mode mode;

  private Stratification(Column column, double depth, int number) {
    this.column = column;
    this.depth = depth;
    this.number = number;
    Optional<Mode> found = column.mode(number, depth);
    Require.that(
        found.isPresent(),
        "The column has too few layers for a mode %s. Choose a lower mode.",
        number);
    mode = found.orElseThrow();
  }

  /**
   * Makes the first mode of a column from a cast, which is its density at several levels. The
   * positions are either z, which is negative below the surface, or depths, which are positive. The
   * deepest sample is the bed, and the water above the shallowest is mixed. Where noise puts
   * slightly heavier water above lighter water, the densities are sorted, with a warning. Give
   * potential density: one that looks like in-situ density gets a warning.
   */
  public static Stratification of(Samples density) {
    double[] given = density.positions();
    double ends = given[0] + given[given.length - 1];
    Samples overZ = ends > 0 ? density.scaled(-1, 1) : density;
    double[] z = overZ.positions();
    Require.that(
        z[z.length - 1] <= -ABOVE_SURFACE * z[0],
        "The cast's positions run from %s to %s, so they cross the surface. Give them all as z,"
            + " which is negative, or all as depths.",
        given[0],
        given[given.length - 1]);
    double[] relative = sortedAndRelative(overZ.values());
    DoubleUnaryOperator profile =
        at -> {
          int below = Interpolation.intervalOf(z, at);
          double smooth =
              Interpolation.hermite(z, relative, Math.max(z[0], Math.min(z[z.length - 1], at)));
          // A cubic overshoots beside a step.
          return Math.max(relative[below + 1], Math.min(relative[below], smooth));
        };
    warnIfInSitu(profile, z[0], z[z.length - 1]);
    return new Stratification((number, h) -> new ModeProblem(profile, h).solve(number), -z[0], 1);
  }

  /** In-situ density grows with depth even in mixed water, and there by compression alone. */
  private static void warnIfInSitu(DoubleUnaryOperator profile, double bed, double top) {
    double slab = (top - bed) / SLABS;
    double weakest =
        IntStream.range(0, SLABS)
            .mapToDouble(
                i ->
                    profile.applyAsDouble(bed + i * slab)
                        - profile.applyAsDouble(bed + (i + 1) * slab))
            .min()
            .orElseThrow();
    double compressions = weakest / (COMPRESSION * slab);
    double share =
        COMPRESSION * (top - bed) / (profile.applyAsDouble(bed) - profile.applyAsDouble(top));
    Warn.when(
        compressions > LEAST_IN_SITU && compressions < MOST_IN_SITU && share > NOTABLE_COMPRESSION,
        "This looks like in-situ density: even its most uniform part gets heavier with depth about"
            + " as fast as compression makes it, by 0.0045 kg/m^3 a metre. That would be %s of the"
            + " cast's range, and makes the waves too fast. Give potential density, such as"
            + " sigma-theta.",
        Text.percent(Math.min(1, share)));
  }

  private static double[] sortedAndRelative(double[] given) {
    double[] sorted = Arrays.stream(given).map(rho -> -rho).sorted().map(rho -> -rho).toArray();
    int n = given.length;
    double range = sorted[0] - sorted[n - 1];
    Require.that(
        range > UNIFORM * Math.abs(sorted[0]),
        "The column is uniform, with a density of %s, so it has no internal waves. Check that the"
            + " values are densities.",
        sorted[0]);
    double moved = MathArrays.distance(given, sorted) / Math.sqrt(n);
    Require.that(
        moved <= SMALL_INVERSIONS * range,
        "The column is unstable: heavy water lies over light water, by more than noise explains."
            + " The density is %s at the top and %s at the bed. Check the sign of the positions:"
            + " positive ones are read as depths.",
        given[n - 1],
        given[0]);
    long inversions = IntStream.range(1, n).filter(i -> given[i] > given[i - 1]).count();
    Warn.when(
        inversions > 0,
        "The cast has %s small inversion%s, where heavier water lies over lighter water. Its"
            + " densities were sorted, which moved them by %s of their range.",
        inversions,
        inversions == 1 ? "" : "s",
        Text.percent(moved / range));
    // Real water has about 1000 kg/m^3, or 0.7 to 1.5 relative to fresh water. The rest is sigma.
    boolean anomaly = sorted[0] < 100 && (sorted[0] > 1.5 || sorted[n - 1] < 0.7);
    Warn.when(
        anomaly,
        "The densities reach only %s, so they are read as sigma, and 1000 kg/m^3 is added."
            + " Give full densities if that is wrong.",
        sorted[0]);
    double offset = anomaly ? 1000 : 0;
    return Arrays.stream(sorted).map(rho -> (rho + offset) / (sorted[0] + offset)).toArray();
  }

  /**
   * Makes a column of two uniform layers, whose coefficients are known by formula. The thicknesses
   * are in metres. The step is the difference in density divided by the lower layer's density, such
   * as 0.002.
   */
  public static Stratification twoLayers(
      double upperThickness, double lowerThickness, double step) {
    Require.positive("The upper layer's thickness", upperThickness);
    Require.positive("The lower layer's thickness", lowerThickness);
    Require.that(
        step > 0 && step < 0.3,
        "The step in density must be above 0 and below 0.3, but is %s. Give the difference in"
            + " density divided by the lower layer's density.",
        step);
    return new Stratification(
        (number, depth) ->
            number == 1 && depth > upperThickness
                ? Optional.of(Mode.ofTwoLayers(upperThickness, depth - upperThickness, step))
                : Optional.empty(),
        upperThickness + lowerThickness,
        1);
  }

  /** Chooses another vertical mode of the same column, from 1 to 50. */
  public Stratification mode(int chosen) {
    Require.that(chosen >= 1 && chosen <= 50, "The mode must be from 1 to 50, but is %s.", chosen);
    return new Stratification(column, depth, chosen);
  }

  /**
   * Returns the mode's vertical shape over z, from the bed to the surface. Its largest value is 1.
   */
  public Samples shape() {
    return Samples.of(Grid.bounded(-depth, 0, mode.shape().length).positions(), mode.shape());
  }

  /**
   * Returns Gardner's equation for the mode's waves, in metres and seconds and in the fixed frame.
   */
  public Equation equation() {
    return Equation.kdv(mode.nonlinearity(), mode.dispersion())
        .withCubic(mode.cubic())
        .withAdvection(mode.speed())
        .withUnits("m", "s");
  }

  /** A shallower bed cuts the column off, and a deeper one continues its last density. */
  Optional<Mode> over(double bed) {
    return column.mode(number, bed);
  }

  /** Names the mode, the column's depth and the equation. */
  @Override
  public String toString() {
    return Text.format("Mode %s of a column %s m deep: %s", number, depth, equation());
  }
}
