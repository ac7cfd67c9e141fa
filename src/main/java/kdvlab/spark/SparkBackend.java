package kdvlab.spark;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.net.URI;
import java.security.CodeSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import kdvlab.ensemble.Backend;
import kdvlab.support.Require;
import kdvlab.support.Workers;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Runs the members of an ensemble on an Apache Spark cluster.
 *
 * <p>Spark schedules the members, and repeats those of a machine that fails. They are sent in
 * batches, so the driver holds only a few results at a time.
 */
public final class SparkBackend implements Backend {
  /** Enough work to outweigh Spark's cost of starting a task. */
  private static final int MEMBERS_PER_TASK = 4;

  /** The executors work on later batches while the slowest task of the first one ends. */
  private static final int BATCHES_UNDER_WAY = 3;

  /** Without this property, a member that has started runs on after its job is cancelled. */
  private static final String INTERRUPT_ON_CANCEL = "spark.job.interruptOnCancel";

  private final JavaSparkContext spark;

  private SparkBackend(JavaSparkContext spark) {
    this.spark = spark;
  }

  /**
   * Returns a back end for this Spark context, to pass to an ensemble's {@code backend} setting.
   *
   * <p>kdvlab sends its own jar to the executors. If your recipe is in another jar, add that with
   * {@code spark.addJar}. The ensemble's jobs belong to your job group, if you have set one.
   */
  public static Backend of(JavaSparkContext spark) {
    return new SparkBackend(spark);
  }

  /** Runs a range of members as Spark tasks; the ensemble calls this for you. */
  @Override
  public void compute(int from, int to, Job job, Consumer<byte[]> results, Runnable tick) {
    requireShippable(job);
    shipLibrary();
    var pending = new ArrayDeque<JavaFutureAction<List<byte[]>>>();
    String callersChoice = spark.getLocalProperty(INTERRUPT_ON_CANCEL);
    spark.setLocalProperty(INTERRUPT_ON_CANCEL, "true");
    try {
      for (int next = from; next < to || !pending.isEmpty(); ) {
        while (next < to && pending.size() < BATCHES_UNDER_WAY) {
          // Asked each time, since executors come and go.
          int tasks = 2 * spark.defaultParallelism();
          int end = (int) Math.min(to, (long) next + (long) MEMBERS_PER_TASK * tasks);
          List<Integer> batch = new ArrayList<>(IntStream.range(next, end).boxed().toList());
          pending.add(
              spark
                  .parallelize(batch, Math.min(tasks, batch.size()))
                  .map(job::compute)
                  .collectAsync());
          next = end;
        }
        await(pending.element(), tick).forEach(results);
        pending.remove();
      }
    } finally {
      boolean interrupted = Thread.interrupted();
      pending.forEach(batch -> batch.cancel(true));
      spark.setLocalProperty(INTERRUPT_ON_CANCEL, callersChoice);
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void shipLibrary() {
    CodeSource source = SparkBackend.class.getProtectionDomain().getCodeSource();
    if (spark.isLocal()
        || source == null
        || !source.getLocation().toString().matches("file:.*\\.jar")) {
      return;
    }
    URI jar = URI.create(source.getLocation().toString());
    // Spark refuses a second jar of the same name.
    String name = jar.getRawPath().substring(jar.getRawPath().lastIndexOf('/'));
    if (spark.sc().listJars().forall(added -> !added.endsWith(name))) {
      spark.addJar(jar.toString());
    }
  }

  /** Spark only logs a jar that it cannot find, and Java then blames a cast of a lambda. */
  private static List<byte[]> await(JavaFutureAction<List<byte[]>> batch, Runnable tick) {
    try {
      return Workers.await(batch, tick);
    } catch (IllegalStateException failure) {
      // A member catches its own exceptions, so these can only come from loading its code.
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof ClassNotFoundException
            || cause instanceof NoClassDefFoundError
            || cause instanceof ClassCastException) {
          throw new IllegalStateException(
              "Spark's executors lack the code of the ensemble's recipe or measures. Add its jar"
                  + " with spark.addJar, by an absolute path: Spark ignores a path where there is"
                  + " no file. The executors reported: "
                  + cause,
              failure);
        }
      }
      throw failure;
    }
  }

  /** A cell's lambda reads the notebook's variables as static fields, which no executor has. */
  private static void requireShippable(Job job) {
    try (var out =
        new ObjectOutputStream(OutputStream.nullOutputStream()) {
          @Override
          protected void annotateClass(Class<?> type) {
            Require.that(
                !type.getName().startsWith("REPL."),
                "Code written in a notebook cell cannot reach Spark's executors. Use Ensemble.ofSea"
                    + " with built-in measures, which needs no lambda; or compile the recipe into a"
                    + " jar, and add that with %%classpath and spark.addJar.");
          }
        }) {
      out.writeObject(job);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "The ensemble's recipe or measures hold something that cannot be sent to Spark's"
              + " executors: "
              + e.getMessage()
              + ". Make it Serializable, or create it inside the recipe.",
          e);
    }
  }
}
