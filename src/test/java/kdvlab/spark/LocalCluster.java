package kdvlab.spark;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import kdvlab.Jvm;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.launcher.JavaModuleOptions;

/** A standalone master and two workers as real processes on loopback, from the Maven artifacts. */
public final class LocalCluster implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  private final Path home;
  private final List<Process> processes = new ArrayList<>();
  private final List<String> classFolders = new ArrayList<>();
  private final int port;

  public LocalCluster(Path home) throws Exception {
    this.home = home;
    // A worker starts its executors from the jars of a Spark installation.
    Files.createFile(home.resolve("RELEASE"));
    Path jars = Files.createDirectory(home.resolve("jars"));
    int count = 0;
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      Path path = Path.of(entry).toAbsolutePath();
      if (entry.endsWith(".jar")) {
        Files.createSymbolicLink(jars.resolve(count++ + "-" + path.getFileName()), path);
      } else if (!entry.isEmpty()) {
        classFolders.add(path.toString());
      }
    }
    try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = socket.getLocalPort();
    }
    try {
      start(
          "org.apache.spark.deploy.master.Master",
          "--host",
          LOOPBACK,
          "--port",
          port,
          "--webui-port",
          0);
      Jvm.await(this::masterListens);
      for (int i = 0; i < 2; i++) {
        start(
            "org.apache.spark.deploy.worker.Worker",
            "--host",
            LOOPBACK,
            "--webui-port",
            0,
            "--cores",
            1,
            "--memory",
            "1g",
            "--work-dir",
            home.resolve("work" + i),
            url());
      }
    } catch (Exception | AssertionError e) {
      close();
      throw e;
    }
  }

  private boolean masterListens() {
    try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return socket.isConnected();
    } catch (IOException notYet) {
      return false;
    }
  }

  String url() {
    return "spark://" + LOOPBACK + ":" + port;
  }

  ProcessBuilder process(String main, Object... args) {
    var flags = new ArrayList<>(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    flags.addAll(
        List.of("-Xmx600m", Jvm.BRIEF, "-XX:+UseSerialGC", "-Dspark.master.rest.enabled=false"));
    ProcessBuilder builder = Jvm.of(flags, main, args);
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                LOOPBACK,
                "SPARK_LOCAL_DIRS",
                home.toString(),
                "JAVA_HOME",
                System.getProperty("java.home")));
    return builder;
  }

  private void start(String main, Object... args) throws IOException {
    processes.add(
        process(main, args)
            .redirectOutput(home.resolve(processes.size() + ".log").toFile())
            .start());
  }

  Map<String, String> settings() {
    return Map.of(
        "spark.driver.host",
        LOOPBACK,
        "spark.driver.bindAddress",
        LOOPBACK,
        "spark.ui.enabled",
        "false",
        "spark.executor.memory",
        "600m",
        "spark.executor.extraClassPath",
        String.join(File.pathSeparator, classFolders));
  }

  /** A driver in this JVM, once both executors have joined it. */
  public JavaSparkContext connect() throws Exception {
    var conf = new SparkConf().setMaster(url()).setAppName("kdvlab");
    settings().forEach(conf::set);
    var spark = new JavaSparkContext(conf);
    Jvm.await(() -> spark.sc().getExecutorMemoryStatus().size() == 3);
    return spark;
  }

  /** Kills a worker with its executor, as a lost machine would. */
  void killWorker() {
    kill(processes.get(1));
  }

  private static void kill(Process process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  @Override
  public void close() {
    processes.forEach(LocalCluster::kill);
  }
}
