"""The part of Binder's set-up that needs no conda. test_conda.py has the rest."""

import importlib.metadata
import os
import re
import runpy
import shutil
import sys
import tempfile
from pathlib import Path

import pytest
import yaml
from conftest import BRIEF, ROOT, copy_checkout, run
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ENVIRONMENT = yaml.safe_load((ROOT / "binder" / "environment.yml").read_text())
*CONDA, PIP = ENVIRONMENT["dependencies"]


def constraints(**python):
    lines = (ROOT / "binder" / "constraints.txt").read_text().splitlines()
    pins = [Requirement(line) for line in lines if not line.startswith("#")]
    return {f"{p.name}{p.specifier}" for p in pins if not p.marker or p.marker.evaluate(python)}


def test_every_python_package_is_pinned():
    installed = {
        f"{canonicalize_name(package.name)}=={package.version}"
        for package in importlib.metadata.distributions()
        if package.name not in ("pip", "setuptools")
    }
    assert installed - constraints() == set()


def test_the_pins_agree():
    launcher = runpy.run_path(str(ROOT / "kdvlab"))
    assert yaml.safe_load((ROOT / "environment.yml").read_text()) == ENVIRONMENT
    assert "python=3.11" in CONDA
    assert set(PIP["pip"]) <= constraints(python_full_version="3.11.0")
    lines = launcher["JUPYTER"].read_text().splitlines()
    wanted = {Requirement(line).name for line in lines if not line.startswith("#")}
    assert {Requirement(pin).name for pin in PIP["pip"]} == {*wanted, "notebook"}
    assert f"openjdk={launcher['LEAST_JDK']}" in CONDA
    assert f"<maven.compiler.target>{launcher['LEAST_JDK']}<" in (ROOT / "pom.xml").read_text()
    assert any(re.fullmatch(r"maven=[\d.]+", pin) for pin in CONDA)
    jjava = next(pin for pin in PIP["pip"] if pin.startswith("jjava"))
    for naming in ("src/main/java/kdvlab/jupyter/install/Main.java", "docs/installing.md"):
        assert jjava in (ROOT / naming).read_text(encoding="utf-8")


def test_repo2docker_accepts_the_repository(tmp_path):
    options = ["--no-build", "--user-id=1000", "--user-name=jovyan"]
    dockerfile = run(
        sys.executable, "-m", "repo2docker", *options, copy_checkout(tmp_path / "clone")
    )
    assert "binder/environment.yml" in dockerfile and "RUN ./binder/postBuild" in dockerfile


def usable_python(account):
    """Root's own Python may lie in a folder that no other user can enter."""
    for python in (sys.executable, "/usr/bin/python3"):
        try:
            run(
                python,
                "-c",
                "import ensurepip, sys; assert sys.version_info >= (3, 11)",
                cwd="/",
                **account,
            )
            return python
        except (OSError, AssertionError):
            continue
    assert not os.environ.get("CI"), "no Python 3.11 or later with venv for a user other than root"
    pytest.skip("no Python 3.11 or later with venv for a user other than root")


@pytest.mark.skipif(os.name == "nt", reason="postBuild is a shell script")
def test_post_build_leaves_a_working_kernel_for_an_ordinary_user():
    nobody = 65534
    account = {"user": nobody, "group": nobody, "extra_groups": []} if os.geteuid() == 0 else {}
    with tempfile.TemporaryDirectory(prefix="kdvlab binder ") as folder:
        home = Path(folder)
        clone = copy_checkout(home / "my clone")
        if account:
            run("chown", "-R", f"{nobody}:{nobody}", home)
        python = usable_python(account)
        environment = {
            name: value for name, value in os.environ.items() if not name.startswith("JUPYTER")
        }
        path = [
            home / "env" / "bin",
            *(Path(shutil.which(tool)).parent for tool in ("java", "mvn")),
            "/usr/bin",
            "/bin",
        ]
        environment.update(BRIEF, HOME=folder, PATH=os.pathsep.join(map(str, path)), MAVEN_OPTS="")
        environment["PIP_NO_COMPILE"] = "0"  # To pip, this means that it compiles nothing.

        def as_user(*command):
            return run(*command, cwd=clone, env=environment, **account)

        as_user(python, "-m", "venv", home / "env")
        as_user("pip", "install", "-q", "-c", "binder/constraints.txt", *PIP["pip"])
        as_user("./binder/postBuild")
        shutil.rmtree(clone / "target")
        page = as_user(
            "jupyter",
            "nbconvert",
            "--execute",
            "--to=html",
            "--stdout",
            "notebooks/00-start-here.ipynb",
        )
        assert page.count('src="data:image/png') == 2
        as_user("pip", "check")
        as_user("python", "-c", "import jpype, matplotlib, scipy, xarray")
        assert "already signed" in as_user("jupyter", "trust", "notebooks/00-start-here.ipynb")
        assert "00-start-here" in as_user("jupyter", "notebook", "--show-config")
        config = as_user("jupyter", "lab", "--show-config")
        assert "00-start-here" in config and "default_kernel_name = 'kdvlab'" in config
