"""The kernel extension, in the real JJava."""

import os
import re
import sys

import psutil
import pytest
from conftest import JAR, JAVA, ROOT, run, started, wait_for

START = "var start = Simulation.of(Soliton.ofSpeed(1).on(Grid.periodic(-50, 50, 1024)));"


@pytest.mark.parametrize(
    ("call", "kept"),
    [
        ("start.runUntil(1e6)", "Simulation.stopped().size() == 1"),
        (
            "Simulation.runAllUntil(1e6, start, start.scheme(Scheme.box()))",
            "Simulation.stopped().size() == 2",
        ),
        ("Ensemble.of(99, seed -> start).runUntil(1e6)", "Ensemble.stopped().isPresent()"),
    ],
)
def test_one_bar_shows_and_an_interrupt_ends_all_work(kernel, call, kept):
    kernel.result(START)
    updates = []

    def interrupt_later(message):
        if message["msg_type"] == "update_display_data":
            updates.append(message)
            if len(updates) == 4:
                kernel.manager.interrupt_kernel()

    seen = kernel.messages(call, interrupt_later)
    (bar,) = [m["content"] for m in seen if m["msg_type"] == "display_data"]
    assert {m["content"]["transient"]["display_id"] for m in updates} == {
        bar["transient"]["display_id"]
    }
    assert "<progress" in bar["data"]["text/html"]
    process = psutil.Process(kernel.manager.provisioner.pid)
    wait_for(lambda: process.cpu_percent(0.3) < 10, 20)
    assert kernel.result(kept)["text/plain"] == "true"


def test_the_tuned_path_is_on_and_faults_show_under_the_cell(kernel):
    assert int(kernel.result("kdvlab.numerics.Simd.LANES")["text/plain"]) > 1
    assert "speed must be positive" in kernel.error("Soliton.ofSpeed(-1)")
    seen = kernel.messages(
        "var run = Simulation.of(Soliton.ofSpeed(1).on(Grid.periodic(-50, 50, 32))).runUntil(1);"
    )
    shown = [m["content"]["data"]["text/html"] for m in seen if m["msg_type"] == "display_data"]
    assert len([html for html in shown if "under-resolved" in html]) == 1


def test_plain_jjava_needs_only_the_classpath(tmp_path):
    with started("java", tmp_path) as plain:
        plain.result(f'%classpath "{JAR}"')
        plain.result(START)
        assert "image/png" in plain.result("Plots.profile(start.runUntil(1))")


def test_spark_from_a_cell_works_or_says_what_to_do(tmp_path, monkeypatch):
    monkeypatch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
    jars = (ROOT / "target" / "test-classpath.txt").read_text().split(os.pathsep)
    (tmp_path / "jars").mkdir()
    for number, jar in enumerate(jars):
        (tmp_path / "jars" / f"{number}.jar").symlink_to(jar)
    page = (ROOT / "docs" / "ensembles.md").read_text(encoding="utf-8")
    cells = re.findall(r"```java\n(.*?)```", page.split("## Spark from a notebook")[1], re.DOTALL)
    with started("kdvlab", tmp_path) as kernel:
        for cell in cells:
            cell = cell.replace("/opt/spark", str(tmp_path)).replace(
                "spark://master:7077", "local[2]"
            )
            shown = kernel.result(cell.replace("target/kdvlab-all.jar", str(JAR)))
        assert "of which 0 failed" in shown["text/plain"]
        refusal = kernel.error(
            "Ensemble.of(2, seed -> like).backend(SparkBackend.of(spark)).runUntil(1)"
        )
        assert "notebook cell" in refusal and "Ensemble.ofSea" in refusal


def test_a_machine_without_fonts_is_told_what_to_install(tmp_path):
    (tmp_path / "fonts.conf").write_text("<fontconfig></fontconfig>")
    (tmp_path / "Draw.java").write_text(
        """import kdvlab.model.*;
        class Draw { public static void main(String[] args) {
          try {
            var ramp = Field.of(Grid.periodic(0, 1, 8), x -> x);
            System.out.print(kdvlab.plot.Plots.profile(ramp).png().length);
          } catch (IllegalStateException e) { System.out.print(e.getMessage()); }
        } }"""
    )
    environment = {**os.environ, "FONTCONFIG_FILE": str(tmp_path / "fonts.conf")}
    flags = [f"-Duser.home={tmp_path}", "-Djava.awt.headless=true"]
    printed = run(JAVA, *flags, "-cp", JAR, tmp_path / "Draw.java", env=environment)
    assert "apt-get install fontconfig" in printed or (sys.platform != "linux" and int(printed) > 0)
