package kdvlab.water;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import kdvlab.analysis.Gauges;
import kdvlab.analysis.Samples;
import kdvlab.analysis.march.Medium;
import kdvlab.analysis.march.Transect;
import kdvlab.model.Curve;
import kdvlab.support.Require;
import kdvlab.support.Text;
import kdvlab.support.Warn;
import kdvlab.water.media.Interior;
import kdvlab.water.media.Surface;
import kdvlab.water.media.Surface.Physics;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of water that carries a gauge record from one place to others, in metres and seconds.
 *
 * <p>Waves travel towards larger x. The model has shoaling, weak nonlinearity and the exact
 * dispersion of water. It has no reflection and no breaking, and it warns where they would matter.
 * Each {@code with} method returns a new channel.
 */
public final class Channel {
  /** A cast may end this fraction above the bed with no warning, as instruments stop short. */
  private static final double CAST_SHORTFALL = 0.05;

  private final Curve depth;

  /** Where the bed has corners. */
  private final double[] knots;

  private final Physics physics;
  private final @Nullable Stratification stratification;

  private Channel(
      Curve depth, double[] knots, Physics physics, @Nullable Stratification stratification) {
    Require.that(
        stratification == null || physics.viscosity() == 0,
        "A stratified channel cannot have boundary layers, because their model is for surface"
            + " waves. Leave out withBoundaryLayers.");
    this.depth = depth;
    this.knots = knots;
    this.physics = physics;
    this.stratification = stratification;
  }

  /**
   * Makes a channel from its still depth in metres, as a function of x. The bed may have corners
   * and steps.
   */
  public static Channel ofDepth(Curve depth) {
    return new Channel(
        depth, new double[0], new Physics(true, 0, Double.POSITIVE_INFINITY, 0), null);
  }

  /**
   * Makes a channel from samples of its still depth. The bed is straight between the samples, and
   * level beyond the first and the last.
   */
  public static Channel ofDepth(Samples depths) {
    return ofDepth(depths.positions(), depths.values());
  }

  /**
   * Makes a channel from the still depths at two or more places. The places must increase. The bed
   * is straight between them, and level beyond the first and the last.
   */
  public static Channel ofDepth(double[] places, double[] depths) {
    Require.that(
        places.length >= 2
            && places.length == depths.length
            && IntStream.range(1, places.length).allMatch(i -> places[i] > places[i - 1]),
        "A bed needs two or more places in increasing order, and a depth for each. It was given %s"
            + " places and %s depths.",
        places.length,
        depths.length);
    double[] x = places.clone();
    var straight = new LinearInterpolator().interpolate(x, depths);
    Channel level = ofDepth(at -> straight.value(Math.max(x[0], Math.min(x[x.length - 1], at))));
    return new Channel(level.depth, x, level.physics, null);
  }

  /**
   * Adds side walls this many metres apart. They have an effect only through {@link
   * #withBoundaryLayers}.
   */
  public Channel withWidth(double width) {
    Require.positive("The width", width);
    return with(
        new Physics(physics.exactDispersion(), physics.viscosity(), width, physics.coriolis()));
  }

  /**
   * Adds laminar boundary layers at the bed and the walls, which damp and slow the waves. The
   * kinematic viscosity is in m^2/s, and that of water is 1e-6.
   */
  public Channel withBoundaryLayers(double viscosity) {
    Require.notNegative("The viscosity", viscosity);
    return with(
        new Physics(physics.exactDispersion(), viscosity, physics.width(), physics.coriolis()));
  }

  /**
   * Uses KdV's dispersion in place of the exact dispersion of water, for comparison. Internal waves
   * always use KdV's.
   */
  public Channel withKdvDispersion() {
    return with(new Physics(false, physics.viscosity(), physics.width(), physics.coriolis()));
  }

