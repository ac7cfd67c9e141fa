"""kdvlab outside its checkout: the kernel installer, the launcher, and a user's own project."""

import json
import os
import re
import runpy
import shutil
import stat
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from conftest import BRIEF, JAR, JAVA, PYTHON_CELL, ROOT, copy_checkout, run, started

VERSION = re.search(r"<version>(.*?)</version>", (ROOT / "pom.xml").read_text())[1]


def install(jar, *options, **environment):
    command = [shutil.which(JAVA), "-jar", jar, "install-kernel", *options]
    return subprocess.run(
        command, capture_output=True, text=True, env={k: str(v) for k, v in environment.items()}
    )


def test_the_kernel_outlives_its_jar_moves_and_takes_jvm_options(tmp_path, monkeypatch):
    jar = Path(shutil.copy(JAR, tmp_path / "my download.jar"))
    prefix = tmp_path / "my prefix"
    folder = prefix / "share" / "jupyter" / "kernels" / "kdvlab"
    options = {"PATH": os.environ["PATH"], **BRIEF}
    jar.chmod(stat.S_IREAD)
    assert "on JJava" in install(jar, "--prefix", prefix, **options).stdout
    # Windows cannot replace a read-only file. A second link shows how the old archive ended.
    old_archive = tmp_path / "old.jsa"
    old_archive.hardlink_to(folder / "classes.jsa")
    old_archive.chmod(stat.S_IREAD)
    assert "on JJava" in install(jar, "--prefix", prefix, **options).stdout
    for replaceable in (old_archive, folder / "kdvlab-all.jar"):
        assert replaceable.stat().st_mode & stat.S_IWRITE
    assert (folder / "classes.jsa").stat().st_size > 1e6
    jar.chmod(stat.S_IREAD | stat.S_IWRITE)
    jar.unlink()
    prefix = prefix.rename(tmp_path / "my [moved] prefix é")
    monkeypatch.setenv("JJAVA_JVM_OPTS", "-Xmx700m -Dmine=yes")
    monkeypatch.setenv("JUPYTER_PATH", str(prefix / "share" / "jupyter"))
    with started("kdvlab", tmp_path) as kernel:
        assert "moved" in kernel.result('System.getProperty("java.class.path")')["text/plain"]
        assert (
            600 < int(kernel.result("Runtime.getRuntime().maxMemory() >> 20")["text/plain"]) <= 700
        )
        assert kernel.result('System.getProperty("mine")')["text/plain"] == "yes"
        assert int(kernel.result("kdvlab.numerics.Simd.LANES")["text/plain"]) > 1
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


def test_the_launchers_python_kernel_calls_kdvlab_and_opens_its_run(tmp_path):
    with started("python3", tmp_path, **BRIEF) as kernel:
        outputs = [message["content"] for message in kernel.messages(PYTHON_CELL.format(jar=JAR))]
    assert [output["evalue"] for output in outputs if "evalue" in output] == []
    assert "".join(o["text"] for o in outputs if o.get("name") == "stdout") == "1.5 2.0\n"
    assert any("image/png" in output.get("data", {}) for output in outputs)


def test_the_launcher_names_what_is_missing(tmp_path):
    def complaint(**environment):
        command = [sys.executable, ROOT / "kdvlab", "reproduce"]
        return subprocess.run(command, capture_output=True, text=True, env=environment).stderr

    assert "no JDK on the PATH" in complaint(PATH=str(tmp_path))
    home = Path(shutil.which(JAVA)).resolve().parents[1]
    assert "Maven is missing" in complaint(PATH=str(tmp_path), JAVA_HOME=str(home))


def test_the_conda_test_says_so_when_it_skips(tmp_path):
    said = run(sys.executable, ROOT / "kdvlab", "test", "--conda", env={"PATH": str(tmp_path)})
    assert said.startswith("Skipped") and "micromamba" in said


@pytest.mark.skipif(os.name == "nt", reason="the shim is a shell script")
def test_the_launcher_sees_the_jdk_behind_a_shim(tmp_path, monkeypatch):
    find_java = runpy.run_path(str(ROOT / "kdvlab"))["find_java"]
    java, version = find_java()
    for name in ("java", "javac"):
        (tmp_path / name).write_text(f'#!/bin/sh\nexec "{Path(java).with_name(name)}" "$@"\n')
        (tmp_path / name).chmod(0o755)
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert find_java() == (java, version)


def oldest_python():
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    for python in [*pyenv.glob("versions/3.10.*/bin/python"), shutil.which("python3.10")]:
        check = [python, "-c", "import ensurepip"]
        if python and subprocess.run(check, capture_output=True).returncode == 0:
            return python
    pytest.skip("there is no Python 3.10")


