"""How soon four panels of a large table, and a change of style, are on screen in Chromium."""

import statistics
import tempfile
import time
from pathlib import Path

import numpy as np
from playwright.sync_api import Browser, Locator, sync_playwright

import reorder
from benchmarks.measuring import duration
from scripts.chromium import launch
from scripts.driver import Driver
from scripts.local_app import LocalApp
from scripts.sections import table

_PAINTED = """() => [...document.querySelectorAll('[data-testid^=stBidiComponent]')]
  .some(host => host.shadowRoot?.querySelectorAll('figure[data-cells]').length === 4)"""
# From the next click until a picture has been drawn anew. A panel is rebuilt only for new data.
_UNTIL_REDRAWN = """(figure) => {
  const root = figure.getRootNode();
  window.redrawn = new Promise((done) => document.addEventListener("pointerup", () => {
    const started = performance.now();
    const look = () => !figure.isConnected && root.querySelector("figure[data-cells]")
      ? done((performance.now() - started) / 1000)
      : requestAnimationFrame(look);
    look();
  }, { once: true, capture: true }));
}"""
_REPEATS = 5


def run() -> str:
    rows = []
    with (
        tempfile.TemporaryDirectory() as folder,
        LocalApp(Path(folder)) as app,
        sync_playwright() as playwright,
    ):
        browser, path = launch(playwright), Path(folder, "table.npy")
        np.save(path, reorder.generate("band", 1000, noise=0.3).values)
        user = Driver(browser.new_page(), app.url)
        user.visit()
        user.upload(path)
        user.go("Compare")
        user.save("large")
        session = user.page.url.partition("?")[2]
        for way, start in (
            ("from the Data page", "/"),
            ("with no picture drawn before", "/sessions"),
        ):
            times = [_one_visit(browser, app, f"{start}?{session}") for _ in range(_REPEATS)]
            rows.append((way, *_summary(times)))
        np.save(path, reorder.generate("clusters", 1000, 50, noise=0.1).values)
        changes = _changes_of_style(browser, app, path)
    return "\n\n".join(
        [
            table(["arriving", f"median of {_REPEATS}", "slowest"], rows),
            table(["changing, at 1000 × 50", f"median of {_REPEATS}", "slowest"], changes),
        ]
    )


def _changes_of_style(browser: Browser, app: LocalApp, path: Path) -> list[tuple[str, str, str]]:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    user = Driver(page, app.url)
    user.visit()
    user.upload(path)
    user.tab("Figure", "Cells and colours")

    def palette(k: int) -> Locator:
        page.get_by_role("combobox", name="Palette").click()
        return page.get_by_role("option", name=("Viridis", "Yellow to red")[k % 2])

    def timed(control: Locator) -> float:
        user.panel("found").evaluate(_UNTIL_REDRAWN)
        control.click()
        seconds = page.evaluate("window.redrawn")
        user.settle()
        return seconds

    controls = {
        "the palette": palette,
        "to and from one row for each group": lambda _: page.get_by_text("One row for each group"),
    }
    times = {name: [timed(find(k)) for k in range(_REPEATS)] for name, find in controls.items()}
    return [(name, *_summary(each)) for name, each in times.items()]


def _summary(times: list[float]) -> tuple[str, str]:
    return duration(statistics.median(times)), duration(max(times))


def _one_visit(browser: Browser, app: LocalApp, start: str) -> float:
    """A new browser has nothing cached, and a saved session has its orders ready."""
    page = browser.new_page(viewport={"width": 1366, "height": 900})
    Driver(page, app.url).visit(start)
    page.wait_for_timeout(1500)
    started = time.perf_counter()
    page.get_by_test_id("stTopNavLink").filter(has_text="Compare").last.click()
    page.wait_for_function(_PAINTED)
    seconds = time.perf_counter() - started
    page.close()
    return seconds
