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
 * Many simulations that differ in their random seed, run in parallel to gather statistics.
 *
 * <p>Each simulation is called a member. Its seed depends only on the ensemble's seed and on the
 * member's index, so the results can be repeated. Each setting returns a new ensemble.
 */
public final class Ensemble {
  /**
   * A function that makes the simulation of one member from its seed, as in {@code seed -> ...}.
   */
  @FunctionalInterface
  public interface Recipe extends Serializable {
    /** Returns the simulation of the member with this seed. */
    Simulation simulation(long seed);
  }

  /** A function that makes the simulation of one member from a parameter's value and a seed. */
  @FunctionalInterface
  public interface SweepRecipe extends Serializable {
    /** Returns the simulation of the member with this value of the parameter and this seed. */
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

  /** Makes an ensemble with this many members, each of which the recipe builds from a seed. */
  public static Ensemble of(int members, Recipe recipe) {
    return create("", new double[] {0}, members, (value, seed) -> recipe.simulation(seed));
  }

  /**
   * Makes an ensemble whose members start from different random draws of one sea.
   *
   * <p>The grid and all other settings come from the simulation {@code like}. This call needs no
   * lambda, so a notebook can send the ensemble to a Spark cluster.
   */
  public static Ensemble ofSea(int members, RandomSea sea, Simulation like) {
    return of(members, seed -> like.start(sea.seed(seed).on(like.start().grid())));
  }

  /**
   * Makes an ensemble with this many members for each value of a named parameter.
   *
   * <p>The result has separate statistics for each value.
   */
  public static Ensemble sweep(String parameter, double[] values, int members, SweepRecipe recipe) {
    Require.that(!parameter.isBlank(), "The swept parameter has no name. Give one for the tables.");
    return create(parameter, values, members, recipe);
  }

  private static Ensemble create(
      String parameter, double[] values, int members, SweepRecipe recipe) {
    Require.atLeast("The number of members", members, 1);
    Require.atLeast("The number of swept values", values.length, 1);
    Require.fitsHeap("The table of members", 200.0 * members * values.length, "Take fewer members");
    Require.that(
        (long) members * values.length < 1 << 30,
        "%s members for each of %s values are more than can be counted. Take fewer.",
        members,
        values.length);
    List<Double> swept =
        Arrays.stream(values).map(value -> Require.finite("A swept value", value)).boxed().toList();
    var measures = List.of(Measure.VARIANCE, Measure.SKEWNESS, Measure.KURTOSIS, Measure.MAXIMUM);
    var backend = Backend.threads(Runtime.getRuntime().availableProcessors());
    return new Ensemble(new Plan(parameter, swept, members, recipe, 0, measures), backend, null);
  }

  /** Sets the seed from which all members get theirs; the default is 0. */
  public Ensemble seed(long seed) {
    return new Ensemble(plan.with(seed, plan.measures()), backend, file);
  }

  /**
   * Sets what is measured at each snapshot of each member.
   *
   * <p>The default is the variance, the skewness, the kurtosis and the maximum.
   */
  public Ensemble measures(Measure... measures) {
    return new Ensemble(plan.with(plan.seed(), List.of(measures)), backend, file);
  }

  /**
   * Sets where the members run; the default is one thread for each core of this computer.
   *
   * <p>The results do not depend on this choice.
   */
  public Ensemble backend(Backend chosen) {
    return new Ensemble(plan, chosen, file);
  }

  /**
   * Stores finished members in a file, so that an interrupted ensemble can continue later.
   *
   * <p>If the file exists, its members are not computed again, and you may ask for more members
   * than before. A file that holds members of another simulation gives an error.
   */
  public Ensemble keptIn(Path path) {
    return new Ensemble(plan, backend, path);
  }

  /** Does the same as the call with a Path, for a file name such as "members.nc". */
  public Ensemble keptIn(String fileName) {
    return keptIn(SafeFiles.named(fileName));
  }

  /**
   * Returns the simulation of one member, counted from 0, so that you can run and inspect it alone.
   */
  public Simulation member(int index) {
    Require.that(
        index >= 0 && index < plan.size(),
        "There is no member %s. The members are numbered from 0 to %s.",
        index,
        plan.size() - 1);
    return plan.simulation(index);
  }

  /**
   * Runs all members until the end time, and returns their statistics.
   *
   * <p>A member that fails is reported in a warning and left out of the means. The others go on.
   *
   * @throws CancellationException if you interrupt it; {@link #stopped} then has the finished
   *     members
   */
  public EnsembleResult runUntil(double endTime) {
    Require.finite("The end time", endTime);
    Call.stoppedWith(null);
    var result = new EnsembleResult(plan);
    if (file == null) {
      compute(plan, endTime, result, false, member -> {});
    } else {
      computeInto(file, endTime, result);
    }
    result.warnings().forEach(Call::warn);
    return result;
  }

  /**
   * Returns the members that had finished when the latest ensemble was interrupted or aborted.
   *
   * <p>It is empty unless the latest run in this notebook, or on this thread, was such an ensemble.
   */
  public static Optional<EnsembleResult> stopped() {
    return Call.stopped(EnsembleResult.class);
  }

  private void computeInto(Path path, double endTime, EnsembleResult result) {
    var identity = new Identity(plan, endTime);
    try (var journal = new Journal(path, identity.heading())) {
      byte[] heading = journal.next();
      if (heading == null) {
        throw new IOException("its first record is damaged. Use a new file");
      }
      Identity begun = identity.continuing(journal.version, heading);
      replay(journal, begun, result);
      if (journal.version == 1) {
        result.note(
            path
                + " has the old format 1, so kdvlab cannot check that the start, sponge, forcing"
                + " and wavemaker are the same. If any of them has changed, use a new file.");
      }
      compute(begun.plan(), endTime, result, journal.version > 1, journal::append);
      if (journal.isStillDamaged()) {
        result.note(
            path
                + " is damaged, and was left as it was, since it may hold more members than were"
                + " asked for. Ask for as many as before to repair it, or use a new file.");
      }
    } catch (IOException e) {
      throw SafeFiles.failure("keep the ensemble in", path, e);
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
      Plan computed,
      double endTime,
      EnsembleResult result,
      boolean fingerprints,
      Consumer<byte[]> keep) {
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
      var job = new MemberJob(computed, endTime, fingerprints, fractions);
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
