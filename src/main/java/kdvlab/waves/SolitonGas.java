package kdvlab.waves;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.support.Require;

/**
 * A row of evenly spaced solitons with Gaussian speeds, added up. Speeds below a floor are drawn
 * again, since a negative one has no soliton and a slow soliton is too wide for its gap. The
 * defaults are the paper's: a gap of 60, and speeds of mean 0.25 and deviation 0.11.
 */
public final class SolitonGas implements Serializable {
  private static final long serialVersionUID = 1;

  private record Row(int count, double first, double gap) implements Serializable {}

  private record Speeds(double mean, double deviation, double floor) implements Serializable {}

  private final Row row;
  private final Speeds speeds;
  private final long seed;
  private final Equation equation;

  private SolitonGas(Row row, Speeds speeds, long seed, Equation equation) {
    this.row = row;
    this.speeds = speeds;
    this.seed = seed;
    this.equation = equation;
  }

  /** So many solitons, centred on x = 0. */
  public static SolitonGas of(int count) {
    Require.atLeast("The number of solitons", count, 1);
    return new SolitonGas(
        new Row(count, Double.NaN, 60), new Speeds(0.25, 0.11, 0.1), 0, Equation.kdv().assumed());
  }

  /** The distance between neighbours. */
  public SolitonGas gap(double distance) {
    return with(new Row(row.count, row.first, Require.positive("The gap", distance)), speeds);
  }

  /** Puts the leftmost soliton here. */
  public SolitonGas firstAt(double x) {
    return with(new Row(row.count, Require.finite("The first position", x), row.gap), speeds);
  }

  /** The normal distribution of the speeds, before the floor cuts it. */
  public SolitonGas speeds(double mean, double deviation) {
    Require.positive("The mean speed", mean);
    Require.notNegative("The deviation of the speeds", deviation);
    return with(row, new Speeds(mean, deviation, speeds.floor));
  }

  /** The floor; the default is 0.1. */
  public SolitonGas slowest(double speed) {
    return with(
        row,
        new Speeds(speeds.mean, speeds.deviation, Require.positive("The slowest speed", speed)));
  }

  public SolitonGas seed(long chosen) {
    return new SolitonGas(row, speeds, chosen, equation);
  }

  public SolitonGas equation(Equation chosen) {
    return new SolitonGas(row, speeds, seed, Exact.conservative("A soliton gas", chosen));
  }

  private SolitonGas with(Row newRow, Speeds newSpeeds) {
    return new SolitonGas(newRow, newSpeeds, seed, equation);
  }

  /** The draw, from left to right. */
  public List<Soliton> solitons() {
    Require.that(
        speeds.floor <= speeds.mean + 3 * speeds.deviation,
        "Speeds of mean %s and deviation %s hardly ever reach the floor of %s. Lower it with"
            + " slowest(speed).",
        speeds.mean,
        speeds.deviation,
        speeds.floor);
    var random = Seeds.generator(seed);
    double first = Double.isNaN(row.first) ? -(row.count - 1) * row.gap / 2 : row.first;
    var solitons = new ArrayList<Soliton>();
    while (solitons.size() < row.count) {
      double radius = StrictMath.sqrt(-2 * StrictMath.log(1 - random.nextDouble()));
      double speed =
          speeds.mean
              + speeds.deviation * radius * StrictMath.cos(2 * Math.PI * random.nextDouble());
      if (speed >= speeds.floor) {
        solitons.add(
            Soliton.ofSpeed(speed).at(first + solitons.size() * row.gap).equation(equation));
      }
    }
    return List.copyOf(solitons);
  }

  /** The sum of the solitons. {@link MultiSoliton} gives the exact solution that it is close to. */
  public Field on(Grid grid) {
    Require.that(
        row.count * row.gap <= grid.length() * (1 + 1e-12),
        "%s solitons with a gap of %s do not fit a domain of length %s.",
        row.count,
        row.gap,
        grid.length());
    return solitons().stream().map(soliton -> soliton.on(grid)).reduce(Field::plus).orElseThrow();
  }

  @Override
  public String toString() {
    return "Gas of " + row.count + " solitons from seed " + seed;
  }
}
