package kdvlab.water;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import kdvlab.analysis.Records;
import kdvlab.analysis.Samples;
import kdvlab.analysis.march.March;
import kdvlab.analysis.march.Medium;
import kdvlab.analysis.march.Transect;
import kdvlab.analysis.march.Window;
import kdvlab.model.Curve;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.support.Text;
import kdvlab.water.media.Interior;
import kdvlab.water.media.Surface;
import kdvlab.water.media.Surface.Physics;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of water along which waves travel towards larger x, in metres and seconds. It carries a
 * record from one place to others, with shoaling, weak nonlinearity and the exact dispersion of
 * water, and without reflection or breaking. Each {@code with} method returns a new channel.
 */
public final class Channel {
  private final Curve depth;

  /** Where the bed has corners. */
  private final double[] knots;

  private final Physics physics;
  private final @Nullable Stratification stratification;

  private Channel(
      Curve depth, double[] knots, Physics physics, @Nullable Stratification stratification) {
    Require.that(
        stratification == null || physics.viscosity() == 0,
        "A stratified channel cannot take boundary layers, which are those of surface waves.");
    this.depth = depth;
    this.knots = knots;
    this.physics = physics;
    this.stratification = stratification;
  }

  /** The still depth as a function of x. It may have corners and steps. */
  public static Channel ofDepth(Curve depth) {
    return new Channel(
        depth, new double[0], new Physics(true, 0, Double.POSITIVE_INFINITY, 0), null);
  }

  /** The bed runs straight between the samples, and level beyond the first and the last. */
  public static Channel ofDepth(Samples depths) {
    return ofDepth(depths.positions(), depths.values());
  }

  /** As from samples, with two or more rising places and their depths. */
  public static Channel ofDepth(double[] places, double[] depths) {
    Require.that(
        places.length >= 2
            && places.length == depths.length
            && IntStream.range(1, places.length).allMatch(i -> places[i] > places[i - 1]),
        "A bed needs two or more rising places, with a depth for each, but has %s places and %s"
            + " depths.",
        places.length,
        depths.length);
    double[] x = places.clone();
    var straight = new LinearInterpolator().interpolate(x, depths);
    Channel level = ofDepth(at -> straight.value(Math.max(x[0], Math.min(x[x.length - 1], at))));
    return new Channel(level.depth, x, level.physics, null);
  }

  /** The distance between side walls, whose boundary layers then count too. */
  public Channel withWidth(double width) {
    Require.positive("The width", width);
    return with(
        new Physics(physics.exactDispersion(), physics.viscosity(), width, physics.coriolis()));
  }

  /** Laminar layers at the bed and the walls, for a viscosity such as water's 1e-6 m^2/s. */
  public Channel withBoundaryLayers(double viscosity) {
    Require.notNegative("The viscosity", viscosity);
    return with(
        new Physics(physics.exactDispersion(), viscosity, physics.width(), physics.coriolis()));
  }

  /** KdV's dispersion in place of water's, for comparison. Internal waves always have it. */
  public Channel withKdvDispersion() {
    return with(new Physics(false, physics.viscosity(), physics.width(), physics.coriolis()));
  }

  /** The Coriolis parameter f, in 1/s. Waves slower than half of it, and the mean, are left out. */
  public Channel withRotation(double coriolis) {
    Require.finite("The Coriolis parameter f", coriolis);
    return with(
        new Physics(physics.exactDispersion(), physics.viscosity(), physics.width(), coriolis));
  }

  /**
   * Carries that mode's internal waves. The density depends on z alone, and the bed cuts it off.
   */
  public Channel withStratification(Stratification column) {
    return new Channel(depth, knots, physics, column);
  }

  private Channel with(Physics changed) {
    return new Channel(depth, knots, changed, stratification);
  }

  /**
   * What a gauge further on records, on the same clock. The record is the height above still water.
   * It is {@link Samples#tapered}, or else holds whole periods and then repeats.
   */
  public Samples carry(Samples record, double fromX, double toX) {
    return carry(record, fromX, new double[] {toX}).get(0);
  }

  /** The records at several places, in their order, from one march. */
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
    double[] stops = Arrays.stream(places).sorted().toArray();
    double toX = stops[stops.length - 1];
    if (toX == fromX) {
      return Collections.nCopies(places.length, record);
    }
    var bed = new Transect(x -> new double[] {wetDepth(x)}, fromX, toX, knots);
    Medium medium = mediumOver(bed);
    var march = new March(Records.windowOf(record), medium, fromX, toX, bed.places);
    var validity = new Validity(this::wetDepth, medium);
    validity.checkRotation(physics.coriolis(), march.typicalFrequency());
    validity.checkBed(bed, x -> wavenumber(march.typicalFrequency(), x, medium));
    var records = new TreeMap<Double, Samples>();
    try (var progress = Call.progress("channel")) {
      for (double stop : stops) {
        Window window = march.recordAt(stop, progress, validity);
        Require.fitsHeap(
            "The records", 128.0 * window.count() * stops.length, "Ask for fewer places");
        records.put(stop, Records.samplesOf(window));
      }
    }
    return Arrays.stream(places).mapToObj(records::get).toList();
  }

  private double wetDepth(double x) {
    double h = depth.at(x);
    if (!(h > 0 && Double.isFinite(h))) {
      Require.finite(Text.format("The depth at x = %s", x), h);
      Require.that(
          false,
          "The bed is dry at x = %s, where the depth is %s. Depths are positive, and a record must"
              + " stop short of the shore.",
          Text.number(x, 4),
          Text.number(h, 3));
    }
    return h;
  }

  private double wavenumber(double omega, double x, Medium medium) {
    return stratification == null && omega > 0
        ? Surface.wavenumber(omega, wetDepth(x))
        : omega * medium.at(x)[Medium.SLOWNESS];
  }

  private Medium mediumOver(Transect bed) {
    var range = Arrays.stream(bed.rows).mapToDouble(row -> row[0]).summaryStatistics();
    Stratification column = stratification;
    if (column == null) {
      return new Surface(this::wetDepth, range.getMin(), range.getMax(), physics);
    }
    for (int i = 0; i < bed.places.length; i++) {
      if (bed.rows[i][0] == range.getMin()) {
        Require.that(
            column.over(range.getMin()).isPresent(),
            "At x = %s the bed, %s m down, has risen into mixed water, which carries no such"
                + " internal wave.",
            Text.number(bed.places[i], 4),
            range.getMin());
        break;
      }
    }
    if (range.getMax() > 1.05 * column.depth()) {
      Call.warn(
          Text.format(
              "The channel is up to %s m deep, but the column ends at %s m. Its last density is"
                  + " taken on to the bed.",
              Text.number(range.getMax(), 4), Text.number(column.depth(), 4)));
    }
    return new Interior(
        this::wetDepth,
        range.getMin(),
        range.getMax(),
        h -> column.over(h).orElseThrow(),
        physics.coriolis());
  }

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
