"""The kernel extension, in the real JJava."""

import os
import sys

import psutil
import pytest
from conftest import BRIEF, JAR, JAVA, run, started, wait_for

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

    seen = kernel.messages(f"var after = false; {call}; after = true;", interrupt_later)
    bar, *warnings, word = [m["content"] for m in seen if m["msg_type"] == "display_data"]
    # The box run warns once it has come far enough.
    assert all("under-resolved" in one["data"]["text/plain"] for one in warnings)
    assert {m["content"]["transient"]["display_id"] for m in updates} == {
        bar["transient"]["display_id"]
    }
    assert "<progress" in bar["data"]["text/html"]
    assert not updates[-1]["content"]["data"]["text/html"]
    assert "interrupted" in word["data"]["text/plain"]
    assert kept.split("()")[0] in word["data"]["text/plain"]
    process = psutil.Process(kernel.manager.provisioner.pid)
    # The work that a new kernel does ahead goes on first, and is slow on a busy machine.
    wait_for(lambda: process.cpu_percent(0.3) < 10, 180)
    assert kernel.result(kept + " && !after")["text/plain"] == "true"


def test_a_warning_gets_through_from_a_cell_that_is_being_interrupted(kernel):
    seen = kernel.messages(
        """boolean kept; {
          Thread.currentThread().interrupt();
          kdvlab.support.Call.warn("late");
          kept = Thread.interrupted(); }"""
    )
    (warning,) = [m["content"] for m in seen if m["msg_type"] == "display_data"]
    assert "late" in warning["data"]["text/plain"]
    assert kernel.result("kept")["text/plain"] == "true"


def test_a_cell_that_ignores_the_interrupt_is_still_let_go(kernel):
    stuck = """Field.of(Grid.periodic(0, 1, 8), x -> {
      System.out.println("stuck"); new Semaphore(0).acquireUninterruptibly(); return x; })"""
    for code in ('{ System.out.println("asleep"); Thread.sleep(999_999); }', stuck):
        seen = kernel.messages(
            code, lambda m: m["msg_type"] == "stream" and kernel.manager.interrupt_kernel()
        )
        (error,) = [m["content"] for m in seen if m["msg_type"] == "error"]
        assert "Evaluation interrupted" in "".join(error["traceback"])
    assert kernel.result("1 + 1")["text/plain"] == "2"


def test_cells_share_stopped_work_and_a_thread_of_their_own_does_not(kernel):
    kernel.result(START)
    assert "enough" in kernel.error(
        """start.observer((t, u) -> { if (t > 0) throw new IllegalStateException("enough"); })
             .runUntil(1)"""
    )
    # This cell keeps its thread for good, so the next one runs on another.
    kernel.messages(
        '{ System.out.println("stuck"); new Semaphore(0).acquireUninterruptibly(); }',
        lambda m: m["msg_type"] == "stream" and kernel.manager.interrupt_kernel(),
    )
    seen = kernel.messages(
        """var inThread = new FutureTask<Integer>(() -> {
          int before = Simulation.stopped().size();
          Simulation.of(Soliton.ofSpeed(1).on(Grid.periodic(-50, 50, 32))).runUntil(1);
          return before; });
        { new Thread(inThread).start(); inThread.get(); }"""
    )
    shown = [m["content"]["data"]["text/plain"] for m in seen if m["msg_type"] == "display_data"]
    assert any(text.startswith("Warning:") for text in shown)
    assert kernel.result("inThread.get()")["text/plain"] == "0"
    assert kernel.result("Simulation.stopped().size()")["text/plain"] == "1"


def test_the_tuned_path_is_on(tmp_path):
    with started("kdvlab", tmp_path) as kernel:
        assert int(kernel.result("kdvlab.numerics.Simd.LANES")["text/plain"]) > 1


def test_faults_show_under_the_cell(kernel):
    assert "speed must be positive" in kernel.error("Soliton.ofSpeed(-1)")
    seen = kernel.messages(
        "var run = Simulation.of(Soliton.ofSpeed(1).on(Grid.periodic(-50, 50, 32))).runUntil(1);"
    )
    shown = [m["content"]["data"]["text/html"] for m in seen if m["msg_type"] == "display_data"]
    assert len([html for html in shown if "under-resolved" in html]) == 1


def test_plain_jjava_needs_only_the_classpath(tmp_path):
    with started("java", tmp_path, **BRIEF) as plain:
        plain.result(f'%classpath "{JAR}"')
        plain.result(START)
        assert "image/png" in plain.result("Plots.profile(start.runUntil(1))")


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
