package kdvlab.ensemble;

import java.io.Serializable;
import java.util.function.Consumer;
import kdvlab.support.Require;

/** Where members run. {@code kdvlab.spark.SparkBackend} is the one for a cluster. */
public interface Backend {
  /** The work of one member, with its result encoded. */
  @FunctionalInterface
  interface Job extends Serializable {
    byte[] compute(int member);
  }

  /** So many threads of this JVM. The default is one for each core. */
  static Backend threads(int count) {
    return new ThreadBackend(Require.atLeast("The number of threads", count, 1));
  }

  /**
   * Computes members {@code from} to {@code to - 1}. On the calling thread, it hands over their
   * results in order and calls {@code tick} while it waits. An interrupt stops all work.
   */
  void compute(int from, int to, Job job, Consumer<byte[]> results, Runnable tick);
}
