"""Binder's steps in a real conda environment. Only `./kdvlab test --conda` runs these tests."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import psutil
import pytest
from conftest import JAVA, PYTHON_CELL, ROOT, copy_checkout, needs, run, wait_for
from notebook_outputs import differences
from playwright.sync_api import expect
from test_browser import SHOTS, page, play  # noqa: F401

pytestmark = [
    pytest.mark.conda,
    pytest.mark.skipif(sys.platform != "linux", reason="Binder's set-up is tested on Linux only"),
]

NOTEBOOKS = sorted((ROOT / "notebooks").glob("0[0-4]-*.ipynb"))
SERVERS = {
    "binderhub": ["jupyter-lab"],
    "image": ["jupyter", "notebook"],
    "repo2docker": ["jupyter", "notebook", "--ServerApp.default_url=/lab"],
}


class Binder:
    """A clone that is also the home folder, as on Binder, and the conda environment for it."""

    def __init__(self, folder):
        self.micromamba, self.prefix = needs("micromamba"), folder / "env"
        self.home = copy_checkout(folder / "home")
        variables = {k: v for k, v in os.environ.items() if not k.startswith(("JUPYTER", "XDG_"))}
        variables.update(HOME=str(self.home), REPO_DIR=str(self.home))
        # Java sizes its heap as it would in a container of 2 GB.
        variables["JDK_JAVA_OPTIONS"] = "-XX:MaxRAM=2g"
        variables["MAVEN_OPTS"] = f"{system_certificates()} {os.environ.get('MAVEN_OPTS', '')}"
        self.options = {"cwd": self.home, "env": variables}

    def create(self):
        channel = ["--override-channels", "--channel=conda-forge"]
        file = self.home / "environment.yml"
        run(self.micromamba, "create", "--yes", *channel, "--prefix", self.prefix, "--file", file)

    def activated(self, *command):
        return [self.micromamba, "run", "--prefix", self.prefix, *command]

    def run(self, *command):
        return run(*self.activated(*command), **self.options)


def system_certificates():
    """Conda's JDK does not know a proxy's certificate, but the system's JDK does."""
    java = shutil.which(JAVA)
    store = java and Path(java).resolve().parents[1] / "lib" / "security" / "cacerts"
    return f"-Djavax.net.ssl.trustStore={store}" if store and store.exists() else ""


@pytest.fixture(scope="module")
def binder(tmp_path_factory):
    cpus = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {max(cpus)})
    folder = tmp_path_factory.mktemp("binder")
    try:
        binder = Binder(folder)
        binder.create()
        binder.run("./binder/postBuild")
        yield binder
    finally:
        os.sched_setaffinity(0, cpus)
        shutil.rmtree(folder)


def printed_by(binder, kernel, code):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])
    path = binder.home / "question.ipynb"
    nbformat.write(notebook, path)
    binder.run("jupyter", "execute", "--inplace", f"--kernel_name={kernel}", path)
    outputs = nbformat.read(path, 4).cells[0].outputs
    return "".join(output.text for output in outputs if output.get("name") == "stdout")


def test_the_kernel_has_condas_jdk_one_cpu_and_binders_heap(binder):
    code = """var jvm = Runtime.getRuntime();
      System.out.println(jvm.availableProcessors() + " " + (jvm.maxMemory() >> 20));
      System.out.println(System.getProperty("java.home"));"""
    cpus, megabytes, jdk = printed_by(binder, "kdvlab", code).strip().split(maxsplit=2)
    assert int(cpus) == 1 and 450 < int(megabytes) <= 512
    assert Path(jdk).is_relative_to(binder.prefix)
    binder.run("python", "-m", "pip", "check")


def test_the_python_kernel_calls_kdvlab_and_opens_its_run(binder):
    code = PYTHON_CELL.format(jar="target/kdvlab-all.jar")
    assert printed_by(binder, "python3", code).split() == ["1.5", "2.0"]


@pytest.mark.parametrize("name", SERVERS)
def test_a_visitor_lands_on_the_first_notebook_with_its_slider_alive(binder, page, name):  # noqa: F811
    runtime = binder.home / ".local" / "share" / "jupyter" / "runtime"
    workspaces = binder.home / ".jupyter" / "lab" / "workspaces"
    # Each visitor gets a new container, and so never sees the tabs of the one before.
    visit = shutil.copytree(workspaces, binder.home / f".workspaces-{name}")
    options = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        f"--LabApp.workspaces_dir={visit}",
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    command = binder.activated(*SERVERS[name], *options)
    server = psutil.Popen(command, stderr=subprocess.DEVNULL, **binder.options)

    def info():
        texts = [file.read_text() for file in runtime.glob("jpserver-*.json")]
        return json.loads(texts[0]) if texts and texts[0] else None

    try:
        wait_for(info, seconds=120)
        page.goto(f"{info()['url']}?token={info()['token']}", timeout=90_000)
        expect(page.get_by_text("Java (kdvlab) | Idle")).to_be_visible()
        expect(page.locator(".lm-DockPanel-tabBar .jp-mod-current")).to_have_text(NOTEBOOKS[0].name)
        page.locator(".kdvlab-animation").scroll_into_view_if_needed(timeout=90_000)
        play(page)
        page.screenshot(path=SHOTS / f"{name}.png")
    finally:
        for child in server.children():
            child.terminate()
        server.wait(60)


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_gives_its_committed_results(binder, path):
    stored, pages = binder.home / "notebooks" / path.name, binder.home / "target" / "pages"
    binder.run("python", "src/main/python/execute.py", pages, stored)
    assert differences(nbformat.read(stored, 4), nbformat.read(pages / path.name, 4)) == []
