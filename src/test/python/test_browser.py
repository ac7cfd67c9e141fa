"""The launcher's JupyterLab in headless Chromium. Screenshots go to target/screenshots."""

import json
import os
import shutil
import subprocess
import sys
import urllib.error
import urllib.request

import psutil
import pytest
from conftest import ROOT, needs, run, wait_for
from playwright.sync_api import expect, sync_playwright

SHOTS = ROOT / "target" / "screenshots"
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
expect.set_options(timeout=90_000)


@pytest.fixture
def page():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=needs("chromium"), args=QUIET)
        page = browser.new_page(viewport={"width": 1150, "height": 1400}, device_scale_factor=2)
        page.route(
            lambda url: url.startswith("http") and "//127.0.0.1:" not in url,
            lambda route: route.abort(),
        )
        yield page
        browser.close()


@pytest.fixture
def server(tmp_path):
    for path in NOTEBOOKS:
        (tmp_path / "notebooks").mkdir(exist_ok=True)
        shutil.copy(path, tmp_path / "notebooks")
    # JupyterLab otherwise leaves out the cells that are not in view.
    settings = (
        tmp_path / ".s" / "@jupyterlab" / "notebook-extension" / "tracker.jupyterlab-settings"
    )
    settings.parent.mkdir(parents=True)
    settings.write_text('{"windowingMode": "none"}')
    options = [
        "--no-browser",
        f"--ServerApp.root_dir={tmp_path}",
        "--LabApp.expose_app_in_browser=True",
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
        "--NotebookNotary.db_file=:memory:",  # So that it forgets which notebooks it trusts.
    ]
    private = {
        "JUPYTERLAB_SETTINGS_DIR": str(tmp_path / ".s"),
        "JUPYTERLAB_WORKSPACES_DIR": str(tmp_path / ".w"),
    }
    launcher = psutil.Popen(
        [sys.executable, ROOT / "kdvlab", "lab", *options],
        env={**os.environ, **private},
        stderr=subprocess.DEVNULL,
    )

    def info():
        files = [
            ROOT / ".kdvlab" / "runtime" / f"jpserver-{child.pid}.json"
            for child in launcher.children()
        ]
        texts = [file.read_text() for file in files if file.exists()]
        return json.loads(texts[0]) if texts and texts[0] else None

    try:
        wait_for(info)
        yield launcher, info()
    finally:
        for child in launcher.children():
            child.terminate()
        launcher.wait(60)


def command(page, name, **arguments):
    page.evaluate(
        "([name, args]) => { window.jupyterapp.commands.execute(name, args); }", [name, arguments]
    )


def new_cell(page, code):
    command(page, "notebook:insert-cell-below")
    command(page, "notebook:enter-edit-mode")
    cell = page.locator(".jp-Cell.jp-mod-active")
    expect(cell.locator(".cm-content")).to_be_focused()
    page.keyboard.insert_text(code)
    return cell


def run_cell(page, code):
    cell = new_cell(page, code)
    command(page, "notebook:run-cell")
    return cell


def show_as_committed(page, path):
    """Opens a notebook with no kernel, untrusted as after a clone, and finds all its outputs."""
    cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
    stored = [output.get("data", {}) for cell in cells for output in cell.get("outputs", [])]
    pictures = [d for d in stored if "image/png" in d or "<img" in "".join(d.get("text/html", ""))]
    page.evaluate(
        """async path => { window.opened = await window.jupyterapp.commands.execute(
          'docmanager:open', {path, kernelPreference: {shouldStart: false, canStart: false}}); }""",
        f"notebooks/{path.name}",
    )
    panel = page.locator("#" + page.evaluate("window.opened.id"))
    expect(panel.locator(".jp-OutputArea-output")).to_have_count(len(stored))
    shown = panel.locator(".jp-OutputArea-output:has(img)")
    expect(shown).to_have_count(len(pictures))
    loaded = "outputs => outputs.every(output => output.querySelector('img').naturalWidth > 0)"
    wait_for(lambda: shown.evaluate_all(loaded))
    page.evaluate("window.opened.dispose()")