def test_the_launcher_runs_a_notebook_on_python_3_10(tmp_path):
    python = oldest_python()
    clone = copy_checkout(tmp_path / "clone")
    (clone / "target").mkdir()
    shutil.copy(JAR, clone / "target")
    # Other tests build the jar, and pip's compiling of every module would take longest.
    set_up = "import runpy; runpy.run_path('kdvlab')['set_up'](built=True)"
    run(python, "-c", set_up, cwd=clone, env={**os.environ, **BRIEF, "PIP_NO_COMPILE": "0"})
    run(python, "kdvlab", "run", "00", cwd=clone, env={**os.environ, **BRIEF})
    page = clone / "target" / "pages" / "00-start-here.html"
    assert "data:image/png" in page.read_text(encoding="utf-8")


def test_every_class_in_the_jar_has_its_licence_there():
    jar = zipfile.ZipFile(JAR)
    notice = jar.read("META-INF/licenses/THIRD-PARTY.txt").decode()
    rows = [
        [cell.strip() for cell in line.split("|")] for line in notice.splitlines() if "|" in line
    ]
    words = {
        "MIT": "Permission is hereby granted",
        "BSD 2-Clause": "Redistribution and use",
        "LGPL 3 or later": "GNU LESSER GENERAL PUBLIC LICENSE",
        "Unicode": "UNICODE",
        "Apache 2.0": "TERMS AND CONDITIONS FOR USE",
    }
    classes = [
        re.sub(r"^META-INF/versions/\d+/", "", n) for n in jar.namelist() if n.endswith(".class")
    ]
    folders = []
    for library, licence, text, places in rows[1:]:
        assert words[licence] in (notice if text == "below" else jar.read(text).decode()), library
        assert all(any(c.startswith(place) for c in classes) for place in places.split()), library
        folders += [place for place in places.split() if place != "kdvlab/"]
    foreign = {str(Path(c).parent) for c in classes if not c.startswith(tuple(folders))}
    assert not [f for f in foreign if not re.match(r"kdvlab.(?!shaded)", f)]
    assert jar.read("META-INF/licenses/kdvlab.txt") == (ROOT / "LICENSE").read_bytes()
    assert b"GNU GENERAL PUBLIC LICENSE" in jar.read("META-INF/licenses/GPL-3.0.txt")


def test_tablesaw_guesses_an_encoding_with_the_part_of_icu_in_the_jar(tmp_path):
    (tmp_path / "old.csv").write_text("lieu,x\n" + "la marée est très élevée,1\n" * 9, "latin-1")
    (tmp_path / "Guess.java").write_text(
        """class Guess { public static void main(String[] args) {
          System.out.print(new tech.tablesaw.io.Source(new java.io.File("old.csv")).getCharset());
        } }"""
    )
    assert run(JAVA, "-cp", JAR, "Guess.java", cwd=tmp_path) == "ISO-8859-1"


def test_no_class_in_the_jar_needs_a_part_of_fastutil_that_was_left_out():
    jar = zipfile.ZipFile(JAR)
    classes = {name.removesuffix(".class") for name in jar.namelist() if name.endswith(".class")}
    needed = {
        name.decode()
        for owner in classes
        for name in re.findall(
            rb"it/unimi/dsi/fastutil/[a-z/]*[A-Z][\w$]*", jar.read(f"{owner}.class")
        )
    }
    assert "it/unimi/dsi/fastutil/doubles/DoubleArrayList" in needed
    assert needed - classes == set()


def test_the_jars_hold_what_they_should():
    names = zipfile.ZipFile(JAR).namelist()
    # Spark has a JTransforms and a logger of its own, which must not meet ours.
    absent = ("org/apache/spark", "org/dflib", "org/junit", "org/jtransforms", "org/slf4j")
    assert not [name for name in names if name.startswith(absent)]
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
        "org.apache.maven.plugins:maven-install-plugin:3.2.0:install-file",
        *files,
        cwd=tmp_path,
    )
    goal = "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath"
    run(*maven, goal, "-Dmdep.outputFile=classpath", cwd=tmp_path)
    classpath = (tmp_path / "classpath").read_text()
    assert not re.search("spark-|jjava|jupyter-jvm|junit", classpath)
    environment = {name: value for name, value in os.environ.items() if name != "DISPLAY"}
    run(JAVA, "-cp", classpath, "Collision.java", cwd=tmp_path, env=environment, timeout=50)
    assert (tmp_path / "collision.png").read_bytes().startswith(b"\x89PNG")