  /**
   * Adds the Earth's rotation, with the Coriolis parameter f in 1/s. The mean of a record, and its
   * angular frequencies below f / 2, are then left out.
   */
  public Channel withRotation(double coriolis) {
    Require.finite("The Coriolis parameter f", coriolis);
    return with(
        new Physics(physics.exactDispersion(), physics.viscosity(), physics.width(), coriolis));
  }

  /**
   * Makes the channel carry the internal waves of a stratified sea, not surface waves. The density
   * depends on the height z alone, and the bed cuts the column off.
   */
  public Channel withStratification(Stratification column) {
    return new Channel(depth, knots, physics, column);
  }

  private Channel with(Physics changed) {
    return new Channel(depth, knots, changed, stratification);
  }

  /**
   * Predicts the record of a gauge at toX from a record at fromX, on the same clock. A record is
   * the height above still water in metres, over the time in seconds. It must be {@link
   * Samples#tapered}, or hold whole periods; the result then repeats too.
   */
  public Samples carry(Samples record, double fromX, double toX) {
    return carry(record, fromX, new double[] {toX}).get(0);
  }

  /**
   * Predicts the records of several gauges at once, in the order of their places. This is faster
   * than carrying the record to each place separately.
   */
  public List<Samples> carry(Samples record, double fromX, double[] places) {
    Require.finite("The record's place", fromX);
    Require.atLeast("The number of places", places.length, 1);
    for (double place : places) {
      Require.that(
          Require.finite("A gauge's place", place) >= fromX,
          "Waves travel towards larger x, so a record at x = %s cannot be carried to %s. If yours"
              + " travel the other way, change the sign of x in the depth and the places.",
          fromX,
          place);
    }
    double toX = Arrays.stream(places).max().orElseThrow();
    if (toX == fromX) {
      return Collections.nCopies(places.length, record);
    }
    var bed = new Transect(x -> new double[] {wetDepth(x)}, fromX, toX, knots);
    Medium medium = mediumOver(bed);
    var validity = new Validity(this::wetDepth, bed.places, medium, physics.coriolis());
    return Gauges.carry(record, medium, fromX, places, bed.places, validity);
  }

  private double wetDepth(double x) {
    double h = depth.at(x);
    if (!(h > 0 && Double.isFinite(h))) {
      Require.finite(Text.format("The depth at x = %s", x), h);
      throw Require.error(
          "The bed is dry at x = %s, where the depth is %s. Give depths as positive numbers, and"
              + " stop before the shore.",
          Text.number(x, 4), Text.number(h, 3));
    }
    return h;
  }

  private Medium mediumOver(Transect bed) {
    double[] depths = Arrays.stream(bed.rows).mapToDouble(row -> row[0]).toArray();
    var range = Arrays.stream(depths).summaryStatistics();
    Stratification column = stratification;
    if (column == null) {
      return new Surface(this::wetDepth, range, physics);
    }
    int top = Arrays.stream(depths).boxed().toList().indexOf(range.getMin());
    Require.that(
        column.over(depths[top]).isPresent(),
        "At x = %s the water is only %s m deep. It is mixed down to there, so it carries no such"
            + " internal wave. Stop in deeper water.",
        Text.number(bed.places[top], 4),
        depths[top]);
    Warn.when(
        range.getMax() > (1 + CAST_SHORTFALL) * column.depth,
        "The channel is up to %s m deep, but the density is known only down to %s m. It is"
            + " taken to be constant below that. Use a deeper cast if it is not.",
        Text.number(range.getMax(), 4),
        Text.number(column.depth, 4));
    return new Interior(
        this::wetDepth, range, h -> column.over(h).orElseThrow(), physics.coriolis());
  }

  /** Names the kind of waves and the physics that the channel has. */
  @Override
  public String toString() {
    return "Channel for "
        + (stratification == null ? "surface waves" : "internal waves")
        + (physics.exactDispersion() && stratification == null
            ? " with exact dispersion"
            : " with KdV's dispersion")
        + (physics.viscosity() > 0 ? ", boundary layers" : "")
        + (physics.coriolis() != 0 ? ", rotation" : "");
  }
}
