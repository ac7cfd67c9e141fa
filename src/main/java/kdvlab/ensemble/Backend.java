package kdvlab.ensemble;

import java.io.Serializable;
import java.util.function.Consumer;
import kdvlab.support.Require;

/**
 * The place where an ensemble's members run: this computer's threads, or a Spark cluster.
 *
 * <p>For a cluster, see {@code kdvlab.spark.SparkBackend}.
 */
public interface Backend {
  /** The work that a back end does for each member; you need it only to write your own back end. */
  @FunctionalInterface
  interface Job extends Serializable {
    /** Runs the member with this index, and returns its result as bytes. */
    byte[] compute(int member);
  }

  /** Returns a back end that runs the members on this many threads of this computer. */
  static Backend threads(int count) {
    return new ThreadBackend(Require.atLeast("The number of threads", count, 1));
  }

  /**
   * Runs the members from {@code from} to {@code to - 1}; the ensemble calls this for you.
   *
   * <p>It must pass on the results in order, and call {@code tick} now and then while it waits,
   * both on the calling thread. An interrupt must stop all its work.
   */
  void compute(int from, int to, Job job, Consumer<byte[]> results, Runnable tick);
}