def test_a_session_in_jupyterlab(server, page):
    launcher, info = server
    assert info["hostname"] == "127.0.0.1" and info["token"]
    with pytest.raises(urllib.error.HTTPError, match="403"):
        urllib.request.urlopen(info["url"] + "api/contents")
    page.goto(f"{info['url']}?token={info['token']}")
    expect(page.get_by_text("Java (kdvlab) | Idle")).to_be_visible()
    with urllib.request.urlopen(f"{info['url']}api/kernelspecs?token={info['token']}") as reply:
        kernels = json.load(reply)
    assert kernels["default"] == "kdvlab" and set(kernels["kernelspecs"]) == {"kdvlab", "python3"}
    assert "logo-svg" in kernels["kernelspecs"]["kdvlab"]["resources"]
    for path in NOTEBOOKS[1:]:
        show_as_committed(page, path)
    command(page, "docmanager:open", path="notebooks/00-start-here.ipynb")
    command(page, "notebook:clear-all-cell-outputs")
    figures = page.locator(".jp-OutputArea img")
    expect(figures).to_have_count(0)
    command(page, "notebook:run-all-cells")
    expect(figures).to_have_count(3)
    assert figures.first.evaluate("img => img.naturalWidth / img.getAttribute('width')") == 2
    figures.first.scroll_into_view_if_needed()
    page.screenshot(path=SHOTS / "light.png")
    command(page, "apputils:change-theme", theme="JupyterLab Dark")
    expect(page.locator("body")).to_have_attribute("data-jp-theme-light", "false")
    page.locator(".jp-CodeCell").last.locator(".cm-content").click()

    bar = run_cell(page, "Simulation.of(two).runUntil(2e5)").locator("progress")
    expect(bar).to_be_visible()
    expect(bar).not_to_have_attribute("value", bar.get_attribute("value"))
    expect(page.locator(".jp-Cell.jp-mod-active")).to_contain_text("left")
    page.screenshot(path=SHOTS / "progress.png")
    page.locator('.jp-NotebookPanel [data-command="notebook:interrupt-kernel"]').click()
    expect(page.locator(".jp-Cell.jp-mod-active")).to_contain_text("Simulation.stopped()")
    expect(bar).to_have_count(0)
    expect(page.get_by_text("Java (kdvlab) | Idle")).to_be_visible()
    (java,) = [
        child for child in launcher.children(recursive=True) if child.name().startswith("java")
    ]
    wait_for(lambda: java.cpu_percent(0.3) < 10, 20)

    table = run_cell(page, 'History.of(run, Measure.I2, Measure.of("tiny", u -> 1e-13))')
    expect(table).to_contain_text("201 rows × 3 columns")  # noqa: RUF001
    expect(table.locator("td").nth(2)).to_have_text("1e-13")
    assert (
        "stopped early"
        in run_cell(page, "Simulation.stopped().get(0)").locator(".jp-RenderedHTML").inner_text()
    )
    play(run_cell(page, "Plots.animation(run).frames(5)"))

    new_cell(page, "Scheme.s")
    page.keyboard.press("Tab")
    expect(page.locator(".jp-Completer:not(.lm-mod-hidden)")).to_contain_text("symplectic")
    page.screenshot(path=SHOTS / "dark.png")


def play(holder):
    picture, slider = (
        holder.locator(".kdvlab-animation img"),
        holder.locator(".kdvlab-animation input"),
    )
    expect(slider).to_be_visible()
    first = picture.get_attribute("src")
    slider.fill("3")
    assert picture.get_attribute("src") != first
    picture.evaluate("img => img.decode()")
    slider.click(position={"x": 2, "y": 5})
    expect(slider).to_have_value("0")
    for key, value in [("Right", "1"), ("Up", "2"), ("Down", "1"), ("Right", "2"), ("Right", "3")]:
        slider.page.keyboard.press("Arrow" + key)
        expect(slider).to_have_value(value)
    holder.get_by_role("button", name="Play").click()
    expect(slider).not_to_have_value("3")
    holder.get_by_role("button", name="Pause").click()


def test_the_exported_animation_plays_with_no_network(page, tmp_path):
    notebook = shutil.copy(ROOT / "notebooks" / "02-two-solitons.ipynb", tmp_path)
    run(sys.executable, "-m", "nbconvert", "--to=html", notebook)
    page.goto((tmp_path / "02-two-solitons.html").as_uri())
    play(page)


def test_a_stored_animation_moves_in_an_untrusted_notebook(server, page, tmp_path):
    _, info = server
    shutil.copy(ROOT / "notebooks" / "02-two-solitons.ipynb", tmp_path / "untrusted.ipynb")
    page.goto(f"{info['url']}lab/tree/untrusted.ipynb?token={info['token']}")
    player = page.locator(".jp-NotebookPanel:visible .kdvlab-animation")
    player.scroll_into_view_if_needed(timeout=90_000)
    assert player.locator("img").get_attribute("onload") is None
    expect(player.locator("button")).to_be_hidden()
    seen = set()

    def has_moved():
        seen.add(player.screenshot())
        return len(seen) > 3

    wait_for(has_moved)
