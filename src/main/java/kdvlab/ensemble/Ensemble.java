package kdvlab.ensemble;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import kdvlab.analysis.Measure;
import kdvlab.run.Simulation;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.support.SafeFiles;
import kdvlab.support.Text;
import kdvlab.waves.RandomSea;
import org.jspecify.annotations.Nullable;

/**
 * Many simulations that differ in their seed. A member's seed depends only on the ensemble's seed
 * and the member's index. Each setter returns a new ensemble.
 */
public final class Ensemble {
  /** Makes a member from its seed. */
  @FunctionalInterface
  public interface Recipe extends Serializable {
    Simulation simulation(long seed);
  }

  /** Makes a member from the swept value and its seed. */
  @FunctionalInterface
  public interface SweepRecipe extends Serializable {
    Simulation simulation(double value, long seed);
  }

  private final Plan plan;
  private final Backend backend;
  private final @Nullable Path file;

  private Ensemble(Plan plan, Backend backend, @Nullable Path file) {
    this.plan = plan;
    this.backend = backend;
    this.file = file;
  }

  public static Ensemble of(int members, Recipe recipe) {
    return create("", new double[] {0}, members, (value, seed) -> recipe.simulation(seed));
  }

  /**
   * Draws of a sea, each with the grid and the settings of a simulation. This needs no lambda, so
   * it can go to a cluster from a notebook.
   */
  public static Ensemble ofSea(int members, RandomSea sea, Simulation like) {
    return of(members, seed -> like.start(sea.seed(seed).on(like.start().grid())));
  }

  /** So many members for each value of a named parameter. */
  public static Ensemble sweep(String parameter, double[] values, int members, SweepRecipe recipe) {
    Require.that(!parameter.isBlank(), "A swept parameter needs a name.");
    return create(parameter, values, members, recipe);
  }

  private static Ensemble create(
      String parameter, double[] values, int members, SweepRecipe recipe) {
    Require.atLeast("The number of members", members, 1);
    Require.atLeast("The number of swept values", values.length, 1);
    Require.fitsHeap("The table of members", 200.0 * members * values.length, "Take fewer members");
    Require.that(
        (long) members * values.length < 1 << 30,
        "%s members for each of %s values are too many.",
        members,
        values.length);
    List<Double> swept =
        Arrays.stream(values).map(value -> Require.finite("A swept value", value)).boxed().toList();
    var measures = List.of(Measure.VARIANCE, Measure.SKEWNESS, Measure.KURTOSIS, Measure.MAXIMUM);
    var backend = Backend.threads(Runtime.getRuntime().availableProcessors());
    return new Ensemble(new Plan(parameter, swept, members, recipe, 0, measures), backend, null);
  }

  public Ensemble seed(long seed) {
    return new Ensemble(
        new Plan(
            plan.parameter(), plan.values(), plan.members(), plan.recipe(), seed, plan.measures()),
        backend,
        file);
  }

  /** What to measure at each snapshot, in place of variance, skewness, kurtosis and maximum. */
  public Ensemble measures(Measure... measures) {
    return new Ensemble(
        new Plan(
            plan.parameter(),
            plan.values(),
            plan.members(),
            plan.recipe(),
            plan.seed(),
            List.of(measures)),
        backend,
        file);
  }

  public Ensemble backend(Backend chosen) {
    return new Ensemble(plan, chosen, file);
  }

  /**
   * Keeps finished members in a file. If that exists, the ensemble goes on from it, also with more
   * members than before. The file is refused if any member in it came from another simulation.
   */
  public Ensemble keptIn(Path path) {
    return new Ensemble(plan, backend, path);
  }

  /** One member, counted from 0, to run alone. */
  public Simulation member(int index) {
    Require.that(
        index >= 0 && index < plan.size(),
        "There is no member %s: the ensemble has 0 to %s.",
        index,
        plan.size() - 1);
    return plan.simulation(index);
  }

  /**
   * Runs all members. One that fails is counted and reported, and the others go on.
   *
   * @throws CancellationException if the thread is interrupted; see {@link #stopped}
   */
  public EnsembleResult runUntil(double endTime) {
    Require.finite("The end time", endTime);
    Call.stoppedWith(null);
    var result = new EnsembleResult(plan);
    if (file == null) {
      compute(endTime, result, false, member -> {});
    } else {
      try {
        computeInto(file, endTime, result);
      } catch (IOException e) {
        throw SafeFiles.failure("keep the ensemble in", file, e);
      }
    }
    result.warnings().forEach(Call::warn);
    return result;
  }

  /**
   * The members that had finished, if the latest call of this thread or notebook was an ensemble
   * that was interrupted or aborted.
   */
  public static Optional<EnsembleResult> stopped() {
    return Call.stopped(EnsembleResult.class);
  }

  private void computeInto(Path path, double endTime, EnsembleResult result) throws IOException {
    var identity = new Identity(plan, endTime);
    try (var journal = new Journal(path, identity.heading())) {
      byte[] heading = journal.next();
      if (heading == null) {
        throw new IOException("its description of the ensemble is damaged");
      }
      identity.requireHeading(journal.version, heading);
      replay(journal, identity, result);
      if (journal.version == 1) {
        result.note(
            path
                + " is of format 1, which knows a start only by its norm, and no sponge, forcing or"
                + " wavemaker. If any of these has changed, use a new file.");
      }
      compute(endTime, result, journal.version > 1, journal::append);
      if (journal.isStillDamaged()) {
        result.note(
            path
                + " is damaged, and was left as it was, since it may hold more members than were"
                + " asked for. Ask for as many as before to mend it, or use a new file.");
      }
    }
  }

  private void replay(Journal journal, Identity identity, EnsembleResult result)
      throws IOException {
    try (var progress = Call.progress("kept members")) {
      for (byte[] member; result.size() < plan.size() && (member = journal.next()) != null; ) {
        Require.notInterrupted();
        Outcome outcome = Outcome.decode(member);
        if (outcome.fingerprint != null) {
          identity.requireMember(result.size(), outcome.fingerprint);
        }
        result.add(outcome);
        progress.report(result.size() / (double) plan.size());
      }
    }
  }

  private void compute(
      double endTime, EnsembleResult result, boolean fingerprints, Consumer<byte[]> keep) {
    var fractions = new ConcurrentHashMap<Integer, Double>();
    int from = result.size();
    try (var progress = Call.progress(plan.size() - from + " members")) {
      Runnable tick =
          () ->
              progress.report(
                  (result.size() - from + fractions.values().stream().mapToDouble(f -> f).sum())
                      / (plan.size() - from));
      Consumer<byte[]> take =
          member -> {
            fractions.remove(result.size());
            result.add(Outcome.decode(member));
            keep.accept(member);
            tick.run();
            Require.notInterrupted();
          };
      var job = new MemberJob(plan, endTime, fingerprints, fractions);
      backend.compute(from, plan.size(), job, take, tick);
    } catch (RuntimeException failure) {
      Call.stoppedWith(result);
      if (failure instanceof CancellationException) {
        throw new CancellationException(
            Text.format(
                "The ensemble was interrupted after %s of %s members. Ensemble.stopped() has them.",
                result.size(), plan.size()));
      }
      throw failure;
    }
  }
}
