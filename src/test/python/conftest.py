import os
import shutil
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import pytest
from jupyter_client.manager import start_new_kernel

ROOT = Path(__file__).parents[3]
JAR = ROOT / "target" / "kdvlab-all.jar"
JAVA = str(Path(os.environ["JAVA_HOME"], "bin", "java")) if "JAVA_HOME" in os.environ else "java"
# Without the optimising compiler a short-lived JVM takes half the processor time, and no vectors.
BRIEF = {"JDK_JAVA_OPTIONS": "-XX:TieredStopAtLevel=1"}
# What the manual promises of the Python kernel. A soliton of speed 0.5 has the height 1.5.
PYTHON_CELL = """
import jpype.imports, matplotlib.pyplot, xarray
jpype.startJVM(classpath=[r"{jar}"])
from kdvlab.io import RunFile
from kdvlab.model import Grid
from kdvlab.run import Simulation
from kdvlab.waves import Soliton
start = Soliton.ofSpeed(0.5).on(Grid.periodic(-32, 32, 256))
RunFile.save(Simulation.of(start).runUntil(4), "u.nc")
u = xarray.open_dataset("u.nc").u[-1]
u.plot()
print(round(float(u.max()), 3), float(u.idxmax()))
"""


def needs(program):
    """The path of a system program; CI installs them all, so there none may be skipped."""
    path = shutil.which(program)
    if not path and not os.environ.get("CI"):
        pytest.skip(f"{program} is not installed")
    assert path, f"{program} is not installed"
    return path


def run(*command, **options):
    done = subprocess.run(
        [str(word) for word in command], capture_output=True, text=True, **options
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def wait_for(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.1)


class Kernel:
    def __init__(self, manager, client):
        self.manager, self.client = manager, client

    def messages(self, code, on_message=lambda message: None):
        seen = []

        def hook(message):
            seen.append(message)
            on_message(message)

        self.client.execute_interactive(code, output_hook=hook, timeout=300)
        return seen

    def result(self, code):
        """The value of a cell that must not fail, by MIME type."""
        seen = self.messages(code)
        errors = [m["content"] for m in seen if m["msg_type"] == "error"]
        assert not errors, f"{code}\n" + "\n".join(errors[0]["traceback"])
        results = [m["content"]["data"] for m in seen if m["msg_type"] == "execute_result"]
        return results[-1] if results else {}

    def error(self, code):
        return "\n".join(
            line
            for m in self.messages(code)
            if m["msg_type"] == "error"
            for line in m["content"]["traceback"]
        )


@contextmanager
def started(name, folder, **environment):
    manager, client = start_new_kernel(
        kernel_name=name, cwd=str(folder), startup_timeout=120, env={**os.environ, **environment}
    )
    try:
        yield Kernel(manager, client)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


@pytest.fixture
def kernel(tmp_path):
    with started("kdvlab", tmp_path, **BRIEF) as running:
        yield running


def copy_checkout(target):
    """A clone from a local URL, of the working tree as it is now."""
    origin = target.with_name("origin")
    for name in run("git", "ls-files", "-zco", "--exclude-standard", cwd=ROOT).split("\0"):
        if (ROOT / name).is_file():
            (origin / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(ROOT / name, origin / name)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for step in (["init", "-q"], ["add", "-A"], [*identity, "commit", "-qm", "Copy"]):
        run("git", *step, cwd=origin)
    run("git", "clone", "-q", origin.as_uri(), target)
    return target
