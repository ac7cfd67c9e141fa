package kdvlab.analysis.kinetics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import kdvlab.analysis.scattering.ScatteringChecks;
import kdvlab.model.Field;
import kdvlab.run.Run;
import kdvlab.run.Trajectory;
import kdvlab.scheme.Integrator;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Call;
import kdvlab.support.Progress;
import kdvlab.support.Require;
import kdvlab.support.Warn;
import kdvlab.waves.Soliton;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Follows solitons through a run. A soliton keeps its eigenvalue through every collision, so its
 * eigenfunction shows where it is.
 */
public final class Tracks {
  /** Eigenvalues within this fraction of each other are told apart by their places alone. */
  private static final double ALIKE = 2e-4;

  /** Any peak of an eigenfunction above this fraction of the highest may be the soliton. */
  private static final double RIVAL = 0.3;

  /** How far an eigenfunction reaches, in units of 1 / kappa. Its square is 2e-4 there. */
  private static final double REACH = 5;

  /** A rival peak must be so many times as far from the expected place as the chosen one. */
  private static final double RIVAL_DISTANCE = 3;

  /** It must also be further by this much, in units of 1 / kappa, or the two would overlap. */
  private static final double RIVAL_CLEARANCE = 8;

  /** A soliton is missing if no eigenvalue lies within this fraction of its own. */
  private static final double ABSENT = 0.05;

  /** The fastest soliton is seen so many times in a lap, so that no lap goes uncounted. */
  private static final int LOOKS_PER_LAP = 4;

  /** The relative gap in eigenvalue that stands in where a soliton has no unlike neighbour. */
  private static final double LONE_GAP = 0.5;

  private final Run run;
  private final List<Soliton> solitons;
  private final double[] kappa;
  private final double length;
  private final double[] velocities;

  private record Sighting(double position, double drift, boolean distinct) {}

  public Tracks(Run run, RingGas gas) {
    gas.requireSameKdv(run.equation());
    Warn.when(
        !run.equation().isConservative(),
        "A track may jump to another soliton in this run. Each soliton is recognised by its first"
            + " amplitude, which damping or forcing changes. Trust the tracks only while the"
            + " amplitudes stay the same.");
    this.run = run;
    solitons = gas.solitons;
    kappa = gas.kappa;
    length = run.grid().length();
    velocities = gas.expectedVelocities();
  }

  public Table table() {
    var seen = new Sighting[run.size()][];
    seen[0] = atStart();
    try (var progress = Call.progress("tracks")) {
      for (int i = 1; i < run.size(); i++) {
        seen[i] = follow(seen[i - 1], i, progress);
      }
    }
    var times = DoubleColumn.create("t");
    var names = StringColumn.create("soliton");
    var positions = DoubleColumn.create("position");
    var distinct = BooleanColumn.create("distinct");
    for (int j = 0; j < kappa.length; j++) {
      for (int i = 0; i < run.size(); i++) {
        times.append(run.time(i));
        names.append(String.valueOf(j + 1));
        positions.append(seen[i][j].position);
        distinct.append(seen[i][j].distinct);
      }
    }
    return Table.create(times, names, positions, distinct);
  }

  private Sighting[] atStart() {
    var spectrum = new LocalSpectrum(run.first(), run.equation());
    var seen = new Sighting[kappa.length];
    for (int j = 0; j < seen.length; j++) {
      seen[j] = find(j, solitons.get(j).position(0), spectrum);
      Require.that(
          seen[j].drift < ABSENT || kappa[j] * length < ScatteringChecks.WIDE,
          "The run's first field holds no soliton of amplitude %s. Use Scattering.onLine to find"
              + " those that it has.",
          solitons.get(j).amplitude());
    }
    return seen;
  }

  /** Up to a snapshot. Where whole laps could go unseen, the run is repeated to look in between. */
  private Sighting[] follow(Sighting[] before, int snapshot, Progress progress) {
    Field start = run.field(snapshot - 1);
    double from = run.time(snapshot - 1);
    double to = run.time(snapshot);
    double fastest = Math.abs(run.equation().nonlinearity()) * start.maxNorm() / 3;
    double looks = Math.max(1, Math.ceil(LOOKS_PER_LAP * fastest * Math.abs(to - from) / length));
    double interval = (to - from) / looks;
    Sighting[] seen = before;
    if (looks > 1) {
      Trajectory.of(run).requireSameFunctions();
      var integrator = new Integrator(run.scheme(), new Problem(start, run.equation(), from, to));
      for (long look = 1; look < looks; look++) {
        seen = findAll(seen, interval, integrator.advanceTo(from + look * interval));
        progress.report((snapshot - 1 + look / looks) / (run.size() - 1));
      }
    }
    progress.report(snapshot / (run.size() - 1.0));
    return findAll(seen, interval, run.field(snapshot));
  }

  private Sighting[] findAll(Sighting[] before, double interval, Field field) {
    var spectrum = new LocalSpectrum(field, run.equation());
    var seen = new Sighting[before.length];
    Arrays.setAll(seen, j -> find(j, before[j].position + velocities[j] * interval, spectrum));
    return seen;
  }

  private Sighting find(int soliton, double expected, LocalSpectrum spectrum) {
    Require.notInterrupted();
    double depth = kappa[soliton] * kappa[soliton];
    double[] weights = spectrum.weights(-depth, ALIKE * depth);
    int n = weights.length;
    double least = RIVAL * Arrays.stream(weights).max().orElseThrow();
    IntToDoubleFunction offset =
        i -> Math.IEEEremainder(run.grid().left() + i * spectrum.cell - expected, length);
    List<Integer> peaks =
        IntStream.range(0, n)
            .filter(i -> weights[i] >= least)
            .filter(i -> weights[i] >= Math.max(weights[(i + 1) % n], weights[(i + n - 1) % n]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> Math.abs(offset.applyAsDouble(i))))
            .toList();
    int peak = peaks.get(0);
    int reach = (int) Math.min((n - 1) / 2.0, REACH / (kappa[soliton] * spectrum.cell));
    double weight = 0;
    double moment = 0;
    for (int i = -reach; i <= reach; i++) {
      weight += weights[Math.floorMod(peak + i, n)];
      moment += weights[Math.floorMod(peak + i, n)] * i * spectrum.cell;
    }
    double miss = offset.applyAsDouble(peak);
    double clear = RIVAL_DISTANCE * Math.abs(miss) + RIVAL_CLEARANCE / kappa[soliton];
    boolean alone = peaks.size() == 1 || Math.abs(offset.applyAsDouble(peaks.get(1))) > clear;
    // The weight tells how far the eigenvalue has drifted, which must be less than to any other.
    double drift = ALIKE * Math.sqrt(Math.max(0, 1 / weight - 1));
    return new Sighting(
        expected + miss + moment / weight, drift, alone && drift < gap(soliton) / 2);
  }

  /** The relative distance to the nearest eigenvalue that is not alike. */
  private double gap(int soliton) {
    return Arrays.stream(kappa)
        .map(other -> Math.abs(Math.pow(other / kappa[soliton], 2) - 1))
        .filter(gap -> gap > 2 * ALIKE)
        .min()
        .orElse(LONE_GAP);
  }
}
