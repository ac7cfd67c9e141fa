package kdvlab.waves;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import kdvlab.model.Curve;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.support.Require;
import kdvlab.support.Text;
import kdvlab.support.Warn;
import org.hipparchus.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A random gas of many solitons, as an initial wave.
 *
 * <p>By default it is a row of solitons 60 apart, whose fields are added. Their speeds, relative to
 * the linear long waves, are Gaussian with mean 0.25 and standard deviation 0.11. With a {@link
 * #density}, the solitons lie at random places instead, and overlap as an exact solution.
 */
public final class SolitonGas implements Serializable {
  private static final long serialVersionUID = 1;

  /** If the first position is NaN, the row is centred on x = 0. */
  private record Row(int count, double first, double gap) implements Serializable {}

  private record Speeds(double mean, double deviation, double floor, boolean floorChosen)
      implements Serializable {}

  /**
   * A density of 0 stands for the even row, no distribution for the Gaussian speeds, and a NaN
   * chance of troughs for the equation's own polarity.
   */
  private record Mix(double density, @Nullable Distribution amplitudes, double troughs)
      implements Serializable {}

  private final Mix mix;
  private final Row row;
  private final Speeds speeds;
  private final long seed;
  private final Equation equation;

  private SolitonGas(Row row, Speeds speeds, Mix mix, long seed, Equation equation) {
    this.mix = mix;
    this.row = row;
    this.speeds = speeds;
    this.seed = seed;
    this.equation = equation;
  }

  /** Makes a gas of this many solitons, centred on x = 0. */
  public static SolitonGas of(int count) {
    Require.atLeast("The number of solitons", count, 1);
    // The defaults are those of the paper.
    return new SolitonGas(
        new Row(count, Double.NaN, 60),
        new Speeds(0.25, 0.11, 0.1, false),
        new Mix(0, null, Double.NaN),
        0,
        Equation.kdv().assumed());
  }

  /**
   * Places the solitons in an even row, this far apart. The default is 60. It replaces a {@link
   * #density}.
   */
  public SolitonGas gap(double distance) {
    return with(new Row(row.count, row.first, Require.positive("The gap", distance)), speeds)
        .with(new Mix(0, mix.amplitudes, mix.troughs));
  }

  /** Puts the leftmost soliton of a row, or the left end of a dense gas, at this position. */
  public SolitonGas firstAt(double x) {
    return with(new Row(row.count, Require.finite("The first position", x), row.gap), speeds);
  }

  /**
   * Draws the speeds from a normal distribution with this mean and standard deviation. Speeds are
   * relative to the linear long waves. Those below {@link #slowest} are drawn again.
   */
  public SolitonGas speeds(double mean, double deviation) {
    Require.positive("The mean speed", mean);
    Require.notNegative("The deviation of the speeds", deviation);
    return with(row, new Speeds(mean, deviation, speeds.floor, speeds.floorChosen))
        .with(new Mix(mix.density, null, mix.troughs));
  }

  /**
   * Sets the floor of the speeds, below which a speed is drawn again. The default is 0.1. A floor
   * is needed because a negative speed has no soliton, and a very slow soliton is wider than its
   * gap.
   */
  public SolitonGas slowest(double speed) {
    Require.that(
        mix.amplitudes == null,
        "slowest(speed) applies only to Gaussian speeds, but this gas has a distribution of"
            + " amplitudes. Raise its lowest amplitude instead.");
    return with(
        row,
        new Speeds(
            speeds.mean, speeds.deviation, Require.positive("The slowest speed", speed), true));
  }

  /**
   * Draws the heights, and not the speeds, from a probability density between two limits. The
   * limits must not be negative, and the density need not be normalised. Each soliton comes from
   * its own equally likely slice of the distribution, so no two are nearly equal.
   */
  public SolitonGas amplitudes(double lowest, double highest, Curve probability) {
    return with(new Mix(mix.density, new Distribution(lowest, highest, probability), mix.troughs));
  }

  /**
   * Places the solitons at random, this many per unit of length, as an exact solution of KdV. They
   * fill a length of count / density, and thin out at its ends. It replaces a {@link #gap}.
   */
  public SolitonGas density(double perLength) {
    return with(new Mix(Require.positive("The density", perLength), mix.amplitudes, mix.troughs));
  }

  /**
   * Sets the probability that a soliton is a trough. The equation needs a cubic term with the sign
   * of beta, so that it has both crests and troughs.
   */
  public SolitonGas troughs(double chance) {
    Require.that(
        chance >= 0 && chance <= 1,
        "The chance of a trough must be from 0 to 1, but is %s.",
        chance);
    return with(new Mix(mix.density, mix.amplitudes, chance));
  }

  private SolitonGas with(Mix newMix) {
    return new SolitonGas(row, speeds, newMix, seed, equation);
  }

  /**
   * Chooses the seed of the random numbers. The same seed always gives the same gas, and the
   * default is 0.
   */
  public SolitonGas seed(long chosen) {
    return new SolitonGas(row, speeds, mix, chosen, equation);
  }

  /** Chooses the equation that the solitons solve. The default is u_t + u u_x + u_xxx = 0. */
  public SolitonGas equation(Equation chosen) {
    return new SolitonGas(row, speeds, mix, seed, Exact.travelling("A soliton gas", chosen));
  }

  private SolitonGas with(Row newRow, Speeds newSpeeds) {
    return new SolitonGas(newRow, newSpeeds, mix, seed, equation);
  }

  /** Returns the solitons that were drawn, from left to right. */
  public List<Soliton> solitons() {
    var random = Seeds.generator(seed);
    List<Soliton> drawn =
        mix.amplitudes == null
            ? drawSpeeds(random)
            : Arrays.stream(mix.amplitudes.draw(row.count, random))
                .mapToObj(Soliton::ofHeight)
                .toList();
    double span = mix.density > 0 ? length() : (row.count - 1) * row.gap;
    double first = Double.isNaN(row.first) ? -span / 2 : row.first;
    var solitons = new ArrayList<Soliton>();
    for (Soliton one : drawn) {
      Soliton signed =
          Double.isNaN(mix.troughs)
              ? one
              : random.nextDouble() < mix.troughs ? one.asTrough() : one.asCrest();
      solitons.add(signed.at(first + solitons.size() * row.gap).equation(equation));
    }
    return mix.density > 0 ? scattered(solitons, first + span / 2, random) : List.copyOf(solitons);
  }

  private double length() {
    return mix.density > 0 ? row.count / mix.density : row.count * row.gap;
  }

  /**
   * Collisions spread the solitons out, so each one's phase is drawn from the room that they leave.
   */
  private List<Soliton> scattered(List<Soliton> solitons, double middle, RandomGenerator random) {
    double[] skipped = MultiSoliton.of(solitons).skippedLengths();
    double most = Arrays.stream(skipped).max().orElseThrow();
    Require.that(
        most <= length(),
        "A density of %s is too high: solitons of these amplitudes already fill the line at a"
            + " density of %s. Stay below that.",
        mix.density,
        Text.number(row.count / most, 3));
    for (int i = 0; i < row.count; i++) {
      double phase = middle + (random.nextDouble() - 0.5) * (length() - skipped[i]);
      solitons.set(i, solitons.get(i).at(phase));
    }
    return MultiSoliton.placed(solitons).stream()
        .sorted(Comparator.comparingDouble(soliton -> soliton.position(0)))
        .toList();
  }

  private List<Soliton> drawSpeeds(RandomGenerator random) {
    Require.that(
        speeds.floor <= speeds.mean + 3 * speeds.deviation,
        "Speeds of mean %s and deviation %s hardly ever reach the floor of %s. Lower the floor with"
            + " slowest(speed).",
        speeds.mean,
        speeds.deviation,
        speeds.floor);
    Warn.when(
        !speeds.floorChosen && speeds.floor > speeds.mean - speeds.deviation,
        "Speeds below the default floor of %s are drawn again, so the mean speed will be well above"
            + " %s. Choose the floor with slowest(speed).",
        speeds.floor,
        speeds.mean);
    var solitons = new ArrayList<Soliton>();
    while (solitons.size() < row.count) {
      double radius = StrictMath.sqrt(-2 * StrictMath.log(1 - random.nextDouble()));
      double speed =
          speeds.mean
              + speeds.deviation * radius * StrictMath.cos(2 * Math.PI * random.nextDouble());
      if (speed >= speeds.floor) {
        solitons.add(Soliton.ofSpeed(speed));
      }
    }
    return solitons;
  }

  /**
   * Samples the gas on a grid. A row is the sum of its solitons, and a gas with a density is their
   * exact {@link MultiSoliton}.
   */
  public Field on(Grid grid) {
    boolean dense = mix.density > 0;
    // A row may fill a periodic domain exactly, up to round-off. A dense gas needs room for its
    // tails.
    Require.that(
        dense ? length() < grid.length() : length() <= grid.length() * (1 + 1e-12),
        "These %s solitons take a length of %s, and do not fit a domain of length %s. Use a longer"
            + " grid, or place them closer together.",
        row.count,
        length(),
        grid.length());
    List<Soliton> all = solitons();
    long outside = all.stream().filter(soliton -> soliton.isOutside(grid, 0)).count();
    Warn.when(
        !grid.isPeriodic() && outside > 0,
        "%s of the solitons lie outside the %s. Move the gas with firstAt(x).",
        outside,
        grid);
    return dense
        ? MultiSoliton.of(all).on(grid)
        : all.stream().map(soliton -> soliton.on(grid)).reduce(Field::plus).orElseThrow();
  }

  /** Gives the number of solitons and the seed. */
  @Override
  public String toString() {
    return "Gas of " + row.count + " solitons from seed " + seed;
  }
}
