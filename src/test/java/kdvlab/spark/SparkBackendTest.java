package kdvlab.spark;

import static kdvlab.Checks.refused;
import static kdvlab.ensemble.EnsembleTest.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import kdvlab.Jvm;
import kdvlab.analysis.Measure;
import kdvlab.ensemble.Backend;
import kdvlab.ensemble.Ensemble;
import kdvlab.ensemble.EnsembleTest;
import kdvlab.numerics.Simd;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

/** One test, since the cluster takes long to start and the last step destroys half of it. */
@Tag("slow")
class SparkBackendTest {
  private final Ensemble ensemble = Ensemble.of(120, EnsembleTest::member).seed(3);
  @TempDir Path folder;

  @Test
  void aStandaloneClusterGivesTheLocalResults() throws Exception {
    try (var cluster = new LocalCluster(folder)) {
      submitTheManualsExample(cluster);
      try (var spark = cluster.connect()) {
        Backend backend = SparkBackend.of(spark);
        executorsUseVectors(backend);
        Object unsendable = new Object();
        refused(
            () ->
                Ensemble.of(2, seed -> EnsembleTest.member(unsendable.hashCode()))
                    .backend(backend)
                    .runUntil(1),
            "java.lang.Object",
            "Serializable");
        theCallersJobGroupHoldsTheEnsembleAndOutlastsIt(spark, backend);
        assertThatThrownBy(
                () ->
                    ensemble
                        .backend(onTick(backend, Thread.currentThread()::interrupt))
                        .runUntil(1e7))
            .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        List<Object> local = numbers(ensemble.runUntil(40));
        assertThat(numbers(ensemble.backend(backend).runUntil(40))).isEqualTo(local);
        assertThat(
                numbers(
                    ensemble.backend(afterResults(backend, 20, cluster::killWorker)).runUntil(40)))
            .isEqualTo(local);
        Jvm.await(() -> spark.sc().getExecutorMemoryStatus().size() == 2);
      }
    }
  }

  private void theCallersJobGroupHoldsTheEnsembleAndOutlastsIt(
      JavaSparkContext spark, Backend backend) {
    spark.setJobGroup("mine", "my study", false);
    Backend cancelled = onTick(backend, () -> spark.cancelJobGroup("mine"));
    assertThatThrownBy(() -> ensemble.backend(cancelled).runUntil(1e7))
        .hasMessageContaining("cancelled");
    assertThat(spark.getLocalProperty("spark.jobGroup.id")).isEqualTo("mine");
    assertThat(spark.getLocalProperty("spark.job.description")).isEqualTo("my study");
    assertThat(spark.getLocalProperty("spark.job.interruptOnCancel")).isEqualTo("false");
    spark.clearJobGroup();
  }

  private void executorsUseVectors(Backend backend) {
    Measure lanes = Measure.of("lanes", field -> Simd.LANES);
    Measure process = Measure.of("process", field -> (double) ProcessHandle.current().pid());
    Table table = ensemble.measures(lanes, process).backend(backend).runUntil(1).table();
    assertThat(table.doubleColumn("lanes").asList()).containsOnly((double) Simd.LANES);
    assertThat(table.doubleColumn("process").asSet())
        .hasSize(2)
        .doesNotContain((double) ProcessHandle.current().pid());
  }

  private static Backend onTick(Backend backend, Runnable action) {
    return (from, to, job, results, tick) -> backend.compute(from, to, job, results, action);
  }

  private static Backend afterResults(Backend backend, int count, Runnable action) {
    var seen = new AtomicInteger();
    return (from, to, job, results, tick) ->
        backend.compute(
            from,
            to,
            job,
            results.andThen(
                result -> {
                  if (seen.incrementAndGet() == count) {
                    action.run();
                  }
                }),
            tick);
  }

  private void submitTheManualsExample(LocalCluster cluster) throws Exception {
    var block =
        Pattern.compile("```java\n(import .*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("docs/ensembles.md")));
    assertThat(block.find()).isTrue();
    Path source = Files.writeString(folder.resolve("Seas.java"), block.group(1));
    String classes = folder.resolve("classes").toString();
    String jar = folder.resolve("seas.jar").toString();
    assertThat(
            tool(
                "javac",
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                classes,
                source.toString()))
        .isZero();
    assertThat(tool("jar", "cf", jar, "-C", classes, ".")).isZero();
    var args = new ArrayList<Object>(List.of("--master", cluster.url(), "--class", "Seas"));
    cluster.settings().forEach((name, value) -> args.addAll(List.of("--conf", name + "=" + value)));
    args.addAll(
        List.of(
            "--conf",
            "spark.executor.extraJavaOptions=" + Jvm.BRIEF,
            "--total-executor-cores",
            1,
            jar,
            4));
    Jvm.output(
        cluster
            .process("org.apache.spark.deploy.SparkSubmit", args.toArray())
            .directory(folder.toFile()));
    assertThat(Files.readAllLines(folder.resolve("summary.csv")).get(1)).startsWith("4,0,");
  }

  private static int tool(String name, String... args) {
    return ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, args);
  }
}
