"""kdvlab outside its checkout: the kernel installer, the launcher, and a user's own project."""

import json
import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

from conftest import JAR, JAVA, ROOT, run, started

VERSION = re.search(r"<version>(.*?)</version>", (ROOT / "pom.xml").read_text())[1]


def install(jar, *options, **environment):
    command = [shutil.which(JAVA), "-jar", jar, "install-kernel", *options]
    return subprocess.run(
        command, capture_output=True, text=True, env={k: str(v) for k, v in environment.items()}
    )


def test_the_kernel_outlives_its_jar_in_a_path_with_spaces(tmp_path, monkeypatch):
    jar = Path(shutil.copy(JAR, tmp_path / "my download.jar"))
    prefix = tmp_path / "my prefix"
    for _ in range(2):
        assert "on JJava" in install(jar, "--prefix", prefix, PATH=os.environ["PATH"]).stdout
    jar.unlink()
    monkeypatch.setenv("JUPYTER_PATH", str(prefix / "share" / "jupyter"))
    with started("kdvlab", tmp_path) as kernel:
        assert "my prefix" in kernel.result('System.getProperty("java.class.path")')["text/plain"]
        assert "image/png" in kernel.result("Soliton.ofSpeed(1).on(Grid.periodic(-9, 9, 64))")


def test_the_installer_finds_ijava_and_each_target(tmp_path):
    missing = install(JAR, HOME=tmp_path, JUPYTER_DATA_DIR=tmp_path / "data")
    assert missing.returncode == 1 and "pip install jjava" in missing.stderr
    base = tmp_path / "data" / "kernels" / "java"
    base.mkdir(parents=True)
    with zipfile.ZipFile(base / "ijava-1.3.0.jar", "w") as jar:
        jar.writestr("META-INF/MANIFEST.MF", "Main-Class: io.github.spencerpark.ijava.IJava\n")
    for option, folder in [("--user", "data"), ("--sys-prefix", "env/share/jupyter")]:
        done = install(
            JAR, option, JUPYTER_DATA_DIR=tmp_path / "data", VIRTUAL_ENV=tmp_path / "env"
        )
        assert "on IJava" in done.stdout
        spec = json.loads((tmp_path / folder / "kernels" / "kdvlab" / "kernel.json").read_text())
        assert "Notebook.setUp()" in spec["env"]["IJAVA_STARTUP_SCRIPT"]
    assert "--sys-prefix" in install(JAR, "--help").stdout
    assert "Cannot use '--prefix'" in install(JAR, "--prefix").stderr


def test_the_launcher_names_what_is_missing(tmp_path):
    def complaint(**environment):
        command = [sys.executable, ROOT / "kdvlab", "reproduce"]
        return subprocess.run(command, capture_output=True, text=True, env=environment).stderr

    assert "no JDK on the PATH" in complaint(PATH=str(tmp_path))
    home = Path(shutil.which(JAVA)).resolve().parents[1]
    assert "Maven is missing" in complaint(PATH=str(tmp_path), JAVA_HOME=str(home))


def test_the_jars_hold_what_they_should():
    names = zipfile.ZipFile(JAR).namelist()
    assert not [
        name for name in names if name.startswith(("org/apache/spark", "org/dflib", "org/junit"))
    ]
    for kind, entry in [
        ("sources", "kdvlab/model/Grid.java"),
        ("javadoc", "kdvlab/model/Grid.html"),
    ]:
        assert entry in zipfile.ZipFile(ROOT / "target" / f"kdvlab-{VERSION}-{kind}.jar").namelist()


def test_the_manuals_maven_project_runs_headless_and_exits(tmp_path):
    page = (ROOT / "docs" / "installing.md").read_text(encoding="utf-8")
    dependency = re.search(r"```xml\n(.*?)```", page, re.DOTALL)[1]
    (tmp_path / "Collision.java").write_text(
        re.search(r"```java\n(import .*?)```", page, re.DOTALL)[1]
    )
    (tmp_path / "pom.xml").write_text(
        "<project><modelVersion>4.0.0</modelVersion><groupId>user</groupId><artifactId>user</artifactId>"
        f"<version>1</version><dependencies>{dependency}</dependencies></project>"
    )
    # A repository of its own keeps the user's free of test installs.
    maven = [
        shutil.which("mvn"),
        "-B",
        "-q",
        f"-Dmaven.repo.local={ROOT / '.kdvlab' / 'test-repository'}",
    ]
    files = [f"-Dfile={ROOT / 'target' / f'kdvlab-{VERSION}.jar'}", f"-DpomFile={ROOT / 'pom.xml'}"]
    run(
        *maven,
        "org.apache.maven.plugins:maven-install-plugin:3.1.4:install-file",
        *files,
        cwd=tmp_path,
    )
    goal = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath"
    run(*maven, goal, "-Dmdep.outputFile=classpath", cwd=tmp_path)
    classpath = (tmp_path / "classpath").read_text()
    assert not re.search("spark-|jjava|jupyter-jvm|junit", classpath)
    environment = {name: value for name, value in os.environ.items() if name != "DISPLAY"}
    run(JAVA, "-cp", classpath, "Collision.java", cwd=tmp_path, env=environment, timeout=50)
    assert (tmp_path / "collision.png").read_bytes().startswith(b"\x89PNG")
