"""The manual's Spark cells as they are written, against a standalone master on loopback."""

import os
import re
import shutil
import socket
import subprocess
from pathlib import Path

import psutil
import pytest
from conftest import BRIEF, JAR, JAVA, ROOT, run, started, wait_for

# What kdvlab brings itself, and a real cluster therefore lacks.
OURS = re.compile(
    "JTransforms|JLargeArrays|ejml|hipparchus|tablesaw|xchart|slf4j-nop|jjava|jupyter-jvm"
)


@pytest.fixture
def cluster(tmp_path, monkeypatch):
    """Spark's folder, and the address of a master with one worker."""
    home = tmp_path / "spark"
    (home / "jars").mkdir(parents=True)
    (home / "RELEASE").touch()
    jars = (ROOT / "target" / "test-classpath.txt").read_text().split(os.pathsep)
    for number, jar in enumerate(jar for jar in jars if not OURS.search(Path(jar).name)):
        (home / "jars" / f"{number}.jar").symlink_to(jar)
    monkeypatch.setenv("JDK_JAVA_OPTIONS", BRIEF["JDK_JAVA_OPTIONS"])
    monkeypatch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
    monkeypatch.setenv("SPARK_LOCAL_DIRS", str(home))
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    url = f"spark://127.0.0.1:{port}"
    environment = {**os.environ, "SPARK_HOME": str(home), "SPARK_SCALA_VERSION": "2.13"}
    processes = []

    def start(main, *options):
        log = home / f"{len(processes)}.log"
        flags = ["-Xmx300m", "-Dspark.master.rest.enabled=false"]
        command = [shutil.which(JAVA), *flags, "-cp", str(home / "jars" / "*"), main]
        with log.open("w") as file:
            processes.append(
                psutil.Popen(
                    [*command, "--host", "127.0.0.1", "--webui-port", "0", *options],
                    env=environment,
                    stdout=file,
                    stderr=subprocess.STDOUT,
                )
            )
        return log

    try:
        log = start("org.apache.spark.deploy.master.Master", "--port", str(port))
        wait_for(lambda: "ALIVE" in log.read_text(), 120)
        start("org.apache.spark.deploy.worker.Worker", "--cores", "1", "--memory", "1g", url)
        yield home, url
    finally:
        for process in processes:
            for member in [*process.children(recursive=True), process]:
                member.kill()
            process.wait()


def test_the_manuals_cells_run_and_mistakes_say_what_to_do(cluster, tmp_path):
    home, url = cluster
    page = (ROOT / "docs" / "ensembles.md").read_text(encoding="utf-8")
    cells = re.findall(r"```java\n(.*?)```", page.split("## Spark from a notebook")[1], re.DOTALL)
    # A recipe in a folder of classes, which nothing sends to the executors.
    (tmp_path / "Recipe.java").write_text(
        """package mine;
        import kdvlab.analysis.Measure;
        public class Recipe {
          public static Measure mine() { return Measure.of("mine", field -> field.max()); }
        }"""
    )
    with started("kdvlab", tmp_path) as kernel:
        for cell in cells:
            shown = kernel.result(
                cell.replace("/opt/spark", str(home)).replace("spark://master:7077", url)
            )
        assert "of which 0 failed" in shown["text/plain"]
        logger = kernel.result("org.slf4j.LoggerFactory.getILoggerFactory().getClass().getName()")
        assert "Log4j" in logger["text/plain"]
        on_spark = ".backend(SparkBackend.of(spark)).runUntil(1)"
        refusal = kernel.error("Ensemble.of(2, seed -> like)" + on_spark)
        assert "notebook cell" in refusal and "Ensemble.ofSea" in refusal

        javac = shutil.which("javac", path=Path(shutil.which(JAVA)).parent)
        run(javac, "-cp", JAR, "-d", tmp_path / "classes", tmp_path / "Recipe.java")
        kernel.result(f'%classpath "{tmp_path / "classes"}"')
        kernel.result('spark.addJar("no/such/recipe.jar");')
        lacking = kernel.error(
            "Ensemble.ofSea(2, sea, like).measures(mine.Recipe.mine())" + on_spark
        )
        assert "executors lack the code" in lacking and "absolute path" in lacking
